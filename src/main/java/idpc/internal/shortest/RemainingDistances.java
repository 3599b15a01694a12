package idpc.internal.shortest;

/**
 * Each node's distance to one end, as far as it is known. The defaults suit distances that are exact from the start.
 */
public interface RemainingDistances {
    /** A lower bound on a node's distance. Infinity if it has no path there. */
    double remainingAtLeast(int node);

    /** Whether {@link #remainingAtLeast} is the node's exact distance. */
    default boolean isExact(int node) {
        return true;
    }

    /**
     * Continues the search briefly. It stops early if the node's bound is exact, or has risen by about {@code enough}.
     */
    default void tighten(int node, double enough) {}
}
