package idpc.internal.algorithm;

import idpc.internal.budget.MemoryBudget;
import idpc.internal.result.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The generations that a solve's history records: each of the first 30, and then ever fewer. Sampling by the clock
 * would miss all of a run that takes milliseconds. They wait here for the next progress report.
 */
final class Milestones {
    private static final int EVERY_UP_TO = 30;
    private static final double GROWTH = 1.12;
    private static final int[] GENERATIONS = LongStream.iterate(
                    1, at -> at < Integer.MAX_VALUE, at -> at < EVERY_UP_TO ? at + 1 : (long) (at * GROWTH))
            .mapToInt(at -> (int) at)
            .toArray();

    private final MemoryBudget memory;
    private final List<Progress> waiting = new ArrayList<>();
    private @Nullable MemoryBudget held;

    Milestones(MemoryBudget memory) {
        this.memory = memory;
    }

    static boolean isMilestone(int generation) {
        return Arrays.binarySearch(GENERATIONS, generation) >= 0;
    }

    /** It is left out if memory is short. */
    void add(Progress point) {
        held = held == null ? memory.child() : held;
        if (held.tryReserveLeavingHalf(Progress.bytesInHistory(point.tasks().size()))) {
            waiting.add(point);
        }
    }

    /** Those since the last call. */
    List<Progress> take() {
        List<Progress> taken = List.copyOf(waiting);
        waiting.clear();
        if (held != null) {
            held.close();
            held = null;
        }
        return taken;
    }
}
