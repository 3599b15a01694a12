package idpc.bench;

import static java.util.Objects.requireNonNull;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import idpc.internal.network.Graph;
import idpc.internal.task.LinkValues;
import idpc.internal.task.Task;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A placement as an integer programme for SCIP: a binary variable for each demand and arc, at most one entry into each
 * domain, and a penalty for bandwidth that is left out.
 */
final class PlacementModel {
    /** Nothing is placed if SCIP has found no solution. Its time leaves out building the model. */
    record Outcome(double placed, double cost, double seconds) {}

    private PlacementModel() {}

    static Outcome solve(List<Task> tasks, long millis) {
        Loader.loadNativeLibraries();
        MPSolver solver = MPSolver.createSolver("SCIP");
        Graph graph = tasks.get(0).network().graph();
        IntToDoubleFunction capacity =
                new LinkValues(tasks.get(0).network()).capacities("capacity").ofArc();
        List<MPConstraint> loads = IntStream.range(0, graph.arcCount())
                .mapToObj(arc -> solver.makeConstraint(0, capacity.applyAsDouble(arc)))
                .toList();
        double reward =
                IntStream.range(0, graph.arcCount()).mapToDouble(graph::weight).sum();
        List<MPVariable> arePlaced =
                tasks.stream().map(task -> add(solver, task, loads, reward)).toList();
        solver.setTimeLimit(millis);
        long start = System.nanoTime();
        MPSolver.ResultStatus status = solver.solve();
        double seconds = (System.nanoTime() - start) / 1e9;
        boolean found = status == MPSolver.ResultStatus.OPTIMAL || status == MPSolver.ResultStatus.FEASIBLE;
        double placed = IntStream.range(0, found ? tasks.size() : 0)
                .mapToDouble(demand ->
                        sizeOf(tasks.get(demand)) * arePlaced.get(demand).solutionValue())
                .sum();
        Outcome outcome = new Outcome(placed, found ? solver.objective().value() + reward * placed : 0, seconds);
        solver.delete();
        return outcome;
    }

    private static double sizeOf(Task task) {
        return requireNonNull(task.asked().bandwidth()).value();
    }

    private static MPVariable add(MPSolver solver, Task task, List<MPConstraint> loads, double reward) {
        Graph graph = task.network().graph();
        MPVariable isPlaced = solver.makeBoolVar("");
        solver.objective().setCoefficient(isPlaced, -reward * sizeOf(task));
        List<MPConstraint> balances = Stream.generate(() -> solver.makeConstraint(0, 0))
                .limit(graph.nodeCount())
                .toList();
        List<MPConstraint> entries = IntStream.range(0, graph.domainCount())
                .mapToObj(domain -> solver.makeConstraint(0, domain == graph.domainOf(task.source()) ? 0 : 1))
                .toList();
        balances.get(task.source()).setCoefficient(isPlaced, -1);
        balances.get(task.target()).setCoefficient(isPlaced, 1);
        for (int tail = 0; tail < graph.nodeCount(); tail++) {
            for (int arc = graph.firstArc(tail); arc < graph.endArc(tail); arc++) {
                MPVariable takes = solver.makeBoolVar("");
                solver.objective().setCoefficient(takes, sizeOf(task) * graph.weight(arc));
                loads.get(arc).setCoefficient(takes, sizeOf(task));
                balances.get(tail).setCoefficient(takes, 1);
                balances.get(graph.head(arc)).setCoefficient(takes, -1);
                if (graph.domainOf(tail) != graph.domainOf(graph.head(arc))) {
                    entries.get(graph.domainOf(graph.head(arc))).setCoefficient(takes, 1);
                }
            }
        }
        return isPlaced;
    }
}
