package idpc.internal.task;

import idpc.internal.network.Network;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One question, with its names looked up: the cheapest route between two nodes that repeats no node and re-enters no
 * domain. Searches learn what it lets them use from {@link #allowsArc} and {@link #allowsNode}, and from nowhere else.
 *
 * @param network weighted by the metric to minimise, unless that is the number of domains
 * @param asked how it was asked
 */
public record Task(Network network, int source, int target, Exclusions excluded, Requirements required, Asked asked) {
    /**
     * A task's constraints in the user's words.
     *
     * @param network as its file has it
     * @param constraints null if there are none
     * @param start the route to begin from, if any
     * @param id what the user calls the task
     */
    public record Asked(
            Network network,
            @Nullable TaskSpec constraints,
            @Nullable StartRoute start,
            List<String> warnings,
            @Nullable String id) {
        /** For a task that no user asked in these words. */
        static Asked byNobody(Network network) {
            return new Asked(network, null, null, List.of(), null);
        }
    }

    public Task(Network network, int source, int target) {
        this(network, source, target, Exclusions.NONE, Requirements.none(network), Asked.byNobody(network));
    }

    /**
     * Looks up a task's names, each by id or label. The time and memory that it takes follow the task's size, except at
     * a network's first use of a metric or a filter's attribute.
     *
     * @throws InputException if a name is unknown or ambiguous, or the constraints do not go together
     */
    public static Task resolve(TaskSpec spec, Network network) {
        return new TaskResolver(spec, network).resolve();
    }

    /** The task between the same ends, under other constraints. */
    public Task under(TaskSpec constraints) {
        return new TaskResolver(constraints, asked.network()).resolveBetween(source, target);
    }

    public Task withId(@Nullable String id) {
        return new Task(
                network,
                source,
                target,
                excluded,
                required,
                new Asked(asked.network(), asked.constraints(), asked.start(), asked.warnings(), id));
    }

    /** The task between the ends that the network's file names. */
    public static Task ofFile(Network network) {
        return resolve(TaskSpec.between(null, null), network);
    }

    public Task withEnds(int from, int to) {
        return new Task(network, from, to, excluded, required, asked);
    }

    /** Whether it wants just the cheapest route through what is not excluded. */
    public boolean isPlain() {
        return required.isNone();
    }

    /** The plain task with the same exclusions. */
    public Task withoutRequirements() {
        return new Task(network, source, target, excluded, Requirements.none(network), asked);
    }

    /** A task that idpc derives from this one: its cheapest answer alone, under other exclusions. */
    public Task withExclusions(Exclusions others) {
        return new Task(
                network, source, target, others, required.withoutAlternatives(), Asked.byNobody(asked.network()));
    }

    /**
     * Whether its constraints include the other's, so that each of its answers is one of the other's too, at the same
     * cost.
     */
    public boolean includes(Task other) {
        return source == other.source
                && target == other.target
                && network.graph().equals(other.network.graph())
                && excluded.include(other.excluded)
                && required.include(other.required);
    }

    /** What its costs are in. Null where the file's weights have no name. */
    public @Nullable String unit() {
        return required.objective() instanceof Metric.Domains
                ? "domains"
                : network.traits().unit();
    }

    public double costOf(Route route) {
        return required.objective() instanceof Metric.PerLink
                ? route.cost()
                : required.objective().total(route);
    }

    /** The cost of an answer: the sum for a pair, and otherwise that of its first route. Infinite if it has none. */
    public double costOf(List<Route> routes) {
        if (routes.isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        return costOf(routes.get(0)) + (required.disjoint() == null ? 0 : costOf(routes.get(1)));
    }

    /** Of its routes, those that its cost is of: the pair, or else the first. */
    public List<Route> answerAmong(List<Route> routes) {
        return required.disjoint() != null || routes.isEmpty() ? routes : routes.subList(0, 1);
    }

    /** Whether a route may take an arc of the network's graph. */
    public boolean allowsArc(int tail, int arc) {
        if (!allowsNode(tail) || !allowsVisit(network.graph().head(arc), network.domainAfter(arc))) {
            return false;
        }
        for (int i = 0; i < excluded.filters().size(); i++) {
            if (!excluded.filters().get(i).passes(arc)) {
                return false;
            }
        }
        return !excluded.links().contains(network.links().of(arc));
    }

    /** Whether a route may visit a node. Where edges carry the domains, only {@link #allowsArc} can judge those. */
    public boolean allowsNode(int node) {
        return allowsVisit(node, network.edgeDomains() == null ? network.graph().domainOf(node) : Route.NO_DOMAIN);
    }

    boolean allowsVisit(int node, int domain) {
        return !excluded.nodes().contains(node) && !excluded.domains().contains(domain);
    }

    public boolean allowsItsEnds() {
        return allowsNode(source) && allowsNode(target);
    }
}
