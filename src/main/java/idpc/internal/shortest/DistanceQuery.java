package idpc.internal.shortest;

import idpc.internal.budget.TimeSlice;
import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * Finds the plain shortest path between two nodes, and afterwards any node's distance to the target. It does as little
 * work as the graph's preparation allows. The defaults are those of a query that looks exact distances up. Not
 * thread-safe.
 */
public sealed interface DistanceQuery extends RemainingDistances permits HubLabelQuery, HierarchyQuery, AStarQuery {
    /**
     * Creates a query, which does no work until it is asked to.
     *
     * @param allowed null if every arc is allowed
     * @param search scratch space that belongs to the query while the query is in use
     * @param lookup scratch space for the preparation, which belongs to the query for as long
     */
    static DistanceQuery of(
            Graph graph,
            PreparedGraph prepared,
            Network.Ends ends,
            Graph.@Nullable ArcFilter allowed,
            AStar search,
            Lookup lookup) {
        HubLabels hubs = prepared.hubLabels();
        Hierarchy hierarchy = prepared.hierarchy();
        if (hubs != null && allowed == null) {
            return new HubLabelQuery(graph, hubs, ends, lookup);
        }
        return hierarchy != null && allowed == null
                ? new HierarchyQuery(graph, hierarchy, ends, search, lookup)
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
    default boolean prepareDistances(TimeSlice slice) {
        return true;
    }

    /**
     * Searches until the slice is over. Returns true once the distance is exact for every node that a path within this
     * cost can visit.
     */
    default boolean settleWithin(double cost, TimeSlice slice) {
        return true;
    }

    /** How many nodes the query has settled, as a measure of the work that a better preparation would save. */
    default int nodesSettled() {
        return 0;
    }
}
