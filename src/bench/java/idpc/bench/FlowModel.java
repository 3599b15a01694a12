package idpc.bench;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import idpc.internal.network.Graph;
import idpc.internal.task.Task;
import java.time.Duration;
import java.util.Arrays;

/**
 * A task for a general solver: a binary variable for each arc, one unit of flow from source to target, and at most one
 * entry into each domain. Loops, arcs back into the source's domain and all but the cheapest parallel arcs are left
 * out.
 */
final class FlowModel {
    /** The cost is infinite if no path was found. The time is the solver's alone, without building the model. */
    record Outcome(double cost, boolean proved, double seconds) {}

    private FlowModel() {}

    /** The backend is CP_SAT or SCIP. */
    static Outcome solve(Task task, String backend, Duration limit) {
        Loader.loadNativeLibraries();
        Graph graph = task.network().graph().simplified((tail, arc) -> true);
        MPSolver solver = MPSolver.createSolver(backend);
        MPConstraint[] flow = new MPConstraint[graph.nodeCount()];
        Arrays.setAll(flow, node -> {
            int supply = (node == task.source() ? 1 : 0) - (node == task.target() ? 1 : 0);
            return solver.makeConstraint(supply, supply);
        });
        MPConstraint[] entries = new MPConstraint[graph.domainCount()];
        Arrays.setAll(entries, domain -> solver.makeConstraint(0, 1));
        for (int tail = 0; tail < graph.nodeCount(); tail++) {
            for (int arc = graph.firstArc(tail); arc < graph.endArc(tail); arc++) {
                int domain = graph.domainOf(graph.head(arc));
                boolean enters = domain != graph.domainOf(tail);
                if (!enters || domain != graph.domainOf(task.source())) {
                    MPVariable used = solver.makeBoolVar("");
                    solver.objective().setCoefficient(used, graph.weight(arc));
                    flow[tail].setCoefficient(used, 1);
                    flow[graph.head(arc)].setCoefficient(used, -1);
                    if (enters) {
                        entries[domain].setCoefficient(used, 1);
                    }
                }
            }
        }
        solver.setTimeLimit(limit.toMillis());
        if (backend.equals("CP_SAT")) {
            solver.setNumThreads(Runtime.getRuntime().availableProcessors());
        }
        long start = System.nanoTime();
        MPSolver.ResultStatus status = solver.solve();
        double seconds = (System.nanoTime() - start) / 1e9;
        boolean proved = status == MPSolver.ResultStatus.OPTIMAL;
        double cost = proved || status == MPSolver.ResultStatus.FEASIBLE
                ? solver.objective().value()
                : Double.POSITIVE_INFINITY;
        solver.delete();
        return new Outcome(cost, proved, seconds);
    }
}
