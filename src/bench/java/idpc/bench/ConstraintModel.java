package idpc.bench;

import com.google.ortools.Loader;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CircuitConstraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import idpc.internal.task.Diversity;
import idpc.internal.task.Metric;
import idpc.internal.task.Requirements;
import idpc.internal.task.Resource;
import idpc.internal.task.Task;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * A constrained task for CP-SAT: for each route a binary variable for each arc, with one unit of flow, at most one
 * entry into each node and at most one into each domain. It takes whole weights, one waypoint of each kind, and no
 * alternatives.
 */
final class ConstraintModel {
    /**
     * The bound is infinite if the task is proved infeasible, and the cost if no answer was found. The time leaves out
     * building the model.
     */
    record Outcome(double cost, double bound, double seconds) {}

    private final Task task;
    private final Network network;
    private final Graph graph;
    private final CpModel model = new CpModel();
    private final LinearExprBuilder objective = LinearExpr.newBuilder();
    /** For each resource, whether each route uses it. */
    private final Map<Resource, LinearExprBuilder> uses = new HashMap<>();

    private ConstraintModel(Task task) {
        this.task = task;
        this.network = task.network();
        this.graph = network.graph();
    }

    static Outcome solve(Task task, Duration limit) {
        Loader.loadNativeLibraries();
        CpModel model = new ConstraintModel(task).build();
        CpSolver solver = new CpSolver();
        solver.getParameters()
                .setMaxTimeInSeconds(limit.toSeconds())
                .setNumWorkers(Runtime.getRuntime().availableProcessors());
        CpSolverStatus status = solver.solve(model);
        boolean found = status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.FEASIBLE;
        double bound = status == CpSolverStatus.INFEASIBLE
                ? Double.POSITIVE_INFINITY
                : found ? solver.bestObjectiveBound() : 0;
        return new Outcome(found ? solver.objectiveValue() : Double.POSITIVE_INFINITY, bound, solver.wallTime());
    }

    private CpModel build() {
        Diversity rule = task.required().apart();
        for (int place = 0; place < task.routesPerAnswer(); place++) {
            BoolVar[] used = addRoute(task.member(place));
            if (rule != null) {
                countUses(rule, task.member(place), used);
            }
        }
        uses.values().forEach(use -> model.addLessOrEqual(use, 1));
        model.minimize(objective);
        return model;
    }

    /** It leaves out a route's own ends, which is exact for the same ends, and for link-disjoint routes with any. */
    private void countUses(Diversity rule, Task member, BoolVar[] used) {
        Set<Resource> ends = rule.ofEnds(network, member.source(), member.target());
        Map<Resource, BoolVar> own = new HashMap<>();
        forEachArc(
                used,
                (tail, arc) -> rule.forEachOfArc(network, tail, arc, resource -> {
                    if (!ends.contains(resource)) {
                        model.addImplication(used[arc], own.computeIfAbsent(resource, absent -> model.newBoolVar("")));
                    }
                }));
        own.forEach((resource, isUsed) -> at(uses, resource).add(isUsed));
    }

    private BoolVar[] addRoute(Task member) {
        BoolVar[] used = new BoolVar[graph.arcCount()];
        Map<Integer, LinearExprBuilder> balance = new HashMap<>();
        Map<Integer, LinearExprBuilder> arrivals = new HashMap<>();
        for (int tail = 0; tail < graph.nodeCount(); tail++) {
            for (int arc = graph.firstArc(tail); arc < graph.endArc(tail); arc++) {
                int head = graph.head(arc);
                if (member.allowsArc(tail, arc) && head != tail && head != member.source() && tail != member.target()) {
                    used[arc] = model.newBoolVar("");
                    at(balance, tail).add(used[arc]);
                    at(balance, head).addTerm(used[arc], -1);
                    at(arrivals, head).add(used[arc]);
                }
            }
        }
        at(balance, member.source()).add(-1);
        at(balance, member.target()).add(1);
        balance.values().forEach(sum -> model.addEquality(sum, 0));
        arrivals.values().forEach(sum -> model.addLessOrEqual(sum, 1));
        Map<Integer, LinearExprBuilder> entries =
                network.edgeDomains() == null ? entriesByNodes(used) : entriesByEdges(used);
        entries.forEach((domain, sum) -> {
            model.addLessOrEqual(
                    sum, network.edgeDomains() == null && domain == graph.domainOf(member.source()) ? 0 : 1);
        });
        addWaypoints(used, arrivals, entries);
        member.required()
                .limits()
                .forEach(limit -> model.addLessOrEqual(total(limit.metric(), used, entries), (long) limit.most()));
        objective.add(total(member.required().objective(), used, entries));
        return used;
    }

    private Map<Integer, LinearExprBuilder> entriesByNodes(BoolVar[] used) {
        Map<Integer, LinearExprBuilder> entries = new HashMap<>();
        forEachArc(used, (tail, arc) -> {
            if (graph.domainOf(tail) != network.domainAfter(arc)) {
                at(entries, network.domainAfter(arc)).add(used[arc]);
            }
        });
        return entries;
    }

    /** A route enters a domain at a node where it leaves by one of the domain's edges and did not arrive by one. */
    private Map<Integer, LinearExprBuilder> entriesByEdges(BoolVar[] used) {
        Map<List<Integer>, LinearExprBuilder> leaving = new HashMap<>();
        Map<List<Integer>, LinearExprBuilder> arriving = new HashMap<>();
        forEachArc(used, (tail, arc) -> {
            at(leaving, List.of(tail, network.domainAfter(arc))).add(used[arc]);
            at(arriving, List.of(graph.head(arc), network.domainAfter(arc))).add(used[arc]);
        });
        Map<Integer, LinearExprBuilder> entries = new HashMap<>();
        leaving.forEach((place, leaves) -> {
            BoolVar enters = model.newBoolVar("");
            model.addGreaterOrEqual(LinearExpr.newBuilder().add(enters).add(at(arriving, place)), leaves);
            model.addLessOrEqual(enters, leaves);
            at(entries, place.get(1)).add(enters);
        });
        return entries;
    }

    /** A flow could pass a waypoint on a cycle of its own, so with one the arcs must close into a single circuit. */
    private void addWaypoints(
            BoolVar[] used, Map<Integer, LinearExprBuilder> arrivals, Map<Integer, LinearExprBuilder> entries) {
        Requirements required = task.required();
        if (required.via().length + required.viaDomains().length == 0) {
            return;
        }
        CircuitConstraint circuit = model.addCircuit();
        forEachArc(used, (tail, arc) -> circuit.addArc(tail, graph.head(arc), used[arc]));
        circuit.addArc(task.target(), task.source(), model.trueLiteral());
        IntStream.range(0, graph.nodeCount())
                .filter(node -> node != task.source() && node != task.target())
                .forEach(node -> circuit.addArc(node, node, model.newBoolVar("")));
        Arrays.stream(required.via())
                .filter(node -> node != task.source())
                .forEach(node -> model.addEquality(at(arrivals, node), 1));
        Arrays.stream(required.viaDomains())
                .filter(domain -> network.edgeDomains() != null || domain != graph.domainOf(task.source()))
                .forEach(domain -> model.addEquality(at(entries, domain), 1));
    }

    private LinearExprBuilder total(Metric metric, BoolVar[] used, Map<Integer, LinearExprBuilder> entries) {
        LinearExprBuilder total = LinearExpr.newBuilder().add((long) metric.atSource());
        if (metric instanceof Metric.PerLink perLink) {
            forEachArc(
                    used,
                    (tail, arc) ->
                            total.addTerm(used[arc], (long) perLink.graph().weight(arc)));
        } else {
            entries.values().forEach(total::add);
        }
        return total;
    }

    private void forEachArc(BoolVar[] used, BiConsumer<Integer, Integer> action) {
        for (int tail = 0; tail < graph.nodeCount(); tail++) {
            for (int arc = graph.firstArc(tail); arc < graph.endArc(tail); arc++) {
                if (used[arc] != null) {
                    action.accept(tail, arc);
                }
            }
        }
    }

    private static <K> LinearExprBuilder at(Map<K, LinearExprBuilder> sums, K key) {
        return sums.computeIfAbsent(key, absent -> LinearExpr.newBuilder());
    }
}
