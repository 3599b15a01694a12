package idpc.internal.task;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * What fails, one at a time, in a what-if analysis of a task's answer. A part is a domain, a node, a link or a risk, by
 * its number.
 */
public enum WhatIf {
    /** Each domain of the route but those that its ends lie in. Where edges carry the domains, every one. */
    DOMAINS,
    /** Each node of the route but its ends. */
    NODES,
    /** Each link of the route. Its twin fails with it, but a parallel link does not. */
    LINKS,
    /** Each risk of the route's links. All the links that have it fail together. */
    RISKS;

    /** The parts of a task's answer, in the order in which its routes pass them. */
    public List<Integer> partsOf(Task task, List<Route> routes) {
        return routes.stream()
                .flatMapToInt(route -> partsOf(task, route))
                .distinct()
                .boxed()
                .toList();
    }

    private IntStream partsOf(Task task, Route route) {
        return switch (this) {
            case DOMAINS ->
                Arrays.stream(route.crossings())
                        .filter(domain -> route.network().edgeDomains() != null
                                || (domain != route.domain(0) && domain != route.domain(route.hops())));
            case NODES -> IntStream.range(1, route.hops()).map(route::node);
            case LINKS -> Arrays.stream(route.links());
            case RISKS -> requireNonNull(task.asked().risks()).of(route);
        };
    }

    /** The task once the part has failed. */
    public Task without(int part, Task task) {
        Resource failed = switch (this) {
            case DOMAINS -> Resource.domain(part);
            case NODES -> Resource.node(part);
            case LINKS ->
                new Resource(Resource.Kind.LINK, task.network().links().physical(part));
            case RISKS -> Resource.risk(part);
        };
        return task.withExclusions(task.excluded()
                .and(List.of(failed), task.network(), task.asked().risks()));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
