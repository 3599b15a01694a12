package idpc.internal.shortest;

import idpc.internal.network.Graph;

/**
 * A graph's arcs, sorted by some cost within each node, so that a search can take the cheapest first and skip most of
 * the rest. A node's entries have the same range as its arcs have in the graph. The arrays are never changed.
 */
public record ArcsByCost(int[] arcs, double[] costs) {
    /** The cost to sort by. */
    public interface Cost {
        double of(int tail, int arc);
    }

    public static ArcsByCost sort(Graph graph, Cost cost) {
        int[] arcs = new int[graph.arcCount()];
        double[] costs = new double[arcs.length];
        MinHeap sorter = new MinHeap();
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                sorter.push(cost.of(node, arc), arc);
            }
            for (int slot = graph.firstArc(node); !sorter.isEmpty(); slot++) {
                costs[slot] = sorter.minKey();
                arcs[slot] = sorter.pop();
            }
        }
        return new ArcsByCost(arcs, costs);
    }
}
