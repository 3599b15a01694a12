package idpc.internal.algorithm;

import idpc.internal.exact.PlainSearch;
import idpc.internal.task.Task;
import java.util.function.ToLongFunction;

/**
 * The sizes at which a search changes its ways. Tests lower them, to reach both sides of each on small networks.
 *
 * @param leastNodesToNarrow a smaller graph is priced whole, so that tasks on it can use all of one another's paths
 * @param firstSearchLabels after how many labels a task's first search is cut short
 * @param firstTurnNanos how long a task's first turn lasts while others wait for memory
 */
record Thresholds(int leastNodesToNarrow, ToLongFunction<Task> firstSearchLabels, ToLongFunction<Task> firstTurnNanos) {
    /** A turn of 500 ns an arc is long enough to prune and price the graph. */
    static final Thresholds USUAL = new Thresholds(
            20_000,
            PlainSearch::usualLabels,
            task -> Math.max(200_000_000, 500L * task.network().searchGraph().arcCount()));

    boolean narrows(Task task) {
        return task.network().searchGraph().nodeCount() >= leastNodesToNarrow;
    }
}
