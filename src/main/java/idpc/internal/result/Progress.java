package idpc.internal.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A running solve at one moment.
 *
 * @param fraction how much of the budget is spent, from 0 to 1
 * @param rmp the RMP matrix of the first {@link #RMP_TASKS} tasks; empty while nothing evolves
 * @param placement a placement's joint figures, which stand in for those of its tasks
 */
public record Progress(
        long elapsedMs,
        int generation,
        long evaluations,
        double fraction,
        List<TaskProgress> tasks,
        double[][] rmp,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable PlacementResult placement) {

    /** The most loads that a placement reports while it runs. */
    public static final int MOST_LOADS = 2000;

    /** The most tasks whose RMP is reported. A thousand tasks would make every frame a million numbers. */
    public static final int RMP_TASKS = 32;

    /** The figures of a solve that is no placement. */
    public Progress(
            long elapsedMs,
            int generation,
            long evaluations,
            double fraction,
            List<TaskProgress> tasks,
            double[][] rmp) {
        this(elapsedMs, generation, evaluations, fraction, tasks, rmp, null);
    }

    /** The figures of a placement. */
    public static Progress of(long elapsedMs, int round, long searches, double fraction, PlacementResult placement) {
        return new Progress(
                elapsedMs, round, searches, fraction, List.of(), new double[0][], placement.withFullest(MOST_LOADS));
    }

    /**
     * About how much heap one report takes in a history, which keeps figures and a row of the RMP matrix for each of
     * the first tasks.
     */
    public static long bytesInHistory(int taskCount) {
        long tasks = Math.min(taskCount, RMP_TASKS);
        return 120 + tasks * (160 + 8 * tasks);
    }

    /**
     * One task's figures, each null until there is one.
     *
     * @param mean the mean cost of the task's individuals that have a path
     * @param spread the standard deviation of their costs
     */
    public record TaskProgress(
            Status status,
            @Nullable Double best,
            @Nullable Double mean,
            @Nullable Double bound,
            @Nullable Double gap,
            @Nullable Double spread) {}
}
