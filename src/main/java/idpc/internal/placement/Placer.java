package idpc.internal.placement;

import idpc.internal.budget.TimeSlice;
import idpc.internal.shortest.PreparedGraphs;
import org.jspecify.annotations.Nullable;

/** Makes one placement, in slices. Not thread-safe. */
public sealed interface Placer permits InOrder, Dive, Exhaustive {
    /** Works until the slice is over, and tells whether it has finished. */
    boolean advance(Searcher searcher, PreparedGraphs prepared, TimeSlice slice);

    /** Only once it has finished. Null if it has given up. */
    @Nullable
    Candidate candidate();

    /** Whether no placement is better than its candidate. */
    default boolean isExhaustive() {
        return false;
    }
}
