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
import idpc.internal.task.Metric;
import idpc.internal.task.Requirements;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    /** How often the routes together use each link, node and domain. */
    private final Map<Integer, LinearExprBuilder> linkUses = new HashMap<>();

    private final Map<Integer, LinearExprBuilder> nodeUses = new HashMap<>();
    private final Map<Integer, LinearExprBuilder> domainUses = new HashMap<>();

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
        TaskSpec.Disjoint disjoint = task.required().disjoint();
        addRoute();
        if (disjoint != null) {
            addRoute();
            nodeUses.remove(task.target());
            if (network.edgeDomains() == null) {
                domainUses.remove(graph.domainOf(task.target()));
            }
            List.of(linkUses, nodeUses, domainUses)
                    .subList(0, disjoint.ordinal() + 1)
                    .forEach(uses -> uses.values().forEach(use -> model.addLessOrEqual(use, 1)));
        }
        model.minimize(objective);
        return model;
    }

    private void addRoute() {
        BoolVar[] used = new BoolVar[graph.arcCount()];
        Map<Integer, LinearExprBuilder> balance = new HashMap<>();
        Map<Integer, LinearExprBuilder> arrivals = new HashMap<>();
        for (int tail = 0; tail < graph.nodeCount(); tail++) {
            for (int arc = graph.firstArc(tail); arc < graph.endArc(tail); arc++) {
                int head = graph.head(arc);
                if (task.allowsArc(tail, arc) && head != tail && head != task.source() && tail != task.target()) {
                    used[arc] = model.newBoolVar("");
                    at(balance, tail).add(used[arc]);
                    at(balance, head).addTerm(used[arc], -1);
                    at(arrivals, head).add(used[arc]);
                    at(nodeUses, head).add(used[arc]);
                    at(linkUses, network.links().of(arc)).add(used[arc]);
                }
            }
        }
        at(balance, task.source()).add(-1);
        at(balance, task.target()).add(1);
        balance.values().forEach(sum -> model.addEquality(sum, 0));
        arrivals.values().forEach(sum -> model.addLessOrEqual(sum, 1));
        Map<Integer, LinearExprBuilder> entries =
                network.edgeDomains() == null ? entriesByNodes(used) : entriesByEdges(used);
        entries.forEach((domain, sum) -> {
            model.addLessOrEqual(sum, network.edgeDomains() == null && domain == graph.domainOf(task.source()) ? 0 : 1);
            at(domainUses, domain).add(sum);
        });
        addWaypoints(used, arrivals, entries);
        task.required()
                .limits()
                .forEach(limit -> model.addLessOrEqual(total(limit.metric(), used, entries), (long) limit.most()));
        objective.add(total(task.required().objective(), used, entries));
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
