package idpc.internal.shortest;

import idpc.internal.budget.TimeSlice;
import idpc.internal.network.Graph;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A graph with every arc reversed, and each arc's number in the original graph. Immutable. */
public record ReversedGraph(Graph graph, int[] originalArc) {
    long bytes() {
        return graph.bytes() + 4L * originalArc.length;
    }

    /** The arcs of a path in this graph, as those of the path that runs the other way in the original. */
    public int[] originalPath(int[] arcs) {
        int[] original = new int[arcs.length];
        Arrays.setAll(original, hop -> originalArc[arcs[arcs.length - 1 - hop]]);
        return original;
    }

    /** Translates a filter on the original graph's arcs into one on the reversed arcs. */
    public Graph.ArcFilter filter(Graph.ArcFilter ofOriginal) {
        return (tail, arc) -> ofOriginal.keeps(graph.head(arc), originalArc[arc]);
    }

    /** Reverses a graph by a counting sort, in slices. It does not keep the original graph alive. */
    static final class Builder {
        private static final int NODES_BETWEEN_CLOCKS = 1024;

        private final int[] firstArc;
        private final int[] tails;
        private final double[] weights;
        private final int[] originalArc;
        private int counted;
        private int placed;

        Builder(Graph original) {
            // Node n is counted at n + 2. Entry n + 1 then serves as its next free slot, and entry n ends as its first
            // arc.
            firstArc = new int[original.nodeCount() + 2];
            tails = new int[original.arcCount()];
            weights = new double[tails.length];
            originalArc = new int[tails.length];
        }

        /** Builds until the slice is over. Returns null if the reversed graph is unfinished. */
        @Nullable
        ReversedGraph advance(Graph original, TimeSlice slice) {
            int nodes = original.nodeCount();
            do {
                if (counted < nodes) {
                    count(original, Math.min(nodes, counted + NODES_BETWEEN_CLOCKS));
                } else {
                    place(original, Math.min(nodes, placed + NODES_BETWEEN_CLOCKS));
                }
                if (placed == nodes) {
                    return new ReversedGraph(original.withArcs(firstArc, tails, weights), originalArc);
                }
            } while (!slice.isOver());
            return null;
        }

        private void count(Graph original, int endNode) {
            for (int arc = original.firstArc(counted); arc < original.endArc(endNode - 1); arc++) {
                firstArc[original.head(arc) + 2]++;
            }
            counted = endNode;
            if (counted == original.nodeCount()) {
                Graph.runningTotals(firstArc);
            }
        }

        private void place(Graph original, int endNode) {
            for (; placed < endNode; placed++) {
                for (int arc = original.firstArc(placed); arc < original.endArc(placed); arc++) {
                    int slot = firstArc[original.head(arc) + 1]++;
                    tails[slot] = placed;
                    weights[slot] = original.weight(arc);
                    originalArc[slot] = arc;
                }
            }
        }
    }
}
