package idpc.internal.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The answers of a solve, in the order of its tasks.
 *
 * @param groups null if no task has a group
 * @param placement null unless the tasks share a capacity
 * @param stopReason null while it runs, if it failed, and in results that the first release stored
 */
public record SolveResult(
        String algorithm,
        long seed,
        long evaluations,
        long elapsedMs,
        List<String> warnings,
        List<TaskResult> tasks,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable StopReason stopReason,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<GroupResult> groups,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable PlacementResult placement) {

    /** The result of a solve that has not stopped. */
    public SolveResult(
            String algorithm,
            long seed,
            long evaluations,
            long elapsedMs,
            List<String> warnings,
            List<TaskResult> tasks) {
        this(algorithm, seed, evaluations, elapsedMs, warnings, tasks, null, null, null);
    }

    public SolveResult stoppedBy(@Nullable StopReason reason) {
        return new SolveResult(algorithm, seed, evaluations, elapsedMs, warnings, tasks, reason, groups, placement);
    }

    public SolveResult withTasks(List<TaskResult> others) {
        return new SolveResult(
                algorithm, seed, evaluations, elapsedMs, warnings, others, stopReason, groups, placement);
    }

    /** Returns a copy of this result with more warnings. */
    public SolveResult withWarnings(List<String> more) {
        return new SolveResult(
                algorithm,
                seed,
                evaluations,
                elapsedMs,
                Stream.concat(warnings.stream(), more.stream()).distinct().toList(),
                tasks,
                stopReason,
                groups,
                placement);
    }
}
