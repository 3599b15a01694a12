package idpc.internal.shortest;

import idpc.internal.budget.TimeSlice;
import idpc.internal.network.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Contracts one node after another, the least important first. Where a node lay on the only short way between two of
 * its neighbours, a shortcut takes its place. It can pause, and it gives up on a graph that becomes dense.
 */
final class HierarchyBuilder {
    /** A search for another way gives up after so many nodes. That can only add a needless shortcut. */
    private static final int NODES_OF_A_SEARCH = 60;

    private static final int MOST_DEGREE = 300;
    private static final int MOST_LEVELS = 1500;
    /** It gives up once its searches have looked at this many times the graph's arcs. */
    private static final long MOST_WORK_PER_ARC = 3000;
    /** A node's turn comes later by this many levels for each shortcut that replaces one of its arcs. */
    private static final double WEIGHT_OF_SHORTCUTS = 4;
    /** A node is contracted although another's turn may be this much earlier. That saves many searches. */
    private static final double SLACK = 0.5;

    /** The arcs between the nodes that are left, in one direction. A contracted node keeps those that it had last. */
    private static final class Arcs {
        final int[][] heads;
        final double[][] weights;
        final int[] degree;

        Arcs(int nodes) {
            heads = new int[nodes][];
            weights = new double[nodes][];
            degree = new int[nodes];
        }

        void copy(Graph graph, int node) {
            heads[node] = new int[graph.endArc(node) - graph.firstArc(node) + 1];
            weights[node] = new double[heads[node].length];
            for (int arc = graph.firstArc(node); arc < graph.endArc(node) && degree[node] <= MOST_DEGREE; arc++) {
                if (graph.head(arc) != node) {
                    put(node, graph.head(arc), graph.weight(arc));
                }
            }
        }

        /** Of two arcs between the same nodes, the cheaper stays. */
        void put(int tail, int head, double weight) {
            int at = indexOf(tail, head);
            if (at < degree[tail]) {
                weights[tail][at] = Math.min(weight, weights[tail][at]);
                return;
            }
            if (at == heads[tail].length) {
                heads[tail] = Arrays.copyOf(heads[tail], at + at / 2 + 1);
                weights[tail] = Arrays.copyOf(weights[tail], heads[tail].length);
            }
            heads[tail][at] = head;
            weights[tail][degree[tail]++] = weight;
        }

        void remove(int tail, int head) {
            int at = indexOf(tail, head);
            int last = --degree[tail];
            heads[tail][at] = heads[tail][last];
            weights[tail][at] = weights[tail][last];
        }

        private int indexOf(int tail, int head) {
            int at = 0;
            while (at < degree[tail] && heads[tail][at] != head) {
                at++;
            }
            return at;
        }

        Graph toGraph(Graph model) {
            int[] first = new int[degree.length + 1];
            System.arraycopy(degree, 0, first, 1, degree.length);
            int[] allHeads = new int[Graph.runningTotals(first)[degree.length]];
            double[] allWeights = new double[allHeads.length];
            for (int node = 0; node < degree.length; node++) {
                System.arraycopy(heads[node], 0, allHeads, first[node], degree[node]);
                System.arraycopy(weights[node], 0, allWeights, first[node], degree[node]);
            }
            return model.withArcs(first, allHeads, allWeights);
        }
    }

    private record Shortcut(int tail, int head, double weight) {}

    private final Graph graph;
    private final Graph reversed;
    private final boolean symmetric;
    private final long mostBytes;
    private final Arcs out;
    private final Arcs in;
    private final int[] level;
    private final MinHeap order = new MinHeap();
    private final List<Shortcut> shortcuts = new ArrayList<>();
    private int copied;
    private long arcsKept;
    private long work;
    private boolean hasGivenUp;

    // The search for other ways.
    private final double[] distance;
    private final int[] reached = new int[(NODES_OF_A_SEARCH + 1) * (MOST_DEGREE + 1)];
    private int reachedCount;
    private final MinHeap heap = new MinHeap();

    HierarchyBuilder(Graph graph, Graph reversed, boolean symmetric, long mostBytes) {
        this.graph = graph;
        this.reversed = reversed;
        this.symmetric = symmetric;
        this.mostBytes = mostBytes;
        out = new Arcs(graph.nodeCount());
        in = symmetric ? out : new Arcs(graph.nodeCount());
        level = new int[graph.nodeCount()];
        distance = new double[graph.nodeCount()];
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        // A hierarchy has about twice the graph's arcs, each in one direction.
        hasGivenUp = Graph.bytes(graph.nodeCount(), (symmetric ? 1L : 2L) * graph.arcCount()) > mostBytes;
    }

    boolean hasGivenUp() {
        return hasGivenUp;
    }

    /** Builds until the slice is over. Returns null if the hierarchy is unfinished. */
    @Nullable
    Hierarchy advance(TimeSlice slice) {
        for (int steps = 1; !hasGivenUp; steps++) {
            if (copied < level.length) {
                copy(copied++);
            } else if (order.isEmpty()) {
                Graph up = out.toGraph(graph);
                return new Hierarchy(up, symmetric ? up : in.toGraph(graph));
            } else {
                tryNext();
            }
            if ((copied == level.length || steps % 1024 == 0) && slice.isOver()) {
                break;
            }
        }
        return null;
    }

    private void copy(int node) {
        out.copy(graph, node);
        if (!symmetric) {
            in.copy(reversed, node);
        }
        hasGivenUp |= Math.max(out.degree[node], in.degree[node]) > MOST_DEGREE;
        order.push(out.degree[node] / 2.0, node);
    }

    /** A node's place in the order is brought up to date only when its turn comes. */
    private void tryNext() {
        int node = order.pop();
        findShortcuts(node);
        int arcs = symmetric ? out.degree[node] : out.degree[node] + in.degree[node];
        double importance = level[node] + WEIGHT_OF_SHORTCUTS * shortcuts.size() / Math.max(1, arcs);
        if (!order.isEmpty() && importance > order.minKey() + SLACK) {
            order.push(importance, node);
            return;
        }
        takeOut(node, out, in);
        if (!symmetric) {
            takeOut(node, in, out);
        }
        for (Shortcut shortcut : shortcuts) {
            out.put(shortcut.tail(), shortcut.head(), shortcut.weight());
            in.put(shortcut.head(), shortcut.tail(), shortcut.weight());
            hasGivenUp |= Math.max(out.degree[shortcut.tail()], in.degree[shortcut.head()]) > MOST_DEGREE;
        }
        arcsKept += arcs;
        hasGivenUp |= level[node] > MOST_LEVELS
                || work > MOST_WORK_PER_ARC * graph.arcCount()
                || Graph.bytes(level.length, arcsKept) > mostBytes;
    }

    private void takeOut(int node, Arcs own, Arcs ofNeighbours) {
        for (int at = 0; at < own.degree[node]; at++) {
            int neighbour = own.heads[node][at];
            ofNeighbours.remove(neighbour, node);
            level[neighbour] = Math.max(level[neighbour], level[node] + 1);
        }
    }

    private void findShortcuts(int node) {
        shortcuts.clear();
        int[] heads = out.heads[node];
        double[] weights = out.weights[node];
        for (int from = 0; from < in.degree[node]; from++) {
            int tail = in.heads[node][from];
            double before = in.weights[node][from];
            // On a symmetric graph, one shortcut serves both directions.
            int first = symmetric ? from + 1 : 0;
            searchAround(node, tail, before, first);
            for (int to = first; to < out.degree[node]; to++) {
                if (distance[heads[to]] > before + weights[to]) {
                    shortcuts.add(new Shortcut(tail, heads[to], before + weights[to]));
                }
            }
        }
    }

    /** Searches from a neighbour without the node, while that might still find a way to one of its other neighbours. */
    private void searchAround(int node, int root, double before, int first) {
        while (reachedCount > 0) {
            distance[reached[--reachedCount]] = Double.POSITIVE_INFINITY;
        }
        heap.clear();
        reach(root, 0);
        double limit = longestWithoutAnotherWay(node, before, first);
        for (int settled = 0; settled < NODES_OF_A_SEARCH && !heap.isEmpty() && heap.minKey() <= limit; ) {
            double here = heap.minKey();
            int tail = heap.pop();
            if (here == distance[tail]) {
                int[] heads = out.heads[tail];
                double[] weights = out.weights[tail];
                for (int at = 0, end = out.degree[tail]; at < end; at++) {
                    double through = here + weights[at];
                    if (through <= limit && through < distance[heads[at]] && heads[at] != node) {
                        reach(heads[at], through);
                    }
                }
                settled++;
                work += out.degree[tail];
                limit = longestWithoutAnotherWay(node, before, first);
            }
        }
    }

    /** The longest way through the node that no other matches yet, or -1. */
    private double longestWithoutAnotherWay(int node, double before, int first) {
        double longest = -1;
        for (int to = first; to < out.degree[node]; to++) {
            double through = before + out.weights[node][to];
            longest = through > longest && distance[out.heads[node][to]] > through ? through : longest;
        }
        return longest;
    }

    private void reach(int node, double through) {
        if (distance[node] == Double.POSITIVE_INFINITY) {
            reached[reachedCount++] = node;
        }
        distance[node] = through;
        heap.push(through, node);
    }
}
