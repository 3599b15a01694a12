package idpc.internal.shortest;

import idpc.internal.budget.TimeSlice;
import idpc.internal.network.Components;
import idpc.internal.network.Graph;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Every node's distances from and to a few landmarks, which bound any other distance by the triangle inequality (ALT,
 * Goldberg and Harrelson 2005). Immutable.
 *
 * <p>The distances are ints, to save memory. They are the exact distances of a graph whose weights were scaled by a
 * power of two and rounded down. No path is longer there than it really is, so the bounds hold exactly.
 */
public final class Landmarks {
    static final int MOST = 16;
    /** Distances are capped at this value. Capping keeps the triangle inequality. */
    private static final int FAR = 1 << 30;

    private final int count;
    /** A row for each node, with an entry for each landmark. */
    private final int[] fromLandmark;
    /** The distances to the landmarks. On a symmetric graph this is the array {@link #fromLandmark} itself. */
    private final int[] toLandmark;

    private final boolean symmetric;
    private final double unit;

    private Landmarks(int count, int[] fromLandmark, int[] toLandmark, boolean symmetric, double unit) {
        this.count = count;
        this.fromLandmark = fromLandmark;
        this.toLandmark = toLandmark;
        this.symmetric = symmetric;
        this.unit = unit;
    }

    /** Lower bounds on the distance from a source to each node. */
    public Potential from(int source) {
        int[] ahead = Arrays.copyOfRange(fromLandmark, source * count, (source + 1) * count);
        if (symmetric) {
            return node -> {
                int bound = 0;
                for (int i = 0, row = node * count; i < ahead.length; i++) {
                    bound = Math.max(bound, Math.abs(fromLandmark[row + i] - ahead[i]));
                }
                return bound * unit;
            };
        }
        int[] behind = Arrays.copyOfRange(toLandmark, source * count, (source + 1) * count);
        return node -> {
            int bound = 0;
            for (int i = 0, row = node * count; i < ahead.length; i++) {
                bound = Math.max(bound, Math.max(fromLandmark[row + i] - ahead[i], behind[i] - toLandmark[row + i]));
            }
            return bound * unit;
        };
    }

    long bytes() {
        return (symmetric ? 4L : 8L) * fromLandmark.length;
    }

    /** Chooses each landmark as far as possible from those before it, and measures its distances. It can pause. */
    static final class Builder {
        private static final int NODES_BETWEEN_CLOCKS = 256;
        private static final int SAMPLED_WEIGHTS = 1024;

        private final Graph graph;
        private final Graph reversed;
        private final boolean symmetric;
        private final int count;
        private final double unit;
        private final int[] fromLandmark;
        private final int[] toLandmark;
        private final int[] distance;
        /** Each node's distance from the nearest landmark so far. */
        private final int[] nearest;

        private final MinHeap heap = new MinHeap();
        /** The landmark being measured. Number -1 is only a start from which to find a remote node. */
        private int number = -1;

        private int landmark;
        private boolean backward;

        Builder(Graph graph, Graph reversed, boolean symmetric, int count) {
            this.graph = graph;
            this.reversed = reversed;
            this.symmetric = symmetric;
            this.count = count;
            unit = unitOf(graph);
            fromLandmark = new int[graph.nodeCount() * count];
            toLandmark = symmetric ? fromLandmark : new int[fromLandmark.length];
            distance = new int[graph.nodeCount()];
            nearest = new int[graph.nodeCount()];
            Arrays.fill(nearest, FAR);
            landmark = Components.aNodeOfTheLargest(graph);
            startSearch();
        }

        /**
         * Chooses the unit of the int distances. A weight at the upper quartile keeps 16 bits, which leaves room for
         * paths of thousands of such arcs.
         */
        private static double unitOf(Graph graph) {
            double[] sample = IntStream.range(0, graph.arcCount() == 0 ? 0 : SAMPLED_WEIGHTS)
                    .mapToDouble(i -> graph.weight((int) ((long) i * graph.arcCount() / SAMPLED_WEIGHTS)))
                    .filter(weight -> weight > 0)
                    .sorted()
                    .toArray();
            double unit =
                    sample.length == 0 ? 1 : Math.scalb(1.0, Math.getExponent(sample[sample.length * 3 / 4]) - 16);
            return graph.hasWholeWeights() ? Math.max(1, unit) : unit;
        }

        private void startSearch() {
            Arrays.fill(distance, FAR);
            distance[landmark] = 0;
            heap.push(0, landmark);
        }

        /** Builds until the slice is over. Returns null if the landmarks are unfinished. */
        @Nullable
        Landmarks advance(TimeSlice slice) {
            do {
                settleSome(backward ? reversed : graph);
                if (heap.isEmpty()) {
                    endSearch();
                    if (number == count) {
                        return new Landmarks(count, fromLandmark, toLandmark, symmetric, unit);
                    }
                    startSearch();
                }
            } while (!slice.isOver());
            return null;
        }

        private void settleSome(Graph searched) {
            double scale = 1 / unit;
            for (int i = 0; i < NODES_BETWEEN_CLOCKS && !heap.isEmpty(); i++) {
                int reached = (int) heap.minKey();
                int node = heap.pop();
                for (int arc = searched.firstArc(node), end = searched.endArc(node);
                        reached == distance[node] && arc < end;
                        arc++) {
                    long through = (long) reached + (int) (searched.weight(arc) * scale);
                    if (through < distance[searched.head(arc)]) {
                        distance[searched.head(arc)] = (int) through;
                        heap.push((double) through, searched.head(arc));
                    }
                }
            }
        }

        private void endSearch() {
            int[] table = backward ? toLandmark : fromLandmark;
            for (int node = 0; node < distance.length; node++) {
                if (number >= 0) {
                    table[node * count + number] = distance[node];
                }
                if (!backward) {
                    nearest[node] = number == 0 && distance[node] < FAR
                            ? distance[node]
                            : Math.min(nearest[node], distance[node]);
                }
            }
            backward = !backward && !symmetric && number >= 0;
            if (!backward) {
                number++;
                for (int node = 0; node < nearest.length; node++) {
                    landmark = nearest[node] < FAR && nearest[node] > nearest[landmark] ? node : landmark;
                }
            }
        }
    }
}
