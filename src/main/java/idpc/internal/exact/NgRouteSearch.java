package idpc.internal.exact;

import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.task.Route;
import idpc.internal.task.Task;
import org.jspecify.annotations.Nullable;

/**
 * An exact search whose cost follows the part of the network that it touches, for networks on which the rule binds only
 * here and there. It solves the ng-route relaxation in rounds. When a round's best path re-enters a domain, the
 * {@link DomainMemories} grow to forbid that loop, and the next round begins (Martinelli, Pecin and Poggi 2014). The
 * first best path that is legal is optimal.
 *
 * <p>It works on the file's own nodes, whether they or the edges carry the domains. One thread at a time may use it.
 */
final class NgRouteSearch {
    /** Why {@link #advance} returned. After any but the first it is spent. */
    enum State {
        /** The slice is over. */
        PAUSED,
        /** Its route is optimal, or there is none. */
        PROVED,
        /** It has made as many labels as it was allowed, or as the memory holds. With more it might finish. */
        CUT_SHORT,
        /** The labels at each node multiply, because the rule binds hard. That is work for prices and evolution. */
        OVERWHELMED
    }

    private static final int LABELS_BETWEEN_CLOCKS = 64;
    /** Past either of these, the rule binds too hard for this search. */
    private static final int MOST_LABELS_PER_NODE = 12;

    private static final int MOST_ROUNDS = 200;

    /** Once rounds are this costly, it pays to learn from the paths that did not arrive too. */
    private static final int LABELS_BEFORE_WIDER_LEARNING = 1000;

    private static final int MOST_LABELS_IN_A_ROUND = 1 << 27;
    /**
     * A search that has made this many labels looks for any legal route, and again whenever it has made four times as
     * many.
     */
    private static final int LABELS_BEFORE_GREED = 20_000;

    private final Task task;
    private final Heading heading;
    private final QueryScratch scratch;
    private final MemoryBudget memory;
    private final long mostLabels;
    private final Rounding rounding;
    private NgRound round;
    private int rounds;
    private long labelsBefore;
    private long nextGreedAt = LABELS_BEFORE_GREED;
    private long bytesReserved;
    /** Set once it has given up the proof, while a last greedy round looks for a route. */
    private State outcome = State.PAUSED;

    private double bound;
    private double bestCost;
    private @Nullable Route route;

    /**
     * A search for a task whose plain shortest path is illegal.
     *
     * @param heading with distances that are ready, in the same scratch
     * @param incumbent the cost of the best route known elsewhere, or infinity
     * @param memory for its labels. The caller gives it back.
     */
    NgRouteSearch(
            Heading heading,
            Route shortest,
            QueryScratch scratch,
            double incumbent,
            long mostLabels,
            MemoryBudget memory) {
        this.task = heading.task();
        this.heading = heading;
        this.scratch = scratch;
        this.memory = memory;
        this.mostLabels = mostLabels;
        this.rounding = new Rounding(task.network().graph().hasWholeWeights(), 0);
        bound = shortest.cost();
        bestCost = incumbent;
        scratch.memories.forgetAll();
        scratch.memories.learnReentries(shortest);
        round = new NgRound(heading, scratch, false, rounding.cutoff(bestCost));
    }

    State advance(TimeSlice slice) {
        do {
            NgRound.State state = round.advance(LABELS_BETWEEN_CLOCKS);
            State after = round.isGreedy() ? afterGreedyWork(state) : afterExactWork(state);
            if (after != State.PAUSED) {
                return after;
            }
        } while (!slice.isOver());
        return State.PAUSED;
    }

    /** No legal route costs less than this. Infinity proves that there is none. */
    double bound() {
        return bound;
    }

    /** The best legal route that it found below the incumbent. */
    @Nullable
    Route route() {
        return route;
    }

    private State afterExactWork(NgRound.State state) {
        if (state == NgRound.State.EXHAUSTED) {
            return proved();
        }
        bound = Math.max(bound, Math.min(bestCost, rounding.proved(round.bound())));
        if (state == NgRound.State.ARRIVED) {
            Route found = arrival();
            if (!scratch.memories.learnReentries(found)) {
                keep(found);
                return proved();
            }
            if (labelsMade() > LABELS_BEFORE_WIDER_LEARNING) {
                scratch.labels.rememberShortLoops();
            }
            boolean looksForRoute = route == null && labelsMade() >= nextGreedAt;
            return ++rounds == MOST_ROUNDS ? giveUp(State.OVERWHELMED) : startRound(looksForRoute);
        }
        NgLabels labels = scratch.labels;
        if (labels.size() > QueryScratch.FREE_LABELS
                && labels.size() > (long) MOST_LABELS_PER_NODE * labels.nodesReached()) {
            return giveUp(State.OVERWHELMED);
        }
        return labelsMade() < mostLabels && hasMemory() ? State.PAUSED : giveUp(State.CUT_SHORT);
    }

    private State afterGreedyWork(NgRound.State state) {
        if (state == NgRound.State.ARRIVED) {
            keep(arrival());
        } else if (state == NgRound.State.PAUSED
                && scratch.labels.size() < Math.max(QueryScratch.FREE_LABELS, labelsBefore)
                && hasMemory()) {
            return State.PAUSED;
        }
        nextGreedAt = 4 * labelsMade();
        return outcome == State.PAUSED ? startRound(false) : outcome;
    }

    private State proved() {
        bound = bestCost;
        return State.PROVED;
    }

    private State giveUp(State reason) {
        outcome = reason;
        return bestCost < Double.POSITIVE_INFINITY ? reason : startRound(true);
    }

    private State startRound(boolean greedy) {
        labelsBefore += scratch.labels.size();
        round = new NgRound(heading, scratch, greedy, rounding.cutoff(bestCost));
        return State.PAUSED;
    }

    private long labelsMade() {
        return labelsBefore + scratch.labels.size();
    }

    private boolean hasMemory() {
        int labels = scratch.labels.size();
        long needed = (long) (labels - QueryScratch.FREE_LABELS)
                * (NgLabels.BYTES_PER_LABEL + scratch.memories.bytesPerSet());
        if (needed <= bytesReserved) {
            return true;
        }
        long more = needed - bytesReserved + (1 << 16);
        boolean granted = labels < MOST_LABELS_IN_A_ROUND
                && (mostLabels == PlainSearch.NO_LIMIT
                        ? memory.tryReserve(more)
                        : memory.tryReserveForFirstSearch(more));
        bytesReserved += granted ? more : 0;
        return granted;
    }

    private Route arrival() {
        return heading.routeOver(scratch.labels.arcsTo(round.arrival()));
    }

    private void keep(Route legal) {
        route = task.network().edgeDomains() == null ? legal : legal.withoutLoops();
        bestCost = route.cost();
    }
}
