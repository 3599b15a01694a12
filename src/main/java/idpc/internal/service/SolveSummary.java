package idpc.internal.service;

import static java.util.Objects.requireNonNullElse;

import idpc.internal.algorithm.Algorithm;
import idpc.internal.result.SolveResult;
import idpc.internal.result.SolveState;
import idpc.internal.result.TaskResult;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A solve as lists show it.
 *
 * @param found how many tasks have a path
 * @param proved how many are optimal or infeasible
 * @param cost the sum over the tasks that have a path; null if none has
 */
public record SolveSummary(
        String id,
        SolveState state,
        String title,
        String createdAt,
        Algorithm algorithm,
        int taskCount,
        long found,
        long proved,
        @Nullable Double cost,
        @Nullable String unit,
        long elapsedMs) {

    static SolveSummary of(SolveView view) {
        SolveResult result = view.result();
        List<TaskResult> tasks = result == null ? List.of() : result.tasks();
        double[] costs = tasks.stream()
                .map(TaskResult::cost)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .toArray();
        return new SolveSummary(
                view.id(),
                view.state(),
                view.title(),
                view.createdAt(),
                requireNonNullElse(view.request().algorithm(), Algorithm.AUTO),
                view.request().requiredTasks().size(),
                costs.length,
                tasks.stream().filter(task -> task.status().isProved()).count(),
                costs.length == 0 ? null : Arrays.stream(costs).sum(),
                tasks.stream().map(TaskResult::unit).distinct().count() == 1
                        ? tasks.get(0).unit()
                        : null,
                result == null ? 0 : result.elapsedMs());
    }
}
