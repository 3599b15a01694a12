package idpc.internal.constrained;

import static java.util.Objects.requireNonNullElse;

import idpc.internal.budget.TimeSlice;
import idpc.internal.task.Route;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest route that meets a task's waypoints and limits, among some part of all routes and under some surcharges.
 * It runs in rounds, and learns from each what a path must remember. While it has no route, it also runs a greedy
 * search from time to time.
 */
final class ConstrainedLabelling {
    /** What is wanted of it. */
    enum Goal {
        CHEAPEST,
        /** It ends with the first route that it finds, or with a proof that there is none. */
        ANY,
        /** It ends with the first route that it finds, or gives up after a while. Having no route proves nothing. */
        QUICK
    }

    private static final int LABELS_BETWEEN_CLOCKS = 64;
    /** It looks for any route once it has made this many labels, and again whenever it has made four times as many. */
    private static final int LABELS_BEFORE_GREED = 10_000;

    private static final int MOST_QUICK_LABELS = 100_000;

    private final SearchSpace space;
    private final Surcharges surcharges;
    private final @Nullable Prefix prefix;
    private final Goal goal;
    private final RemainingCost remaining;
    private LabelRound round;
    private @Nullable LabelRound greedy;
    private double cutoff;
    private long labelsMade;
    private long nextGreedAt = LABELS_BEFORE_GREED;
    private double bound;
    private @Nullable Route route;
    private boolean cutShort;

    /**
     * A search that has not begun. No other of the space's may be under way.
     *
     * @param remaining under the same surcharges
     * @param cutoff routes that cost more, with their surcharges, are of no interest
     */
    ConstrainedLabelling(
            SearchSpace space,
            Surcharges surcharges,
            RemainingCost remaining,
            @Nullable Prefix prefix,
            double cutoff,
            Goal goal) {
        this.space = space;
        this.surcharges = surcharges;
        this.remaining = remaining;
        this.prefix = prefix;
        this.cutoff = cutoff;
        this.goal = goal;
        round = newRound();
    }

    private LabelRound newRound() {
        space.memories.startRound();
        return new LabelRound(space, remaining, surcharges, prefix, false, cutoff);
    }

    /** Searches until the slice is over, and tells whether it has finished. */
    boolean advance(TimeSlice slice) {
        do {
            LabelRound running = requireNonNullElse(greedy, round);
            int labelsBefore = running.size();
            long workBefore = running.work() + remaining.size();
            running.advance(LABELS_BETWEEN_CLOCKS);
            labelsMade += running.size() - labelsBefore;
            space.effort.addWork(1 + running.work() + remaining.size() - workBefore);
            if (greedy == null ? afterExactWork() : afterGreedyWork(greedy)) {
                return true;
            }
            cutShort = !space.effort.allows(bytesHeld());
            if (cutShort || (goal == Goal.QUICK && labelsMade > MOST_QUICK_LABELS)) {
                return true;
            }
        } while (!slice.isOver());
        return false;
    }

    private boolean afterExactWork() {
        if (round.isExhausted()) {
            return true;
        }
        bound = Math.max(bound, space.rounding.proved(round.bound()));
        Route found = round.arrival();
        if (found != null) {
            if (space.task.required().via().length > 0 && space.deadEnds.showsOne(found)) {
                return true;
            }
            if (!space.memories.learnReentries(found) && !space.memories.learnReturns(found)) {
                route = found;
                return true;
            }
            round = newRound();
        }
        if (route == null && labelsMade >= nextGreedAt) {
            greedy = new LabelRound(space, remaining, surcharges, prefix, true, cutoff);
        }
        return false;
    }

    private boolean afterGreedyWork(LabelRound running) {
        Route found = running.arrival();
        if (found != null && found.withoutLoops().hops() == found.hops()) {
            route = found;
            cutoff = space.rounding.cutoff(space.task.costOf(found) + surcharges.ofRoute(found));
            round.lowerCutoff(cutoff);
        }
        if (found != null || running.isExhausted() || running.size() > nextGreedAt) {
            greedy = null;
            nextGreedAt = 4 * labelsMade;
        }
        return route != null && goal != Goal.CHEAPEST;
    }

    private long bytesHeld() {
        long labels = (long) round.size() + (greedy == null ? 0 : greedy.size());
        return labels * (Label.BYTES + 8L * space.limits.size() + space.memories.bytesPerSet())
                + (long) RemainingCost.BYTES_PER_STATE * remaining.size();
    }

    /** The best route that it has found. */
    @Nullable
    Route route() {
        return route;
    }

    /** No route that is better than its own and within the cutoff costs less than this, with its surcharges. */
    double bound() {
        return bound;
    }

    /** Whether it stopped for lack of labels or memory. */
    boolean isCutShort() {
        return cutShort;
    }
}
