package idpc.internal.exact;

import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import idpc.internal.network.NodePaths;
import idpc.internal.task.SearchProblem;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The part of a graph that a legal path between two ends can use, as a graph of its own. Its nodes are numbered in
 * order of progress: the source is 0 and the target is last, so a sweep from one end to the other reads memory in
 * sequence. Immutable.
 */
public final class PrunedGraph {
    private static final int SMOOTHING_ROUNDS = 2;

    final Graph graph;

    private final float[] progress;

    private final int[] outerNode;
    private final boolean backward;

    private PrunedGraph(Graph graph, float[] progress, int[] outerNode, boolean backward) {
        this.graph = graph;
        this.progress = progress;
        this.outerNode = outerNode;
        this.backward = backward;
    }

    /** The pruned graph of a problem whose ends differ, or null if that alone proves that it has no legal path. */
    public static @Nullable PrunedGraph of(SearchProblem problem) {
        return of(problem.graph(), new Network.Ends(problem.source(), problem.target()), problem.allowedArcs());
    }

    /** Prunes the graph on some nodes, ascending and with the ends among them. Null if no legal path is left. */
    static @Nullable PrunedGraph within(SearchProblem problem, int[] nodes) {
        Network.Ends ends = new Network.Ends(
                Arrays.binarySearch(nodes, problem.source()), Arrays.binarySearch(nodes, problem.target()));
        PrunedGraph inner = of(problem.graph().induced(nodes, problem.allowedArcs(), false), ends, Graph.ArcFilter.ALL);
        return inner == null
                ? null
                : new PrunedGraph(
                        inner.graph,
                        inner.progress,
                        Arrays.stream(inner.outerNode).map(node -> nodes[node]).toArray(),
                        false);
    }

    private static @Nullable PrunedGraph of(Graph whole, Network.Ends ends, Graph.ArcFilter allowed) {
        Graph.ArcFilter usable = usableBetween(whole, ends.source(), ends.target());

        Graph forward = whole.simplified((tail, arc) -> usable.keeps(tail, arc) && allowed.keeps(tail, arc));
        int[] fromSource = hopsFrom(ends.source(), forward);
        if (fromSource[ends.target()] < 0) {
            return null;
        }
        Graph reversed = forward.reversed();
        int[] toTarget = hopsFrom(ends.target(), reversed);
        float length = fromSource[ends.target()];
        float[] along = new float[whole.nodeCount()];
        for (int node = 0; node < along.length; node++) {
            boolean onTheWay = fromSource[node] >= 0 && toTarget[node] >= 0;
            along[node] = onTheWay ? length * fromSource[node] / (fromSource[node] + toTarget[node]) : -1;
        }
        for (int round = 0; round < SMOOTHING_ROUNDS; round++) {
            along = smoothed(along, forward, reversed, ends);
        }
        int[] nodes = inOrderOf(along, ends);
        float[] progress = new float[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            progress[i] = along[nodes[i]];
        }
        return new PrunedGraph(forward.induced(nodes, Graph.ArcFilter.ALL, false), progress, nodes, false);
    }

    /** A legal path never comes back to its source's domain, and never leaves its target's. */
    private static Graph.ArcFilter usableBetween(Graph graph, int source, int target) {
        int sourceDomain = graph.domainOf(source);
        int targetDomain = graph.domainOf(target);
        return (tail, arc) -> {
            int head = graph.head(arc);
            int from = graph.domainOf(tail);
            int to = graph.domainOf(head);
            return from == to ? tail != target && head != source : from != targetDomain && to != sourceDomain;
        };
    }

    private static int[] hopsFrom(int root, Graph graph) {
        int[] hops = new int[graph.nodeCount()];
        Arrays.fill(hops, -1);
        hops[root] = 0;
        int[] queue = new int[graph.nodeCount()];
        queue[0] = root;
        for (int next = 0, end = 1; next < end; next++) {
            for (int arc = graph.firstArc(queue[next]); arc < graph.endArc(queue[next]); arc++) {
                if (hops[graph.head(arc)] < 0) {
                    hops[graph.head(arc)] = hops[queue[next]] + 1;
                    queue[end++] = graph.head(arc);
                }
            }
        }
        return hops;
    }

    /**
     * Hop counts tie often. Averaging with the neighbours breaks each tie in favour of the node whose neighbours lie
     * nearer the source.
     */
    private static float[] smoothed(float[] along, Graph forward, Graph reversed, Network.Ends ends) {
        float[] next = along.clone();
        for (int node = 0; node < along.length; node++) {
            if (along[node] >= 0 && node != ends.source() && node != ends.target()) {
                float mean = (along[node] + meanAround(node, forward, along) + meanAround(node, reversed, along)) / 3;
                next[node] = Math.min(mean, along[ends.target()]);
            }
        }
        return next;
    }

    private static float meanAround(int node, Graph graph, float[] along) {
        float sum = 0;
        int count = 0;
        for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++) {
            if (along[graph.head(arc)] >= 0) {
                sum += along[graph.head(arc)];
                count++;
            }
        }
        return sum / count;
    }

    private static int[] inOrderOf(float[] along, Network.Ends ends) {
        // The bits of non-negative floats sort as the floats do.
        IntStream between = IntStream.range(0, along.length)
                .filter(node -> along[node] >= 0 && node != ends.source() && node != ends.target())
                .mapToLong(node -> (long) Float.floatToIntBits(along[node]) << 32 | node)
                .sorted()
                .mapToInt(packed -> (int) packed);
        return IntStream.concat(IntStream.concat(IntStream.of(ends.source()), between), IntStream.of(ends.target()))
                .toArray();
    }

    /**
     * The pruned graph between two of this one's nodes, through the allowed nodes and arcs only. Its paths are reported
     * in this pruned graph's nodes.
     *
     * @param margin how many hops before {@code from} and beyond {@code to} a path may stray
     * @param backward whether it is to be searched from its far end; a path is legal one way if it is the other
     */
    public PrunedGraph stretch(
            int from, int to, IntPredicate allowed, Graph.ArcFilter allowedArcs, float margin, boolean backward) {
        float start = progress[from];
        float end = progress[to];
        int[] nodes = new int[graph.nodeCount()];
        int count = 0;
        nodes[count++] = from;
        for (int node = 0; node < nodes.length && progress[node] <= Math.max(start, end) + margin; node++) {
            if (progress[node] >= Math.min(start, end) - margin && node != from && node != to && allowed.test(node)) {
                nodes[count++] = node;
            }
        }
        nodes[count++] = to;
        nodes = backward ? NodePaths.reversed(Arrays.copyOf(nodes, count)) : Arrays.copyOf(nodes, count);
        float length = Math.max(0, end - start);
        float[] along = new float[count];
        for (int i = 1; i < count; i++) {
            float ahead = backward ? end - progress[nodes[i]] : progress[nodes[i]] - start;
            along[i] = Math.max(0, Math.min(length, ahead));
        }
        Graph.ArcFilter usable = usableBetween(graph, from, to);
        return new PrunedGraph(
                graph.induced(nodes, (tail, arc) -> usable.keeps(tail, arc) && allowedArcs.keeps(tail, arc), backward),
                along,
                nodes,
                backward);
    }

    public Graph graph() {
        return graph;
    }

    /** How far along a node lies, in hops from the source. It never falls as the node number rises. */
    public float progress(int node) {
        return progress[node];
    }

    public int target() {
        return graph.nodeCount() - 1;
    }

    /** The node of the graph that this pruned graph was cut from. */
    public int outerNode(int node) {
        return outerNode[node];
    }

    /** A path of this pruned graph as a path of the graph that it was cut from. */
    public int[] outerPath(int[] path) {
        int[] outer = Arrays.stream(path).map(node -> outerNode[node]).toArray();
        return backward ? NodePaths.reversed(outer) : outer;
    }
}
