package idpc.internal.network;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A frozen directed multigraph whose nodes each lie in one domain. Nodes, arcs and domains are numbered from 0, and
 * the arcs that leave a node are consecutive (compressed sparse rows). Safe to share between threads.
 */
public final class Graph {
    /** Chooses arcs of a graph. */
    public interface ArcFilter {
        ArcFilter ALL = (tail, arc) -> true;

        boolean keeps(int tail, int arc);
    }

    private final int[] domainOf;
    private final int domainCount;
    private final int[] firstArc;
    private final int[] head;
    private final double[] weight;
    private final boolean wholeWeights;
    private final @Nullable Graph floor;

    Graph(int[] domainOf, int domainCount, int[] firstArc, int[] head, double[] weight, boolean wholeWeights) {
        this(domainOf, domainCount, firstArc, head, weight, wholeWeights, null);
    }

    private Graph(
            int[] domainOf,
            int domainCount,
            int[] firstArc,
            int[] head,
            double[] weight,
            boolean wholeWeights,
            @Nullable Graph floor) {
        this.floor = floor;
        this.domainOf = domainOf;
        this.domainCount = domainCount;
        this.firstArc = firstArc;
        this.head = head;
        this.weight = weight;
        this.wholeWeights = wholeWeights;
    }

    public int nodeCount() {
        return domainOf.length;
    }

    public int arcCount() {
        return head.length;
    }

    public int domainCount() {
        return domainCount;
    }

    public int domainOf(int node) {
        return domainOf[node];
    }

    public int firstArc(int node) {
        return firstArc[node];
    }

    /** One past the last arc that leaves the node. */
    public int endArc(int node) {
        return firstArc[node + 1];
    }

    public int head(int arc) {
        return head[arc];
    }

    public double weight(int arc) {
        return weight[arc];
    }

    /** Whether every weight is a whole number, so that a lower bound may be rounded up. */
    public boolean hasWholeWeights() {
        return wholeWeights;
    }

    /** The weight of the cheapest arc between two nodes, or infinity. */
    public double weightBetween(int from, int to) {
        int arc = cheapestArc(from, to, ArcFilter.ALL);
        return arc < 0 ? Double.POSITIVE_INFINITY : weight[arc];
    }

    /** The cheapest of the chosen arcs between two nodes, or -1. */
    public int cheapestArc(int from, int to, ArcFilter filter) {
        int cheapest = -1;
        for (int arc = firstArc(from), end = endArc(from); arc < end; arc++) {
            if (head[arc] == to && (cheapest < 0 || weight[arc] < weight[cheapest]) && filter.keeps(from, arc)) {
                cheapest = arc;
            }
        }
        return cheapest;
    }

    /** The cost of walking a path over its cheapest arcs. */
    public double costOf(int[] path) {
        double cost = 0;
        for (int i = 1; i < path.length; i++) {
            cost += weightBetween(path[i - 1], path[i]);
        }
        return cost;
    }

    /** Returns this graph with every arc reversed. */
    public Graph reversed() {
        int[] first = new int[nodeCount() + 1];
        for (int to : head) {
            first[to + 1]++;
        }
        int[] next = runningTotals(first).clone();
        int[] tails = new int[head.length];
        double[] weights = new double[head.length];
        for (int tail = 0; tail < nodeCount(); tail++) {
            for (int arc = firstArc(tail); arc < endArc(tail); arc++) {
                int slot = next[head[arc]]++;
                tails[slot] = tail;
                weights[slot] = weight[arc];
            }
        }
        return new Graph(domainOf, domainCount, first, tails, weights, wholeWeights);
    }

    /** Whether the cheapest arc between any two nodes weighs the same in both directions. */
    public boolean isSymmetric(Graph reversed) {
        double[] cheapest = new double[nodeCount()];
        Arrays.fill(cheapest, Double.POSITIVE_INFINITY);
        for (int node = 0; node < nodeCount(); node++) {
            for (int arc = reversed.firstArc(node); arc < reversed.endArc(node); arc++) {
                cheapest[reversed.head(arc)] = Math.min(cheapest[reversed.head(arc)], reversed.weight(arc));
            }
            for (int arc = firstArc(node); arc < endArc(node); arc++) {
                if (weight[arc] < cheapest[head[arc]]) {
                    return false;
                }
            }
            for (int arc = reversed.firstArc(node); arc < reversed.endArc(node); arc++) {
                cheapest[reversed.head(arc)] = Double.POSITIVE_INFINITY;
            }
        }
        return true;
    }

    /** Returns this graph with other weights. */
    public Graph withWeights(IntToDoubleFunction ofArc) {
        double[] weights = new double[head.length];
        Arrays.setAll(weights, ofArc);
        return new Graph(
                domainOf,
                domainCount,
                firstArc,
                head,
                weights,
                Arrays.stream(weights).allMatch(value -> value == Math.rint(value)));
    }

    /** Returns this graph after some weights have changed. It keeps a {@link #floor} while few differ from that. */
    public Graph revised(IntToDoubleFunction ofArc) {
        Graph next = withWeights(ofArc);
        Graph below = floor == null ? this : floor;
        if (IntStream.range(0, arcCount())
                        .filter(arc -> next.weight[arc] != below.weight[arc])
                        .count()
                > 1 + arcCount() / 8) {
            return next;
        }
        boolean fell = IntStream.range(0, arcCount()).anyMatch(arc -> next.weight[arc] < below.weight[arc]);
        return new Graph(
                domainOf,
                domainCount,
                firstArc,
                head,
                next.weight,
                next.wholeWeights,
                fell ? below.withWeights(arc -> Math.min(next.weight[arc], below.weight[arc])) : below);
    }

    /** Returns this graph with a price, which is not negative, on top of each weight. */
    public Graph raisedBy(double[] prices) {
        Graph raised = withWeights(arc -> weight[arc] + prices[arc]);
        return new Graph(
                domainOf,
                domainCount,
                firstArc,
                head,
                raised.weight,
                raised.wholeWeights,
                floor == null ? this : floor);
    }

    /**
     * A graph with the same arcs and no higher weights, so that its distances bound this one's. Null if none is known.
     */
    public @Nullable Graph floor() {
        return floor;
    }

    /**
     * Returns a graph on these nodes with other arcs, and takes over the arrays. Each weight must be one that this
     * graph has, or a sum of such.
     */
    public Graph withArcs(int[] firstArcs, int[] heads, double[] weights) {
        return new Graph(domainOf, domainCount, firstArcs, heads, weights, wholeWeights);
    }

    /**
     * Turns counts into offsets, in place: entry n + 1 holds node n's number of arcs before, and entry n holds its
     * first arc afterwards.
     */
    public static int[] runningTotals(int[] counts) {
        for (int node = 1; node < counts.length; node++) {
            counts[node] += counts[node - 1];
        }
        return counts;
    }

    /**
     * Returns this graph with only the chosen arcs, without self-loops, and with only the cheapest of parallel arcs.
     */
    public Graph simplified(ArcFilter filter) {
        int[] first = new int[nodeCount() + 1];
        int[] heads = new int[head.length];
        double[] weights = new double[head.length];
        int[] slotOfHead = new int[nodeCount()];
        Arrays.fill(slotOfHead, -1);
        int count = 0;
        for (int tail = 0; tail < nodeCount(); tail++) {
            for (int arc = firstArc(tail); arc < endArc(tail); arc++) {
                int to = head[arc];
                if (to == tail || !filter.keeps(tail, arc)) {
                    continue;
                }
                if (slotOfHead[to] >= first[tail]) {
                    weights[slotOfHead[to]] = Math.min(weights[slotOfHead[to]], weight[arc]);
                } else {
                    slotOfHead[to] = count;
                    heads[count] = to;
                    weights[count++] = weight[arc];
                }
            }
            first[tail + 1] = count;
        }
        return new Graph(
                domainOf, domainCount, first, Arrays.copyOf(heads, count), Arrays.copyOf(weights, count), wholeWeights);
    }

    /**
     * The subgraph on the listed nodes, numbered as listed. Domains are numbered afresh, in order of first appearance.
     *
     * @param backward whether to turn every arc round
     */
    public Graph induced(int[] nodes, ArcFilter filter, boolean backward) {
        int[] newNode = new int[nodeCount()];
        int[] newDomain = new int[domainCount];
        Arrays.fill(newNode, -1);
        Arrays.fill(newDomain, -1);
        int[] domains = new int[nodes.length];
        int count = 0;
        for (int i = 0; i < nodes.length; i++) {
            newNode[nodes[i]] = i;
            int domain = domainOf[nodes[i]];
            if (newDomain[domain] < 0) {
                newDomain[domain] = count++;
            }
            domains[i] = newDomain[domain];
        }
        ArcList arcs = new ArcList();
        for (int tail = 0; tail < nodes.length; tail++) {
            for (int arc = firstArc(nodes[tail]); arc < endArc(nodes[tail]); arc++) {
                int to = newNode[head[arc]];
                if (to >= 0 && filter.keeps(nodes[tail], arc)) {
                    arcs.add(backward ? to : tail, backward ? tail : to, weight[arc]);
                }
            }
        }
        return arcs.toGraph(domains, count);
    }

    /** About how much heap the graph takes. */
    public long bytes() {
        return bytes(nodeCount(), arcCount());
    }

    public static long bytes(long nodes, long arcs) {
        return 8 * nodes + 12 * arcs;
    }
}
