package idpc.internal.result;

import idpc.internal.task.Explanation;
import idpc.internal.task.Route;
import idpc.internal.task.Task;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a task. Immutable.
 *
 * @param routes checked; cheapest first, or for a group in the order of its members
 * @param bound a proved lower bound on the cost of the task's best answer; infinite if it has none
 * @param isComplete whether it is proved that no other alternative belongs among the routes, or that none overlap less
 * @param shortest the plain shortest path, if it is known
 */
public record Findings(
        List<Route> routes,
        double bound,
        boolean isComplete,
        @Nullable Route shortest,
        Explanation why) {
    public static final Findings NONE = new Findings(List.of(), 0, false, null, Explanation.NONE);

    /** Whether the task is proved optimal or infeasible. */
    public boolean settle(Task task) {
        return bound >= task.costOf(routes)
                && (routes.isEmpty() || isComplete || (task.required().alternatives() == 1 && !task.allowsOverlap()));
    }
}
