package idpc.internal.constrained;

import idpc.internal.budget.TimeSlice;
import idpc.internal.task.Route;
import idpc.internal.task.Task;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The search of a task with waypoints. Most are settled by label setting alone. Once that has crossed the network a few
 * times, it takes turns with a search of the {@link Legs}, and the first proof ends both.
 */
final class WaypointSearch implements RouteSearch {
    private static final Duration TURN = Duration.ofMillis(1);

    private final CheapestRoutes labels;
    private final Task task;
    private final boolean wantsAnyRoute;
    private final Function<Task, ExactSolver> searches;
    private final long workBeforeLegs;
    private @Nullable Legs legs;
    private boolean haveLabelsEnded;
    private boolean isTurnOfLegs;

    WaypointSearch(CheapestRoutes labels, ConstrainedLabelling.Goal goal, Function<Task, ExactSolver> searches) {
        this.labels = labels;
        this.searches = searches;
        task = labels.task;
        wantsAnyRoute = goal != ConstrainedLabelling.Goal.CHEAPEST;
        workBeforeLegs =
                4L * task.network().graph().nodeCount() * (1 + task.required().via().length);
    }

    @Override
    public boolean advance(TimeSlice slice) {
        do {
            if (legs == null && labels.effort.work() > workBeforeLegs) {
                legs = new Legs(task, searches);
            }
            isTurnOfLegs = legs != null && !legs.hasEnded() && (haveLabelsEnded || !isTurnOfLegs);
            if (legs != null && isTurnOfLegs) {
                legs.advance(slice.atMost(TURN));
            } else if (!haveLabelsEnded) {
                haveLabelsEnded = labels.advance(slice.atMost(TURN));
            }
            if (isSettled() || (haveLabelsEnded && (legs == null || legs.hasEnded()))) {
                return true;
            }
        } while (!slice.isOver());
        return false;
    }

    private boolean isSettled() {
        if (haveLabelsEnded && !labels.isCutShort()) {
            return true;
        }
        List<Route> routes = routes();
        boolean wantsOneRoute = task.required().alternatives() == 1;
        return routes.isEmpty()
                ? bound() == Double.POSITIVE_INFINITY
                : wantsAnyRoute || (wantsOneRoute && bound() >= task.costOf(routes));
    }

    @Override
    public List<Route> routes() {
        List<Route> own = labels.routes();
        boolean areLegsBetter = legs != null
                && task.isBetter(legs.routes(), own)
                && (own.isEmpty() || task.required().alternatives() == 1);
        return legs != null && areLegsBetter ? legs.routes() : own;
    }

    @Override
    public double bound() {
        return Math.min(task.costOf(routes()), Math.max(labels.bound(), legs == null ? 0 : legs.bound()));
    }

    @Override
    public boolean isCutShort() {
        return labels.isCutShort() && !isSettled();
    }
}
