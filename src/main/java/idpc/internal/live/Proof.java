package idpc.internal.live;

import idpc.internal.task.Explanation;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * What a bundle's last search has proved. It goes on holding while links fail, fill up or get dearer, because it is
 * about the network without the blockers alone: an arc that the search never asked for could not have changed its
 * outcome.
 *
 * @param bound no answer that keeps off the blockers costs less
 * @param isComplete as in {@link Findings}
 * @param shortest the arcs of the plain shortest path, kept only to say why there is no route
 * @param blockers the arcs that the search asked for and found down or full; null if they are too many to list
 */
record Proof(double bound, boolean isComplete, int @Nullable [] shortest, Explanation why, int @Nullable [] blockers) {
    static final Proof NONE = new Proof(0, false, null, Explanation.NONE, new int[0]);

    private static final int MOST_BLOCKERS = 4096;

    static int @Nullable [] listed(BitSet blockers) {
        return blockers.cardinality() > MOST_BLOCKERS ? null : blockers.stream().toArray();
    }

    Proof withBound(double other, boolean complete) {
        return new Proof(other, complete, shortest, why, blockers);
    }
}
