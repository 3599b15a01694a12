package idpc.internal.shortest;

import idpc.internal.budget.TimeSlice;
import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * Takes the distances from a {@link Hierarchy}, and finds the path by an A* search that those lead straight to the
 * target.
 */
final class HierarchyQuery implements DistanceQuery {
    /** A target among the nearest so many nodes is found sooner than the hierarchy is climbed. */
    private static final int NEAR = 200;

    private static final int NODES_BETWEEN_CLOCKS = 128;

    private final Graph graph;
    private final Hierarchy hierarchy;
    private final Network.Ends ends;
    private final AStar search;
    private final Lookup lookup;
    private AStar.Tree tree;
    private @Nullable Potential remaining;

    HierarchyQuery(Graph graph, Hierarchy hierarchy, Network.Ends ends, AStar search, Lookup lookup) {
        this.graph = graph;
        this.hierarchy = hierarchy;
        this.ends = ends;
        this.search = search;
        this.lookup = lookup;
        tree = search.start(graph, ends.source(), Potential.ZERO, Graph.ArcFilter.ALL);
    }

    private Potential remaining() {
        if (remaining == null) {
            remaining = hierarchy.to(ends.target(), lookup);
        }
        return remaining;
    }

    @Override
    public boolean findPath(TimeSlice slice) {
        while (!tree.isSettled(ends.target()) && tree.settleNext() >= 0) {
            if (remaining == null && tree.settledCount() == NEAR) {
                tree = search.start(graph, ends.source(), remaining(), Graph.ArcFilter.ALL);
            } else if (tree.settledCount() % NODES_BETWEEN_CLOCKS == 0 && slice.isOver()) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int @Nullable [] path() {
        return tree.isSettled(ends.target()) ? tree.arcsTo(ends.target()) : null;
    }

    @Override
    public double remainingAtLeast(int node) {
        return remaining().at(node);
    }
}
