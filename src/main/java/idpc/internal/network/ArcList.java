package idpc.internal.network;

import java.util.Arrays;

/** Collects arcs in any order, in primitive arrays, and freezes them into a {@link Graph}. */
public final class ArcList {
    private int[] tails = new int[64];
    private int[] heads = new int[64];
    private double[] weights = new double[64];
    private int size;
    private boolean wholeWeights = true;

    /** Adds an arc. Its weight must be finite and not negative. */
    public void add(int tail, int head, double weight) {
        if (size == tails.length) {
            int capacity = size + size / 2;
            tails = Arrays.copyOf(tails, capacity);
            heads = Arrays.copyOf(heads, capacity);
            weights = Arrays.copyOf(weights, capacity);
        }
        tails[size] = tail;
        heads[size] = head;
        weights[size++] = weight;
        wholeWeights &= weight == Math.rint(weight);
    }

    public int size() {
        return size;
    }

    public int tail(int arc) {
        return tails[arc];
    }

    public int head(int arc) {
        return heads[arc];
    }

    public double weight(int arc) {
        return weights[arc];
    }

    /** For a network whose edges carry the domains, given in the order in which the arcs were added. */
    public EdgeDomains toEdgeDomains(int nodeCount, int[] domainOfArc, int domainCount, int mostArcs) {
        int[] next = rowStarts(tails, size, nodeCount);
        int[] sorted = new int[size];
        for (int i = 0; i < size; i++) {
            sorted[next[tails[i]]++] = domainOfArc[i];
        }
        return new EdgeDomains(toGraph(new int[nodeCount], 1), sorted, domainCount, mostArcs);
    }

    /** Arcs with one tail keep their order. The graph takes over {@code domainOf}, which has an entry for each node. */
    public Graph toGraph(int[] domainOf, int domainCount) {
        int[] first = rowStarts(tails, size, domainOf.length);
        int[] next = first.clone();
        int[] sortedHeads = new int[size];
        double[] sortedWeights = new double[size];
        for (int i = 0; i < size; i++) {
            int slot = next[tails[i]]++;
            sortedHeads[slot] = heads[i];
            sortedWeights[slot] = weights[i];
        }
        return new Graph(domainOf, domainCount, first, sortedHeads, sortedWeights, wholeWeights);
    }

    static int[] rowStarts(int[] rowOfArc, int arcCount, int nodeCount) {
        int[] first = new int[nodeCount + 1];
        for (int i = 0; i < arcCount; i++) {
            first[rowOfArc[i] + 1]++;
        }
        for (int node = 0; node < nodeCount; node++) {
            first[node + 1] += first[node];
        }
        return first;
    }
}
