package idpc.internal.service.solves;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import idpc.internal.algorithm.Algorithm;
import idpc.internal.result.SolveResult;
import idpc.internal.result.SolveState;
import idpc.internal.result.Status;
import idpc.internal.result.TaskResult;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A solve as lists show it.
 *
 * @param found how many tasks have a path
 * @param proved how many are optimal or infeasible
 * @param cost the sum over the tasks that have a path; null if none has
 * @param gap the widest of those tasks' gaps
 * @param fraction how much of its budget it has spent. This and the gap are null where the first release stored it.
 */
@JsonIgnoreProperties(value = "status", allowGetters = true)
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
        long elapsedMs,
        @Nullable Double gap,
        @Nullable Double fraction) {

    /**
     * Once every task is proved: optimal if all have a path, and otherwise infeasible. Until then: feasible if any has
     * a path, and otherwise unknown.
     */
    @JsonProperty
    Status status() {
        if (proved == taskCount && taskCount > 0) {
            return found == taskCount ? Status.OPTIMAL : Status.INFEASIBLE;
        }
        return found > 0 ? Status.FEASIBLE : Status.UNKNOWN;
    }

    static SolveSummary of(SolveView view) {
        SolveResult result = view.result();
        List<TaskResult> tasks = result == null ? List.of() : result.tasks();

        return new SolveSummary(
                view.id(),
                view.state(),
                view.title(),
                view.createdAt(),
                requireNonNullElse(view.request().algorithm(), Algorithm.AUTO),
                requireNonNullElse(view.request().tasks(), List.of()).size(),
                tasks.stream().filter(task -> task.cost() != null).count(),
                tasks.stream().filter(task -> task.status().isProved()).count(),
                totalCost(view),
                tasks.stream().map(TaskResult::unit).distinct().count() == 1
                        ? tasks.get(0).unit()
                        : null,
                result == null ? 0 : result.elapsedMs(),
                tasks.stream()
                        .map(TaskResult::gap)
                        .filter(Objects::nonNull)
                        .max(Double::compare)
                        .orElse(null),
                view.progress() == null ? null : view.progress().fraction());
    }

    /** The sum over the tasks that have a path; null if none has. */
    private static @Nullable Double totalCost(SolveView view) {
        SolveResult result = view.result();
        if (result == null) {
            return null;
        }
        DoubleSummaryStatistics costs = result.tasks().stream()
                .map(TaskResult::cost)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
        return costs.getCount() == 0 ? null : costs.getSum();
    }
}
