package idpc.internal.shortest;

import idpc.internal.network.Graph;

/**
 * A contraction hierarchy (Geisberger et al. 2008), which gives exact distances to or from one node as they are asked
 * for (CH potentials, Strasser and Zeitz 2021). Every shortest path has an equal one that first climbs to ever more
 * important nodes and then descends. So one search climbs from the fixed node, and any other node's distance is the
 * least over the nodes above it. Immutable.
 *
 * @param up the arcs and shortcuts that lead to a more important node
 * @param down those that come from one, reversed. On a symmetric graph it is {@code up} itself.
 */
public record Hierarchy(Graph up, Graph down) {
    long bytes() {
        return up.bytes() + (down.equals(up) ? 0 : down.bytes());
    }

    /** The distance from each node to a target, valid until the lookup is used again. */
    public Potential to(int target, Lookup lookup) {
        return lookup.ofHierarchy.start(down, target, up);
    }

    /** The distance from a source to each node, valid until the lookup is used again. */
    public Potential from(int source, Lookup lookup) {
        return lookup.ofHierarchy.start(up, source, down);
    }

    /** Its part of a {@link Lookup}. */
    static final class Scratch {
        /**
         * For each node a distance's bits and a stamp, side by side so that one read from memory brings both. The stamp
         * is the epoch once the climb has reached the node, and one more once its distance is exact.
         */
        private long[] state = {};

        private final MinHeap heap = new MinHeap();
        private long epoch;

        private Potential start(Graph ofFixed, int fixed, Graph ofOthers) {
            if (state.length < 2 * ofFixed.nodeCount()) {
                state = new long[2 * ofFixed.nodeCount()];
            }
            epoch += 2;
            climb(ofFixed, fixed);
            return node -> state[2 * node + 1] > epoch ? distance(node) : workOut(ofOthers, node);
        }

        private double distance(int node) {
            return Double.longBitsToDouble(state[2 * node]);
        }

        private void set(int node, double distance, long stamp) {
            state[2 * node] = Double.doubleToRawLongBits(distance);
            state[2 * node + 1] = stamp;
        }

        private void climb(Graph graph, int root) {
            set(root, 0, epoch);
            heap.push(0, root);
            while (!heap.isEmpty()) {
                double reached = heap.minKey();
                int node = heap.pop();
                if (reached != distance(node)) {
                    continue;
                }
                for (int arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                    int head = graph.head(arc);
                    double through = reached + graph.weight(arc);
                    if (state[2 * head + 1] < epoch || through < distance(head)) {
                        set(head, through, epoch);
                        heap.push(through, head);
                    }
                }
            }
        }

        /** The recursion is as deep as the hierarchy has levels, which its builder limits. */
        private double workOut(Graph graph, int node) {
            double least = state[2 * node + 1] == epoch ? distance(node) : Double.POSITIVE_INFINITY;
            for (int arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                int head = graph.head(arc);
                double through =
                        graph.weight(arc) + (state[2 * head + 1] > epoch ? distance(head) : workOut(graph, head));
                least = through < least ? through : least;
            }
            set(node, least, epoch + 1);
            return least;
        }
    }
}
