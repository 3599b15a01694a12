package idpc;

import idpc.network.Graph;
import idpc.network.Task;
import java.util.BitSet;

/** The optimum by trying every simple path. */
public final class BruteForce {
    private BruteForce() {}

    /** Infinite if no legal path exists. */
    public static double optimum(Task task) {
        return from(task.network().graph(), task.source(), task.target(), new BitSet(), new BitSet());
    }

    private static double from(Graph graph, int node, int target, BitSet visited, BitSet left) {
        if (node == target) {
            return 0;
        }
        visited.set(node);
        double best = Double.POSITIVE_INFINITY;
        for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
            int head = graph.head(arc);
            if (!visited.get(head) && !left.get(graph.domainOf(head))) {
                left.set(graph.domainOf(node), graph.domainOf(head) != graph.domainOf(node));
                best = Math.min(best, graph.weight(arc) + from(graph, head, target, visited, left));
                left.clear(graph.domainOf(node));
            }
        }
        visited.clear(node);
        return best;
    }
}
