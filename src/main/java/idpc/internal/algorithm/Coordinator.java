package idpc.internal.algorithm;

import idpc.internal.result.Checkpoint;
import idpc.internal.result.TaskResult;
import idpc.internal.task.Task;
import java.util.List;

/**
 * Stands between the tasks that were asked for and those that a {@link Search} solves. It adds tasks, drops them by
 * {@link BestKnown#abandon}, and makes their joint result. Its asked tasks are numbered as in the request.
 */
sealed interface Coordinator permits SeparateTasks, WhatIfAnalyses {
    /** One that knows nothing yet. */
    static Coordinator of(List<Task> asked, SolveOptions options) {
        return options.whatIf() == null ? SeparateTasks.of(asked) : WhatIfAnalyses.of(asked, options.whatIf());
    }

    /** Takes in what its tasks have found, and returns those that the search must add. The first call begins them. */
    List<BestKnown> tasksToAdd(long evaluations);

    TaskResult resultOf(int asked);

    Checkpoint.TaskState stateOf(int asked);

    /** About how much heap its routes and results take. */
    long routeBytes();

    /** One for the same tasks that knows what a checkpoint did, with each route that is new to it checked again. */
    Coordinator restoredFrom(List<Checkpoint.TaskState> states);

    /** One that a search may change. */
    Coordinator copy();
}
