package idpc.internal.task;

import static java.util.Objects.requireNonNull;

import idpc.internal.network.Amount;
import idpc.internal.network.Network;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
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
     * @param bandwidth what it needs in a placement
     * @param imposed what the network's state excludes, whatever the constraints are
     */
    public record Asked(
            Network network,
            @Nullable TaskSpec constraints,
            @Nullable StartRoute start,
            List<String> warnings,
            @Nullable String id,
            @Nullable Risks risks,
            @Nullable Amount bandwidth,
            Exclusions imposed) {
        /** For a task that no user asked in these words. */
        static Asked byNobody(Network network) {
            return new Asked(network, null, null, List.of(), null, null, null, Exclusions.NONE);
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
        return new TaskResolver(constraints, asked.network())
                .resolveBetween(source, target)
                .within(asked.imposed());
    }

    /** The task on a network of which these parts are closed. They are no constraints, so no conflict names them. */
    public Task within(Exclusions imposed) {
        return imposed.isEmpty()
                ? this
                : new Task(
                        network,
                        source,
                        target,
                        excluded.and(imposed),
                        required,
                        new Asked(
                                asked.network(),
                                asked.constraints(),
                                asked.start(),
                                asked.warnings(),
                                asked.id(),
                                asked.risks(),
                                asked.bandwidth(),
                                asked.imposed().and(imposed)));
    }

    /** The task on the arcs that pass a test of idpc's own. Tests that differ need different names. */
    public Task onArcs(String name, IntPredicate isOpen) {
        return within(
                new Exclusions(IntSet.EMPTY, IntSet.EMPTY, IntSet.EMPTY, List.of(LinkFilter.named(name, isOpen))));
    }

    /** A task that idpc derives from this one: its cheapest answer under other weights. Its limits stay as they are. */
    public Task repriced(Network weighed) {
        return new Task(
                weighed,
                source,
                target,
                excluded,
                required.minimising(weighed.graph()),
                Asked.byNobody(asked.network()));
    }

    /** A copy with what one row of a queries file has for itself. */
    public Task ofRow(@Nullable String id, @Nullable Amount bandwidth) {
        return new Task(
                network,
                source,
                target,
                excluded,
                required,
                new Asked(
                        asked.network(),
                        asked.constraints(),
                        asked.start(),
                        asked.warnings(),
                        id,
                        asked.risks(),
                        bandwidth,
                        asked.imposed()));
    }

    /** The task between the ends that the network's file names. */
    public static Task ofFile(Network network) {
        return resolve(TaskSpec.between(null, null), network);
    }

    public Task withEnds(int from, int to) {
        // What a route may share with a given one depends on its ends.
        Task model = asked.constraints() == null || asked.constraints().diverseFrom() == null
                ? this
                : new TaskResolver(asked.constraints(), asked.network())
                        .resolveBetween(from, to)
                        .within(asked.imposed());
        return new Task(network, from, to, model.excluded, model.required, asked);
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

    /** The name of the group that it was asked in, if any. */
    public @Nullable String group() {
        return asked.constraints() == null ? null : asked.constraints().group();
    }

    /** The task of routing a group together. Its own ends and exclusions are those of the first member. */
    public static Task ofGroup(List<Task> members) {
        Task first = members.get(0);
        TaskSpec rule = requireNonNull(first.asked.constraints());
        Diversity diversity = new Diversity(
                requireNonNull(rule.disjoint()),
                first.asked.risks(),
                rule.overlap() != null,
                new Diversity.Group(members));
        return members.size() == 1
                ? first
                : new Task(
                        first.network,
                        first.source,
                        first.target,
                        first.excluded,
                        first.required.with(diversity),
                        first.asked);
    }

    /**
     * A task that idpc derives from this one: a group with a plain route for each leg. Like the parts of one route,
     * they share nothing but the ends that they have in common.
     */
    public Task asLegs(List<Network.Ends> legs) {
        TaskSpec.Disjoint disjoint =
                network.edgeDomains() == null ? TaskSpec.Disjoint.DOMAINS : TaskSpec.Disjoint.NODES;
        Diversity ofEnds = new Diversity(disjoint, null, false, new Diversity.Pair());
        List<Task> members = new ArrayList<>();
        for (Network.Ends leg : legs) {
            Set<Resource> ofOthers = new HashSet<>();
            legs.forEach(other -> ofOthers.addAll(ofEnds.ofEnds(network, other.source(), other.target())));
            ofOthers.removeAll(ofEnds.ofEnds(network, leg.source(), leg.target()));
            members.add(new Task(
                    network,
                    leg.source(),
                    leg.target(),
                    excluded.and(ofOthers, network, null),
                    Requirements.none(network),
                    Asked.byNobody(asked.network())));
        }
        Task first = members.get(0);
        return new Task(
                network,
                first.source,
                first.target,
                first.excluded,
                first.required.with(new Diversity(disjoint, null, false, new Diversity.Group(members))),
                first.asked);
    }

    /** How many routes make one answer: two for a pair, one for each member of a group, and otherwise one. */
    public int routesPerAnswer() {
        Diversity.Others others =
                required.diversity() == null ? null : required.diversity().others();
        return others instanceof Diversity.Group group
                ? group.members().size()
                : others instanceof Diversity.Pair ? 2 : 1;
    }

    /** The task that a route must meet by itself, by the route's place in an answer or among alternatives. */
    public Task member(int place) {
        return required.diversity() != null && required.diversity().others() instanceof Diversity.Group group
                ? group.members().get(place)
                : this;
    }

    public boolean isGroup() {
        return required.diversity() != null && required.diversity().others() instanceof Diversity.Group;
    }

    /** Whether its answers are ranked by what they share, and only then by their cost. */
    public boolean allowsOverlap() {
        return required.diversity() != null && required.diversity().leastOverlap();
    }

    /** The cost of the answer with which the routes begin. Infinite if there are none. */
    public double costOf(List<Route> routes) {
        double cost = routes.isEmpty() ? Double.POSITIVE_INFINITY : 0;
        for (Route route : answerAmong(routes)) {
            cost += costOf(route);
        }
        return cost;
    }

    /** Of its routes, those that its cost is of. Any others are alternatives. */
    public List<Route> answerAmong(List<Route> routes) {
        return routes.size() <= routesPerAnswer() ? routes : routes.subList(0, routesPerAnswer());
    }

    /** Whether one answer is strictly better than another. Either may be empty. */
    public boolean isBetter(List<Route> one, List<Route> other) {
        if (allowsOverlap() && !one.isEmpty() && !other.isEmpty()) {
            Diversity diversity = requireNonNull(required.diversity());
            int fewer =
                    diversity.sharedBy(other).size() - diversity.sharedBy(one).size();
            if (fewer != 0) {
                return fewer > 0;
            }
        }
        return costOf(one) < costOf(other);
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
