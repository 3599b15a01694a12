package idpc.internal.pcep;

import idpc.internal.pcep.wire.Setup;
import org.jspecify.annotations.Nullable;

/**
 * One way to put a {@link Question} as a task. Each later one is tried only if the one before gives no route that the
 * router can take.
 *
 * @param keepsWishes whether it also avoids what the router would merely like to avoid
 * @param isNarrowed whether it takes no more hops than the router takes labels, on links that have a label
 */
record Variant(boolean keepsWishes, boolean isNarrowed) {
    static final Variant FIRST = new Variant(true, false);

    /**
     * Null if there is no other to try.
     *
     * @param hadRoute whether this one has a route, which could not be written
     */
    @Nullable
    Variant next(Question question, boolean hadRoute) {
        if (hadRoute && !isNarrowed && question.setup() == Setup.SEGMENT_ROUTING) {
            return new Variant(keepsWishes, true);
        }
        return keepsWishes && question.hasWishes() ? new Variant(false, false) : null;
    }
}
