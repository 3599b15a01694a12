package idpc.internal.paper;

import idpc.internal.network.Graph;
import idpc.internal.shortest.ArcsByCost;
import idpc.internal.shortest.Dijkstra;
import idpc.internal.task.SearchProblem;
import java.util.Arrays;

/**
 * The paper's L-Graphs of one network and target, for every order of domains at once. Each node's arcs are sorted by
 * reduced cost, which is how much longer an arc makes the plain shortest path to the target. {@link LGraphEvaluator}
 * passes over the arcs that an order forbids. Immutable, and shared by all evaluators.
 */
public final class LGraphTemplate {
    final Graph graph;
    final int target;
    final double[] toTarget;
    final int[] firstArc;
    final int[] head;
    /**
     * The domain of each arc's head. It is kept beside the arc so that testing a run of arcs against an order reads
     * memory in sequence.
     */
    final int[] headDomain;

    final double[] reducedCost;

    /** Builds the template of a problem, whose source plays no part. */
    public LGraphTemplate(SearchProblem problem) {
        graph = problem.graph();
        target = problem.target();
        Graph allowed = problem.task().excluded().isEmpty() ? graph : graph.simplified(problem.allowedArcs());
        toTarget = new Dijkstra(allowed.reversed()).distancesFrom(target);
        if (!problem.task().allowsNode(problem.task().target())) {
            Arrays.fill(toTarget, Double.POSITIVE_INFINITY);
        }
        Graph useful = allowed.simplified((tail, arc) ->
                toTarget[tail] < Double.POSITIVE_INFINITY && toTarget[allowed.head(arc)] < Double.POSITIVE_INFINITY);
        // Dijkstra made this very sum, so rounding cannot push the difference below zero.
        ArcsByCost sorted = ArcsByCost.sort(
                useful, (tail, arc) -> (toTarget[useful.head(arc)] + useful.weight(arc)) - toTarget[tail]);
        reducedCost = sorted.costs();
        head = Arrays.stream(sorted.arcs()).map(useful::head).toArray();
        headDomain = Arrays.stream(head).map(graph::domainOf).toArray();
        firstArc = new int[graph.nodeCount() + 1];
        Arrays.setAll(firstArc, node -> node == 0 ? 0 : useful.endArc(node - 1));
    }

    /** The problem's graph, for its nodes' domains. The template numbers the arcs in its own way. */
    public Graph graph() {
        return graph;
    }

    public int target() {
        return target;
    }

    public double distanceToTarget(int node) {
        return toTarget[node];
    }

    public int firstArc(int node) {
        return firstArc[node];
    }

    public int endArc(int node) {
        return firstArc[node + 1];
    }

    public int head(int arc) {
        return head[arc];
    }

    public int headDomain(int arc) {
        return headDomain[arc];
    }

    public double reducedCost(int arc) {
        return reducedCost[arc];
    }

    /** About how much heap the template keeps alive, its graph included. */
    long bytes() {
        return 12L * graph.nodeCount() + 16L * head.length + graph.bytes();
    }
}
