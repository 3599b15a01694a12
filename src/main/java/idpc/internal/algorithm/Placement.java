package idpc.internal.algorithm;

import static java.util.Objects.requireNonNull;

import idpc.internal.budget.TimeSlice;
import idpc.internal.placement.Candidate;
import idpc.internal.placement.Column;
import idpc.internal.placement.Demands;
import idpc.internal.placement.Round;
import idpc.internal.result.Checkpoint;
import idpc.internal.result.Findings;
import idpc.internal.result.TaskResult;
import idpc.internal.task.LoadChecker;
import idpc.internal.task.Route;
import idpc.internal.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A placement whose routes and loads have passed the checkers, with each demand's result. Immutable. */
final class Placement {
    private static final int DEMANDS_BETWEEN_CLOCKS = 64;

    /**
     * What is reported of one demand. Placements share the entries that they have in common.
     *
     * @param column null unless it is placed, and for one that came from a checkpoint
     */
    record Entry(@Nullable Column column, List<Route> routes, TaskResult result, Checkpoint.TaskState state) {
        /** The routes are checked here. */
        static Entry of(Demands demands, int demand, @Nullable Column column, Findings alone) {
            Task task = demands.task(demand);
            BestKnown best = new BestKnown(task);
            Route legal = alone.routes().isEmpty() ? null : alone.routes().get(0);
            if (column == null) {
                best.noteFirstSearch(alone.bound() == Double.POSITIVE_INFINITY ? alone.shortest() : legal, false);
            } else {
                best.offer(BestKnown.checked(task, column.routes(task)), 0);
            }
            best.noteProof(alone.bound(), false, alone.why());
            return of(demands, demand, column, best);
        }

        private static Entry of(Demands demands, int demand, @Nullable Column column, BestKnown best) {
            boolean hasLegalRoute = best.findings().shortest() != null && best.bound() < Double.POSITIVE_INFINITY;
            return new Entry(
                    column,
                    best.findings().routes(),
                    best.result().asDemand(demands.size(demand), hasLegalRoute),
                    best.state());
        }
    }

    final List<Entry> entries;
    /** The entries' parts, listed once, so that a report of progress need not visit each. */
    final List<TaskResult> results;

    final List<Checkpoint.TaskState> states;
    final LoadChecker loads;
    final double placed;
    final double cost;
    final int demandsPlaced;
    final long routeBytes;

    private Placement(Demands demands, List<Entry> entries, LoadChecker loads) {
        this.entries = entries;
        results = entries.stream().map(Entry::result).toList();
        states = entries.stream().map(Entry::state).toList();
        this.loads = loads;
        int[] withRoute = IntStream.range(0, entries.size())
                .filter(demand -> !entries.get(demand).routes().isEmpty())
                .toArray();
        demandsPlaced = withRoute.length;
        placed = Arrays.stream(withRoute).mapToDouble(demands::size).sum();
        cost = Arrays.stream(withRoute)
                .mapToDouble(demand -> demands.size(demand)
                        * requireNonNull(entries.get(demand).result().cost()))
                .sum();
        routeBytes = Arrays.stream(withRoute)
                .mapToLong(demand -> 8L
                        * entries.get(demand).routes().size()
                        * entries.get(demand).routes().get(0).hops())
                .sum();
    }

    /** For each arc, the bandwidth of the demands that are left out and whose own cheapest route lacks room on it. */
    double[] turnedAway(Demands demands) {
        double[] amounts = new double[demands.network().graph().arcCount()];
        for (int demand = 0; demand < entries.size(); demand++) {
            int[] links = states.get(demand).shortest();
            if (links != null && results.get(demand).reason() == TaskResult.Reason.NO_ROOM) {
                double size = demands.size(demand);
                for (int arc : Route.ofLinks(
                                demands.network(), demands.task(demand).source(), links)
                        .arcs()) {
                    amounts[arc] +=
                            loads.load(arc) + size <= demands.capacity().ofArc().applyAsDouble(arc) ? 0 : size;
                }
            }
        }
        return amounts;
    }

    /** Nothing is placed, and nothing is known. */
    static Placement empty(Demands demands) {
        return new Placement(
                demands,
                IntStream.range(0, demands.count())
                        .mapToObj(demand -> Entry.of(demands, demand, null, Findings.NONE))
                        .toList(),
                demands.newChecker());
    }

    /** What a checkpoint had. A crash may have left parts of two placements, so a route without room is dropped. */
    Placement restoredFrom(Demands demands, List<Checkpoint.TaskState> states) {
        List<Entry> restored = new ArrayList<>(states.size());
        LoadChecker counted = demands.newChecker();
        for (Checkpoint.TaskState state : states) {
            int demand = restored.size();
            Entry entry = entries.get(demand).state().isSameAs(state)
                    ? entries.get(demand)
                    : Entry.of(demands, demand, null, new BestKnown(demands.task(demand)).restoredFrom(state));
            restored.add(
                    counted.add(entry.routes(), demands.size(demand))
                            ? entry
                            : Entry.of(demands, demand, null, Findings.NONE));
        }
        return new Placement(demands, restored, counted);
    }

    /** Checks and describes a candidate, in slices. An overloaded link is a search's fault, and fails the solve. */
    static final class Check {
        private final Demands demands;
        private final Candidate candidate;
        private final Round first;
        private final List<Entry> earlier;
        private final List<Entry> entries;
        private final LoadChecker loads;

        Check(Demands demands, Candidate candidate, Round first, Placement before) {
            this.demands = demands;
            this.candidate = candidate;
            this.first = first;
            earlier = before.entries;
            entries = new ArrayList<>(demands.count());
            loads = demands.newChecker();
        }

        /** Null if the slice was over first. */
        @Nullable
        Placement advance(TimeSlice slice) {
            for (int demand = entries.size(); demand < demands.count(); demand++) {
                Column column = candidate.columnOf(demand);
                Entry old = earlier.get(demand);
                boolean isSame = column == null ? old.result().reason() != null : column.equals(old.column());
                Entry entry = isSame ? old : Entry.of(demands, demand, column, first.alone(demand));
                if (!loads.add(entry.routes(), demands.size(demand))) {
                    throw new IllegalStateException("A search overloaded a link with demand " + (demand + 1));
                }
                entries.add(entry);
                if (entries.size() % DEMANDS_BETWEEN_CLOCKS == 0 && slice.isOver()) {
                    return null;
                }
            }
            return new Placement(demands, entries, loads);
        }
    }
}
