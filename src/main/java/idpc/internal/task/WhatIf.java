package idpc.internal.task;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * What fails, one at a time, in a what-if analysis of a task's answer. A part is a domain, a node or a link, by its
 * number.
 */
public enum WhatIf {
    /** Each domain of the route but those that its ends lie in. Where edges carry the domains, every one. */
    DOMAINS,
    /** Each node of the route but its ends. */
    NODES,
    /** Each link of the route. Its twin fails with it, but a parallel link does not. */
    LINKS;

    /** In the order in which the routes pass them. */
    public List<Integer> partsOf(List<Route> routes) {
        return routes.stream().flatMapToInt(this::partsOf).distinct().boxed().toList();
    }

    private IntStream partsOf(Route route) {
        return switch (this) {
            case DOMAINS ->
                Arrays.stream(route.crossings())
                        .filter(domain -> route.network().edgeDomains() != null
                                || (domain != route.domain(0) && domain != route.domain(route.hops())));
            case NODES -> IntStream.range(1, route.hops()).map(route::node);
            case LINKS -> Arrays.stream(route.links());
        };
    }

    /** The task once the part has failed. */
    public Task without(int part, Task task) {
        Exclusions before = task.excluded();
        return task.withExclusions(new Exclusions(
                this == NODES ? before.nodes().with(part) : before.nodes(),
                this == DOMAINS ? before.domains().with(part) : before.domains(),
                this == LINKS
                        ? before.links().with(part).with(task.network().links().twinOf(part))
                        : before.links(),
                before.filters()));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
