package idpc.internal.constrained;

import static java.util.Objects.requireNonNullElse;

import idpc.Fixtures;
import idpc.internal.network.Amount;
import idpc.internal.network.Names;
import idpc.internal.network.Network;
import idpc.internal.paper.Mutation;
import idpc.internal.task.TaskSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A small random network with attributes, and the answers to tasks on it from a list of every route. It knows nothing
 * of the product's model.
 */
final class AllRoutes {
    record Link(int number, String tail, String head, double weight, double delay, int capacity, String domain) {}

    record Way(List<String> nodes, List<Link> links, List<String> domains) {
        double total(String metric) {
            return switch (requireNonNullElse(metric, "weight")) {
                case "hops" -> links.size();
                case "domains" -> domains.size();
                case "delay" -> links.stream().mapToDouble(Link::delay).sum();
                default -> links.stream().mapToDouble(Link::weight).sum();
            };
        }
    }

    final Network network;
    private final SplittableRandom random;
    private final boolean directed;
    private final boolean onEdges;
    private final List<Link> links = new ArrayList<>();
    private final Map<Integer, List<String>> risks = new HashMap<>();
    private final Map<String, String> home = new HashMap<>();

    AllRoutes(long seed) {
        random = new SplittableRandom(seed);
        int nodes = random.nextInt(6, 11);
        int domains = random.nextInt(2, 8);
        directed = random.nextInt(3) == 0;
        onEdges = random.nextInt(3) == 0;
        boolean fractional = random.nextInt(3) == 0;
        StringBuilder text = new StringBuilder("source,target,weight,delay,capacity,directed,duct,"
                + (onEdges ? "domain" : "source_domain,target_domain"));
        IntStream.range(0, nodes).forEach(node -> home.put("n" + node, "D" + random.nextInt(domains)));
        for (int number = 1; number <= nodes * (directed ? 4 : 2); number++) {
            double weight = random.nextInt(8) == 0 ? 0 : fractional ? random.nextDouble(20) : random.nextInt(20);
            Link link = new Link(
                    number,
                    "n" + number % nodes,
                    "n" + random.nextInt(nodes),
                    weight,
                    random.nextInt(9) / (fractional ? 4.0 : 1),
                    random.nextInt(4),
                    "D" + random.nextInt(domains));
            links.add(link);
            risks.put(
                    number,
                    new SplittableRandom(100 * seed + number)
                            .ints(number == 1 ? 2 : number % 3, 0, 8)
                            .mapToObj(risk -> "r" + risk)
                            .toList());
            text.append("|" + link.tail + "," + link.head + "," + link.weight + "," + link.delay + "," + link.capacity
                    + "," + directed + "," + String.join(";", risks.get(number)) + ",");
            text.append(onEdges ? link.domain : home.get(link.tail) + "," + home.get(link.head));
        }
        network = Fixtures.parse(text.toString());
    }

    /** A task between random ends, with some random constraints. */
    TaskSpec draw(int constraints, boolean waypoints) {
        List<String> nodes = shuffled(network.nodes());
        List<String> domains = shuffled(network.domains());
        Link link = links.get(random.nextInt(links.size()));
        return TaskSpec.between(nodes.get(0), nodes.get(random.nextInt(40) == 0 ? 0 : 1))
                .with(task -> {
                    for (int i = 0; i < constraints; i++) {
                        switch (random.nextInt(waypoints ? 10 : 7)) {
                            case 0 -> task.avoidNodes = nodes.subList(2, 3);
                            case 1 -> task.avoidDomains = domains.subList(0, 1);
                            case 2 -> task.avoidLinks = List.of(List.of(link.head, link.tail));
                            case 3 -> task.linkFilters = List.of("capacity>=1");
                            case 4 -> task.max = Map.of("delay", Amount.of(random.nextInt(2, 16)));
                            case 5 ->
                                task.max = new TreeMap<>(Map.of(
                                        "hops",
                                        Amount.of(random.nextInt(2, 6)),
                                        "domains",
                                        Amount.of(random.nextInt(1, 5))));
                            case 6 ->
                                task.minimize =
                                        List.of("delay", "hops", "domains").get(random.nextInt(3));
                            case 7 ->
                                task.viaDomains = domains.subList(
                                        Math.max(0, domains.size() - random.nextInt(1, 3)), domains.size());
                            default ->
                                task.via = random.nextInt(10) == 0
                                        ? List.of(nodes.get(random.nextInt(2)), nodes.get(3))
                                        : nodes.subList(3, random.nextInt(4, 6));
                        }
                    }
                });
    }

    private List<String> shuffled(Names names) {
        return Arrays.stream(Mutation.shuffled(names.size(), random))
                .mapToObj(names::id)
                .toList();
    }

    /** Every route that the task allows. */
    List<Way> of(TaskSpec task) {
        List<Way> ways = new ArrayList<>();
        extend(
                new Way(List.of(task.source()), List.of(), onEdges ? List.of() : List.of(home.get(task.source()))),
                task.target(),
                ways);
        return ways.stream()
                .filter(way -> allows(task, way))
                .sorted(Comparator.comparingDouble(way -> way.total(task.minimize())))
                .toList();
    }

    private void extend(Way way, String target, List<Way> ways) {
        String at = way.nodes.get(way.nodes.size() - 1);
        if (at.equals(target)) {
            ways.add(way);
            return;
        }
        for (Link link : links) {
            String next = link.tail.equals(at) ? link.head : !directed && link.head.equals(at) ? link.tail : at;
            String domain = onEdges ? link.domain : home.get(next);
            int entered = way.domains.indexOf(domain);
            if (!way.nodes.contains(next) && (entered < 0 || entered == way.domains.size() - 1)) {
                extend(
                        new Way(
                                plus(way.nodes, next),
                                plus(way.links, link),
                                entered < 0 ? plus(way.domains, domain) : way.domains),
                        target,
                        ways);
            }
        }
    }

    private static <T> List<T> plus(List<T> list, T more) {
        return Stream.concat(list.stream(), Stream.of(more)).toList();
    }

    private static boolean allows(TaskSpec task, Way way) {
        return Collections.disjoint(way.nodes, all(task.avoidNodes()))
                && Collections.disjoint(way.domains, all(task.avoidDomains()))
                && way.links.stream()
                        .noneMatch(link -> all(task.avoidLinks()).contains(List.of(link.tail, link.head))
                                || all(task.avoidLinks()).contains(List.of(link.head, link.tail)))
                && (task.linkFilters() == null || way.links.stream().allMatch(link -> link.capacity >= 1))
                && way.nodes.stream().filter(all(task.via())::contains).toList().equals(all(task.via()))
                && way.domains.stream()
                        .filter(all(task.viaDomains())::contains)
                        .toList()
                        .equals(all(task.viaDomains()))
                && (task.max() == null
                        || task.max().entrySet().stream()
                                .allMatch(limit -> way.total(limit.getKey())
                                        <= limit.getValue().value()));
    }

    private static <T> List<T> all(List<T> list) {
        return requireNonNullElse(list, List.of());
    }

    /** The cost of the best route, of each alternative, or of the best pair. Empty if there is none. */
    List<Double> bestCosts(TaskSpec task) {
        return bestCosts(task, way -> true);
    }

    /** The same among the routes that pass a test. */
    List<Double> bestCosts(TaskSpec task, Predicate<Way> usable) {
        List<Way> ways = of(task).stream().filter(usable).toList();
        if (task.disjoint() == null) {
            Set<List<?>> seen = new HashSet<>();
            return ways.stream()
                    .filter(way -> seen.add(
                            task.distinct() == TaskSpec.Distinct.LINKS
                                    ? way.links
                                    : task.distinct() == TaskSpec.Distinct.NODES ? way.nodes : way.domains))
                    .limit(requireNonNullElse(task.alternatives(), 1))
                    .map(way -> way.total(task.minimize()))
                    .toList();
        }
        double best = Double.POSITIVE_INFINITY;
        for (int i = 0; i < ways.size(); i++) {
            for (Way other : ways.subList(i + 1, ways.size())) {
                double sum = ways.get(i).total(task.minimize()) + other.total(task.minimize());
                if (sum >= best) {
                    break;
                }
                best = areDisjoint(task, ways.get(i), other) ? sum : best;
            }
        }
        return best < Double.POSITIVE_INFINITY ? List.of(best) : List.of();
    }

    /** None where edges carry the domains. */
    List<String> domainsOfEnds(TaskSpec task) {
        return onEdges ? List.of() : List.of(home.get(task.source()), home.get(task.target()));
    }

    boolean areDisjoint(TaskSpec task, Way one, Way other) {
        return shared(task, one, other).isEmpty();
    }

    /** What two routes share and the task forbids, as "link 3", "node n1", "domain D2" and "risk r0". */
    Set<String> shared(TaskSpec task, Way one, Way other) {
        Set<String> shared = partsOf(task, one);
        shared.retainAll(partsOf(task, other));
        endsOf(one).stream().filter(endsOf(other)::contains).forEach(shared::remove);
        return shared;
    }

    Set<String> partsOf(TaskSpec task, Way way) {
        Set<String> parts = new HashSet<>();
        way.links.forEach(link -> parts.add("link " + link.number));
        way.nodes.stream()
                .filter(node -> task.disjoint() != TaskSpec.Disjoint.LINKS)
                .forEach(node -> parts.add("node " + node));
        way.domains.stream()
                .filter(domain -> task.disjoint() == TaskSpec.Disjoint.DOMAINS)
                .forEach(domain -> parts.add("domain " + domain));
        risksOf(way)
                .filter(risk -> task.risks() != null
                        && (task.riskValues() == null || task.riskValues().contains(risk)))
                .forEach(risk -> parts.add("risk " + risk));
        return parts;
    }

    Stream<String> risksOf(Way way) {
        return way.links.stream().flatMap(link -> risks.get(link.number).stream());
    }

    private List<String> endsOf(Way way) {
        return Stream.of(way.nodes.get(0), way.nodes.get(way.nodes.size() - 1))
                .flatMap(end -> Stream.of("node " + end, onEdges ? "" : "domain " + home.get(end)))
                .toList();
    }

    /** The way through these nodes with every link between each two, in either direction. */
    Way through(List<String> nodes) {
        List<Link> between = links.stream()
                .filter(link -> nodes.contains(link.tail)
                        && nodes.contains(link.head)
                        && Math.abs(nodes.indexOf(link.tail) - nodes.indexOf(link.head)) == 1)
                .toList();
        return new Way(
                nodes,
                between,
                onEdges
                        ? between.stream().map(Link::domain).toList()
                        : nodes.stream().map(home::get).toList());
    }

    Way find(TaskSpec task, List<Integer> numbers) {
        return of(task).stream()
                .filter(way -> way.links.stream().map(Link::number).toList().equals(numbers))
                .findFirst()
                .orElseThrow();
    }
}
