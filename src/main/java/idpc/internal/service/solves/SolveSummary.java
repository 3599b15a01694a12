package idpc.internal.service.solves;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import idpc.internal.algorithm.Algorithm;
import idpc.internal.result.PlacementResult;
import idpc.internal.result.SolveResult;
import idpc.internal.result.SolveState;
import idpc.internal.result.Status;
import idpc.internal.result.TaskResult;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A solve as lists show it. A placement has its own status, cost and gap, and its tasks are proved all at once.
 *
 * @param found how many tasks have a path
 * @param proved how many are optimal or infeasible
 * @param cost the sum over the tasks that have a path; null if none has
 * @param gap the widest of those tasks' gaps
 * @param fraction how much of its budget it has spent. This and the gap are null where the first release stored it.
 * @param placement its figures without the loads; null unless it is a placement with a result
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
        @Nullable Double fraction,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable PlacementResult placement) {

    /**
     * Once every task is proved: optimal if all have a path, and otherwise infeasible. Until then: feasible if any has
     * a path, and otherwise unknown.
     */
    @JsonProperty
    Status status() {
        if (placement != null) {
            return placement.status();
        }
        if (proved == taskCount && taskCount > 0) {
            return found == taskCount ? Status.OPTIMAL : Status.INFEASIBLE;
        }
        return found > 0 ? Status.FEASIBLE : Status.UNKNOWN;
    }

    static SolveSummary of(SolveView view) {
        SolveResult result = view.result();
        Figures figures = result != null && result.placement() != null
                ? Figures.of(result.placement())
                : Figures.of(result == null ? List.of() : result.tasks());

        return new SolveSummary(
                view.id(),
                view.state(),
                view.title(),
                view.createdAt(),
                requireNonNullElse(view.request().algorithm(), Algorithm.AUTO),
                requireNonNullElse(view.request().tasks(), List.of()).size(),
                figures.found(),
                figures.proved(),
                figures.cost(),
                figures.unit(),
                result == null ? 0 : result.elapsedMs(),
                figures.gap(),
                view.progress() == null ? null : view.progress().fraction(),
                result == null || result.placement() == null
                        ? null
                        : result.placement().withFullest(0));
    }

    private record Figures(
            long found,
            long proved,
            @Nullable Double cost,
            @Nullable String unit,
            @Nullable Double gap) {
        /** A placement's cost is bandwidth times route cost, so it is not in the tasks' unit. */
        static Figures of(PlacementResult placement) {
            boolean isKnown = placement.status() != Status.UNKNOWN;
            return new Figures(
                    placement.demandsPlaced(),
                    placement.status().isProved() ? placement.demands() : 0,
                    isKnown ? placement.cost() : null,
                    null,
                    isKnown ? placement.gap() : null);
        }

        static Figures of(List<TaskResult> tasks) {
            DoubleSummaryStatistics costs = tasks.stream()
                    .map(TaskResult::cost)
                    .filter(Objects::nonNull)
                    .mapToDouble(Double::doubleValue)
                    .summaryStatistics();
            return new Figures(
                    costs.getCount(),
                    tasks.stream().filter(task -> task.status().isProved()).count(),
                    costs.getCount() == 0 ? null : costs.getSum(),
                    tasks.stream().map(TaskResult::unit).distinct().count() == 1
                            ? tasks.get(0).unit()
                            : null,
                    tasks.stream()
                            .map(TaskResult::gap)
                            .filter(Objects::nonNull)
                            .max(Double::compare)
                            .orElse(null));
        }
    }
}
