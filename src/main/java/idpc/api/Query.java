package idpc.api;

import static java.util.Objects.requireNonNullElse;

import idpc.internal.network.Network;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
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
    /** What must differ between alternative routes: their sequences of domains, or of nodes. */
    public enum Distinct {
        DOMAINS,
        NODES
    }

    /** What the two routes of a pair may not share. */
    public enum Disjoint {
        LINKS,
        /** Nor any node but the ends. */
        NODES,
        /** Nor any domain but those that the ends lie in. Where edges carry the domains, none at all. */
        DOMAINS
    }

    private final TaskSpec spec;
    final Task task;

    Query(TaskSpec spec, Network network) {
        this.spec = spec;
        this.task = BadInputException.around(() -> Task.resolve(spec, network));
    }

    /** A sentence for each of its names that is one node's id and another's label. */
    public List<String> warnings() {
        return task.asked().warnings();
    }

    /**
     * The same question, for paths that keep out of just these nodes and domains.
     *
     * @throws BadInputException if a name is unknown or ambiguous
     */
    public Query avoiding(List<String> nodes, List<String> domains) {
        return new Query(
                spec.avoiding(List.copyOf(nodes), List.copyOf(domains)),
                task.asked().network());
    }

    /**
     * The same question, for routes that also take no link between two nodes, in either direction.
     *
     * @throws BadInputException if a name is unknown or ambiguous
     */
    public Query avoidingLink(String oneEnd, String otherEnd) {
        return with(draft -> draft.avoidLinks = plus(draft.avoidLinks, List.of(oneEnd, otherEnd)));
    }

    /**
     * The same question, for routes whose links also pass a filter such as {@code capacity>=10} or {@code kind!=satellite}.
     *
     * @throws BadInputException if the filter is malformed, or no link has its attribute
     */
    public Query onlyLinks(String filter) {
        return with(draft -> draft.linkFilters = plus(draft.linkFilters, filter));
    }

    /**
     * The same question, for routes that pass just these waypoints, in this order.
     *
     * @throws BadInputException if a name is unknown, or also to be avoided
     */
    public Query via(String... nodes) {
        return with(draft -> draft.via = List.of(nodes));
    }

    /** Like {@link #via}, for domains. An end's own domain counts. */
    public Query viaDomains(String... domains) {
        return with(draft -> draft.viaDomains = List.of(domains));
    }

    /**
     * The same question, for routes whose total of a metric is also at most so much.
     *
     * @param metric "hops", "domains", "km", or an attribute that is a number, and not negative, on every link
     * @throws BadInputException if there is no such metric
     */
    public Query max(String metric, double most) {
        return with(draft -> {
            Map<String, Double> limits = new LinkedHashMap<>(requireNonNullElse(draft.max, Map.of()));
            limits.put(metric, most);
            draft.max = limits;
        });
    }

    /** The same question, with its cost measured by a metric as for {@link #max}, in place of the network's weight. */
    public Query minimize(String metric) {
        return with(draft -> draft.minimize = metric);
    }

    /**
     * The same question, for its cheapest routes that all differ. They are an answer's {@link Answer#routes}.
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
     * The same question, for the two disjoint routes of least total cost. They are an answer's {@link Answer#routes}.
     *
     * @throws BadInputException if the question has waypoints or asks for alternatives
     */
    public Query disjoint(Disjoint kind) {
        return with(draft -> draft.disjoint = TaskSpec.Disjoint.valueOf(kind.name()));
    }

    /**
     * The same question, with a route to begin from, such as its answer before the network changed. One that is no longer legal is repaired
     * or dropped. One that is still the cheapest stays the answer.
     */
    public Query startingFrom(List<String> nodes) {
        return with(draft -> draft.startFrom = List.copyOf(nodes));
    }

    private Query with(Consumer<TaskSpec.Draft> change) {
        return new Query(spec.with(change), task.asked().network());
    }

    private static <T> List<T> plus(@Nullable List<T> list, T more) {
        return Stream.concat(Stream.ofNullable(list).flatMap(List::stream), Stream.of(more))
                .toList();
    }
}
