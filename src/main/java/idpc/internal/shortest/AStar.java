package idpc.internal.shortest;

import idpc.internal.network.Graph;
import java.util.Arrays;

/**
 * A* from one root (Hart, Nilsson and Raphael 1968). The caller advances it one node at a time, and so can stop and
 * resume it. With {@link Potential#ZERO} it is Dijkstra's algorithm.
 *
 * <p>The arrays are reused by one search after another, on any graph that fits. An entry counts only if it is stamped
 * with the current search's epoch, so nothing is cleared, and a search costs only what it touches. Not thread-safe.
 */
public final class AStar {
    public static final int BYTES_PER_NODE = 16;

    /**
     * Two longs for each node, so that one read from memory brings both. The first is the node's distance. The second
     * has its parent in the low half, and its stamp in the high half. The stamp is the epoch once the node is reached,
     * and the epoch plus one once it is settled.
     */
    private final long[] state;

    private final MinHeap heap = new MinHeap();
    private int epoch;
    private int settledCount;

    public AStar(int nodeCapacity) {
        state = new long[2 * nodeCapacity];
    }

    /** Begins a search, and ends the one before it. */
    public Tree start(Graph graph, int root, Potential potential, Graph.ArcFilter allowed) {
        if (epoch >= Integer.MAX_VALUE - 3) {
            Arrays.fill(state, 0);
            epoch = 0;
        }
        epoch += 2;
        settledCount = 0;
        heap.clear();
        Tree tree = new Tree(graph, potential, allowed);
        tree.reach(root, 0, -1);
        return tree;
    }

    /** The shortest-path tree of a search, as far as it has grown. It is valid until the next search starts. */
    public final class Tree {
        private final Graph graph;
        private final Potential potential;
        private final Graph.ArcFilter allowed;

        private Tree(Graph graph, Potential potential, Graph.ArcFilter allowed) {
            this.graph = graph;
            this.potential = potential;
            this.allowed = allowed;
        }

        /** Settles one more node and returns it, or -1 if none is left. */
        public int settleNext() {
            if (heap.isEmpty()) {
                return -1;
            }
            int node = heap.pop();
            state[2 * node + 1] += 1L << 32;
            settledCount++;
            double reached = distance(node);
            for (int arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
                int head = graph.head(arc);
                double through = reached + graph.weight(arc);
                if ((stamp(head) < epoch || (through < distance(head) && stamp(head) == epoch))
                        && allowed.keeps(node, arc)) {
                    reach(head, through, node);
                }
            }
            dropStaleEntries();
            return node;
        }

        /** The node that will be settled next. Call this only while {@link #frontier} is finite. */
        int next() {
            return heap.minValue();
        }

        /** Settles the next node without relaxing its arcs. */
        void skipNext() {
            state[2 * heap.pop() + 1] += 1L << 32;
            dropStaleEntries();
        }

        /** Drops outdated heap entries. A node that was reached again on a shorter path is in the heap twice. */
        private void dropStaleEntries() {
            while (!heap.isEmpty() && isSettled(heap.minValue())) {
                heap.pop();
            }
        }

        private void reach(int node, double through, int from) {
            double key = through + potential.at(node);
            if (key < Double.POSITIVE_INFINITY) {
                state[2 * node] = Double.doubleToRawLongBits(through);
                state[2 * node + 1] = (long) epoch << 32 | Integer.toUnsignedLong(from);
                heap.push(key, node);
            }
        }

        /** A lower bound on distance plus potential over all unsettled nodes. Infinite once none is left. */
        public double frontier() {
            return heap.isEmpty() ? Double.POSITIVE_INFINITY : heap.minKey();
        }

        public boolean isSettled(int node) {
            return stamp(node) > epoch;
        }

        public int settledCount() {
            return settledCount;
        }

        /** The distance from the root to a settled node, and for any other node a lower bound on it. */
        public double distanceAtLeast(int node) {
            if (isSettled(node)) {
                return distance(node);
            }
            double own = potential.at(node);
            return own == Double.POSITIVE_INFINITY ? own : Math.max(0, frontier() - own);
        }

        int parent(int node) {
            return (int) state[2 * node + 1];
        }

        private int stamp(int node) {
            return (int) (state[2 * node + 1] >> 32);
        }

        private double distance(int node) {
            return Double.longBitsToDouble(state[2 * node]);
        }

        /** The arcs of the path from the root to a settled node. */
        public int[] arcsTo(int node) {
            int hops = 0;
            for (int at = node; parent(at) >= 0; at = parent(at)) {
                hops++;
            }
            int[] arcs = new int[hops];
            for (int at = node; parent(at) >= 0; at = parent(at)) {
                arcs[--hops] = graph.cheapestArc(parent(at), at, allowed);
            }
            return arcs;
        }
    }
}
