package idpc.internal.paper;

import idpc.internal.network.Graph;
import idpc.internal.shortest.Dijkstra;
import idpc.internal.shortest.MinHeap;
import java.util.Arrays;

/**
 * The paper's evaluation of an individual: the cheapest path in the L-Graph of its order of domains, found without
 * building that graph and without allocating.
 *
 * <p>It is Dijkstra on a template's reduced costs, with one heap entry for each settled node: its next admissible arc.
 * Holds scratch arrays, so each thread needs its own.
 */
public final class LGraphEvaluator {
    private final MinHeap heap = new MinHeap();
    private int[] rank = {};
    /** A node is settled when its stamp is the current epoch, which spares clearing the arrays. */
    private int[] stamp = {};

    private int epoch;
    private int[] parent = {};
    private int[] nextArc = {};
    private double[] distance = {};
    private int lastTarget;

    /** How far ahead in the order an arc may lead. */
    private int reach;

    /**
     * The cost of the order, or infinity if it admits no path.
     *
     * @param genes a permutation of at least the graph's domains; greater numbers are passed over
     */
    public double cost(LGraphTemplate template, int source, int[] genes) {
        Graph graph = template.graph;
        prepare(graph.nodeCount(), genes.length);
        decode(genes, graph.domainOf(source), graph.domainOf(template.target));
        reach = genes.length + 1;
        return search(template, source);
    }

    /** The cost of the cheapest path that crosses exactly these domains, one after another. */
    public double costAlong(LGraphTemplate template, int source, int[] chain) {
        prepare(template.graph.nodeCount(), template.graph.domainCount());
        Arrays.fill(rank, 0, template.graph.domainCount(), -1);
        for (int position = 0; position < chain.length; position++) {
            rank[chain[position]] = position;
        }
        reach = 1;
        return search(template, source);
    }

    /** The most nodes that the evaluator's arrays have been needed for. */
    public int nodeCapacity() {
        return stamp.length;
    }

    /** The path whose finite cost was returned last. */
    public int[] path() {
        return Dijkstra.trace(parent, lastTarget);
    }

    /**
     * Turns genes into the domains' ranks. Only the relative order matters, so a gene's position serves as its rank
     * even where others are passed over.
     */
    private void decode(int[] genes, int sourceDomain, int targetDomain) {
        for (int position = 0; position < genes.length; position++) {
            rank[genes[position]] = position;
        }
        rank[sourceDomain] = -1;
        // Where the ends share a domain this rank wins, and no arc may leave it.
        rank[targetDomain] = genes.length;
    }

    private double search(LGraphTemplate template, int source) {
        lastTarget = template.target;
        heap.clear();
        parent[source] = -1;
        int node = source;
        double reached = 0;
        while (node != template.target) {
            stamp[node] = epoch;
            distance[node] = reached;
            int first = admissibleFrom(template, node, template.firstArc[node]);
            if (first >= 0) {
                nextArc[node] = first;
                heap.push(reached + template.reducedCost[first], node);
            }
            int tail;
            do {
                if (heap.isEmpty()) {
                    return Double.POSITIVE_INFINITY;
                }
                reached = heap.minKey();
                tail = heap.minValue();
                node = template.head[nextArc[tail]];
                int next = admissibleFrom(template, tail, nextArc[tail] + 1);
                if (next >= 0) {
                    nextArc[tail] = next;
                    heap.replaceMin(distance[tail] + template.reducedCost[next], tail);
                } else {
                    heap.pop();
                }
            } while (stamp[node] == epoch);
            parent[node] = tail;
        }
        return template.toTarget[source] + reached;
    }

    /** The first arc of the node, from this one on, that the order allows and whose head is not settled, or -1. */
    private int admissibleFrom(LGraphTemplate template, int node, int from) {
        int least = rank[template.graph.domainOf(node)];
        for (int arc = from, end = template.firstArc[node + 1]; arc < end; arc++) {
            int ahead = rank[template.headDomain[arc]] - least;
            if (ahead >= 0 && ahead <= reach && stamp[template.head[arc]] != epoch) {
                return arc;
            }
        }
        return -1;
    }

    private void prepare(int nodeCount, int geneCount) {
        if (rank.length < geneCount) {
            rank = new int[geneCount];
        }
        if (stamp.length < nodeCount || epoch == Integer.MAX_VALUE) {
            stamp = new int[nodeCount];
            parent = new int[nodeCount];
            nextArc = new int[nodeCount];
            distance = new double[nodeCount];
            epoch = 0;
        }
        epoch++;
    }
}
