package idpc.internal.result;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import idpc.internal.task.Explanation;
import idpc.internal.task.Resource;
import idpc.internal.task.TaskSpec;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a solve needs to go on from where it was, in a few bytes for each hop. It has no names, and means something
 * only beside the solve's networks. Its JSON is stored, and sent by workers. Its arrays are never changed.
 *
 * @param afterFirstPassMs how much of the time came after every task had had its first search
 * @param tasks in the solve's order. An entry that has not changed since the last checkpoint is the same object.
 */
public record Checkpoint(
        long elapsedMs,
        long afterFirstPassMs,
        long evaluations,
        List<TaskState> tasks,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable PlacementState placement) {
    /**
     * What is known of a placement besides its routes.
     *
     * @param lowerBound holds for any placement that places as much as {@code placed}
     * @param prices by arc, those that are not 0
     */
    public record PlacementState(double placed, double placedBound, double lowerBound, Map<Integer, Double> prices) {}

    /** The checkpoint of a solve that is no placement. */
    public Checkpoint(long elapsedMs, long afterFirstPassMs, long evaluations, List<TaskState> tasks) {
        this(elapsedMs, afterFirstPassMs, evaluations, tasks, null);
    }

    /**
     * What is known of one task. A route is its links, each by its place in the file from 0.
     *
     * @param shortest the plain shortest path, if it is known and cheaper than the route; for a demand that lacks
     *     room, a legal route
     * @param bound null if the task is infeasible
     * @param otherRoutes the rest of its alternatives, its pair or its group, if there are any
     * @param hasAllAlternatives {@link Findings#isComplete}, with null for false
     * @param otherConflicts in a group, the parts of the members after the first
     * @param failures in a what-if analysis, the task without each part of its route, by the part's number
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record TaskState(
            int @Nullable [] route,
            int @Nullable [] shortest,
            @Nullable Double bound,
            List<Improvement> improvements,
            int @Nullable [][] otherRoutes,
            @Nullable Boolean hasAllAlternatives,
            @Nullable TaskSpec conflict,
            @Nullable Map<Integer, TaskState> failures,
            @Nullable List<TaskSpec> otherConflicts,
            @Nullable List<Resource> unavoidable) {

        public static final TaskState NOTHING = new TaskState(null, null, 0.0, List.of());

        /** The state of a task with one route at most. */
        public TaskState(
                int @Nullable [] route,
                int @Nullable [] shortest,
                @Nullable Double bound,
                List<Improvement> improvements) {
            this(route, shortest, bound, improvements, null, null, Explanation.NONE);
        }

        /** The state of a task without a what-if analysis. */
        public TaskState(
                int @Nullable [] route,
                int @Nullable [] shortest,
                @Nullable Double bound,
                List<Improvement> improvements,
                int @Nullable [][] otherRoutes,
                @Nullable Boolean hasAllAlternatives,
                Explanation why) {
            this(
                    route,
                    shortest,
                    bound,
                    improvements,
                    otherRoutes,
                    hasAllAlternatives,
                    why.conflict().isEmpty() ? null : why.conflict().get(0),
                    null,
                    why.conflict().size() < 2
                            ? null
                            : why.conflict().subList(1, why.conflict().size()),
                    why.unavoidable().isEmpty() ? null : why.unavoidable());
        }

        /** The links of each of its routes. */
        public List<int[]> allRoutes() {
            return Stream.concat(
                            Stream.ofNullable(route),
                            Stream.ofNullable(otherRoutes).flatMap(Arrays::stream))
                    .toList();
        }

        public Explanation explanation() {
            return new Explanation(
                    Stream.concat(
                                    Stream.ofNullable(conflict),
                                    Stream.ofNullable(otherConflicts).flatMap(List::stream))
                            .toList(),
                    requireNonNullElse(unavoidable, List.of()));
        }

        /**
         * Whether the other state has the same content, as one does that came through JSON unchanged. States with
         * failures are not compared.
         */
        public boolean isSameAs(TaskState other) {
            return Arrays.equals(route, other.route)
                    && Arrays.equals(shortest, other.shortest)
                    && Objects.equals(bound, other.bound)
                    && improvements.equals(other.improvements)
                    && Arrays.deepEquals(otherRoutes, other.otherRoutes)
                    && Objects.equals(hasAllAlternatives, other.hasAllAlternatives)
                    && explanation().equals(other.explanation())
                    && failures == null
                    && other.failures == null;
        }

        public TaskState withFailures(@Nullable Map<Integer, TaskState> states) {
            return new TaskState(
                    route,
                    shortest,
                    bound,
                    improvements,
                    otherRoutes,
                    hasAllAlternatives,
                    conflict,
                    states,
                    otherConflicts,
                    unavoidable);
        }

        /** How many links the task's routes have, those of its failures included. */
        public long linkCount() {
            return Stream.concat(
                                    Stream.of(route, shortest),
                                    Stream.ofNullable(otherRoutes).flatMap(Arrays::stream))
                            .mapToLong(links -> links == null ? 0 : links.length)
                            .sum()
                    + (failures == null
                            ? 0
                            : failures.values().stream()
                                    .mapToLong(TaskState::linkCount)
                                    .sum());
        }
    }
}
