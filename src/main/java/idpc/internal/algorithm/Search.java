package idpc.internal.algorithm;

import idpc.internal.evolution.RmpMatrix;
import idpc.internal.network.Task;
import idpc.internal.result.Progress;
import idpc.internal.result.SolveResult;
import idpc.internal.result.TaskResult;
import idpc.internal.search.MemoryBudget;
import idpc.internal.search.ShortestPaths;
import idpc.internal.search.Slice;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The state of one solve. It belongs to one owner, who makes every call; only {@link Step#run} happens elsewhere. */
public abstract class Search implements AutoCloseable {
    final SolveOptions options;
    final MemoryBudget memory;
    final List<Standing> standings;
    private final List<String> warnings;
    private int surveysBegun;
    private int surveysDone;

    Search(SolveRequest request, MemoryBudget shared) {
        memory = shared.child();
        options = request.options();
        standings = request.tasks().stream().map(Standing::new).toList();
        warnings = warningsOf(request.tasks());
    }

    /** A search that takes its labels' memory from the budget, until it is closed. */
    public static Search of(SolveRequest request, MemoryBudget memory) {
        return request.options().algorithm().isFromPaper()
                ? new PaperSearch(request, memory)
                : new AnytimeSearch(request, memory);
    }

    /**
     * A step that is ready to run, or null if none is until a running one has been committed.
     *
     * @param share how many evaluators this search can expect to have to itself
     */
    public final @Nullable Step nextStep(int share) {
        if (surveysBegun < standings.size()) {
            return new Survey(standings.get(surveysBegun++));
        }
        return surveysDone < standings.size() || isFinished() ? null : stepAfterSurvey(share);
    }

    /** Whether more steps would be of no use, or past the budget. The time limit is the owner's to keep. */
    public final boolean isFinished() {
        return surveysDone == standings.size() && isFinishedAfterSurvey();
    }

    public final SolveResult result(long elapsedMs) {
        return new SolveResult(
                options.algorithm().toString(),
                options.seed(),
                evaluations(),
                elapsedMs,
                warnings,
                standings.stream().map(Standing::result).toList());
    }

    public final Progress progress(long elapsedMs) {
        double fraction =
                Math.max((double) elapsedMs / options.timeLimitMs(), (double) evaluations() / options.evaluations());
        List<Progress.TaskProgress> tasks = new ArrayList<>();
        for (int task = 0; task < standings.size(); task++) {
            TaskResult result = standings.get(task).result();
            double mean = meanCost(task);
            tasks.add(new Progress.TaskProgress(
                    result.status(),
                    result.cost(),
                    Double.isNaN(mean) ? null : mean,
                    result.lowerBound(),
                    result.gap()));
        }
        RmpMatrix rmp = rmp();
        double[][] corner = rmp == null ? new double[0][] : rmp.corner(Progress.RMP_TASKS);
        return new Progress(elapsedMs, generation(), evaluations(), Math.min(1, fraction), tasks, corner);
    }

    public abstract long evaluations();

    /** Gives back its memory. A step that is still running stops at its next request for more. */
    @Override
    public final void close() {
        memory.close();
    }

    /** Whether it has no step only because other searches hold the memory, so that it should be asked again later. */
    public abstract boolean isWaitingForMemory();

    final void surveyed(Standing standing, int @Nullable [] shortest) {
        standing.setUnconstrained(shortest);
        if (shortest != null) {
            afterSurvey(standing, shortest);
        }
        surveysDone++;
    }

    /** Told of each task's plain shortest path, legal or not. */
    void afterSurvey(Standing standing, int[] shortest) {}

    abstract @Nullable Step stepAfterSurvey(int share);

    abstract boolean isFinishedAfterSurvey();

    abstract int generation();

    abstract @Nullable RmpMatrix rmp();

    /** NaN if the task has no individual with a path. */
    abstract double meanCost(int task);

    private static List<String> warningsOf(List<Task> tasks) {
        boolean oneNetwork = tasks.stream()
                .allMatch(task -> task.network().equals(tasks.get(0).network()));
        return tasks.stream()
                .map(Task::network)
                .flatMap(network -> network.warnings().stream()
                        .map(warning -> oneNetwork ? warning : network.name() + ": " + warning))
                .distinct()
                .toList();
    }

    /** Every search begins with each task's plain shortest path, which gives a bound and shows what the rule costs. */
    private final class Survey implements Step {
        private final Standing standing;
        private int @Nullable [] shortest;

        Survey(Standing standing) {
            this.standing = standing;
        }

        @Override
        public void run(Workspace workspace, Slice slice) {
            shortest = ShortestPaths.unconstrained(standing.problem());
        }

        @Override
        public void commit() {
            surveyed(standing, shortest);
        }
    }
}
