package idpc.internal.batch;

import idpc.internal.result.SolveResult;
import idpc.internal.result.SolveState;
import org.jspecify.annotations.Nullable;

/** How a solve or a batch ended. */
public record Outcome(SolveState state, @Nullable String error, boolean everyTaskHasAPath) {
    public static Outcome of(SolveState state, @Nullable String error, @Nullable SolveResult result) {
        return new Outcome(
                state, error, result != null && result.tasks().stream().allMatch(task -> task.cost() != null));
    }
}
