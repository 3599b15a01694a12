package idpc.internal.constrained;

import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.exact.PlainSearch;
import idpc.internal.exact.PricedProblem;
import idpc.internal.exact.Proof;
import idpc.internal.exact.Prover;
import idpc.internal.exact.QueryScratch;
import idpc.internal.network.Graph;
import idpc.internal.shortest.PreparedGraph;
import idpc.internal.task.Explanation;
import idpc.internal.task.Metric;
import idpc.internal.task.Route;
import idpc.internal.task.RouteChecker;
import idpc.internal.task.Task;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The long search of a task that is not plain. Its {@link ExactSolver} runs again with no limit on labels. Where the
 * rule binds hard that may never end, so it takes turns with a {@link Prover} of the plain task. The plain task's bound
 * holds for this one too, its prices let evolution run, and its routes count if they meet the requirements.
 */
public final class ConstrainedProof implements Proof {
    private final Task task;
    /** Null where the plain task says little about this one: for routes that keep apart, and for the fewest domains. */
    private final @Nullable Prover plain;

    private @Nullable ExactSolver search;
    private final MemoryBudget labels;
    private boolean searchEnded;
    private boolean plainsTurn;
    private double bound;
    private List<Route> routes = List.of();
    private boolean isComplete;
    private Explanation explanation = Explanation.NONE;

    public ConstrainedProof(Task task, MemoryBudget memory, Prover.Room room) {
        this.task = task;
        this.labels = memory.child();
        boolean relaxes = task.required().apart() == null && task.required().objective() instanceof Metric.PerLink;
        plain = relaxes ? Prover.of(task.withoutRequirements(), true, memory, room) : null;
    }

    @Override
    public void advance(TimeSlice slice, double incumbent, Function<Graph, PreparedGraph> preparations) {
        plainsTurn = searchEnded || (!plainsTurn && plain != null && !plain.isFinished() && plain.bytesWanted() == 0);
        if (plainsTurn && plain != null) {
            plain.advance(slice, Double.POSITIVE_INFINITY, preparations);
            bound = Math.max(bound, plain.bound());
            routes = plain.routes().stream()
                    .filter(route -> RouteChecker.check(task, route) instanceof RouteChecker.Legal)
                    .toList();
        } else if (!searchEnded) {
            search(slice, preparations);
        }
    }

    private void search(TimeSlice slice, Function<Graph, PreparedGraph> preparations) {
        // The search is put back only if it did not throw, and has not ended.
        ExactSolver running = search == null
                ? new ExactSolver(
                        task,
                        preparations,
                        new QueryScratch(task.network()),
                        Double.POSITIVE_INFINITY,
                        PlainSearch.NO_LIMIT,
                        labels)
                : search;
        search = null;
        searchEnded = running.advance(slice);
        search = searchEnded ? null : running;
        bound = Math.max(bound, running.bound());
        routes = running.routes();
        isComplete = running.isComplete();
        explanation = running.explanation();
        if (searchEnded) {
            labels.close();
        }
    }

    @Override
    public double bound() {
        return bound;
    }

    /** Those of its last step. */
    @Override
    public List<Route> routes() {
        return routes;
    }

    @Override
    public boolean isComplete() {
        return isComplete;
    }

    @Override
    public Explanation explanation() {
        return explanation;
    }

    @Override
    public Optional<PricedProblem> priced() {
        return plain == null ? Optional.empty() : plain.priced();
    }

    @Override
    public boolean isFinished() {
        return searchEnded
                && (plain == null
                        || plain.isFinished()
                        || !explanation.conflict().isEmpty());
    }

    @Override
    public long bytesWanted() {
        return searchEnded && plain != null ? plain.bytesWanted() : 0;
    }

    @Override
    public double weight(double incumbent) {
        return 1;
    }
}
