package idpc.internal.algorithm;

import idpc.internal.memetic.Terrain;
import idpc.internal.search.Corridor;
import idpc.internal.search.LabelSearch;
import idpc.internal.search.MemoryBudget;
import idpc.internal.search.PriceAscent;
import idpc.internal.search.PricedGraph;
import idpc.internal.search.Problem;
import idpc.internal.search.Slice;
import org.jspecify.annotations.Nullable;

/**
 * The exact side of one task, in stages: prices for a bound, narrow label searches for a first path, and then the
 * search that drops nothing. It is lent to one step at a time.
 */
final class Prover {
    /** Narrow searches widen until they may make this many labels, or twenty times as many while there is no path. */
    private static final long NARROW_LABELS = 100_000;

    private final Problem problem;
    private final boolean searches;
    private final MemoryBudget memory;
    private @Nullable Corridor corridor;
    private @Nullable PriceAscent ascent;
    private @Nullable PricedGraph priced;
    private @Nullable Terrain terrain;
    private @Nullable LabelSearch search;
    private int labelsPerNode = 1;
    private boolean spent;
    private double pricedBound;
    private double bound;
    private int @Nullable [] path;

    /** Unless it {@code searches}, it stops once it has the prices. */
    Prover(Problem problem, boolean searches, MemoryBudget memory) {
        this.problem = problem;
        this.searches = searches;
        this.memory = memory;
    }

    /** A stage that an exception interrupts is not trusted again: each is taken out while it runs, so it starts anew. */
    void advance(Slice slice, double incumbent) {
        if (corridor == null) {
            corridor = Corridor.of(problem);
            spent = corridor == null;
            bound = spent ? Double.POSITIVE_INFINITY : 0;
        } else if (priced == null) {
            price(corridor, slice);
        } else {
            search(priced, slice, incumbent);
        }
    }

    private void price(Corridor within, Slice slice) {
        PriceAscent running = ascent == null ? new PriceAscent(within) : ascent;
        ascent = null;
        boolean done = running.advance(slice);
        pricedBound = running.bound();
        bound = Math.max(bound, pricedBound);
        if (!done) {
            ascent = running;
            return;
        }
        keep(within, running.path());
        PricedGraph result = running.result();
        terrain = new Terrain(problem, result, running.hopCost());
        priced = result;
        spent = !searches;
    }

    private void search(PricedGraph graph, Slice slice, double incumbent) {
        LabelSearch running =
                search == null ? new LabelSearch(graph, labelsPerNode, LabelSearch.UNLIMITED, memory) : search;
        search = null;
        LabelSearch.State state = running.advance(slice, incumbent);
        bound = Math.max(bound, running.bound());
        keep(graph.corridor(), running.path());
        if (state == LabelSearch.State.PAUSED) {
            search = running;
        } else if (labelsPerNode == LabelSearch.UNLIMITED) {
            spent = true;
        } else {
            boolean hasPath = path != null || incumbent < Double.POSITIVE_INFINITY;
            long labels = 4L * labelsPerNode * graph.corridor().graph().nodeCount();
            labelsPerNode = labels <= (hasPath ? 1 : 20) * NARROW_LABELS ? 4 * labelsPerNode : LabelSearch.UNLIMITED;
        }
    }

    private void keep(Corridor within, int @Nullable [] found) {
        if (found != null) {
            path = within.outerPath(found);
        }
    }

    double bound() {
        return bound;
    }

    /** The last path that it found, in the network's nodes. */
    int @Nullable [] path() {
        return path;
    }

    /** Null until the prices are final. */
    @Nullable
    Terrain terrain() {
        return terrain;
    }

    /** Whether it has nothing left to try, for good or for lack of memory. */
    boolean isSpent() {
        return spent;
    }

    /**
     * How much time it deserves beside the evolution of its task, which has weight 1. A proof's labels grow
     * exponentially with the gap to close, so one that has closed little of it is unlikely ever to finish.
     */
    double weight(double incumbent) {
        if (labelsPerNode < LabelSearch.UNLIMITED || incumbent == Double.POSITIVE_INFINITY) {
            return 1;
        }
        double closed = incumbent > pricedBound ? (bound - pricedBound) / (incumbent - pricedBound) : 1;
        return Math.max(0.1, 4 * Math.pow(closed, 4));
    }
}
