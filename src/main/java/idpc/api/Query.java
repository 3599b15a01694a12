package idpc.api;

import static java.util.Objects.requireNonNullElse;

import idpc.internal.network.Amount;
import idpc.internal.network.Unit;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One question about a network. Immutable: each method gives a new one.
 *
 * <pre>{@code
 * network.query("Lisbon", "Warsaw").onlyLinks("capacity>=100").max("delay", 40).disjoint(Query.Disjoint.NODES)
 * }</pre>
 */
public final class Query {
    /** What must differ between alternative routes: their sequences of domains, of nodes or of links. */
    public enum Distinct {
        DOMAINS,
        NODES,
        /** Alternatives may differ in a parallel link alone. */
        LINKS
    }

    /** What the two routes of a pair may not share. */
    public enum Disjoint {
        LINKS,
        /** The routes share no link, and no node but the ends. */
        NODES,
        /**
         * The routes share no link, no node but the ends, and no domain but those that the ends lie in. Where edges
         * carry the domains, they share no domain at all.
         */
        DOMAINS
    }

    final TaskSpec spec;
    private final Function<TaskSpec, Task> resolver;

    final Task task;

    Query(TaskSpec spec, Function<TaskSpec, Task> resolver) {
        this.resolver = resolver;
        this.spec = spec;
        this.task = BadInputException.around(() -> resolver.apply(spec));
    }

    /** A sentence for each name in the query that is one node's id and another's label. */
    public List<String> warnings() {
        return task.asked().warnings();
    }

    /**
     * Returns a copy of this query whose routes keep out of these nodes and domains, in place of any given before.
     *
     * @throws BadInputException if a name is unknown or ambiguous
     */
    public Query avoiding(List<String> nodes, List<String> domains) {
        return new Query(spec.avoiding(List.copyOf(nodes), List.copyOf(domains)), resolver);
    }

    /**
     * Returns a copy of this query whose routes also take no link between two nodes, in either direction.
     *
     * @throws BadInputException if a name is unknown or ambiguous
     */
    public Query avoidingLink(String oneEnd, String otherEnd) {
        return with(draft -> draft.avoidLinks = plus(draft.avoidLinks, List.of(oneEnd, otherEnd)));
    }

    /**
     * Returns a copy of this query whose links must also pass a filter, such as {@code capacity>=10} or
     * {@code kind!=satellite}.
     *
     * @throws BadInputException if the filter is malformed, or no link has its attribute
     */
    public Query onlyLinks(String filter) {
        return with(draft -> draft.linkFilters = plus(draft.linkFilters, filter));
    }

    /**
     * Returns a copy of this query whose routes pass these nodes in this order, in place of any given before.
     *
     * @throws BadInputException if a name is unknown, or also to be avoided
     */
    public Query via(String... nodes) {
        return with(draft -> draft.via = List.of(nodes));
    }

    /**
     * Returns a copy of this query whose routes pass these domains in this order, in place of any given before. An
     * end's own domain counts.
     */
    public Query viaDomains(String... domains) {
        return with(draft -> draft.viaDomains = List.of(domains));
    }

    /**
     * Returns a copy of this query with one more limit on a route's total of a metric.
     *
     * @param metric "hops", "domains", "km", or an attribute that is a number, and not negative, on every link
     * @throws BadInputException if there is no such metric
     */
    public Query max(String metric, double most) {
        return max(metric, Amount.of(most));
    }

    /**
     * Returns a copy of this query with one more limit, in a unit such as "ms" or "km".
     *
     * @throws BadInputException if there is no such metric, or the network gives it no unit that this one converts to
     */
    public Query max(String metric, double most, String unit) {
        return max(metric, new Amount(most, Unit.of(unit)));
    }

    private Query max(String metric, Amount most) {
        return with(draft -> {
            Map<String, Amount> limits = new LinkedHashMap<>(requireNonNullElse(draft.max, Map.of()));
            limits.put(metric, most);
            draft.max = limits;
        });
    }

    /**
     * Returns a copy of this query that minimises a metric in place of the network's weight. {@link #max} lists the
     * metrics.
     */
    public Query minimize(String metric) {
        return with(draft -> draft.minimize = metric);
    }

    /**
     * Returns a copy of this query that asks for its cheapest routes that all differ. They are an answer's
     * {@link Answer#routes}.
     *
     * @throws BadInputException if the count is not from 1 to 100, or the question asks for a disjoint pair
     */
    public Query alternatives(int count, Distinct distinct) {
        return with(draft -> {
            draft.alternatives = count;
            draft.distinct = TaskSpec.Distinct.valueOf(distinct.name());
        });
    }

    /**
     * Returns a copy of this query that asks for the two disjoint routes of least total cost. They are an answer's
     * {@link Answer#routes}.
     *
     * @throws BadInputException if the question has waypoints or asks for alternatives
     */
    public Query disjoint(Disjoint kind) {
        return with(draft -> draft.disjoint = TaskSpec.Disjoint.valueOf(kind.name()));
    }

    /**
     * Returns a copy of this query that knows the links' shared risks, such as ducts. Disjoint routes then share none,
     * and {@link Options.WhatIf#RISKS} fails each in turn.
     *
     * <pre>{@code
     * network.query("Lisbon", "Berlin").disjoint(Query.Disjoint.LINKS).risks("duct")
     * }</pre>
     *
     * @param attribute a link attribute whose values may be lists, such as {@code 17;42}
     * @throws BadInputException if no link has the attribute
     */
    public Query risks(String attribute) {
        return with(draft -> draft.risks = attribute);
    }

    /**
     * Returns a copy of this query that asks for one route, disjoint from those of the solve's other queries with this
     * group. Together they have the least total cost. A group has at most eight queries, which must agree on what is
     * disjoint, on their risks, on overlap and on the metric to minimise.
     *
     * <pre>{@code
     * List.of(work.inGroup("gold", Query.Disjoint.NODES), backup.inGroup("gold", Query.Disjoint.NODES))
     * }</pre>
     */
    public Query inGroup(String name, Disjoint kind) {
        return with(draft -> {
            draft.group = name;
            draft.disjoint = TaskSpec.Disjoint.valueOf(kind.name());
        });
    }

    /**
     * Returns a copy of this query that asks for one route, disjoint from the route through these nodes. Where that one
     * has parallel links, all of them count.
     *
     * @throws BadInputException if a name is unknown, or no link joins two nodes that follow each other
     */
    public Query diverseFrom(List<String> nodes, Disjoint kind) {
        return with(draft -> {
            draft.diverseFrom = List.copyOf(nodes);
            draft.disjoint = TaskSpec.Disjoint.valueOf(kind.name());
        });
    }

    /**
     * Returns a copy of this query whose two routes share as few things as possible if they cannot be disjoint.
     * {@link Answer#shared} lists them.
     *
     * @throws BadInputException unless {@link #disjoint}, {@link #inGroup} or {@link #diverseFrom} came before
     */
    public Query leastOverlap() {
        return with(draft -> draft.overlap = TaskSpec.Overlap.LEAST);
    }

    /**
     * Returns a copy of this query with a route to begin from, such as its answer before the network changed. A route
     * that is no longer legal is repaired or dropped. A route that is still the cheapest stays the answer.
     */
    public Query startingFrom(List<String> nodes) {
        return with(draft -> draft.startFrom = List.copyOf(nodes));
    }

    /**
     * Returns a copy of this query with a name of your own, which {@link Answer#id} repeats.
     *
     * @throws BadInputException if it is longer than 200 characters
     */
    public Query id(String id) {
        return with(draft -> draft.id = id);
    }

    private Query with(Consumer<TaskSpec.Draft> change) {
        return new Query(spec.with(change), resolver);
    }

    private static <T> List<T> plus(@Nullable List<T> list, T more) {
        return Stream.concat(Stream.ofNullable(list).flatMap(List::stream), Stream.of(more))
                .toList();
    }
}
