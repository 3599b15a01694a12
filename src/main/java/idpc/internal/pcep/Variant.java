package idpc.internal.pcep;

import idpc.internal.pcep.wire.Setup;
import org.jspecify.annotations.Nullable;

/**
 * One way to put a {@link Question} as a task. Each later one is tried only if the one before gives no route that the
 * router can take.
 *
 * @param keepsWishes whether it also avoids what the router would merely like to avoid
 * @param mostHops a limit that only serves the router's label depth
 */
record Variant(boolean keepsWishes, int mostHops) {
    static final int NO_ROUTE = -1;
    private static final int ANY_HOPS = Integer.MAX_VALUE;
    static final Variant FIRST = new Variant(true, ANY_HOPS);

    boolean isNarrowed() {
        return mostHops != ANY_HOPS;
    }

    /** Whether it takes no more hops than the router takes labels, and so only links that have a label. */
    boolean takesOneLabelAHop(Question question) {
        return isNarrowed() && mostHops == question.depth();
    }

    /**
     * Null if there is no other to try. The hop limit falls in steps, because node labels may fit a route with more
     * hops than the router takes labels.
     *
     * @param hops those of this one's route, which could not be written, or {@link #NO_ROUTE}
     */
    @Nullable
    Variant next(Question question, int hops) {
        if (hops != NO_ROUTE && !takesOneLabelAHop(question) && question.setup() == Setup.SEGMENT_ROUTING) {
            return new Variant(keepsWishes, question.depth() + Math.max(0, hops - question.depth()) * 3 / 4);
        }
        return keepsWishes && question.hasWishes() ? new Variant(false, ANY_HOPS) : null;
    }
}
