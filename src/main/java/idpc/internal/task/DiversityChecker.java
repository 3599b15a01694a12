package idpc.internal.task;

import static java.util.Objects.requireNonNull;

import idpc.internal.message.InputException;
import idpc.internal.network.Links;
import idpc.internal.network.Network;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The part of the {@link RouteChecker} that sees whether routes keep apart. It shares no code with the searches. */
final class DiversityChecker {
    private DiversityChecker() {}

    /** Null if the routes of a pair or a group share nothing that they must not. */
    static RouteChecker.@Nullable Violation check(Task task, List<Route> routes) {
        Diversity rule = requireNonNull(task.required().diversity());
        if (task.isGroup() && routes.size() != task.routesPerAnswer()) {
            return new RouteChecker.Violation("a group has one route for each of its tasks");
        }
        if (!task.isGroup() && (routes.size() != 2 || (routes.get(0).hops() == 0 && !rule.leastOverlap()))) {
            return new RouteChecker.Violation("a disjoint pair is two different routes");
        }
        for (int second = 1; second < routes.size() && !rule.leastOverlap(); second++) {
            for (int first = 0; first < second; first++) {
                Set<Resource> ofSecond = partsOf(rule, routes.get(second)).collect(Collectors.toSet());
                Set<Resource> endsOfSecond = endsOf(routes.get(second));
                endsOf(routes.get(first)).stream()
                        .filter(endsOfSecond::contains)
                        .forEach(ofSecond::remove);
                String which = routes.size() == 2 ? "the two routes" : "routes " + (first + 1) + " and " + (second + 1);
                Optional<Resource> shared = partsOf(rule, routes.get(first))
                        .filter(ofSecond::contains)
                        .findFirst();
                if (shared.isPresent()) {
                    return new RouteChecker.Violation(which + " share " + describe(shared.get(), task.network(), rule));
                }
            }
        }
        return null;
    }

    /** Null unless the task has a route to be diverse from, and this one shares something with it. */
    static RouteChecker.@Nullable Violation checkAgainstGiven(Task task, Route route) {
        Diversity rule = task.required().diversity();
        if (rule == null || rule.leastOverlap() || !(rule.others() instanceof Diversity.Given given)) {
            return null;
        }
        return partsOf(rule, route)
                .filter(given.barred()::contains)
                .findFirst()
                .map(shared -> new RouteChecker.Violation(
                        "the path shares " + describe(shared, task.network(), rule) + " with the given route"))
                .orElse(null);
    }

    private static Stream<Resource> partsOf(Diversity rule, Route route) {
        Links links = route.network().links();
        Risks risks = rule.risks();
        return Stream.of(
                        Arrays.stream(route.links())
                                .mapToObj(link -> new Resource(Resource.Kind.LINK, links.physical(link))),
                        rule.disjoint() == TaskSpec.Disjoint.LINKS
                                ? Stream.<Resource>empty()
                                : RouteChecker.nodesOf(route).stream().map(Resource::node),
                        rule.disjoint() != TaskSpec.Disjoint.DOMAINS
                                ? Stream.<Resource>empty()
                                : RouteChecker.domainsOf(route).stream().map(Resource::domain),
                        risks == null
                                ? Stream.<Resource>empty()
                                : Arrays.stream(route.links())
                                        .flatMap(risks::of)
                                        .mapToObj(Resource::risk))
                .flatMap(parts -> parts);
    }

    private static Set<Resource> endsOf(Route route) {
        Set<Resource> ends = new HashSet<>();
        for (int stop : new int[] {0, route.hops()}) {
            ends.add(Resource.node(route.node(stop)));
            if (route.network().edgeDomains() == null) {
                ends.add(Resource.domain(route.domain(stop)));
            }
        }
        return ends;
    }

    private static String describe(Resource shared, Network network, Diversity rule) {
        return switch (shared.kind()) {
            case LINK -> "link " + (shared.number() + 1);
            case NODE -> "node " + network.nodes().describe(shared.number());
            case DOMAIN -> "domain " + network.domains().describe(shared.number());
            case RISK ->
                "the risk "
                        + InputException.quote(
                                requireNonNull(rule.risks()).lists().name(shared.number()));
        };
    }
}
