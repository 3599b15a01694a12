package idpc.internal.constrained;

import idpc.internal.budget.TimeSlice;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Narrows down the constraints of an infeasible task to a few that are enough to leave no route. It drops halves of
 * them, then quarters and so on, and keeps each drop after which the task is still proved infeasible. A search that
 * settles nothing counts as a route.
 */
final class ConflictSearch {
    private static final int MOST_SEARCHES = 200;

    private final Restrictions restrictions;
    private final Function<Task, ExactSolver> searches;
    private BitSet kept = new BitSet();
    /** The constraints that are dropped next: so many of those that are kept, from this number on. */
    private int chunk;

    private int from;
    private int searchesMade;
    private BitSet trial = new BitSet();
    private @Nullable ExactSolver running;

    ConflictSearch(Restrictions restrictions, Function<Task, ExactSolver> searches) {
        this.restrictions = restrictions;
        this.searches = searches;
        chunk = restrictions.count();
        kept.set(0, chunk);
    }

    /**
     * The fewest constraints that are known to be enough. With none, the rule or the network itself leaves no route.
     */
    List<TaskSpec> conflict() {
        return restrictions.chosen(kept);
    }

    /** Searches until the slice is over, and tells whether it has finished. */
    boolean advance(TimeSlice slice) {
        do {
            if (running == null && !startNext()) {
                return true;
            }
            if (running != null && running.advance(slice)) {
                kept = running.bound() == Double.POSITIVE_INFINITY ? trial : kept;
                running = null;
            }
        } while (!slice.isOver());
        return false;
    }

    private boolean startNext() {
        if (kept.nextSetBit(from) < 0) {
            if (chunk <= 1 || kept.isEmpty()) {
                return false;
            }
            chunk = (Math.min(chunk, kept.cardinality()) + 1) / 2;
            from = 0;
        }
        trial = (BitSet) kept.clone();
        for (int dropped = 0; dropped < chunk && trial.nextSetBit(from) >= 0; dropped++) {
            from = trial.nextSetBit(from);
            trial.clear(from++);
        }
        // Dropping all of them was tried first.
        if (!trial.isEmpty() || searchesMade == 0) {
            Task fewer = restrictions.under(trial);
            running = fewer == null ? null : searches.apply(fewer);
        }
        return searchesMade++ < MOST_SEARCHES;
    }
}
