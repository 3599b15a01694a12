package idpc.internal.shortest;

import idpc.internal.network.Graph;
import idpc.internal.task.SearchProblem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Dijkstra's algorithm from one root, with no regard for the no-re-entry rule. Reusable, by one thread at a time. */
public final class Dijkstra {
    private static final int NO_GOAL = -1;

    private final Graph graph;
    private final double[] distance;
    private final int[] parent;
    private final double[] prices;
    private final MinHeap heap = new MinHeap();

    public Dijkstra(Graph graph) {
        this(graph, new double[graph.domainCount()]);
    }

    /**
     * Adds a domain's price to every arc that leaves the domain. On a reversed graph that is a price on entering it.
     * Each run reads the array anew, so the caller may change the prices between runs.
     */
    public Dijkstra(Graph graph, double[] prices) {
        this.prices = prices;
        this.graph = graph;
        this.distance = new double[graph.nodeCount()];
        this.parent = new int[graph.nodeCount()];
    }

    /** The cheapest path if domains could be re-entered, or null if the ends are not connected. */
    public static int @Nullable [] shortestPath(SearchProblem problem) {
        if (!problem.task().allowsItsEnds()) {
            return null;
        }
        Dijkstra paths = new Dijkstra(problem.graph());
        paths.run(problem.source(), problem.target(), problem.allowedArcs());
        return paths.pathTo(problem.target());
    }

    /** Returns each node's distance from the root. The next run overwrites the array. */
    public double[] distancesFrom(int root) {
        run(root, NO_GOAL, Graph.ArcFilter.ALL);
        return distance;
    }

    public double distanceTo(int node) {
        return distance[node];
    }

    /**
     * Returns each node's distance from several roots. {@code atRoots} holds each root's starting distance, and
     * infinity for every other node.
     */
    public double[] distancesFrom(double[] atRoots) {
        heap.clear();
        for (int node = 0; node < distance.length; node++) {
            distance[node] = atRoots[node];
            parent[node] = -1;
            if (atRoots[node] < Double.POSITIVE_INFINITY) {
                heap.push(atRoots[node], node);
            }
        }
        settle(NO_GOAL, Graph.ArcFilter.ALL);
        return distance;
    }

    /** Searches from the root until the goal is settled. */
    public void run(int root, int goal, Graph.ArcFilter allowed) {
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        heap.clear();
        distance[root] = 0;
        parent[root] = -1;
        heap.push(0, root);
        settle(goal, allowed);
    }

    private void settle(int goal, Graph.ArcFilter allowed) {
        while (!heap.isEmpty()) {
            double reached = heap.minKey();
            int node = heap.pop();
            if (node == goal) {
                return;
            }
            if (reached > distance[node]) {
                continue;
            }
            int domain = graph.domainOf(node);
            double price = prices[domain];
            for (int arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                int head = graph.head(arc);
                double through = reached + graph.weight(arc);
                if (price > 0 && graph.domainOf(head) != domain) {
                    through += price;
                }
                if (through < distance[head] && allowed.keeps(node, arc)) {
                    distance[head] = through;
                    parent[head] = node;
                    heap.push(through, head);
                }
            }
        }
    }

    public int @Nullable [] pathTo(int node) {
        return distance[node] == Double.POSITIVE_INFINITY ? null : trace(parent, node);
    }

    /** Follows the parents back from {@code last}, and returns the path from the root, whose parent is -1. */
    public static int[] trace(int[] parent, int last) {
        int length = 0;
        for (int at = last; at >= 0; at = parent[at]) {
            length++;
        }
        int[] path = new int[length];
        for (int at = last; at >= 0; at = parent[at]) {
            path[--length] = at;
        }
        return path;
    }
}
