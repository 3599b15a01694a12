package idpc.internal.placement;

import idpc.internal.budget.TimeSlice;
import org.jspecify.annotations.Nullable;

/**
 * The master problem of the column generation. After each {@link Round} it takes in the new columns, solves the
 * {@link Relaxation} further, and sets the prices of the next round. Not thread-safe.
 */
public final class Master {
    /**
     * What a round has led to.
     *
     * @param start the relaxation as it stood then. Nothing changes it.
     * @param findsColumns whether the latest round that could find new columns did
     */
    public record Outcome(Bounds bounds, Dive.Start start, boolean findsColumns, Round next) {
        /** What a unit more of each arc's capacity would save. */
        public double[] prices() {
            return next.prices;
        }
    }

    private static final int USUAL_ITERATIONS = 6;
    private static final int MOST_ITERATIONS = 30;
    /** While bandwidth is left out, every so many rounds one bounds what can be placed. */
    private static final int ROUNDS_PER_ROOM_ROUND = 3;
    /** The penalty rises while the relaxation places less than the bound by this share. */
    private static final double SHORTFALL = 3e-4;

    private static final double PENALTY_STEP = 2;

    private final Round first;
    private final Relaxation relaxation;
    private final double highestPenalty;
    private int rounds;
    private int iterations;
    private boolean isSolved;
    private @Nullable Bounds proved;
    private boolean findsColumns;

    /** Its time grows with the demands. */
    public Master(Round first) {
        this.first = first;
        relaxation = new Relaxation(first);
        highestPenalty = 1000 * relaxation.penalty();
    }

    /**
     * Goes on from a round that has ended, until the slice is over. Null unless it is then ready for the next.
     *
     * @param known the bounds so far
     * @param placed what the best placement places
     * @param hasTimeToSpare whether it has so far taken little time beside the round
     */
    public @Nullable Outcome advance(
            Round ended, Bounds known, double placed, boolean hasTimeToSpare, TimeSlice slice) {
        Bounds bounds = proved == null ? takeIn(ended, known, placed) : proved;
        proved = bounds;
        while (!isSolved) {
            if (!relaxation.iterate(slice)) {
                return null;
            }
            // At first new columns matter more than exact prices, unless rounds are so slow that there will be few.
            isSolved = ++iterations >= (hasTimeToSpare ? MOST_ITERATIONS : Math.min(USUAL_ITERATIONS, 1 + rounds / 2));
            if (!isSolved && slice.isOver()) {
                return null;
            }
        }
        proved = null;
        boolean boundsRoom =
                ++rounds % ROUNDS_PER_ROOM_ROUND == 0 && placed < bounds.placed() && relaxation.leavesOut();
        Round next = new Round(
                first.demands, boundsRoom ? Round.Kind.ROOM : Round.Kind.COST, relaxation.prices(), relaxation);
        return new Outcome(bounds, new Dive.Start(new Relaxation(relaxation)), findsColumns, next);
    }

    private Bounds takeIn(Round ended, Bounds known, double placed) {
        Bounds bounds = known.and(Bounds.of(ended, placed), placed);
        findsColumns = ended.kind == Round.Kind.ALONE || (findsColumns && ended.kind == Round.Kind.ROOM);
        // A route that was found under prices alone may be needlessly long.
        for (int demand = 0; demand < ended.found.length && ended.kind == Round.Kind.COST; demand++) {
            Column column = ended.found[demand];
            if (ended.least[demand] == Double.POSITIVE_INFINITY) {
                relaxation.ruleOut(demand);
            }
            if (column != null) {
                relaxation.add(demand, column);
                findsColumns = true;
            }
        }
        if (ended.kind == Round.Kind.ROOM
                && relaxation.placed() < bounds.placed() * (1 - SHORTFALL)
                && relaxation.penalty() < highestPenalty) {
            relaxation.raisePenalty(PENALTY_STEP);
        }
        iterations = 0;
        isSolved = false;
        return bounds;
    }
}
