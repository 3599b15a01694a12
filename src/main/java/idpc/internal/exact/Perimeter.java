package idpc.internal.exact;

import idpc.internal.budget.TimeSlice;
import idpc.internal.network.Graph;
import idpc.internal.shortest.Dijkstra;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Turns an unfinished label search from the target into a guide for one from the source (perimeter search, Dillenburg
 * and Nelson 1994). The rest of a legal path either is one of the backward labels, or passes a child that the backward
 * search had yet to make. That bounds it more tightly than a distance does. The forward search then gains near the
 * source what the backward one gained near the target, and the two add up.
 *
 * <p>The guide holds only for paths that are cheaper than the backward search's best. One thread at a time may use it.
 */
final class Perimeter {
    private static final int LABELS_BETWEEN_CLOCKS = 1024;

    /** The forward graph under the better bounds, and the domains that the backward search found worth tracking. */
    record Guide(PricedGraph priced, BitSet tracked) {}

    private final PricedGraph forward;
    private final PricedGraph backward;
    private final LabelSetting search;
    // The least bound at each node of the backward graph.
    private final double[] ofLabels;
    private final double[] ofPending;
    private int visited;

    /** The search is on the backward graph, has dropped nothing, and has stopped for lack of labels. */
    Perimeter(PricedGraph forward, PricedGraph backward, LabelSetting search) {
        this.forward = forward;
        this.backward = backward;
        this.search = search;
        ofLabels = new double[backward.toTarget.length];
        Arrays.fill(ofLabels, Double.POSITIVE_INFINITY);
        ofPending = ofLabels.clone();
    }

    /** Null if the slice was over first. */
    @Nullable
    Guide advance(TimeSlice slice) {
        LabelSetting.PathVisitor made = (node, bound) -> ofLabels[node] = Math.min(ofLabels[node], bound);
        LabelSetting.PathVisitor pending = (node, bound) -> ofPending[node] = Math.min(ofPending[node], bound);
        while (visited < search.labelCount()) {
            search.visit(visited++, made, pending);
            if (visited % LABELS_BETWEEN_CLOCKS == 0 && slice.isOver()) {
                return null;
            }
        }
        return visited == 0 ? new Guide(forward, new BitSet()) : guide();
    }

    private Guide guide() {
        Graph graph = backward.pruned.graph;
        double[] direct = asRestOfPath(ofLabels);
        double[] throughPending = new Dijkstra(graph, backward.prices).distancesFrom(asRestOfPath(ofPending));
        double[] toTarget = new double[direct.length];
        BitSet tracked = new BitSet();
        for (int node = 0; node < toTarget.length; node++) {
            int own = backward.pruned.outerNode(node);
            toTarget[own] = Math.min(direct[node], throughPending[node]);
            tracked.set(forward.pruned.graph.domainOf(own), search.isTracked(graph.domainOf(node)));
        }
        return new Guide(new PricedGraph(forward.pruned, forward.prices, toTarget), tracked);
    }

    /**
     * Takes the estimate out of each bound. Read forwards, a path pays for the target's domain, and not for that of its
     * first node.
     */
    private double[] asRestOfPath(double[] bounds) {
        Graph graph = backward.pruned.graph;
        double offset = Arrays.stream(backward.prices).sum() + backward.prices[graph.domainOf(0)];
        double[] rest = new double[bounds.length];
        Arrays.setAll(
                rest,
                node -> bounds[node] == Double.POSITIVE_INFINITY
                        ? bounds[node]
                        : bounds[node] + offset - backward.toTarget[node] - backward.prices[graph.domainOf(node)]);
        return rest;
    }
}
