package idpc.internal.exact;

import idpc.internal.network.Graph;
import idpc.internal.shortest.ArcsByCost;
import idpc.internal.shortest.Dijkstra;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A pruned graph under prices on entering domains, with each node's arcs sorted by what they add to the bound.
 * Immutable.
 */
public final class PricedGraph {
    final PrunedGraph pruned;
    final double[] prices;
    /**
     * For each node, a lower bound on the rest of a legal path, with the prices of the domains that the rest enters.
     */
    final double[] toTarget;

    /** The Lagrangian bound of these prices, unrounded; infinite if the ends are not connected. */
    final double bound;
    /** The pruned graph's arcs, each node's in order of reduced cost. */
    final int[] sortedArc;
    /** For each entry of {@link #sortedArc}. Infinite for an arc to a dead end. */
    final double[] reducedCost;

    /** With no prices, labels are guided by the plain distance to the target. */
    public PricedGraph(PrunedGraph pruned) {
        this(pruned, new double[pruned.graph.domainCount()]);
    }

    PricedGraph(PrunedGraph pruned, double[] prices) {
        this(pruned, prices, new Dijkstra(pruned.graph.reversed(), prices).distancesFrom(pruned.target()));
    }

    /** With bounds that are better than distances, some reduced costs are negative. */
    PricedGraph(PrunedGraph pruned, double[] prices, double[] toTarget) {
        this.toTarget = toTarget;
        this.pruned = pruned;
        this.prices = prices;
        Graph graph = pruned.graph;
        bound = toTarget[0] - Arrays.stream(prices).sum();
        ArcsByCost sorted = ArcsByCost.sort(graph, (tail, arc) -> {
            int head = graph.head(arc);
            double price = graph.domainOf(head) == graph.domainOf(tail) ? 0 : prices[graph.domainOf(head)];
            double through = toTarget[head] + graph.weight(arc) + price;
            return Math.max(through, toTarget[tail]) == Double.POSITIVE_INFINITY
                    ? Double.POSITIVE_INFINITY
                    : through - toTarget[tail];
        });
        sortedArc = sorted.arcs();
        reducedCost = sorted.costs();
    }

    /** A stretch of this pruned graph, with each of its domains' prices passed through a function. */
    public PricedGraph on(PrunedGraph stretch, DoubleUnaryOperator change) {
        double[] own = new double[stretch.graph.domainCount()];
        for (int node = 0; node < stretch.graph.nodeCount(); node++) {
            own[stretch.graph.domainOf(node)] = prices[pruned.graph.domainOf(stretch.outerNode(node))];
        }
        return new PricedGraph(stretch, Arrays.stream(own).map(change).toArray());
    }

    /** Turns the graph round with its prices, for a search from the target to the source. */
    PricedGraph reversed() {
        return on(pruned.stretch(0, pruned.target(), node -> true, Graph.ArcFilter.ALL, 0, true), price -> price);
    }

    public PrunedGraph pruned() {
        return pruned;
    }
}
