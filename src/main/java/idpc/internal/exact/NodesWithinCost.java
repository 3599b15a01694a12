package idpc.internal.exact;

import idpc.internal.budget.TimeSlice;
import idpc.internal.network.Graph;
import idpc.internal.shortest.AStar;
import idpc.internal.shortest.DistanceQuery;
import idpc.internal.shortest.Potential;
import idpc.internal.shortest.PreparedGraph;
import idpc.internal.task.Task;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nodes that a path within some cost can visit. No other node can matter once a route of that cost is known.
 */
final class NodesWithinCost {
    private static final int NODES_BETWEEN_CLOCKS = 128;
    /** Leaves room for rounding, so that the known route's own nodes are never lost. */
    private static final double MARGIN = 1 + 1e-9;

    private final Task task;
    private final double cost;
    private final DistanceQuery distances;
    private final IntStream.Builder nodes = IntStream.builder();
    private AStar.@Nullable Tree forward;

    NodesWithinCost(Task task, PreparedGraph prepared, double cost) {
        this.task = task;
        this.cost = cost * MARGIN;
        this.distances = new QueryScratch(task.network()).distances(task, prepared);
    }

    /** The nodes, or null if the slice was over first. */
    int @Nullable [] advance(TimeSlice slice) {
        Graph graph = task.network().graph();
        if (forward == null) {
            if (!distances.prepareDistances(slice) || !distances.settleWithin(cost, slice)) {
                return null;
            }
            Potential remaining =
                    node -> distances.isExact(node) ? distances.remainingAtLeast(node) : Double.POSITIVE_INFINITY;
            forward = new AStar(graph.nodeCount()).start(graph, task.source(), remaining, task::allowsArc);
        }
        for (int settled = 1; forward.frontier() <= cost; settled++) {
            nodes.add(forward.settleNext());
            if (settled % NODES_BETWEEN_CLOCKS == 0 && slice.isOver()) {
                return null;
            }
        }
        return nodes.build().toArray();
    }
}
