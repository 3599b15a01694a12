package idpc.internal.memetic;

import idpc.internal.budget.TimeSlice;
import idpc.internal.exact.PrunedGraph;
import idpc.internal.network.Graph;
import java.util.Arrays;

/**
 * Estimates, for a beam search, what the rest of a path will cost and what entering a domain now will cost later.
 *
 * <p>Lagrangian prices look only at the very cheapest paths, which the rule mostly forbids. The estimate instead weighs
 * all paths that keep making progress, each by {@code exp(-cost / temperature)}, and runs belief propagation between
 * them and the domains: a node is discounted by the odds that its domain is wanted at some other node. It is a
 * heuristic and bounds nothing.
 */
public final class BeliefPropagation {
    /** The share of a discount that each sweep renews. More makes the sweeps oscillate. */
    private static final double RENEWAL = 0.3;

    private static final double MOST_CERTAIN = 0.999;
    private static final double LEAST_DISCOUNT = 1e-9;
    private static final double SAFE_RANGE = 1e100;

    final PrunedGraph pruned;
    private final Graph graph;
    private final double temperature;
    /** The arcs that make progress. A node's arcs within its domain come first, and those that leave it after. */
    private final int[] firstArc;

    private final int[] firstLeaving;
    private final int[] head;
    private final double[] weight;
    /** Each arc's factor, relative to {@link #potential} so that products stay within the range of a double. */
    private final double[] factor;

    private final double[] potential;
    private final double[] discount;
    /** The summed weight of the paths from each node to the target, without and with the node's discount paid. */
    private final double[] onward;

    private final double[] onwardIfEntered;
    private final double[] arrivingWithin;
    private final double[] entering;
    /** The odds that a path would enter its domain at each node, were the domain free. */
    private final double[] odds;

    private final double[] domainOdds;
    private int sweepsLeft;

    /** Makes an estimate that is ready once {@link #advance} has made its sweeps. */
    public BeliefPropagation(PrunedGraph pruned, double temperature, int sweeps) {
        this.pruned = pruned;
        this.graph = pruned.graph();
        this.temperature = temperature;
        this.sweepsLeft = sweeps;
        int nodes = graph.nodeCount();
        firstArc = new int[nodes + 1];
        firstLeaving = new int[nodes];
        head = new int[graph.arcCount()];
        weight = new double[head.length];
        for (int node = 0; node < nodes; node++) {
            firstLeaving[node] = copyForwardArcs(node, firstArc[node], true);
            firstArc[node + 1] = copyForwardArcs(node, firstLeaving[node], false);
        }
        factor = new double[firstArc[nodes]];
        potential = new double[nodes];
        discount = new double[nodes];
        onward = new double[nodes];
        onwardIfEntered = new double[nodes];
        arrivingWithin = new double[nodes];
        entering = new double[nodes];
        odds = new double[nodes];
        domainOdds = new double[graph.domainCount()];
        Arrays.fill(discount, 1);
        rescale();
    }

    private int copyForwardArcs(int node, int firstSlot, boolean withinDomain) {
        int slot = firstSlot;
        for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
            int to = graph.head(arc);
            if (to > node && (graph.domainOf(to) == graph.domainOf(node)) == withinDomain) {
                head[slot] = to;
                weight[slot++] = graph.weight(arc);
            }
        }
        return slot;
    }

    /** Sweeps until the slice is over, and tells whether the estimate is ready. */
    public boolean advance(TimeSlice slice) {
        do {
            if (potential[0] == Double.POSITIVE_INFINITY) {
                return true;
            }
            sweepBackward();
            if (!(onward[0] > 1 / SAFE_RANGE && onward[0] < SAFE_RANGE)) {
                rescale();
                sweepBackward();
            }
            if (sweepsLeft-- == 0) {
                return true;
            }
            sweepForward();
            renewDiscounts();
        } while (!slice.isOver());
        return false;
    }

    /** The estimated cost from each node to the target; infinite where there seems to be no way. */
    double[] remainingCosts() {
        double[] remaining = new double[graph.nodeCount()];
        for (int node = 0; node < remaining.length; node++) {
            boolean known = onward[node] > 0 && onward[node] < Double.POSITIVE_INFINITY;
            remaining[node] = known ? potential[node] - temperature * Math.log(onward[node]) : Double.POSITIVE_INFINITY;
        }
        // A node with no way forward may still have one that first steps back.
        for (int node = 0; node < remaining.length; node++) {
            if (remaining[node] == Double.POSITIVE_INFINITY) {
                for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
                    remaining[node] = Math.min(remaining[node], graph.weight(arc) + remaining[graph.head(arc)]);
                }
            }
        }
        return remaining;
    }

    double odds(int node) {
        return odds[node];
    }

    /** What it costs the rest of a path to lose a domain that it wants with these odds. */
    double regret(double oddsAhead) {
        return oddsAhead > 0 ? temperature * Math.log(1 + oddsAhead) : 0;
    }

    /** Makes each potential the log of the node's onward weight, working in logs, where nothing can overflow. */
    private void rescale() {
        double[] ifEntered = new double[potential.length];
        for (int node = pruned.target(); node >= 0; node--) {
            double least = node == pruned.target() ? 0 : Double.POSITIVE_INFINITY;
            for (int arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
                factor[arc] = weight[arc] + (arc < firstLeaving[node] ? potential : ifEntered)[head[arc]];
                least = Math.min(least, factor[arc]);
            }
            double sum = node == pruned.target() ? 1 : 0;
            for (int arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
                factor[arc] =
                        factor[arc] == Double.POSITIVE_INFINITY ? 0 : Math.exp((least - factor[arc]) / temperature);
                sum += factor[arc];
            }
            for (int arc = firstArc[node]; arc < firstArc[node + 1] && sum > 0; arc++) {
                factor[arc] /= arc < firstLeaving[node] ? sum : sum * discount[head[arc]];
            }
            potential[node] = least - temperature * Math.log(sum);
            ifEntered[node] = potential[node] - temperature * Math.log(discount[node]);
        }
    }

    private void sweepBackward() {
        for (int node = pruned.target(); node >= 0; node--) {
            double sum = node == pruned.target() ? 1 : 0;
            int arc = firstArc[node];
            for (int end = firstLeaving[node]; arc < end; arc++) {
                sum += factor[arc] * onward[head[arc]];
            }
            for (int end = firstArc[node + 1]; arc < end; arc++) {
                sum += factor[arc] * onwardIfEntered[head[arc]];
            }
            onward[node] = sum;
            onwardIfEntered[node] = sum * discount[node];
        }
    }

    private void sweepForward() {
        Arrays.fill(arrivingWithin, 0);
        Arrays.fill(entering, 0);
        arrivingWithin[0] = 1 / onward[0];
        for (int node = 0; node < entering.length; node++) {
            double arriving = arrivingWithin[node] + entering[node] * discount[node];
            int arc = firstArc[node];
            for (int end = firstLeaving[node]; arc < end; arc++) {
                arrivingWithin[head[arc]] += arriving * factor[arc];
            }
            for (int end = firstArc[node + 1]; arc < end; arc++) {
                entering[head[arc]] += arriving * factor[arc];
            }
        }
    }

    private void renewDiscounts() {
        Arrays.fill(domainOdds, 0);
        for (int node = 0; node < odds.length; node++) {
            double probability = entering[node] * onwardIfEntered[node];
            probability = probability > 0 ? Math.min(probability, MOST_CERTAIN) : 0;
            odds[node] = probability / ((1 - probability) * discount[node]);
            domainOdds[graph.domainOf(node)] += odds[node];
        }
        for (int node = 0; node < odds.length; node++) {
            double fresh = 1 / (1 + Math.max(0, domainOdds[graph.domainOf(node)] - odds[node]));
            discount[node] = Math.max(LEAST_DISCOUNT, discount[node] + RENEWAL * (fresh - discount[node]));
        }
    }
}
