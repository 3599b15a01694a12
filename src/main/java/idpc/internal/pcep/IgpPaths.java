package idpc.internal.pcep;

import static java.util.Objects.requireNonNull;

import idpc.internal.live.Revision;
import idpc.internal.network.Graph;
import idpc.internal.pcep.wire.Constraints;
import idpc.internal.shortest.MinHeap;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The shortest paths from one node by the IGP's metric, over the links that are up. Its cost follows what it reaches.
 */
final class IgpPaths {
    /** Two sums of fractions that differ by less than this share may be equal to a router. */
    private static final double TIE = 1e-9;

    /** The best way to a node so far. */
    private static final class Way {
        double distance = Double.POSITIVE_INFINITY;
        int tail = -1;
        int arc = -1;
        boolean isTied;
    }

    private final Revision revision;
    private final Graph graph;
    private final IntToDoubleFunction metric;
    private final int source;
    private final Map<Integer, Way> ways = new HashMap<>();
    private final MinHeap heap = new MinHeap();

    IgpPaths(Revision revision, Addresses addresses, int source) {
        this.revision = revision;
        this.source = source;
        graph = revision.network().graph();
        metric = addresses
                .values
                .numbers(requireNonNull(addresses.metricName(Constraints.Metric.IGP)))
                .ofArc();
        wayTo(source).distance = 0;
        heap.push(0, source);
    }

    private Way wayTo(int node) {
        return ways.computeIfAbsent(node, absent -> new Way());
    }

    /** Searches until no other way to the node can be as short. */
    private Way settle(int node) {
        Way wanted = wayTo(node);
        while (!heap.isEmpty() && heap.minKey() <= wanted.distance * (1 + TIE)) {
            double reached = heap.minKey();
            int tail = heap.pop();
            for (int arc = graph.firstArc(tail); reached == wayTo(tail).distance && arc < graph.endArc(tail); arc++) {
                if (!revision.isDown(arc)) {
                    // A link without a metric might be as short as any.
                    double length = metric.applyAsDouble(arc);
                    relax(tail, arc, reached + (length > 0 ? length : 0));
                }
            }
        }
        return wanted;
    }

    private void relax(int tail, int arc, double through) {
        Way way = wayTo(graph.head(arc));
        boolean ties = Math.abs(through - way.distance) <= TIE * through;
        if (through < way.distance) {
            way.distance = through;
            way.tail = tail;
            way.arc = arc;
            way.isTied = ties;
            heap.push(through, graph.head(arc));
        } else {
            way.isTied |= ties;
        }
    }

    /** Whether every shortest path to an arc's head ends with that arc. */
    boolean isOnlyWayIn(int arc) {
        Way way = settle(graph.head(arc));
        return way.arc == arc && !way.isTied;
    }

    /** The arcs of one shortest path, or null if the node cannot be reached. */
    @Nullable
    List<Integer> arcsTo(int node) {
        if (settle(node).distance == Double.POSITIVE_INFINITY) {
            return null;
        }
        Deque<Integer> arcs = new ArrayDeque<>();
        for (int at = node; at != source; at = wayTo(at).tail) {
            arcs.addFirst(wayTo(at).arc);
        }
        return List.copyOf(arcs);
    }
}
