package idpc.internal.live;

import idpc.internal.algorithm.SolveOptions;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.message.InputException;
import idpc.internal.network.Network;
import idpc.internal.result.Checkpoint;
import idpc.internal.shortest.Cut;
import idpc.internal.task.Route;
import idpc.internal.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives each bundle on the agenda its search, and books the answer. Most searches end at once, on the bookings as they
 * stand. One that does not becomes a solve on a copy of them, and its answer is checked again when it arrives.
 */
final class Rerouter {
    private static final Logger LOG = LoggerFactory.getLogger(Rerouter.class);
    private static final String ROOM_FREED = "room was freed";
    private static final int MOST_SOLVES = 8;
    /** A cut is looked for before each search, but only this far from each end. */
    private static final int ARCS_NEAR_AN_END = 100;

    private static final int WAITERS_WORTH_A_BOUND = 3;
    private static final int MOST_KEPT_DISTANCES = 500_000;
    /** For this long a solve keeps younger bundles from the room that it may need. */
    private static final long HOLD_MS = 100;

    /** A bundle's solve, and what it saw. */
    private static final class Solving {
        final Bundle bundle;
        final Network network;
        final BitSet blockers = new BitSet();
        /** The pass of the first request since it began. If it must be repeated, then for that request's sake. */
        long passOfRepeat = Bundle.NO_PASS;

        Solving(Bundle bundle, Network network) {
            this.bundle = bundle;
            this.network = network;
        }
    }

    private final Agenda agenda;
    private final Bookings bookings;
    private final Supplier<Revision> newest;
    private final SolveOptions options;
    private final Consumer<Bundle> afterAnswer;
    private final Map<Bundle, Solving> solves = new HashMap<>();
    private final Set<Bundle> waitingForSolve = new LinkedHashSet<>();
    private @Nullable Solving holding;
    /** The same few arcs fill up and open again and again, so their distances are kept until values change. */
    private final Map<Integer, Detours> detours = new HashMap<>();

    private @Nullable Network networkOfDetours;
    private long searchCount;

    Rerouter(
            Agenda agenda,
            Bookings bookings,
            Supplier<Revision> newest,
            SolveOptions options,
            Consumer<Bundle> afterAnswer) {
        this.agenda = agenda;
        this.bookings = bookings;
        this.newest = newest;
        this.options = options;
        this.afterAnswer = afterAnswer;
    }

    long searchCount() {
        return searchCount;
    }

    /** Call this before a request wakes anything. */
    void noteRequest() {
        solves.values().forEach(solve -> solve.passOfRepeat = Math.min(solve.passOfRepeat, agenda.nextPass()));
    }

    /** Puts a bundle on the agenda, because its proof no longer holds. */
    void outdate(Bundle bundle, String reason) {
        if (bundle.isPinned()) {
            return;
        }
        if (!bundle.isOutdated) {
            bundle.reason = reason;
        }
        bundle.isOutdated = true;
        agenda.add(bundle, agenda.nextPass());
    }

    /** Outdates a bundle, and leaves it its routes only if they are still legal and have room. */
    void recheck(Bundle bundle, String reason) {
        int[] freed;
        try {
            freed = bookings.book(new RouteChoice(bundle, newest.get(), bookings).unproved());
        } catch (InputException noLongerAskable) {
            freed = bookings.release(bundle);
        }
        outdate(bundle, reason);
        if (bundle.isPinned()) {
            makeRoomFor(bundle, reason);
        }
        offerFreed(freed);
    }

    /** A router's own route is a fact, so other circuits give way to it. */
    private void makeRoomFor(Bundle pinned, String reason) {
        pinned.reason = reason;
        afterAnswer.accept(pinned);
        for (int arc : pinned.booking.arcs()) {
            bookings.surplusOn(arc, newest.get()).forEach(other -> evict(other, "a router's own path took its room"));
        }
    }

    /** Takes a bundle's routes away until its next search. */
    void evict(Bundle bundle, String reason) {
        int[] freed = bookings.release(bundle);
        bundle.reason = reason;
        outdate(bundle, reason);
        offerFreed(freed);
    }

    /** Books routes that have room only if all move at once. Each bundle is then searched for, to renew its proof. */
    void moveTogether(List<Booking> moves, String reason) {
        BitSet freed = new BitSet();
        for (Booking move : moves) {
            Arrays.stream(bookings.book(move)).forEach(freed::set);
            move.bundle.reason = reason;
            outdate(move.bundle, reason);
            afterAnswer.accept(move.bundle);
        }
        offerFreed(freed.stream().toArray());
    }

    private void offerFreed(int[] arcs) {
        offer(arcs, agenda.nextPass(), ROOM_FREED);
    }

    /** Drops a bundle for good. */
    void retire(Bundle bundle) {
        offerFreed(bookings.release(bundle));
        agenda.remove(bundle);
        waitingForSolve.remove(bundle);
        endHold(solves.remove(bundle));
    }

    /** Wakes those who wait for any of these arcs, and can have it now. */
    void offer(int[] arcs, long pass, String reason) {
        for (int arc : arcs) {
            for (Bundle bundle : mightGainBy(arc)) {
                bundle.reason = bundle.pass == Bundle.NO_PASS ? reason : bundle.reason;
                bundle.wokenBy.add(arc);
                agenda.add(bundle, pass);
            }
        }
    }

    /**
     * Of the bundles that an arc has blocked and now admits, those for which a route through it is not plainly dearer.
     */
    private List<Bundle> mightGainBy(int arc) {
        Revision revision = newest.get();
        List<Bundle> admitted = bookings.admittedBy(arc, revision);
        if (!revision.network().equals(networkOfDetours)
                || (long) detours.size() * revision.network().nodes().size() > MOST_KEPT_DISTANCES) {
            detours.clear();
            networkOfDetours = revision.network();
        }
        if (admitted.size() < WAITERS_WORTH_A_BOUND && !detours.containsKey(arc)) {
            return admitted;
        }
        return admitted.stream()
                .filter(detours.computeIfAbsent(arc, absent -> new Detours(revision, new int[] {arc}))::mayHelp)
                .toList();
    }

    boolean hasWork() {
        return holding == null && (agenda.hasWaiting() || hasSolveToBegin());
    }

    private boolean hasSolveToBegin() {
        return solves.size() < MOST_SOLVES && !waitingForSolve.isEmpty();
    }

    /** Takes the next bundle. There must be work. */
    void step(Searches searches) {
        if (hasSolveToBegin()) {
            Bundle bundle = waitingForSolve.iterator().next();
            waitingForSolve.remove(bundle);
            guarded(bundle, () -> beginSolve(bundle, searches));
            return;
        }
        Bundle bundle = agenda.begin();
        // An older bundle may have taken the room that woke this one.
        boolean hasChance =
                bundle.wokenBy.stream().anyMatch(arc -> bookings.isOpenToSomeMember(arc, bundle, newest.get()));
        bundle.wokenBy.clear();
        if (bundle.isOutdated || hasChance) {
            searchCount++;
            guarded(bundle, () -> search(bundle, searches));
        } else {
            agenda.remove(bundle);
        }
    }

    /** A bundle that cannot be searched for ends with an error, and holds up no other. */
    private void guarded(Bundle bundle, Runnable work) {
        try {
            work.run();
        } catch (InputException e) {
            bundle.error = e.getMessage();
            finish(Booking.none(bundle, Proof.NONE));
        } catch (RuntimeException e) {
            LOG.error("A circuit's search failed", e);
            bundle.error = "its search failed with " + e;
            finish(bundle.booking.with(Proof.NONE));
        }
    }

    private void search(Bundle bundle, Searches searches) {
        Revision revision = newest.get();
        List<Task> tasks = bundle.tasks(revision);
        bundle.error = null;
        BitSet cut = mayMeetClosedArcs(bundle) && !bundle.booking.isUp() ? cut(bundle, tasks, ARCS_NEAR_AN_END) : null;
        if (cut != null) {
            finish(Booking.none(bundle, Proof.ofCut(cut, tasks.size() > 1)));
            return;
        }
        BitSet blockers = new BitSet();
        Checkpoint found = searches.atOnce(request(bundle, tasks, member -> arc -> {
            boolean open = bookings.isOpen(arc, bundle.needs[member], bundle, revision);
            if (!open) {
                blockers.set(arc);
            }
            return open;
        }));
        if (found == null) {
            waitingForSolve.add(bundle);
            return;
        }
        Checkpoint.TaskState state = found.tasks().get(0);
        cut = state.bound() == null && !blockers.isEmpty() ? cut(bundle, tasks, Integer.MAX_VALUE) : null;
        Proof proof = Proof.of(state, tasks.get(0), cut == null ? blockers : cut);
        // Where room is short, most searches only confirm the booking.
        if (!bundle.isOutdated && !bundle.wantsMoreThanCost() && proof.bound() == bundle.booking.cost) {
            finish(bundle.booking.with(proof));
        } else {
            RouteChoice choice = new RouteChoice(bundle, revision, bookings);
            finish(choice.between(choice.routesOf(state), proof));
        }
    }

    private boolean mayMeetClosedArcs(Bundle bundle) {
        return bundle.needsRoom() || !newest.get().outages.isEmpty();
    }

    private @Nullable BitSet cut(Bundle bundle, List<Task> tasks, int mostArcs) {
        Revision revision = newest.get();
        BitSet cut = null;
        for (int member = 0; member < tasks.size() && cut == null; member++) {
            double need = bundle.needs[member];
            cut = Cut.between(
                    revision.topology.network.graph(),
                    revision.topology.incoming(),
                    bundle.ends().get(member),
                    arc -> bookings.isOpen(arc, need, bundle, revision),
                    mostArcs);
        }
        return cut;
    }

    private SolveRequest request(Bundle bundle, List<Task> tasks, IntFunction<IntPredicate> openTo) {
        Revision revision = newest.get();
        List<Task> restricted = new ArrayList<>(tasks);
        for (int member = 0; member < tasks.size() && mayMeetClosedArcs(bundle); member++) {
            restricted.set(
                    member,
                    revision.restrict(tasks.get(member), openTo.apply(member), "room for " + bundle.needs[member]));
        }
        return new SolveRequest(restricted, options);
    }

    private void beginSolve(Bundle bundle, Searches searches) {
        Revision revision = newest.get();
        Solving solve = new Solving(bundle, revision.network());
        SolveRequest request = request(bundle, bundle.tasks(revision), member -> {
            BitSet closed = bookings.closedTo(bundle.needs[member], bundle, revision);
            solve.blockers.or(closed);
            return arc -> !closed.get(arc);
        });
        bundle.isOutdated = false;
        solves.put(bundle, solve);
        if (bundle.needsRoom()) {
            holding = solve;
            CompletableFuture.delayedExecutor(HOLD_MS, TimeUnit.MILLISECONDS, Runnable::run)
                    .execute(() -> searches.later(() -> endHold(solve)));
        }
        searches.atLength(request)
                .thenAccept(found -> searches.later(() -> {
                    endHold(solve);
                    if (solves.remove(bundle, solve)) {
                        guarded(bundle, () -> arrive(solve, request.tasks(), found));
                    }
                }));
    }

    private void endHold(@Nullable Solving solve) {
        holding = Objects.equals(holding, solve) ? null : holding;
    }

    private void arrive(Solving solve, List<Task> asked, Checkpoint.TaskState found) {
        Bundle bundle = solve.bundle;
        Revision revision = newest.get();
        RouteChoice choice = new RouteChoice(bundle, revision, bookings);
        List<Route> offered = choice.routesOf(found);
        boolean usable = offered.isEmpty() || choice.canBook(offered);
        boolean holds =
                usable && !bundle.isOutdated && solve.network.equals(revision.network()) && !hasOpened(solve, asked);
        long passOfRepeat = solve.passOfRepeat == Bundle.NO_PASS ? bundle.pass : solve.passOfRepeat;
        Booking next = choice.between(
                usable ? offered : List.of(), holds ? Proof.of(found, asked.get(0), solve.blockers) : Proof.NONE);
        if (holds || next.isUp()) {
            finish(next);
        }
        if (!holds) {
            agenda.remove(bundle);
            bundle.isOutdated = true;
            agenda.add(bundle, passOfRepeat);
        }
    }

    /** Whether a member may now take an arc that was closed to it when the solve began. */
    private boolean hasOpened(Solving solve, List<Task> asked) {
        return IntStream.range(0, asked.size())
                .anyMatch(member -> asked.get(member).asked().imposed().filters().stream()
                        .anyMatch(wasOpen -> solve.blockers.stream()
                                .anyMatch(arc -> !wasOpen.passes(arc)
                                        && bookings.isOpen(
                                                arc, solve.bundle.needs[member], solve.bundle, newest.get()))));
    }

    private void finish(Booking booking) {
        Bundle bundle = booking.bundle;
        offer(bookings.book(booking), bundle.pass, ROOM_FREED);
        bundle.isOutdated = false;
        agenda.remove(bundle);
        afterAnswer.accept(bundle);
    }
}
