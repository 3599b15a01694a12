package idpc.internal.live;

import idpc.internal.algorithm.SolveOptions;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import idpc.internal.placement.Candidate;
import idpc.internal.placement.Demands;
import idpc.internal.result.Checkpoint;
import idpc.internal.task.Explanation;
import idpc.internal.task.Route;
import idpc.internal.task.RouteChecker;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A placement of a live network's circuits, from the moment at which they were taken to the moves that it leads to.
 * Circuits that are up must stay so. Those that a placement cannot move keep their bookings, and the rest share what
 * these leave.
 */
public final class Optimization {
    private static final String REASON = "the network was optimized";
    /** Taking back one move can undo the room for another. Past so many rounds of that, none is made. */
    private static final int MOST_WITHDRAWALS = 50;

    private final Revision revision;
    private final List<Bundle> bundles = new ArrayList<>();
    private final List<Booking> bookings = new ArrayList<>();
    private final double[] reserved;

    /** Takes the circuits as they stand. */
    Optimization(Revision revision, Collection<Bundle> all) {
        if (revision.origin().capacity() == null) {
            throw new InputException(
                    "the live network has no capacity, so each circuit has its cheapest route already");
        }
        this.revision = revision;
        reserved = new double[revision.topology.arcCount()];
        for (Bundle bundle : all) {
            if (mayMove(bundle) && Demands.canPlace(bundle.joint(revision))) {
                bundles.add(bundle);
                bookings.add(bundle.booking);
            } else {
                add(bundle.booking, 1, reserved);
            }
        }
        if (bundles.isEmpty()) {
            throw new InputException("no circuit can be placed: that takes one with a bandwidth that is not sticky, and"
                    + " has no group, overlap or alternatives");
        }
    }

    private static boolean mayMove(Bundle bundle) {
        return bundle.error == null
                && !bundle.isPinned()
                && bundle.needsRoom()
                && !(bundle.isSticky() && bundle.booking.isUp());
    }

    private static void add(Booking booking, int sign, double[] loads) {
        for (int arc : booking.arcs()) {
            loads[arc] += sign * booking.needOn(arc);
        }
    }

    public Revision.Origin origin() {
        return revision.origin();
    }

    /** The circuits that may move, each with its bandwidth. Any thread may ask. */
    public List<TaskSpec> tasks() {
        return bundles.stream()
                .map(bundle -> bundle.members.get(0).spec)
                .map(spec -> spec.task().with(draft -> draft.bandwidth = spec.bandwidth()))
                .toList();
    }

    /** The solve, which starts from the routes that the circuits had. Any thread may ask, and it takes a while. */
    public SolveRequest request(SolveOptions options) {
        List<Task> tasks =
                bundles.stream().map(bundle -> bundle.joint(revision)).toList();
        BitSet up = new BitSet();
        List<Checkpoint.TaskState> states = new ArrayList<>();
        for (Booking booking : bookings) {
            int[][] links = booking.routes.stream()
                    .map(arcs ->
                            Arrays.stream(arcs).map(revision.topology::linkOf).toArray())
                    .toArray(int[][]::new);
            up.set(states.size(), booking.isUp());
            states.add(
                    booking.isUp()
                            ? new Checkpoint.TaskState(
                                    links[0],
                                    null,
                                    0.0,
                                    List.of(),
                                    links.length == 1 ? null : new int[][] {links[1]},
                                    null,
                                    Explanation.NONE)
                            : Checkpoint.TaskState.NOTHING);
        }
        double[] sizes = bundles.stream().mapToDouble(bundle -> bundle.needs[0]).toArray();
        return SolveRequest.ofPlacement(new Demands(tasks, sizes, revision.capacity, reserved, up), options)
                .resumedFrom(new Checkpoint(0, 0, 0, states));
    }

    /**
     * Makes those moves of a placement that are still legal and have room, if together they are a gain.
     *
     * @return a sentence that says what it did
     */
    String apply(Checkpoint found, Revision now, Roster roster, Bookings booked, Rerouter rerouter) {
        if (!now.topology.equals(revision.topology)) {
            return "The placement was not applied, because the live network has a new topology.";
        }
        List<Booking> moves = new ArrayList<>();
        int outdated = 0;
        for (int place = 0; place < bundles.size(); place++) {
            Bundle bundle = bundles.get(place);
            Checkpoint.TaskState state = found.tasks().get(place);
            if (state.route() != null) {
                Booking move = roster.has(bundle) && mayMove(bundle) ? ifLegal(bundle, state, now, booked) : null;
                if (move == null) {
                    outdated++;
                } else if (!move.hasTheArcsOf(bundle.booking)) {
                    moves.add(move);
                }
            }
        }
        outdated += withdrawThoseWithoutRoom(moves, now, booked);
        String dropped =
                outdated == 0 ? "" : " Changes since it began ruled out " + Numbers.count(outdated, "route") + ".";
        if (!isGain(moves)) {
            return "The placement was not applied, because it is no better than the routes that the circuits have."
                    + dropped;
        }
        long broughtUp =
                moves.stream().filter(move -> !move.bundle.booking.isUp()).count();
        rerouter.moveTogether(moves, REASON);
        return "The placement was applied: it moved " + Numbers.count(moves.size() - broughtUp, "circuit")
                + ", and brought " + Numbers.count(broughtUp, "circuit") + " up." + dropped;
    }

    private static @Nullable Booking ifLegal(Bundle bundle, Checkpoint.TaskState state, Revision now, Bookings booked) {
        try {
            Task task = bundle.joint(now);
            List<Route> routes = new RouteChoice(bundle, now, booked).routesOf(state);
            return RouteChecker.isAnswer(task, routes) ? Booking.of(bundle, task, routes, Proof.NONE) : null;
        } catch (InputException noLongerAskable) {
            return null;
        }
    }

    /** The youngest give way first. Returns how many did. */
    private static int withdrawThoseWithoutRoom(List<Booking> moves, Revision now, Bookings booked) {
        double[] loads = IntStream.range(0, now.topology.arcCount())
                .mapToDouble(booked::load)
                .toArray();
        for (Booking move : moves) {
            add(move.bundle.booking, -1, loads);
            add(move, 1, loads);
        }
        int wanted = moves.size();
        moves.sort(Comparator.comparingLong(move -> -move.bundle.age()));
        Predicate<Booking> withdraws = move -> {
            Booking old = move.bundle.booking;
            boolean overbooks = Arrays.stream(move.arcs())
                    .anyMatch(arc -> !Bookings.fits(loads[arc], arc, now) && old.needOn(arc) == 0);
            if (overbooks) {
                add(move, -1, loads);
                add(old, 1, loads);
            }
            return overbooks;
        };
        for (int round = 1; moves.removeIf(withdraws); round++) {
            if (round == MOST_WITHDRAWALS) {
                moves.clear();
            }
        }
        return wanted - moves.size();
    }

    private static boolean isGain(List<Booking> moves) {
        ToDoubleFunction<Booking> cost = booking -> booking.bundle.needs[0] * booking.cost;
        return moves.stream().anyMatch(move -> !move.bundle.booking.isUp())
                || Candidate.isBetter(
                        0,
                        moves.stream().mapToDouble(cost).sum(),
                        0,
                        moves.stream()
                                .map(move -> move.bundle.booking)
                                .mapToDouble(cost)
                                .sum());
    }
}
