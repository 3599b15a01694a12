package idpc.internal.result;

import java.util.List;
import java.util.stream.Stream;

/** The answers of a solve, in the order of its tasks. */
public record SolveResult(
        String algorithm, long seed, long evaluations, long elapsedMs, List<String> warnings, List<TaskResult> tasks) {
    public SolveResult withTasks(List<TaskResult> others) {
        return new SolveResult(algorithm, seed, evaluations, elapsedMs, warnings, others);
    }

    /** The same result, with some more warnings. */
    public SolveResult withWarnings(List<String> more) {
        return new SolveResult(
                algorithm,
                seed,
                evaluations,
                elapsedMs,
                Stream.concat(warnings.stream(), more.stream()).toList(),
                tasks);
    }
}
