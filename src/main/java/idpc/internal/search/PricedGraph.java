package idpc.internal.search;

import idpc.internal.network.Graph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;

/** A corridor under prices on entering domains, with each node's arcs sorted by what they add to the bound. Immutable. */
public final class PricedGraph {
    final Corridor corridor;
    final double[] prices;
    /** The Lagrangian bound of these prices, unrounded; infinite if the ends are not connected. */
    final double bound;
    /** The corridor's arcs, each node's in order of reduced cost. */
    final int[] sortedArc;
    /** For each entry of {@link #sortedArc}. Infinite for an arc to a dead end. */
    final double[] reducedCost;

    /** With no prices, labels are guided by the plain distance to the target. */
    public PricedGraph(Corridor corridor) {
        this(corridor, new double[corridor.graph.domainCount()]);
    }

    PricedGraph(Corridor corridor, double[] prices) {
        this.corridor = corridor;
        this.prices = prices;
        Graph graph = corridor.graph;
        double[] toTarget = new ShortestPaths(graph.reversed(), prices).distancesFrom(corridor.target(), new BitSet());
        bound = toTarget[0] - Arrays.stream(prices).sum();
        sortedArc = new int[graph.arcCount()];
        reducedCost = new double[graph.arcCount()];
        MinHeap sorter = new MinHeap();
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                int head = graph.head(arc);
                double price = graph.domainOf(head) == graph.domainOf(node) ? 0 : prices[graph.domainOf(head)];
                double through = toTarget[head] + graph.weight(arc) + price;
                sorter.push(through == Double.POSITIVE_INFINITY ? through : through - toTarget[node], arc);
            }
            for (int slot = graph.firstArc(node); !sorter.isEmpty(); slot++) {
                reducedCost[slot] = sorter.minKey();
                sortedArc[slot] = sorter.pop();
            }
        }
    }

    /** A stretch of this corridor, with each of its domains' prices passed through a function. */
    public PricedGraph on(Corridor stretch, DoubleUnaryOperator change) {
        double[] own = new double[stretch.graph.domainCount()];
        for (int node = 0; node < stretch.graph.nodeCount(); node++) {
            own[stretch.graph.domainOf(node)] = prices[corridor.graph.domainOf(stretch.outerNode(node))];
        }
        return new PricedGraph(stretch, Arrays.stream(own).map(change).toArray());
    }

    public Corridor corridor() {
        return corridor;
    }
}
