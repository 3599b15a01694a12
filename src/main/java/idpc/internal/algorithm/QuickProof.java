package idpc.internal.algorithm;

import idpc.internal.search.Corridor;
import idpc.internal.search.LabelSearch;
import idpc.internal.search.MemoryBudget;
import idpc.internal.search.PricedGraph;
import idpc.internal.search.Slice;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * One short attempt at a task whose plain shortest path is illegal: exact search with no prices and few labels. It
 * settles most real networks. Where it fails, it at least looks for some path before the long searches begin.
 */
final class QuickProof implements Step {
    private static final int MOST_LABELS = 10_000;
    private static final Duration NO_HURRY = Duration.ofHours(1);

    private final Standing standing;
    private final Runnable afterwards;
    private double bound;
    private int @Nullable [] path;

    QuickProof(Standing standing, Runnable afterwards) {
        this.standing = standing;
        this.afterwards = afterwards;
    }

    @Override
    public void run(Workspace workspace, Slice slice) {
        attempt();
    }

    void attempt() {
        Corridor corridor = Corridor.of(standing.problem());
        if (corridor == null) {
            bound = Double.POSITIVE_INFINITY;
            return;
        }
        PricedGraph unpriced = new PricedGraph(corridor);
        LabelSearch search = search(unpriced, LabelSearch.UNLIMITED);
        bound = search.bound();
        int[] found = search.path() != null || bound == Double.POSITIVE_INFINITY
                ? search.path()
                : search(unpriced, 2).path();
        path = found == null ? null : corridor.outerPath(found);
    }

    /** Its memory is small and lives for this step alone, so it does not wait on the shared budget. */
    private static LabelSearch search(PricedGraph graph, int labelsPerNode) {
        LabelSearch search = new LabelSearch(graph, labelsPerNode, MOST_LABELS, new MemoryBudget(16 << 20));
        search.advance(Slice.of(NO_HURRY), Double.POSITIVE_INFINITY);
        return search;
    }

    @Override
    public void commit() {
        if (path != null) {
            standing.offer(path, 0);
        }
        standing.raiseBound(bound);
        afterwards.run();
    }
}
