package idpc.internal.constrained;

import idpc.internal.budget.TimeSlice;
import idpc.internal.exact.Rounding;
import idpc.internal.task.Route;
import idpc.internal.task.Task;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An answer that takes a series of {@link ConstrainedLabelling} searches, each chosen by the outcomes of those before
 * it.
 */
abstract class SearchSeries implements RouteSearch {
    final Task task;
    final Effort effort;
    final Rounding rounding;
    private final List<SearchSpace> spaces;
    private @Nullable ConstrainedLabelling running;
    private Consumer<@Nullable Route> afterwards = route -> {};
    private boolean limitsKnown;
    private boolean cutShort;

    /** The spaces share one effort and one objective. */
    SearchSeries(Task task, List<SearchSpace> spaces) {
        this.task = task;
        this.spaces = spaces;
        effort = spaces.get(0).effort;
        rounding = spaces.get(0).rounding;
    }

    /** Does a little work, or {@linkplain #start starts} the next search. False if nothing is left to do. */
    abstract boolean proceed();

    /** Starts a search over all the routes of a space. */
    final void start(
            SearchSpace space,
            Surcharges surcharges,
            double cutoff,
            ConstrainedLabelling.Goal goal,
            Consumer<@Nullable Route> then) {
        start(new ConstrainedLabelling(space, surcharges, space.remainingCost(surcharges), null, cutoff, goal), then);
    }

    /** The search runs to its end, and then its route, or null, is handed on. That may start the next. */
    final void start(ConstrainedLabelling search, Consumer<@Nullable Route> then) {
        running = search;
        afterwards = then;
    }

    /** The search that is under way, or was cut short. */
    final @Nullable ConstrainedLabelling running() {
        return running;
    }

    @Override
    public final boolean advance(TimeSlice slice) {
        do {
            ConstrainedLabelling search = running;
            if (search == null) {
                if (areLimitsKnown() && !proceed()) {
                    return true;
                }
                cutShort = !effort.allows(0);
            } else if (search.advance(slice)) {
                cutShort = search.isCutShort();
                if (!cutShort) {
                    running = null;
                    afterwards.accept(search.route());
                }
            }
        } while (!cutShort && !slice.isOver());
        return cutShort;
    }

    private boolean areLimitsKnown() {
        limitsKnown = limitsKnown || spaces.stream().allMatch(SearchSpace::advanceLimits);
        return limitsKnown;
    }

    @Override
    public final boolean isCutShort() {
        return cutShort;
    }
}
