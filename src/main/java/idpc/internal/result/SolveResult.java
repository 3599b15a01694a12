package idpc.internal.result;

import java.util.List;

/** The answers of a solve, in the order of its tasks. */
public record SolveResult(
        String algorithm, long seed, long evaluations, long elapsedMs, List<String> warnings, List<TaskResult> tasks) {}
