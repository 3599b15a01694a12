package idpc.internal.constrained;

import idpc.internal.budget.TimeSlice;
import idpc.internal.task.Route;
import idpc.internal.task.Task;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An answer that takes a series of {@link ConstrainedLabelling} searches, each chosen by the outcomes of those before
 * it.
 */
abstract class SearchSeries {
    final SearchSpace space;
    final Task task;
    private @Nullable ConstrainedLabelling running;
    private Consumer<@Nullable Route> afterwards = route -> {};
    private boolean cutShort;

    SearchSeries(SearchSpace space) {
        this.space = space;
        this.task = space.task;
    }

    /** Does a little work, or {@linkplain #start starts} the next search. False if nothing is left to do. */
    abstract boolean proceed();

    /** The best answer so far, cheapest route first. */
    abstract List<Route> routes();

    /** No answer costs less than this. */
    abstract double bound();

    /** The search runs to its end, and then its route, or null, is handed on. That may start the next. */
    final void start(ConstrainedLabelling search, Consumer<@Nullable Route> then) {
        running = search;
        afterwards = then;
    }

    /** The search that is under way, or was cut short. */
    final @Nullable ConstrainedLabelling running() {
        return running;
    }

    /**
     * Works until the slice is over, and tells whether it has finished. Unless it was cut short, its answer is then
     * proved.
     */
    final boolean advance(TimeSlice slice) {
        do {
            ConstrainedLabelling search = running;
            if (search == null) {
                if (space.advanceLimits() && !proceed()) {
                    return true;
                }
                cutShort = !space.effort.allows(0);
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

    final boolean isCutShort() {
        return cutShort;
    }
}
