package idpc.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Collects arcs in any order, and freezes them into a {@link Graph}. They lie in pages of primitive arrays, so a long
 * list is never copied to grow.
 */
public final class ArcList {
    private static final int PAGE_BITS = 14;
    private static final int PAGE_SIZE = 1 << PAGE_BITS;

    /** Each arc's tail in the high half, and its head in the low. */
    private final List<long[]> ends = new ArrayList<>(List.of(new long[64]));

    private final List<double[]> weights = new ArrayList<>(List.of(new double[64]));
    private long[] lastEnds = ends.get(0);
    private double[] lastWeights = weights.get(0);
    private int usedOfLast;
    private int size;

    /** Adds an arc. Its weight must be finite and not negative. */
    public void add(int tail, int head, double weight) {
        if (usedOfLast == lastEnds.length) {
            grow();
        }
        lastEnds[usedOfLast] = (long) tail << 32 | head;
        lastWeights[usedOfLast++] = weight;
        size++;
    }

    /** The first page doubles until it is whole, because most lists are short. */
    private void grow() {
        if (size < PAGE_SIZE) {
            ends.set(0, Arrays.copyOf(lastEnds, 2 * size));
            weights.set(0, Arrays.copyOf(lastWeights, 2 * size));
        } else {
            ends.add(new long[PAGE_SIZE]);
            weights.add(new double[PAGE_SIZE]);
            usedOfLast = 0;
        }
        lastEnds = ends.get(ends.size() - 1);
        lastWeights = weights.get(ends.size() - 1);
    }

    public int size() {
        return size;
    }

    public int tail(int arc) {
        return (int) (ends.get(arc >> PAGE_BITS)[arc & (PAGE_SIZE - 1)] >> 32);
    }

    public int head(int arc) {
        return (int) ends.get(arc >> PAGE_BITS)[arc & (PAGE_SIZE - 1)];
    }

    public double weight(int arc) {
        return weights.get(arc >> PAGE_BITS)[arc & (PAGE_SIZE - 1)];
    }

    /** For a network whose edges carry the domains, given in the order in which the arcs were added. */
    public EdgeDomains toEdgeDomains(int nodeCount, int[] domainOfArc, int domainCount, int mostArcs) {
        int[] next = firstArcs(nodeCount);
        int[] sorted = new int[size];
        for (int arc = 0; arc < size; arc++) {
            sorted[next[tail(arc)]++] = domainOfArc[arc];
        }
        return new EdgeDomains(toGraph(new int[nodeCount], 1), sorted, domainCount, mostArcs);
    }

    /** Arcs with one tail keep their order. The graph takes over {@code domainOf}, which has an entry for each node. */
    public Graph toGraph(int[] domainOf, int domainCount) {
        int[] first = firstArcs(domainOf.length);
        int[] next = first.clone();
        int[] sortedHeads = new int[size];
        double[] sortedWeights = new double[size];
        boolean wholeWeights = true;
        for (int page = 0; page < ends.size(); page++) {
            long[] pageEnds = ends.get(page);
            double[] pageWeights = weights.get(page);
            for (int i = 0, used = usedOf(page); i < used; i++) {
                int slot = next[(int) (pageEnds[i] >> 32)]++;
                sortedHeads[slot] = (int) pageEnds[i];
                sortedWeights[slot] = pageWeights[i];
                wholeWeights &= pageWeights[i] == Math.rint(pageWeights[i]);
            }
        }
        return new Graph(domainOf, domainCount, first, sortedHeads, sortedWeights, wholeWeights);
    }

    private int[] firstArcs(int nodeCount) {
        int[] first = new int[nodeCount + 1];
        for (int page = 0; page < ends.size(); page++) {
            long[] pageEnds = ends.get(page);
            for (int i = 0, used = usedOf(page); i < used; i++) {
                first[(int) (pageEnds[i] >> 32) + 1]++;
            }
        }
        return Graph.runningTotals(first);
    }

    private int usedOf(int page) {
        return page == ends.size() - 1 ? usedOfLast : PAGE_SIZE;
    }
}
