package idpc.internal.task;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import idpc.internal.network.Amount;
import idpc.internal.network.Graph;
import idpc.internal.network.Names;
import idpc.internal.network.Network;
import idpc.internal.network.Reading;
import idpc.internal.network.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a {@link TaskSpec} into a {@link Task}, and refuses what makes no sense. */
final class TaskResolver {
    private static final int MOST_ALTERNATIVES = 100;
    private static final Map<String, String> FIELD_FOR_DOMAINS =
            Map.of("via", "viaDomains", "avoidNodes", "avoidDomains");

    /** The most waypoints of each kind, filters, and limits. A search's work grows with each. */
    private static final int MOST_OF_A_KIND = 32;

    private static final int LONGEST_ID = 200;

    private final TaskSpec spec;
    private final Network network;
    private final LinkValues values;
    private final List<String> warnings = new ArrayList<>();

    TaskResolver(TaskSpec spec, Network network) {
        Reading reading = network.traits().reading();
        boolean hasNoDomains = reading != null && reading.domain().taken() == null;
        boolean byNodes = hasNoDomains && spec.distinct() == null && requireNonNullElse(spec.alternatives(), 1) > 1;
        if (byNodes) {
            warnings.add(
                    "The network has no domains to tell alternatives apart, so they differ in their nodes, as with --distinct nodes.");
        }
        this.spec = byNodes ? spec.with(draft -> draft.distinct = TaskSpec.Distinct.NODES) : spec;
        this.network = network;
        this.values = new LinkValues(network);
    }

    Task resolve() {
        Network.Ends own = network.ends();
        int source = end(spec.source(), own == null ? -1 : own.source(), "source");
        int target = end(spec.target(), own == null ? -1 : own.target(), "target");
        return resolveBetween(source, target);
    }

    /** Ignores the ends that the task names. */
    Task resolveBetween(int source, int target) {
        if (Stream.of(spec.id(), spec.group()).anyMatch(name -> name != null && name.length() > LONGEST_ID)) {
            throw new InputException("id or group is longer than the limit of " + LONGEST_ID + " characters");
        }
        TaskSpec.checkBandwidth(spec.bandwidth());
        TaskSpec constraints = spec.constraints();
        StartRoute start = start();
        if (constraints == null) {
            return new Task(
                    network,
                    source,
                    target,
                    Exclusions.NONE,
                    Requirements.none(network),
                    new Task.Asked(
                            network,
                            null,
                            start,
                            List.copyOf(warnings),
                            spec.id(),
                            null,
                            spec.bandwidth(),
                            Exclusions.NONE));
        }
        DiversityResolver apart = new DiversityResolver(constraints, network, warnings::add);
        apart.check();
        Risks risks = apart.risks(values);
        Diversity diversity = apart.diversity(risks, source, target);
        Exclusions excluded = diversity != null && diversity.onlyExcludes()
                ? exclusions().and(((Diversity.Given) diversity.others()).barred(), network, risks)
                : exclusions();
        Metric objective = objective();
        Network weighed = objective instanceof Metric.PerLink perLink ? values.weighedBy(perLink) : network;
        Requirements required = requirements(objective, diversity);
        Task task = new Task(
                weighed,
                source,
                target,
                excluded,
                required,
                new Task.Asked(
                        network,
                        constraints,
                        start,
                        List.copyOf(warnings),
                        spec.id(),
                        risks,
                        spec.bandwidth(),
                        Exclusions.NONE));
        checkWaypoints(task, nodes(spec.avoidNodes(), "avoidNodes"));
        return task;
    }

    private int end(@Nullable String name, int filesOwn, String role) {
        if (name != null) {
            return network.nodes().findNode(name, warnings::add);
        }
        if (filesOwn < 0) {
            throw new InputException("the file names no " + role + ", so one must be given");
        }
        return filesOwn;
    }

    private @Nullable StartRoute start() {
        List<String> names = strings(spec.startFrom(), "startFrom");
        int[] nodes = names.stream().mapToInt(network.nodes()::findIfClear).toArray();
        List<String> unknown = IntStream.range(0, nodes.length)
                .filter(stop -> nodes[stop] < 0)
                .mapToObj(names::get)
                .toList();
        if (!unknown.isEmpty()) {
            warnings.add("The route to start from has " + Numbers.count(unknown.size(), "name")
                    + " that no single node has, such as " + InputException.quote(unknown.get(0))
                    + ". It is repaired or dropped.");
        }
        return names.isEmpty() ? null : new StartRoute(nodes);
    }

    private Exclusions exclusions() {
        List<LinkFilter> filters = few(strings(spec.linkFilters(), "linkFilters"), "linkFilters").stream()
                .map(text -> LinkFilter.parse(text, values))
                .toList();
        filters.forEach(filter -> warnings.addAll(filter.warnings()));
        return new Exclusions(
                IntSet.of(nodes(spec.avoidNodes(), "avoidNodes")),
                IntSet.of(domains(spec.avoidDomains(), "avoidDomains")),
                IntSet.of(requireNonNullElse(spec.avoidLinks(), List.<List<String>>of()).stream()
                        .flatMapToInt(this::linksBetween)),
                filters);
    }

    private IntStream linksBetween(@Nullable List<String> pair) {
        if (pair == null || pair.size() != 2) {
            throw new InputException("avoidLinks must list pairs of nodes, as in [[\"A\", \"B\"]]");
        }
        int[] ends = nodes(pair, "avoidLinks").toArray();
        int[] links = IntStream.concat(linksFrom(ends[0], ends[1]), linksFrom(ends[1], ends[0]))
                .toArray();
        if (links.length == 0) {
            warnings.add("No link joins " + network.nodes().describe(ends[0]) + " and "
                    + network.nodes().describe(ends[1]) + ", so there is none to avoid.");
        }
        return Arrays.stream(links);
    }

    private IntStream linksFrom(int tail, int head) {
        Graph graph = network.graph();
        return IntStream.range(graph.firstArc(tail), graph.endArc(tail))
                .filter(arc -> graph.head(arc) == head)
                .map(network.links()::of);
    }

    private Metric objective() {
        Metric metric =
                spec.minimize() == null ? Requirements.none(network).objective() : values.metric(spec.minimize());
        // The weighted network may have outlived the graph that it was made from, and the two must be one.
        return metric instanceof Metric.PerLink perLink
                ? new Metric.PerLink(metric.name(), values.weighedBy(perLink).graph())
                : metric;
    }

    private Requirements requirements(Metric objective, @Nullable Diversity diversity) {
        int[] via = nodes(few(strings(spec.via(), "via"), "via"), "via").toArray();
        int[] viaDomains = domains(few(strings(spec.viaDomains(), "viaDomains"), "viaDomains"), "viaDomains")
                .toArray();
        if (spec.distinct() != null && spec.alternatives() == null) {
            throw new InputException("distinct says how alternatives differ, so it needs alternatives");
        }
        int alternatives = requireNonNullElse(spec.alternatives(), 1);
        InputException.checkRange("alternatives", alternatives, 1, MOST_ALTERNATIVES);
        List<Requirements.Limit> limits =
                few(requireNonNullElse(spec.max(), Map.<String, Amount>of()).entrySet(), "max").stream()
                        .map(limit -> limit(limit.getKey(), limit.getValue()))
                        .toList();
        return new Requirements(
                objective,
                via,
                viaDomains,
                limits,
                alternatives,
                requireNonNullElse(spec.distinct(), TaskSpec.Distinct.DOMAINS),
                diversity);
    }

    /** The limit may have its unit in the metric's name, as the header of a column does. */
    private Requirements.Limit limit(String name, @Nullable Amount most) {
        if (most == null || !(most.value() >= 0 && most.value() < Double.POSITIVE_INFINITY)) {
            throw new InputException(
                    "the limit on " + InputException.quote(name) + " must be a number that is not negative");
        }
        Metric metric = values.metric(name);
        Unit unit = values.unitOf(name);
        Unit.Named named = most.unit() == null ? Unit.inName(name) : null;
        if (named != null && unit == null) {
            warnings.add("The file does not say what unit " + InputException.quote(named.bareName())
                    + " is in, so it was taken to be " + named.unit().symbol() + ".");
        }
        Amount amount = named == null || unit == null ? most : new Amount(most.value(), named.unit());
        boolean converts = named != null && unit != null && !unit.equals(named.unit());
        // The totals are in the file's unit, and so must not bear the name of another.
        return new Requirements.Limit(
                converts ? values.metric(requireNonNull(named).bareName()) : metric, amount.in(unit, name));
    }

    /** A clash that goes through a domain is left to the search, which names it as the conflict. */
    private static void checkWaypoints(Task task, IntStream avoidedNodes) {
        IntSet avoided = IntSet.of(avoidedNodes);
        Names nodes = task.network().nodes();
        for (int waypoint : task.required().via()) {
            if (avoided.contains(waypoint)) {
                throw new InputException(
                        "node " + nodes.describe(waypoint) + " is both to be passed and to be avoided");
            }
        }
        checkOnce(task.required().via(), nodes, "node");
        checkOnce(task.required().viaDomains(), task.network().domains(), "domain");
    }

    private static void checkOnce(int[] waypoints, Names names, String kind) {
        Set<Integer> seen = new HashSet<>();
        for (int waypoint : waypoints) {
            if (!seen.add(waypoint)) {
                throw new InputException(
                        kind + " " + names.describe(waypoint) + " is to be passed twice, which no route does");
            }
        }
    }

    private IntStream nodes(@Nullable List<String> names, String field) {
        return strings(names, field).stream().mapToInt(name -> listedNode(name, field));
    }

    private int listedNode(String name, String field) {
        try {
            return network.nodes().findNode(name, warnings::add);
        } catch (InputException e) {
            String ofDomains = FIELD_FOR_DOMAINS.get(field);
            if (ofDomains == null || network.domains().findIfClear(name) < 0) {
                throw e;
            }
            throw new InputException(e.getMessage() + "; for the domain of that name, use " + ofDomains);
        }
    }

    private IntStream domains(@Nullable List<String> names, String field) {
        return strings(names, field).stream().mapToInt(name -> network.domains().find(name, "domain"));
    }

    private static List<String> strings(@Nullable List<String> given, String field) {
        if (given != null && given.stream().anyMatch(Objects::isNull)) {
            throw new InputException(field + " must list strings");
        }
        return requireNonNullElse(given, List.of());
    }

    private static <C extends Collection<?>> C few(C given, String field) {
        if (given.size() > MOST_OF_A_KIND) {
            throw new InputException(field + " has more entries than the limit of " + MOST_OF_A_KIND);
        }
        return given;
    }
}
