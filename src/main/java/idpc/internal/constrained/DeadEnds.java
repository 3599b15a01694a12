package idpc.internal.constrained;

import idpc.internal.network.Graph;
import idpc.internal.shortest.ReversedGraph;
import idpc.internal.task.Route;
import idpc.internal.task.Task;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.lang3.ArrayUtils;

/**
 * Finds a waypoint that lies in a small pocket with a single node as its way in and out. No route can pass such a
 * waypoint, but label setting would have to try every path of the network to prove it.
 */
final class DeadEnds {
    private static final int LARGEST_POCKET = 1000;
    private static final int MOST_GATES_TRIED = 32;

    private final Task task;
    private final ReversedGraph reversed;

    DeadEnds(Task task, ReversedGraph reversed) {
        this.task = task;
        this.reversed = reversed;
    }

    /**
     * Whether a walk through the waypoints shows one. A pocket's gate is among the nodes that the walk visits both
     * before and after the waypoint.
     */
    boolean showsOne(Route walk) {
        Set<Integer> visited = new HashSet<>();
        int waypoint = -1;
        int tried = 0;
        for (int stop = 0; stop <= walk.hops(); stop++) {
            int node = walk.node(stop);
            if (ArrayUtils.contains(task.required().via(), node)) {
                waypoint = node;
                tried = 0;
            } else if (!visited.add(node)
                    && waypoint >= 0
                    && tried++ < MOST_GATES_TRIED
                    && isShutIn(waypoint, node, task.network().graph(), true)
                    && isShutIn(waypoint, node, reversed.graph(), false)) {
                return true;
            }
        }
        return false;
    }

    /** Whether every way from the waypoint to the target, or backward to the source, surely passes the gate. */
    private boolean isShutIn(int waypoint, int gate, Graph graph, boolean forward) {
        Set<Integer> reached = new HashSet<>(List.of(waypoint, gate));
        Deque<Integer> waiting = new ArrayDeque<>(List.of(waypoint));
        while (!waiting.isEmpty()) {
            int node = waiting.remove();
            if (node == (forward ? task.target() : task.source())
                    || reached.size() + graph.endArc(node) - graph.firstArc(node) > LARGEST_POCKET) {
                return false;
            }
            for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                int next = graph.head(arc);
                boolean allowed =
                        forward ? task.allowsArc(node, arc) : task.allowsArc(next, reversed.originalArc()[arc]);
                if (allowed && reached.add(next)) {
                    waiting.add(next);
                }
            }
        }
        return true;
    }
}
