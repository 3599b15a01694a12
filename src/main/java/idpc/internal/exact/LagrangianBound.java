package idpc.internal.exact;

import static java.util.Objects.requireNonNull;

import idpc.internal.budget.TimeSlice;
import idpc.internal.network.Graph;
import idpc.internal.network.NodePaths;
import idpc.internal.shortest.Dijkstra;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lagrangian relaxation of the no-re-entry rule. A legal path enters each domain at most once, so for any prices on
 * entering domains, the cheapest priced path less the sum of all prices is a lower bound. Subgradient steps (Held,
 * Wolfe and Crowder 1974) look for the best prices.
 */
public final class LagrangianBound {
    private static final int MOST_STEPS = 300;
    private static final int PATIENCE = 6;
    /** The share of the last direction that the next keeps, which damps zigzagging. */
    private static final double MOMENTUM = 0.5;

    // Both aims are shares of the bound.
    private static final double FIRST_AIM = 0.1;
    private static final double SMALLEST_AIM = 1e-4;

    private final PrunedGraph pruned;
    private final Graph graph;
    private final double[] prices;
    private final double[] direction;
    private final Dijkstra toTarget;

    private final double totalWeight;
    private final double firstAim;
    private double[] bestPrices;
    private double bestBound = Double.NEGATIVE_INFINITY;
    /**
     * A step is sized as if the best prices gave this much more than the best bound so far. It grows when a step raises
     * the bound, and shrinks after some that do not.
     */
    private double aim;

    private int hops = 1;
    private int steps;
    private int failures;
    private boolean done;
    private int @Nullable [] path;
    private double cost = Double.POSITIVE_INFINITY;

    public LagrangianBound(PrunedGraph pruned) {
        this(pruned, new double[pruned.graph.domainCount()], FIRST_AIM);
    }

    /** One that starts from the final prices of a related task, and so takes only small steps. */
    LagrangianBound(PrunedGraph pruned, PricedProblem related) {
        this(pruned, related.pricesOn(pruned), FIRST_AIM / 100);
    }

    private LagrangianBound(PrunedGraph pruned, double[] prices, double firstAim) {
        this.pruned = pruned;
        this.prices = prices;
        this.firstAim = firstAim;
        graph = pruned.graph;
        direction = new double[prices.length];
        bestPrices = prices.clone();
        totalWeight =
                IntStream.range(0, graph.arcCount()).mapToDouble(graph::weight).sum();
        toTarget = new Dijkstra(graph.reversed(), prices);
    }

    /** Works until the slice is over, and tells whether the prices are final. */
    public boolean advance(TimeSlice slice) {
        do {
            step();
        } while (!done && !slice.isOver());
        return done;
    }

    /** The best lower bound so far. One above what any path could cost proves that there is none, and is infinite. */
    public double bound() {
        double proved = Rounding.of(graph, bestBound, bestPrices).proved(bestBound);
        return proved > 2 * totalWeight ? Double.POSITIVE_INFINITY : proved;
    }

    /** About what a hop on a good path costs. Always positive. */
    public double hopCost() {
        return bestBound > 0 ? bestBound / hops : totalWeight > 0 ? totalWeight / graph.arcCount() : 1;
    }

    /** The cheapest of the priced paths that happened to be legal. */
    public int @Nullable [] path() {
        return path;
    }

    public PricedGraph result() {
        return new PricedGraph(pruned, bestPrices);
    }

    private void step() {
        toTarget.run(pruned.target(), 0, Graph.ArcFilter.ALL);
        int[] priced = NodePaths.reversed(requireNonNull(toTarget.pathTo(0)));
        double bound = toTarget.distanceTo(0) - Arrays.stream(prices).sum();
        if (NodePaths.reentered(graph, priced).isEmpty() && graph.costOf(priced) < cost) {
            path = priced;
            cost = graph.costOf(priced);
        }
        hops = priced.length - 1;
        adjustAim(bound);
        double squaredLength = turnToward(priced);
        done = ++steps == MOST_STEPS || squaredLength == 0 || aim <= SMALLEST_AIM * bestBound || bound() >= cost;
        for (int domain = 0; domain < prices.length && !done; domain++) {
            prices[domain] =
                    Math.max(0, prices[domain] + (bestBound + aim - bound) / squaredLength * direction[domain]);
        }
    }

    private void adjustAim(double bound) {
        if (bound > bestBound) {
            aim = steps > 0 ? aim * 1.1 : bound > 0 ? bound * firstAim : hopCost();
            bestBound = bound;
            bestPrices = prices.clone();
            failures = 0;
        } else if (++failures == PATIENCE) {
            aim *= 0.6;
            failures = 0;
        }
    }

    /** Domains entered twice get dearer, and unused ones cheaper. Returns the direction's squared length. */
    private double turnToward(int[] priced) {
        for (int domain = 0; domain < direction.length; domain++) {
            direction[domain] = MOMENTUM * direction[domain] - 1;
        }
        for (int domain : NodePaths.crossings(graph, priced)) {
            direction[domain]++;
        }
        double squaredLength = 0;
        for (int domain = 0; domain < direction.length; domain++) {
            if (prices[domain] == 0 && direction[domain] < 0) {
                direction[domain] = 0;
            }
            squaredLength += direction[domain] * direction[domain];
        }
        return squaredLength;
    }
}
