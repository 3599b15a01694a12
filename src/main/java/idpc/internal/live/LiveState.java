package idpc.internal.live;

import idpc.internal.algorithm.SolveOptions;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.Share;
import idpc.internal.budget.TimeSlice;
import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import idpc.internal.network.Network;
import idpc.internal.result.Checkpoint;
import idpc.internal.task.Route;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/**
 * A live network: its newest revision, its circuits and their bookings. A request changes it at once, all or none, and
 * leaves it legal. The searches that settle it follow in {@link #work}. One thread at a time may use it.
 */
public final class LiveState {
    public static final int MOST_CHANGES = 10_000;
    public static final int MOST_CIRCUITS_AT_ONCE = 10_000;
    private static final int MOST_CHANGES_IN_EVENT = 100;
    /** Set aside for a new circuit's routes, whose size nobody knows beforehand. */
    private static final int BYTES_FOR_ROUTES = 400;

    /**
     * What a live network is given by whoever runs it.
     *
     * @param searchMs how long one circuit's search may take
     * @param memory counts all but the stored network. The caller closes it.
     * @param listener called by whichever thread has the network, so it must be quick
     */
    public record Setup(int mostCircuits, long searchMs, MemoryBudget memory, Consumer<LiveEvent> listener) {}

    private final Setup setup;
    private final SolveOptions options;
    private final Journal journal = new Journal();
    private final Roster roster = new Roster();
    private final Agenda agenda = new Agenda();
    private final Announcer announcer;
    private volatile Revision revision;
    private Bookings bookings;
    private Rerouter rerouter;
    private long earlierSearches;
    private boolean toldSettled = true;

    private LiveState(Setup setup, Revision revision, List<LiveEvent.Moved> history) {
        this.setup = setup;
        this.revision = revision;
        options = SolveOptions.of(null, null, setup.searchMs(), null, null, UnaryOperator.identity());
        announcer = new Announcer(journal, setup.listener(), history);
        bookings = new Bookings(revision.topology.arcCount());
        rerouter = newRerouter();
    }

    private Rerouter newRerouter() {
        return new Rerouter(
                agenda, bookings, this::revision, options, bundle -> announcer.announce(bundle, revision()));
    }

    /** A new one, at revision 0. The time that it takes grows with the network. */
    public static LiveState create(Setup setup, String networkId, Network network, @Nullable String capacity) {
        LiveState live = new LiveState(
                setup,
                new Revision(new Revision.Origin(networkId, capacity, 0), new Topology(network), network, Set.of()),
                List.of());
        live.reserve(live.bytes());
        live.journal.noteTopology(live.revision);
        return live;
    }

    /** One as it was stored, on the network that {@link Journal#originOf} names. Its circuits keep their routes. */
    public static LiveState restore(Setup setup, Map<String, String> entries, Network network) {
        LiveState live = new LiveState(setup, Journal.revisionOf(entries, network), Journal.movesOf(entries));
        live.regroup(Journal.membersOf(entries, network), Set.of(), Bundle::ofAccepted, "the server restarted");
        live.countMemory();
        return live;
    }

    /** The newest. Any thread may ask. */
    public Revision revision() {
        return revision;
    }

    /** Declines unless this is the newest revision. Null stands for any. */
    public void checkRevision(@Nullable Long expected) {
        revision.origin().checkRevision(expected);
    }

    /** Makes the next revision, and returns its number. */
    public long change(List<@Nullable Change> changes) {
        InputException.checkRange("the number of changes", changes.size(), 1, MOST_CHANGES);
        Revision before = revision;
        Revision.Next next = before.after(changes);
        List<Change> checked = changes.stream().map(Objects::requireNonNull).toList();
        beginRequest();
        revision = next.revision();
        journal.noteChanges(before, next);
        setup.listener()
                .accept(new LiveEvent.Changed(
                        revision.number(),
                        checked.size(),
                        checked.stream().limit(MOST_CHANGES_IN_EVENT).toList()));
        new Impact(before, revision, bookings, rerouter, roster.bundles()).apply(next.linksOfKey(), agenda.nextPass());
        return revision.number();
    }

    /** Moves to another stored network or capacity. Nothing happens if both are the same as now. */
    public void replaceTopology(String networkId, Network network, @Nullable String capacity) {
        if (revision.origin().equals(new Revision.Origin(networkId, capacity, revision.number()))) {
            return;
        }
        Topology earlier = revision.topology;
        Revision next = revision.withTopology(networkId, capacity, network);
        reserve(next.topology.bytes() - earlier.bytes());
        beginRequest();
        List.copyOf(roster.bundles()).forEach(rerouter::retire);
        List<Member> members = List.copyOf(roster.members());
        for (Member member : members) {
            roster.removeBundle(member.bundleKey());
            member.reported = null;
            member.announced = member.announced == null ? null : carriedOver(member.announced, earlier, next.topology);
            journal.noteCircuit(member, next.topology);
        }
        revision = next;
        earlierSearches += rerouter.searchCount();
        bookings = new Bookings(next.topology.arcCount());
        rerouter = newRerouter();
        journal.noteTopology(next);
        setup.listener().accept(new LiveEvent.Replaced(next.number(), networkId));
        regroup(members, Set.of(), Bundle::ofAccepted, "the topology was replaced");
    }

    /** The routes whose links are all still there. Null if that leaves none of them, for then it needs a new answer. */
    private static @Nullable List<int[]> carriedOver(List<int[]> routes, Topology earlier, Topology next) {
        List<int[]> kept = routes.stream()
                .map(arcs -> Arrays.stream(arcs)
                        .map(arc -> next.arcLike(earlier, arc))
                        .toArray())
                .filter(arcs -> !ArrayUtils.contains(arcs, -1))
                .toList();
        return kept.isEmpty() && !routes.isEmpty() ? null : kept;
    }

    /**
     * Adds circuits, or replaces those with the same ids, and returns how many are new. One that is unchanged stays as
     * it is.
     */
    public int put(List<CircuitSpec> specs) {
        InputException.checkRange("the number of circuits", specs.size(), 1, MOST_CIRCUITS_AT_ONCE);
        for (CircuitSpec spec : specs) {
            if (spec.router() == null
                    && roster.has(spec.id())
                    && roster.member(spec.id()).spec.router() != null) {
                throw new InputException("circuit " + InputException.quote(spec.id())
                        + " is a router's path, so only that router can change it");
            }
        }
        return admit(
                roster.membersFor(specs).stream()
                        .filter(member -> !roster.has(member.spec.id())
                                || !roster.member(member.spec.id()).spec.equals(member.spec))
                        .toList(),
                "it was asked for");
    }

    /** Adds or replaces a router's path, with the routes that the router has for it: one, or none. */
    public void putReported(CircuitSpec spec, List<Route> routes) {
        List<Member> arriving = roster.membersFor(List.of(spec));
        arriving.get(0).reported = routes.stream().map(Route::arcs).toList();
        admit(arriving, "its router reported it");
    }

    /**
     * The task of a circuit, on the links that have room for it now. It books nothing, and counts as free what a
     * circuit with the same id books.
     */
    public Task withRoomFor(CircuitSpec spec) {
        Bundle asked = Bundle.of(List.of(new Member(spec, 0, null)), revision, options);
        if (!asked.needsRoom()) {
            return asked.joint(revision);
        }
        Bundle own = roster.has(spec.id()) ? roster.bundleOf(roster.member(spec.id())) : asked;
        BitSet closed = bookings.closedTo(asked.needs[0], own, revision);
        return revision.restrict(asked.tasks(revision).get(0), arc -> !closed.get(arc), "room");
    }

    private int admit(List<Member> arriving, String reason) {
        int added = (int) arriving.stream()
                .filter(member -> !roster.has(member.spec.id()))
                .count();
        if (added > 0 && roster.size() + added > setup.mostCircuits()) {
            throw new Declined(
                    Declined.Kind.FULL,
                    "that is past the limit of " + Numbers.count(setup.mostCircuits(), "circuit")
                            + " (idpc.live.max-circuits)");
        }
        reserve(arriving.stream()
                .mapToLong(member -> member.bytes() + BYTES_FOR_ROUTES)
                .sum());
        regroup(arriving, Set.of(), Bundle::of, reason);
        arriving.forEach(member -> journal.noteCircuit(member, revision.topology));
        return added;
    }

    public void remove(String id) {
        regroup(List.of(), Set.of(roster.member(id).spec.id()), Bundle::ofAccepted, "a circuit left its group");
        journal.noteRemoval(id);
        setup.listener().accept(new LiveEvent.Removed(revision.number(), id));
    }

    /** Takes the circuits as they stand, to be placed together. Its time grows with them. */
    public Optimization beginOptimization() {
        return new Optimization(revision, roster.bundles());
    }

    /** Moves the circuits to what a placement has found, as far as that still holds, and says so in a sentence. */
    public String apply(Optimization optimization, Checkpoint found) {
        beginRequest();
        return optimization.apply(found, revision, roster, bookings, rerouter);
    }

    private interface Bundler {
        Bundle bundle(List<Member> members, Revision revision, SolveOptions options);
    }

    /** Replaces the bundles that gain or lose a member. If the bundler throws, nothing has changed. */
    private void regroup(List<Member> arriving, Set<String> removed, Bundler bundler, String reason) {
        Map<String, List<Member>> touched = roster.bundlesAfter(arriving, removed);
        Set<Member> arrivals = new HashSet<>(arriving);
        List<Bundle> next = touched.values().stream()
                .filter(members -> !members.isEmpty())
                .map(members -> members.stream().anyMatch(arrivals::contains)
                        ? bundler.bundle(members, revision, options)
                        : Bundle.ofAccepted(members, revision, options))
                .sorted(Comparator.comparingLong(Bundle::age))
                .toList();
        beginRequest();
        touched.keySet().forEach(key -> roster.removeBundle(key).ifPresent(rerouter::retire));
        removed.forEach(roster::remove);
        arriving.forEach(roster::add);
        for (Bundle bundle : next) {
            roster.add(bundle);
            rerouter.recheck(bundle, reason);
        }
    }

    private void beginRequest() {
        toldSettled = false;
        rerouter.noteRequest();
    }

    private void reserve(long bytes) {
        if (bytes > 0 && !setup.memory().tryReserveToCeiling(bytes)) {
            throw new Declined(Declined.Kind.FULL, "there is no memory left for " + Share.LIVE.describe());
        }
    }

    /**
     * Values that were set are copies, which take at most what the stored network does, and once more for its floor.
     */
    private long bytes() {
        Network stored = revision.topology.network;
        return revision.topology.bytes()
                + bookings.bytes()
                + roster.bytes()
                + (revision.network().equals(stored)
                        ? 0
                        : 2 * stored.graph().bytes() + stored.links().bytes());
    }

    private void countMemory() {
        setup.memory().overdraw(bytes() - setup.memory().used());
    }

    /** Whether {@link #work} has anything to do before one of its solves ends. */
    public boolean hasWork() {
        return rerouter.hasWork();
    }

    /** Searches until the slice is over, but for at least one circuit. Call it after every request. */
    public void work(Searches searches, TimeSlice slice) {
        while (rerouter.hasWork()) {
            rerouter.step(searches);
            if (slice.isOver()) {
                break;
            }
        }
        countMemory();
        agenda.tellWaiters();
        if (agenda.isEmpty() && !toldSettled) {
            toldSettled = true;
            setup.listener()
                    .accept(new LiveEvent.Settled(
                            revision.number(), bookings.circuitsUp(), roster.size() - bookings.circuitsUp()));
        }
    }

    /** Has {@link #work} run something once the requests so far are settled, even if later ones are not. */
    public void whenSettled(Runnable done) {
        agenda.whenDone(done);
    }

    /** What has changed since the last call, or null if nothing has. */
    public Journal.@Nullable Delta takeUnsaved() {
        return journal.isEmpty() ? null : journal.take();
    }

    public LiveReport report() {
        return new LiveReport(revision, roster, bookings, agenda);
    }

    /** The tasks of all circuits. */
    public Stream<TaskSpec> tasks() {
        return roster.members().stream().map(member -> member.spec.task());
    }

    /** The latest moves, oldest first. */
    public List<LiveEvent.Moved> history() {
        return announcer.history();
    }

    /** How many searches its circuits have had since it was created or restored. */
    public long searchCount() {
        return earlierSearches + rerouter.searchCount();
    }
}
