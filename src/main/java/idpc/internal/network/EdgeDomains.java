package idpc.internal.network;

import idpc.internal.message.InputException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * The domains of an IDPC-EDU network's edges, and its reduction to the node-defined problem.
 *
 * <p>The reduced graph has a copy of a node for each domain that touches it. An edge joins two copies in its domain,
 * and a free arc between two copies of one node changes domain there. Each node also has a start and a finish, in two
 * extra domains, so one reduced graph serves every source and target. Immutable.
 */
public final class EdgeDomains {
    /** The memory for one arc of the reduced graph, which is held both in the arc list and in the graph. */
    private static final long BYTES_PER_ARC = 32;
    /** The memory for one node of the reduced graph, including the arrays that build it. */
    private static final long BYTES_PER_NODE = 28;

    private final Graph graph;
    private final int[] domainOfArc;
    private final int domainCount;

    /**
     * The node copies in ascending order, each with its node in the high half and its domain in the low half. In the
     * reduced graph they are numbered after all starts and finishes.
     */
    private final long[] copies;

    private final Graph reduced;
    private final int[] ownArcs;

    /**
     * The graph is the file's own, and {@code domainOfArc} has an entry for each of its arcs.
     *
     * @param reserve is told of the bytes that each stage needs before they are allocated, and may throw
     */
    public EdgeDomains(Graph graph, int[] domainOfArc, int domainCount, int mostArcs, LongConsumer reserve) {
        this.graph = graph;
        this.domainOfArc = domainOfArc;
        this.domainCount = domainCount;
        reserve.accept(
                (16 + BYTES_PER_ARC) * graph.arcCount() + (2 * BYTES_PER_NODE + BYTES_PER_ARC) * graph.nodeCount());
        long[] touches = new long[2 * graph.arcCount()];
        for (int tail = 0; tail < graph.nodeCount(); tail++) {
            for (int arc = graph.firstArc(tail); arc < graph.endArc(tail); arc++) {
                touches[2 * arc] = key(tail, domainOfArc[arc]);
                touches[2 * arc + 1] = key(graph.head(arc), domainOfArc[arc]);
            }
        }
        Arrays.sort(touches);
        int distinct = 0;
        for (long touch : touches) {
            if (distinct == 0 || touch != touches[distinct - 1]) {
                touches[distinct++] = touch;
            }
        }
        reserve.accept(BYTES_PER_NODE * distinct);
        this.copies = Arrays.copyOf(touches, distinct);
        ArcList.Sorted sorted = reduce(mostArcs, reserve);
        this.reduced = sorted.graph();
        // The file's arcs were listed first, in their own order.
        this.ownArcs = sorted.column(place -> place < graph.arcCount() ? place : -1);
    }

    /** The other's domains on a graph that differs only in its weights. It shares all but the weights. */
    EdgeDomains(EdgeDomains other, Graph weighed) {
        graph = weighed;
        domainOfArc = other.domainOfArc;
        domainCount = other.domainCount;
        copies = other.copies;
        ownArcs = other.ownArcs;
        reduced = other.reduced.withWeights(arc -> other.ownArcs[arc] < 0 ? 0 : weighed.weight(other.ownArcs[arc]));
    }

    /** The file's own graph. */
    public Graph graph() {
        return graph;
    }

    public int domainOf(int arc) {
        return domainOfArc[arc];
    }

    Graph reduced() {
        return reduced;
    }

    /** The node of the reduced graph where paths to this node end. Paths from it start at its own number. */
    public int finish(int node) {
        return graph.nodeCount() + node;
    }

    /** The file's arc that an arc of the reduced graph stands for, or -1 for one that stays at a node. */
    public int ownArc(int reducedArc) {
        return ownArcs[reducedArc];
    }

    /** A node's copies in the reduced graph, with its start and its finish. */
    public IntStream copiesOf(int node) {
        return IntStream.concat(IntStream.of(node, finish(node)), IntStream.range(copy(node, 0), copy(node + 1, 0)));
    }

    /** The file's node that a node of the reduced graph stands for. */
    public int ownNode(int reducedNode) {
        int copy = reducedNode - firstCopy();
        return copy < 0 ? reducedNode % graph.nodeCount() : (int) (copies[copy] >> 32);
    }

    private ArcList.Sorted reduce(int mostArcs, LongConsumer reserve) {
        ArcList arcs = new ArcList();
        BitSet departures = new BitSet();
        BitSet arrivals = new BitSet();
        for (int tail = 0; tail < graph.nodeCount(); tail++) {

            for (int arc = graph.firstArc(tail); arc < graph.endArc(tail); arc++) {
                int from = copy(tail, domainOfArc[arc]);
                int to = copy(graph.head(arc), domainOfArc[arc]);
                arcs.add(from, to, graph.weight(arc));
                departures.set(from);
                arrivals.set(to);
            }
        }
        IntStream.range(0, graph.nodeCount()).forEach(node -> arcs.add(node, finish(node), 0));
        long[] departuresAt = new long[graph.nodeCount()];
        departures.stream().forEach(copy -> departuresAt[ownNode(copy)]++);
        long changes =
                arrivals.stream().mapToLong(copy -> departuresAt[ownNode(copy)]).sum();
        if (changes > mostArcs) {
            throw new InputException(
                    "so many domains meet at its nodes that solving it takes more arcs than the limit of " + mostArcs
                            + " (idpc.limits.arcs)");
        }
        reserve.accept(BYTES_PER_ARC * (changes + departures.cardinality() + arrivals.cardinality()));
        departures.stream().forEach(copy -> arcs.add(ownNode(copy), copy, 0));
        arrivals.stream().forEach(copy -> addChanges(copy, departures, arcs));
        int[] domainOf = new int[firstCopy() + copies.length];
        Arrays.setAll(
                domainOf,
                node -> node < firstCopy() ? domainCount + node / graph.nodeCount() : (int) copies[node - firstCopy()]);
        return arcs.sort(domainOf, domainCount + 2);
    }

    private void addChanges(int arrival, BitSet departures, ArcList arcs) {
        int node = ownNode(arrival);
        arcs.add(arrival, finish(node), 0);
        for (int to = departures.nextSetBit(copy(node, 0));
                to >= 0 && ownNode(to) == node;
                to = departures.nextSetBit(to + 1)) {
            if (to != arrival) {
                arcs.add(arrival, to, 0);
            }
        }
    }

    /** Returns the node's copy in the domain. If it has none there, returns the next copy in order. */
    public int copy(int node, int domain) {
        int found = Arrays.binarySearch(copies, key(node, domain));
        return firstCopy() + (found >= 0 ? found : -found - 1);
    }

    private int firstCopy() {
        return 2 * graph.nodeCount();
    }

    private static long key(int node, int domain) {
        return (long) node << 32 | domain;
    }
}
