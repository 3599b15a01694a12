package idpc.internal.exact;

import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.shortest.DistanceQuery;
import idpc.internal.shortest.PreparedGraph;
import idpc.internal.task.Route;
import idpc.internal.task.Task;
import org.jspecify.annotations.Nullable;

/**
 * The exact search of a plain task, and the start of any other's. It finds the plain shortest path, which gives a bound
 * and shows what the rule costs. If that path is illegal, an {@link NgRouteSearch} follows. One thread at a time may
 * use it.
 */
public final class PlainSearch {
    /** With this limit it stops at the plain shortest path. */
    public static final long NO_LABELS = 0;
    /** With this one it is a long search, and must leave some memory to others. */
    public static final long NO_LIMIT = Long.MAX_VALUE;

    private final Task task;
    private final PreparedGraph prepared;
    private final QueryScratch scratch;
    private final double incumbent;
    private final long mostLabels;
    private final MemoryBudget memory;
    private final DistanceQuery distances;
    private @Nullable Route shortest;
    private @Nullable NgRouteSearch rounds;
    private boolean disconnected;
    private boolean cutShort;
    private boolean overwhelmed;

    /**
     * A search that has not begun. The scratch is its own until it has finished.
     *
     * @param incumbent the cost of the best route known elsewhere, or infinity
     * @param memory for its labels. The caller gives it back.
     */
    public PlainSearch(
            Task task,
            PreparedGraph prepared,
            QueryScratch scratch,
            double incumbent,
            long mostLabels,
            MemoryBudget memory) {
        this.task = task;
        this.prepared = prepared;
        this.scratch = scratch;
        this.incumbent = incumbent;
        this.mostLabels = mostLabels;
        this.memory = memory;
        this.distances = scratch.distances(task, prepared);
    }

    /** A limit that lets it cross the whole network a few times. */
    public static long usualLabels(Task task) {
        return (task.isPlain() ? 1 : 3) * (100_000 + 4L * task.network().graph().nodeCount());
    }

    /** Searches until the slice is over, and tells whether it has finished. */
    public boolean advance(TimeSlice slice) {
        if (shortest == null) {
            boolean possible = task.allowsItsEnds();
            if (possible && !distances.findPath(slice)) {
                return false;
            }
            int[] arcs = possible ? distances.path() : null;
            if (arcs == null) {
                disconnected = true;
                return true;
            }
            shortest = new Route(task.network(), task.source(), arcs);
            shortest = shortest.hasFreeHop() ? shortest.withoutLoops() : shortest;
            if (shortest.firstReentry() == Route.NO_DOMAIN || mostLabels == NO_LABELS) {
                return true;
            }
        }
        if (rounds == null) {
            if (!distances.prepareDistances(slice)) {
                return false;
            }
            rounds = new NgRouteSearch(
                    Heading.of(task, shortest, distances, prepared, scratch),
                    shortest,
                    scratch,
                    incumbent,
                    mostLabels,
                    memory);
        }
        NgRouteSearch.State state = rounds.advance(slice);
        cutShort = state == NgRouteSearch.State.CUT_SHORT;
        overwhelmed = state == NgRouteSearch.State.OVERWHELMED;
        return state != NgRouteSearch.State.PAUSED;
    }

    /** The plain shortest path. Null until it is found, and if there is none. */
    public @Nullable Route shortest() {
        return shortest;
    }

    /** The best legal route that it has found. */
    public @Nullable Route route() {
        if (rounds != null) {
            return rounds.route();
        }
        return shortest != null && shortest.firstReentry() == Route.NO_DOMAIN ? shortest : null;
    }

    /** No legal route costs less than this, whether or not it has finished. */
    public double bound() {
        if (rounds != null) {
            return rounds.bound();
        }
        if (shortest != null) {
            return shortest.cost();
        }
        return disconnected ? Double.POSITIVE_INFINITY : 0;
    }

    /** Whether it stopped for lack of labels or memory, and might finish with more. */
    public boolean isCutShort() {
        return cutShort;
    }

    /** Whether it gave up because the rule binds hard. */
    public boolean isOverwhelmed() {
        return overwhelmed;
    }

    /** How many nodes its shortest-path searches have settled, which a better preparation would lessen. */
    public int nodesSettled() {
        return distances.nodesSettled();
    }
}
