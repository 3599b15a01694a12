package idpc.internal.task;

import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import idpc.internal.network.Graph;
import idpc.internal.network.Names;
import idpc.internal.network.Network;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks a route against the network's own arcs. It shares no code with the searches whose answers it checks. */
public final class RouteChecker {
    /** What the check found. */
    public sealed interface Verdict {}

    /** The route obeys every rule. */
    public record Legal(Route route) implements Verdict {}

    /** The first rule that the route breaks, in a sentence. */
    public record Violation(String cause) implements Verdict {}

    private RouteChecker() {}

    public static Verdict check(Task task, Route route) {
        Violation violation = DiversityChecker.checkAgainstGiven(task, route);
        violation = violation == null ? firstViolation(task, route) : violation;
        if (violation != null) {
            return violation;
        }
        int last = route.node(route.hops());
        Names names = task.network().nodes();
        if (last != task.target()) {
            return new Violation("the path ends at " + names.describe(last) + ", but the target is "
                    + names.describe(task.target()));
        }
        String fault = repetition(route);
        fault = fault == null ? unmetRequirement(task, route) : fault;
        return fault == null ? new Legal(route) : new Violation(fault);
    }

    /** Whether each route is legal, and those that must keep apart do. */
    public static boolean isAnswer(Task task, List<Route> routes) {
        return IntStream.range(0, routes.size())
                        .allMatch(place -> check(task.member(place), routes.get(place)) instanceof Legal)
                && (task.routesPerAnswer() == 1 || checkTogether(task, routes) == null);
    }

    /**
     * Checks legal routes against one another: that those of a pair or a group are disjoint, or that alternatives
     * differ. Null if they are as the task asks.
     */
    public static @Nullable Violation checkTogether(Task task, List<Route> routes) {
        if (task.routesPerAnswer() > 1) {
            return DiversityChecker.check(task, routes);
        }
        TaskSpec.Distinct distinct = task.required().distinct();
        long different = routes.stream()
                .map(route -> switch (distinct) {
                    case DOMAINS -> domainsOf(route);
                    case NODES -> nodesOf(route);
                    case LINKS -> Arrays.stream(route.links()).boxed().toList();
                })
                .distinct()
                .count();
        return different == routes.size() ? null : new Violation("two routes have the same " + distinct);
    }

    static List<Integer> nodesOf(Route route) {
        return IntStream.rangeClosed(0, route.hops()).mapToObj(route::node).toList();
    }

    static List<Integer> domainsOf(Route route) {
        return IntStream.rangeClosed(0, route.hops())
                .map(route::domain)
                .filter(domain -> domain != Route.NO_DOMAIN)
                .distinct()
                .boxed()
                .toList();
    }

    private static @Nullable String repetition(Route route) {
        int[] nodes = new int[route.hops() + 1];
        Arrays.setAll(nodes, route::node);
        Arrays.sort(nodes);
        for (int i = 1; i < nodes.length; i++) {
            if (nodes[i] == nodes[i - 1]) {
                return "the path visits " + route.network().nodes().describe(nodes[i]) + " twice";
            }
        }
        return null;
    }

    private static @Nullable String unmetRequirement(Task task, Route route) {
        Requirements required = task.required();
        for (Requirements.Limit limit : required.limits()) {
            double total = limit.metric() instanceof Metric.PerLink perLink
                    ? IntStream.range(0, route.hops())
                            .mapToDouble(hop -> perLink.graph().weight(route.arc(hop)))
                            .reduce(0, Double::sum)
                    : domainsOf(route).size();
            if (total > limit.lenient()) {
                return "its total of " + InputException.quote(limit.metric().name()) + " is " + Numbers.rounded(total)
                        + ", above the limit of " + Numbers.plain(limit.most());
            }
        }
        String missed = required.via().length == 0
                ? null
                : missed(required.via(), nodesOf(route), task.network().nodes(), "");
        return missed != null || required.viaDomains().length == 0
                ? missed
                : missed(required.viaDomains(), domainsOf(route), task.network().domains(), "domain ");
    }

    private static @Nullable String missed(int[] waypoints, List<Integer> passed, Names names, String kind) {
        for (int i = 0; i < waypoints.length; i++) {
            if (!passed.contains(waypoints[i])) {
                return "the path does not pass " + kind + names.describe(waypoints[i]);
            }
            if (i > 0 && passed.indexOf(waypoints[i]) < passed.indexOf(waypoints[i - 1])) {
                return "the path passes " + kind + names.describe(waypoints[i]) + " before " + kind
                        + names.describe(waypoints[i - 1]);
            }
        }
        return null;
    }

    /**
     * Checks a path that is given by its nodes, over the cheapest allowed link for each hop.
     *
     * @param hopDomains the domain of each hop, where the edges carry the domains
     */
    public static Verdict check(Task task, int[] nodes, int @Nullable [] hopDomains) {
        Network network = task.network();
        int[] arcs = new int[nodes.length - 1];
        for (int hop = 0; hop < arcs.length; hop++) {
            int domain = hopDomains == null ? network.graph().domainOf(nodes[hop + 1]) : hopDomains[hop];
            arcs[hop] = cheapestArc(network, nodes[hop], nodes[hop + 1], domain, arc -> faultOfLink(task, arc) == null);
            arcs[hop] =
                    arcs[hop] < 0 ? cheapestArc(network, nodes[hop], nodes[hop + 1], domain, arc -> true) : arcs[hop];
            if (arcs[hop] < 0) {
                Violation earlier = firstViolation(task, new Route(network, nodes[0], Arrays.copyOf(arcs, hop)));
                String owner = hopDomains == null
                        ? "the network"
                        : "domain " + network.domains().describe(domain);
                return earlier != null
                        ? earlier
                        : atHop(network, hop + 1, nodes[hop], nodes[hop + 1], "is not an arc of " + owner);
            }
        }
        return check(task, new Route(network, nodes[0], arcs));
    }

    private static @Nullable Violation firstViolation(Task task, Route route) {
        Network network = task.network();
        int start = route.node(0);
        if (start != task.source()) {
            return new Violation("the path starts at " + network.nodes().describe(start) + ", but the source is "
                    + network.nodes().describe(task.source()));
        }
        if (task.excluded().nodes().contains(start)
                || (network.edgeDomains() == null && task.excluded().domains().contains(route.domain(0)))) {
            return new Violation("the path starts at " + network.nodes().describe(start) + ", which is to be avoided");
        }
        Map<Integer, Integer> leftAt = new HashMap<>();
        for (int stop = 1; stop <= route.hops(); stop++) {
            boolean crosses = route.domain(stop) != route.domain(stop - 1);
            String fault = fault(task, route, stop, crosses ? leftAt.get(route.domain(stop)) : null);
            if (fault != null) {
                return atHop(network, stop, route.node(stop - 1), route.node(stop), fault);
            }
            if (crosses) {
                leftAt.put(route.domain(stop - 1), stop);
            }
        }
        return null;
    }

    private static @Nullable String fault(Task task, Route route, int stop, @Nullable Integer leftAt) {
        Graph graph = task.network().graph();
        Names domains = task.network().domains();
        int tail = route.node(stop - 1);
        int domain = route.domain(stop);
        if (route.arc(stop - 1) < graph.firstArc(tail) || route.arc(stop - 1) >= graph.endArc(tail)) {
            return "takes a link that starts elsewhere";
        }
        if (task.excluded().nodes().contains(route.node(stop))) {
            return "reaches a node that is to be avoided";
        }
        if (task.excluded().domains().contains(domain)) {
            return "enters domain " + domains.describe(domain) + ", which is to be avoided";
        }
        String ofLink = faultOfLink(task, route.arc(stop - 1));
        if (ofLink != null) {
            return ofLink;
        }
        return leftAt == null
                ? null
                : "re-enters domain " + domains.describe(domain) + ", which the path left at hop " + leftAt;
    }

    private static @Nullable String faultOfLink(Task task, int arc) {
        int link = task.network().links().of(arc);
        for (LinkFilter filter : task.excluded().filters()) {
            if (!filter.passes(arc)) {
                return "takes link " + (link + 1) + ", which fails the filter "
                        + InputException.quote(filter.toString());
            }
        }
        return task.excluded().links().contains(link) ? "takes a link that is to be avoided" : null;
    }

    private static Violation atHop(Network network, int hop, int from, int to, String fault) {
        return new Violation("hop " + hop + ", from " + network.nodes().describe(from) + " to "
                + network.nodes().describe(to) + ", " + fault);
    }

    private static int cheapestArc(Network network, int from, int to, int domain, IntPredicate allowed) {
        Graph graph = network.graph();
        int cheapest = -1;
        for (int arc = graph.firstArc(from); arc < graph.endArc(from); arc++) {
            if (graph.head(arc) == to
                    && network.domainAfter(arc) == domain
                    && allowed.test(arc)
                    && (cheapest < 0 || graph.weight(arc) < graph.weight(cheapest))) {
                cheapest = arc;
            }
        }
        return cheapest;
    }
}
