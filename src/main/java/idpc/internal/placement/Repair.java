package idpc.internal.placement;

import idpc.internal.budget.TimeSlice;
import idpc.internal.constrained.ExactSolver;
import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import idpc.internal.shortest.Cut;
import idpc.internal.shortest.PreparedGraphs;
import idpc.internal.shortest.ReversedGraph;
import idpc.internal.task.Task;
import java.util.Objects;
import java.util.function.IntPredicate;

/**
 * Uses the room that a {@link Dive} has left. It places each demand that still has a route with room, moves each to a
 * cheaper column with room, and then tries again those that are left out. Not thread-safe.
 */
final class Repair {
    /** A cut is looked for before each search, but only this far from each end. */
    private static final int ARCS_NEAR_AN_END = 2000;

    private static final int PASSES = 3;
    private static final int DEMANDS_BETWEEN_CLOCKS = 16;

    private final Candidate candidate;
    private final Demands demands;
    private final Relaxation relaxation;
    private final int[] order;
    private int pass;
    private int position;
    private boolean hasMoved;

    Repair(Candidate candidate, Relaxation relaxation, int[] order) {
        this.candidate = candidate;
        this.demands = candidate.demands;
        this.relaxation = relaxation;
        this.order = order;
    }

    /** Works until the slice is over, and tells whether it has finished. */
    boolean advance(Searcher searcher, PreparedGraphs prepared, TimeSlice slice) {
        for (; pass < PASSES && (pass < PASSES - 1 || hasMoved); pass++, position = 0) {
            while (position < order.length) {
                int demand = order[position];
                if (pass == 1) {
                    hasMoved |= takeCheapestColumn(demand);
                } else if (isOutAndRoutable(demand) && !place(demand, searcher, prepared, slice)) {
                    return false;
                }
                if (++position % DEMANDS_BETWEEN_CLOCKS == 0 && slice.isOver()) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean isOutAndRoutable(int demand) {
        return candidate.columnOf(demand) == null && relaxation.leastCosts[demand] < Double.POSITIVE_INFINITY;
    }

    /** Tells whether the demand has a column that it did not have before. */
    private boolean takeCheapestColumn(int demand) {
        Column old = candidate.columnOf(demand);
        if (old != null && old.cost <= relaxation.leastCosts[demand]) {
            return false;
        }
        candidate.choose(demand, null);
        Column best = old;
        for (int slot = 1; slot < Relaxation.SLOTS; slot++) {
            Column column = relaxation.column(demand, slot);
            if (column != null && (best == null || column.cost < best.cost) && candidate.hasRoom(demand, column)) {
                best = column;
            }
        }
        candidate.choose(demand, best);
        return !Objects.equals(best, old);
    }

    /** False if the slice was over first. */
    private boolean place(int demand, Searcher searcher, PreparedGraphs prepared, TimeSlice slice) {
        Task task = demands.task(demand);
        if (!searcher.isBusy()) {
            if (takeCheapestColumn(demand)) {
                return true;
            }
            Graph graph = task.network().graph();
            ReversedGraph reversed = prepared.of(graph).reverse(graph, slice);
            if (reversed == null) {
                return false;
            }
            double size = demands.size(demand);
            IntPredicate hasRoom = arc -> size <= Math.max(0, candidate.left[arc]);
            if (Cut.between(graph, reversed, new Network.Ends(task.source(), task.target()), hasRoom, ARCS_NEAR_AN_END)
                    != null) {
                return true;
            }
            searcher.begin(task.repriced(task.network()).onArcs("room", hasRoom), Double.POSITIVE_INFINITY);
        }
        ExactSolver search = searcher.advance(prepared, slice, 1);
        if (search != null && !search.routes().isEmpty()) {
            candidate.choose(demand, new Column(task, search.routes()));
        }
        return search != null;
    }
}
