package idpc.internal.shortest;

import static java.util.Objects.requireNonNullElse;

import idpc.internal.budget.TimeSlice;
import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * Finds the path and the distances by one A* search backward from the target, which is resumed only as far as needed
 * (reverse resumable A*, Silver 2005). Until the graph has been reversed, the path comes from Dijkstra's algorithm from
 * the source, so a question whose shortest path is legal waits for no preparation.
 */
final class AStarQuery implements DistanceQuery {
    private static final int NODES_BETWEEN_CLOCKS = 128;

    private final Graph graph;
    private final PreparedGraph prepared;
    private final Network.Ends ends;
    private final Graph.@Nullable ArcFilter allowed;
    private final AStar search;
    private final Lookup lookup;
    private AStar.Tree tree;
    /** Null while the search runs forward. */
    private @Nullable ReversedGraph reversed;

    private int settledForward;

    AStarQuery(
            Graph graph,
            PreparedGraph prepared,
            Network.Ends ends,
            Graph.@Nullable ArcFilter allowed,
            AStar search,
            Lookup lookup) {
        this.graph = graph;
        this.prepared = prepared;
        this.ends = ends;
        this.allowed = allowed;
        this.search = search;
        this.lookup = lookup;
        reversed = prepared.reversed();
        tree = reversed != null
                ? backward(reversed)
                : search.start(graph, ends.source(), Potential.ZERO, requireNonNullElse(allowed, Graph.ArcFilter.ALL));
    }

    private AStar.Tree backward(ReversedGraph turned) {
        Potential fromSource = prepared.boundsFrom(ends.source(), lookup);
        return search.start(
                turned.graph(),
                ends.target(),
                fromSource,
                allowed == null ? Graph.ArcFilter.ALL : turned.filter(allowed));
    }

    private int goal() {
        return reversed == null ? ends.target() : ends.source();
    }

    @Override
    public boolean findPath(TimeSlice slice) {
        int goal = goal();
        for (int settled = 1; !tree.isSettled(goal) && tree.settleNext() >= 0; settled++) {
            if (settled % NODES_BETWEEN_CLOCKS == 0 && slice.isOver()) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int @Nullable [] path() {
        if (!tree.isSettled(goal())) {
            return null;
        }
        int[] arcs = tree.arcsTo(goal());
        return reversed == null ? arcs : reversed.originalPath(arcs);
    }

    @Override
    public boolean prepareDistances(TimeSlice slice) {
        if (reversed == null) {
            reversed = prepared.reverse(graph, slice);
            if (reversed == null) {
                return false;
            }
            settledForward = tree.settledCount();
            tree = backward(reversed);
        }
        return true;
    }

    @Override
    public double remainingAtLeast(int node) {
        return tree.distanceAtLeast(node);
    }

    @Override
    public boolean isExact(int node) {
        return tree.isSettled(node);
    }

    @Override
    public void tighten(int node, double enough) {
        double frontier = tree.frontier() + enough;
        int settled = 0;
        while (tree.settleNext() >= 0
                && !tree.isSettled(node)
                && tree.frontier() <= frontier
                && settled < NODES_BETWEEN_CLOCKS) {
            settled++;
        }
    }

    @Override
    public boolean settleWithin(double cost, TimeSlice slice) {
        for (int settled = 1; tree.frontier() <= cost; settled++) {
            tree.settleNext();
            if (settled % NODES_BETWEEN_CLOCKS == 0 && slice.isOver()) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int nodesSettled() {
        return settledForward + tree.settledCount();
    }
}
