package idpc.internal.task;

import idpc.internal.network.Network;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A route with its nodes, domains and links as sets, so that many tasks can quickly tell whether it is of use to them.
 */
public record Footprint(Route route, IntSet nodes, IntSet domains, IntSet links) {
    public static Footprint of(Route route) {
        return new Footprint(
                route,
                IntSet.of(IntStream.rangeClosed(0, route.hops()).map(route::node)),
                IntSet.of(Arrays.stream(route.crossings())),
                IntSet.of(Arrays.stream(route.links())));
    }

    /**
     * The route under a task's weights, with a parallel link in place of each that the task excludes. Null if that does
     * not keep it clear of the task's exclusions. The task must be on the same file's network.
     */
    public @Nullable Route adaptedTo(Task task) {
        Exclusions excluded = task.excluded();
        if (excluded.nodes().intersects(nodes) || excluded.domains().intersects(domains)) {
            return null;
        }
        Network network = task.network();
        if (excluded.filters().isEmpty()
                && !excluded.links().intersects(links)
                && network.graph().equals(route.network().graph())) {
            return route;
        }
        int[] arcs = new int[route.hops()];
        for (int hop = 0; hop < arcs.length; hop++) {
            int domain = route.domain(hop + 1);
            arcs[hop] = task.allowsArc(route.node(hop), route.arc(hop))
                    ? route.arc(hop)
                    : network.graph()
                            .cheapestArc(
                                    route.node(hop),
                                    route.node(hop + 1),
                                    (tail, arc) -> network.domainAfter(arc) == domain && task.allowsArc(tail, arc));
            if (arcs[hop] < 0) {
                return null;
            }
        }
        return new Route(network, route.node(0), arcs);
    }
}
