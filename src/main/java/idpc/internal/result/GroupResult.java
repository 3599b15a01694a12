package idpc.internal.result;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import idpc.internal.network.Names;
import idpc.internal.task.Explanation;
import idpc.internal.task.Route;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The answer to some tasks that are routed together. Each of them has its own route in its own result.
 *
 * @param tasks their places among the solve's tasks, from 0
 * @param cost the sum of their routes' costs; null without routes
 * @param lowerBound no set of disjoint routes costs less; null if the group is infeasible
 * @param conflict for an infeasible group, the fewest of its tasks and their constraints that were found to be enough
 * @param shared what the routes share, if they may overlap
 */
public record GroupResult(
        String name,
        List<Integer> tasks,
        Status status,
        @Nullable Double cost,
        @Nullable Double lowerBound,
        @Nullable Double gap,
        @Nullable String unit,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<TaskSpec> conflict,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Shared> shared) {

    /** Describes a group whose joint task is this one. */
    public static GroupResult of(Task joint, List<Integer> places, Findings known) {
        TaskResult whole = TaskResults.describe(joint, known, List.of(), null);
        List<TaskSpec> conflict = IntStream.range(0, places.size())
                .filter(member ->
                        places.size() == 1 || conflictOf(joint, member, known).group() != null)
                .mapToObj(member -> {
                    Task task = joint.member(member);
                    Names nodes = task.network().nodes();
                    return conflictOf(joint, member, known)
                            .withEnds(nodes.id(task.source()), nodes.id(task.target()))
                            .with(draft -> draft.id = task.asked().id());
                })
                .toList();
        return new GroupResult(
                requireNonNull(joint.group()),
                places,
                whole.status(),
                whole.cost(),
                whole.lowerBound(),
                whole.gap(),
                whole.unit(),
                whole.status() == Status.INFEASIBLE ? conflict : null,
                whole.shared());
    }

    private static TaskSpec conflictOf(Task joint, int member, Findings known) {
        return known.why().conflict().isEmpty()
                ? requireNonNull(joint.member(member).asked().constraints())
                : known.why().conflict().get(member);
    }

    /** A member's result. It has the group's status, and its bound is its cost less what the group might still save. */
    public static TaskResult ofMember(Task joint, int member, Findings known) {
        Task task = joint.member(member);
        if (known.routes().isEmpty()) {
            Explanation why = new Explanation(List.of(conflictOf(joint, member, known)), List.of());
            double bound = known.bound() == Double.POSITIVE_INFINITY ? known.bound() : 0;
            return TaskResults.describe(task, new Findings(List.of(), bound, false, null, why), List.of(), null);
        }
        Route route = known.routes().get(member);
        double saving = known.settle(joint)
                ? 0
                : joint.allowsOverlap() ? Double.POSITIVE_INFINITY : joint.costOf(known.routes()) - known.bound();
        TaskResult result = TaskResults.describe(
                task,
                new Findings(List.of(route), Math.max(0, task.costOf(route) - saving), false, null, Explanation.NONE),
                List.of(),
                null);
        return known.settle(joint) ? result : result.unproved();
    }
}
