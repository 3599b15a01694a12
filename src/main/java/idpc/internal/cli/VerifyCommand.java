package idpc.internal.cli;

import static java.util.Objects.requireNonNull;

import idpc.internal.format.output.DiversityText;
import idpc.internal.format.output.ResultText;
import idpc.internal.message.InputException;
import idpc.internal.network.EdgeDomains;
import idpc.internal.network.Graph;
import idpc.internal.network.Names;
import idpc.internal.network.Network;
import idpc.internal.result.Findings;
import idpc.internal.result.Shared;
import idpc.internal.result.TaskResults;
import idpc.internal.task.Explanation;
import idpc.internal.task.ParallelLinks;
import idpc.internal.task.Route;
import idpc.internal.task.RouteChecker;
import idpc.internal.task.Task;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "verify",
        description = "Checks anyone's path, and names its first violation.",
        footer = "%nExit status: 0, the path is legal; 3, it is not; 2, bad input.")
final class VerifyCommand implements Callable<Integer> {
    private static final int MOST_NAME_WARNINGS = 3;

    @Spec
    CommandSpec spec;

    @CommandLine.Parameters(paramLabel = "FILE", description = InputOptions.FILE_HELP)
    String file;

    @Option(names = "--path", split = ",", paramLabel = "NODE", description = "The path's nodes, in order.")
    List<String> path = new ArrayList<>();

    @Option(
            names = "--other-path",
            paramLabel = "NODE,...",
            description = "The second path of a --disjoint pair, or one more alternative or member of a --group.")
    List<String> otherPaths = new ArrayList<>();

    @Option(
            names = "--route-links",
            paramLabel = "N,...",
            description = "A route by its links, as a result lists them, from --source. May be repeated.")
    List<String> routesByLinks = new ArrayList<>();

    @Option(
            names = "--edge-domains",
            split = ",",
            paramLabel = "DOMAIN",
            description = "The domain of each hop, where edges carry the domains and leave a choice.")
    List<String> edgeDomains = new ArrayList<>();

    @Option(
            names = "--group",
            description = "Check any number of --disjoint paths as a group, each between its own ends.")
    boolean group;

    @Mixin
    TaskOptions taskOptions;

    @Mixin
    InputOptions input;

    @Override
    public Integer call() {
        if (taskOptions.bandwidth != null) {
            throw new InputException("verify checks routes, not a placement's loads, so it takes no --bandwidth; to"
                    + " check that each link of a route is wide enough, give a filter such as --links 'capacity>=10'");
        }
        if (path.isEmpty() && routesByLinks.isEmpty()) {
            throw new InputException("--path names no node; give the path's nodes, or its links with --route-links");
        }
        Network network = input.read(file);
        Task task = task(network);
        Set<String> ofNames = new LinkedHashSet<>(task.asked().warnings());
        path.forEach(name -> network.nodes().findNode(name, ofNames::add));
        Main.warn(
                spec,
                Stream.concat(network.warnings().stream(), ofNames.stream().limit(MOST_NAME_WARNINGS))
                        .toList());
        List<List<String>> paths = Stream.concat(
                        Stream.of(path).filter(some -> !some.isEmpty()),
                        otherPaths.stream().map(other -> List.of(other.split(",", -1))))
                .toList();
        Task whole = group ? groupOf(task, paths) : task;
        List<RouteChecker.Verdict> verdicts = new ArrayList<>(checkPaths(whole, paths));
        routesByLinks.forEach(links -> verdicts.add(checkLinks(whole.member(verdicts.size()), links)));
        return report(whole, verdicts, spec.commandLine().getOut());
    }

    /** Each path is a member between its own ends. A route that is given by its links has the task's. */
    private Task groupOf(Task common, List<List<String>> paths) {
        Names nodes = common.network().nodes();
        Stream<Task> ofPaths = paths.stream()
                .map(names -> common.withEnds(
                        nodes.find(names.get(0), "node"), nodes.find(names.get(names.size() - 1), "node")));
        List<Task> members = Stream.concat(ofPaths, routesByLinks.stream().map(links -> common))
                .toList();
        if (taskOptions.leastOverlap && members.size() != 2) {
            throw new InputException("--least-overlap is for two routes");
        }
        return Task.ofGroup(members);
    }

    /**
     * Checks the paths over the cheapest link of each hop. Other parallel links are chosen only if that is needed to
     * meet the limits or to keep the routes apart.
     */
    private List<RouteChecker.Verdict> checkPaths(Task task, List<List<String>> paths) {
        List<RouteChecker.Verdict> verdicts = checkEach(task::member, paths);
        List<Route> legal = legalAmong(verdicts);
        boolean together = task.required().apart() != null && paths.size() == task.routesPerAnswer();
        boolean settled = legal.size() == verdicts.size()
                ? !together || (RouteChecker.isAnswer(task, legal) && !task.allowsOverlap())
                : task.required().limits().isEmpty();
        List<Route> routes = settled
                ? List.of()
                : legalAmong(checkEach(place -> task.member(place).withoutRequirements(), paths));
        if (settled || routes.size() < verdicts.size()) {
            return verdicts;
        }
        return ParallelLinks.cheapestLegalChoice(task, routes)
                .map(chosen -> chosen.stream()
                        .<RouteChecker.Verdict>map(RouteChecker.Legal::new)
                        .toList())
                .orElse(verdicts);
    }

    private List<RouteChecker.Verdict> checkEach(IntFunction<Task> taskOf, List<List<String>> paths) {
        return IntStream.range(0, paths.size())
                .mapToObj(place -> check(
                        taskOf.apply(place), paths.get(place), place == 0 && !path.isEmpty() ? edgeDomains : List.of()))
                .toList();
    }

    private static List<Route> legalAmong(List<RouteChecker.Verdict> verdicts) {
        return verdicts.stream()
                .flatMap(verdict ->
                        verdict instanceof RouteChecker.Legal legal ? Stream.of(legal.route()) : Stream.empty())
                .toList();
    }

    /** Builds the task. If neither the file nor a flag names its ends, they are the ends of the path. */
    private Task task(Network network) {
        boolean ownEnds = (network.ends() == null || group) && !path.isEmpty();
        return Task.resolve(
                taskOptions
                        .spec()
                        .with(draft -> draft.group = group ? "of paths" : null)
                        .withEnds(
                                taskOptions.source == null && ownEnds ? path.get(0) : taskOptions.source,
                                taskOptions.target == null && ownEnds ? path.get(path.size() - 1) : taskOptions.target),
                network);
    }

    private static RouteChecker.Verdict check(Task task, List<String> names, List<String> edgeDomains) {
        int[] nodes = names.stream()
                .mapToInt(name -> task.network().nodes().find(name, "node"))
                .toArray();
        return RouteChecker.check(task, nodes, domainsOfHops(task.network(), nodes, edgeDomains));
    }

    private static RouteChecker.Verdict checkLinks(Task task, String list) {
        if (!list.matches(" *\\d{1,9}( *, *\\d{1,9})*+ *")) {
            throw new InputException(InputException.quote(list) + " is not a list of link numbers such as 3,7,8");
        }
        int[] links = Arrays.stream(list.split(",", -1))
                .mapToInt(link -> Integer.parseInt(link.strip()) - 1)
                .toArray();
        try {
            return RouteChecker.check(task, Route.ofLinks(task.network(), task.source(), links));
        } catch (IllegalArgumentException doNotJoinUp) {
            return new RouteChecker.Violation(String.valueOf(doNotJoinUp.getMessage()));
        }
    }

    private static int report(Task task, List<RouteChecker.Verdict> verdicts, PrintWriter out) {
        List<Route> routes = new ArrayList<>();
        for (RouteChecker.Verdict verdict : verdicts) {
            String which = verdicts.size() == 1 ? "The path" : "Path " + (routes.size() + 1);
            if (!(verdict instanceof RouteChecker.Legal legal)) {
                out.println(which + " is not legal: " + ((RouteChecker.Violation) verdict).cause() + ".");
                return Main.NO_PATH;
            }
            routes.add(legal.route());
            out.println(
                    which + " is legal and costs " + ResultText.amount(task.costOf(legal.route()), task.unit()) + ".");
            ResultText.byDomain(TaskResults.stops(task, legal.route()))
                    .forEach(line -> out.println(InputException.printable(line)));
        }
        boolean together = task.routesPerAnswer() > 1 || task.required().alternatives() > 1;
        RouteChecker.Violation violation = together ? RouteChecker.checkTogether(task, routes) : null;
        if (together) {
            out.println(
                    violation == null
                            ? "Together they are as the task asks."
                            : "Together they are not legal: " + violation.cause() + ".");
        }
        if (violation == null && task.allowsOverlap() && routes.size() == task.routesPerAnswer()) {
            List<Shared> shared =
                    requireNonNull(Shared.allOf(task, new Findings(routes, 0, false, null, Explanation.NONE)));
            out.println(InputException.printable("Shared: "
                    + (shared.isEmpty()
                            ? "nothing"
                            : shared.stream().map(DiversityText::name).collect(Collectors.joining(", ")))
                    + "."));
        }
        return violation == null ? Main.OK : Main.NO_PATH;
    }

    private static int @Nullable [] domainsOfHops(Network network, int[] nodes, List<String> edgeDomains) {
        EdgeDomains edges = network.edgeDomains();
        if (edges == null && edgeDomains.isEmpty()) {
            return null;
        }
        if (edges == null || (!edgeDomains.isEmpty() && edgeDomains.size() != nodes.length - 1)) {
            throw new InputException(
                    "--edge-domains takes one domain for each hop, in a network whose edges carry the domains");
        }
        return IntStream.range(1, nodes.length)
                .map(hop -> edgeDomains.isEmpty()
                        ? onlyDomain(edges, nodes[hop - 1], nodes[hop], hop)
                        : network.domains().find(edgeDomains.get(hop - 1), "domain"))
                .toArray();
    }

    /**
     * Returns the one domain whose edges make this hop. If there is no such edge, the checker refuses the hop anyway.
     */
    private static int onlyDomain(EdgeDomains edges, int from, int to, int hop) {
        Graph graph = edges.graph();
        int[] choices = IntStream.range(graph.firstArc(from), graph.endArc(from))
                .filter(arc -> graph.head(arc) == to)
                .map(edges::domainOf)
                .distinct()
                .toArray();
        if (choices.length > 1) {
            throw new InputException(
                    "edges of several domains make hop " + hop + "; name each hop's with --edge-domains");
        }
        return choices.length == 0 ? 0 : choices[0];
    }
}
