package idpc.internal.shortest;

import idpc.internal.budget.TimeSlice;
import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import org.jspecify.annotations.Nullable;

/** Looks the path and the distances up in hub labels, with no search. */
final class HubLabelQuery implements DistanceQuery {
    private final Graph graph;
    private final HubLabels hubs;
    private final Network.Ends ends;
    private final Lookup lookup;
    private Potential remaining = Potential.ZERO;

    HubLabelQuery(Graph graph, HubLabels hubs, Network.Ends ends, Lookup lookup) {
        this.graph = graph;
        this.hubs = hubs;
        this.ends = ends;
        this.lookup = lookup;
    }

    @Override
    public boolean findPath(TimeSlice slice) {
        return true;
    }

    @Override
    public int @Nullable [] path() {
        int[] nodes = hubs.path(ends.source(), ends.target());
        if (nodes == null) {
            return null;
        }
        int[] arcs = new int[nodes.length - 1];
        for (int hop = 0; hop < arcs.length; hop++) {
            arcs[hop] = graph.cheapestArc(nodes[hop], nodes[hop + 1], Graph.ArcFilter.ALL);
        }
        return arcs;
    }

    @Override
    public boolean prepareDistances(TimeSlice slice) {
        remaining = hubs.to(ends.target(), lookup);
        return true;
    }

    @Override
    public double remainingAtLeast(int node) {
        return remaining.at(node);
    }
}
