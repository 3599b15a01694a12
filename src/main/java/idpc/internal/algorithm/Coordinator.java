package idpc.internal.algorithm;

import idpc.internal.result.Checkpoint;
import idpc.internal.result.GroupResult;
import idpc.internal.result.PlacementResult;
import idpc.internal.result.TaskResult;
import idpc.internal.task.Task;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Stands between the tasks that were asked for and those that a {@link Search} solves. It adds tasks, drops them by
 * {@link BestKnown#abandon}, and makes their joint result. Its asked tasks are numbered as in the request.
 */
sealed interface Coordinator permits SeparateTasks, Groups, WhatIfAnalyses, PlacedDemands {
    /** One that knows nothing yet. It refuses tasks that it cannot coordinate. */
    static Coordinator of(List<Task> asked, SolveOptions options) {
        if (options.whatIf() != null) {
            return WhatIfAnalyses.of(asked, options.whatIf());
        }
        return asked.stream().anyMatch(task -> task.group() != null) ? Groups.of(asked) : SeparateTasks.of(asked);
    }

    /** Takes in what its tasks have found, and returns those that the search must add. The first call begins them. */
    List<BestKnown> tasksToAdd(long evaluations);

    TaskResult resultOf(int asked);

    /** The results of so many asked tasks, which are all of them. */
    default List<TaskResult> results(int count) {
        return IntStream.range(0, count).mapToObj(this::resultOf).toList();
    }

    default List<Checkpoint.TaskState> states(int count) {
        return IntStream.range(0, count).mapToObj(this::stateOf).toList();
    }

    /** Null if no task has a group. */
    default @Nullable List<GroupResult> groups() {
        return null;
    }

    /** Null unless the tasks share a capacity. */
    default @Nullable PlacementResult placement() {
        return null;
    }

    default Checkpoint.@Nullable PlacementState placementState() {
        return null;
    }

    /** Whether its joint result is proved, once all the tasks that it has added are. */
    default boolean isProved() {
        return true;
    }

    Checkpoint.TaskState stateOf(int asked);

    /** About how much heap its routes and results take. */
    long routeBytes();

    /** One for the same tasks that knows what a checkpoint did, with each route that is new to it checked again. */
    Coordinator restoredFrom(Checkpoint checkpoint);

    /** One that a search may change. */
    Coordinator copy();
}
