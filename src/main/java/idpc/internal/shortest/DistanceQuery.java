package idpc.internal.shortest;

import idpc.internal.budget.TimeSlice;
import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * Finds the plain shortest path between two nodes, and afterwards any node's distance to the target. It does as little
 * work as the graph's preparation allows. Not thread-safe.
 */
public sealed interface DistanceQuery permits HubLabelQuery, AStarQuery {
    /**
     * Creates a query, which does no work until it is asked to.
     *
     * @param allowed null if every arc is allowed
     * @param search scratch space that belongs to the query while the query is in use
     * @param lookup scratch space for hub labels, which belongs to the query for as long
     */
    static DistanceQuery of(
            Graph graph,
            PreparedGraph prepared,
            Network.Ends ends,
            Graph.@Nullable ArcFilter allowed,
            AStar search,
            HubLabels.Lookup lookup) {
        HubLabels hubs = prepared.hubLabels();
        return hubs != null && allowed == null
                ? new HubLabelQuery(graph, hubs, ends, lookup)
                : new AStarQuery(graph, prepared, ends, allowed, search, lookup);
    }

    /** Looks for the shortest path until the slice is over, and tells whether it has finished. */
    boolean findPath(TimeSlice slice);

    /** The arcs of the shortest path, or null if the ends are not connected. The path may have a loop of weight 0. */
    int @Nullable [] path();

    /**
     * Prepares the distances to the target until the slice is over, and tells whether they are ready. Call the methods
     * about distances only after that.
     */
    boolean prepareDistances(TimeSlice slice);

    /** A lower bound on a node's distance to the target. Infinity if it has no path there. */
    double remainingAtLeast(int node);

    /** Whether {@link #remainingAtLeast} is the node's exact distance. */
    boolean isExact(int node);

    /**
     * Continues the search briefly. It stops early if the node's bound is exact, or has risen by about {@code enough}.
     */
    void tighten(int node, double enough);

    /**
     * Searches until the slice is over. Returns true once the distance is exact for every node that a path within this
     * cost can visit.
     */
    boolean settleWithin(double cost, TimeSlice slice);

    /** How many nodes the query has settled, as a measure of its work. */
    int nodesSettled();
}
