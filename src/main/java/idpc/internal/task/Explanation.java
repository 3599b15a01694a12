package idpc.internal.task;

import java.util.List;

/**
 * Why a task's answer is no better.
 *
 * @param conflict of an infeasible task, the fewest constraints that are known to be enough. A group has an entry for
 *     each member, without a {@code group} if that member plays no part. Empty if nobody has looked.
 * @param unavoidable of routes that overlap, what every route is proved to use
 */
public record Explanation(List<TaskSpec> conflict, List<Resource> unavoidable) {
    public static final Explanation NONE = new Explanation(List.of(), List.of());
}
