package idpc.internal.exact;

import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import idpc.internal.shortest.DistanceQuery;
import idpc.internal.shortest.Potential;
import idpc.internal.shortest.PreparedGraph;
import idpc.internal.shortest.RemainingDistances;
import idpc.internal.shortest.ReversedGraph;
import idpc.internal.task.Route;
import idpc.internal.task.Task;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The direction in which an {@link NgRouteSearch} works. The rule is the same in both. A search fans out until it has
 * passed the last re-entry and then runs straight on, so it starts at the end that is nearer to the re-entries.
 *
 * @param graph the task's graph, or its reverse
 * @param distances to {@code end} in that graph
 * @param reversed null unless the graph is reversed
 */
record Heading(
        Task task,
        Graph graph,
        int start,
        int end,
        RemainingDistances distances,
        @Nullable ReversedGraph reversed) {
    /** It turns round only where the preparation has the distances from the source at no cost. */
    static Heading of(Task task, Route shortest, DistanceQuery toTarget, PreparedGraph prepared, QueryScratch scratch) {
        ReversedGraph reversed = prepared.reversed();
        if (reversed == null
                || !prepared.hasExactDistances()
                || !task.excluded().isEmpty()
                || !reentersLate(shortest)) {
            return new Heading(task, task.network().graph(), task.source(), task.target(), toTarget, null);
        }
        Potential fromSource = scratch.boundsFrom(task.source(), prepared);
        return new Heading(task, reversed.graph(), task.target(), task.source(), fromSource::at, reversed);
    }

    /** Whether the route's loops lie, on average, in its second half. */
    private static boolean reentersLate(Route route) {
        Map<Integer, Integer> leftAt = new HashMap<>();
        long lean = 0;
        for (int stop = 1; stop <= route.hops(); stop++) {
            if (route.domain(stop) != route.domain(stop - 1)) {
                leftAt.put(route.domain(stop - 1), stop - 1);
                Integer left = leftAt.get(route.domain(stop));
                lean += left == null ? 0 : left + stop - route.hops();
            }
        }
        return lean > 0;
    }

    /** The domain that a path is in after an arc of its graph. */
    int domainAfter(int arc) {
        Network network = task.network();
        if (reversed == null) {
            return network.domainAfter(arc);
        }
        return network.edgeDomains() == null
                ? graph.domainOf(graph.head(arc))
                : network.domainAfter(reversed.originalArc()[arc]);
    }

    /** The task's route over these arcs from start to end. */
    Route routeOver(int[] arcs) {
        return new Route(task.network(), task.source(), reversed == null ? arcs : reversed.originalPath(arcs));
    }
}
