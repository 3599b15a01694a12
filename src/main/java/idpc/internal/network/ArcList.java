package idpc.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Collects arcs in any order, and freezes them into a {@link Graph}. They lie in pages of primitive arrays, so a long
 * list is never copied to grow.
 */
public final class ArcList {
    /**
     * A graph, and where each of its arcs stood in the list.
     *
     * @param placesInList null if the list was in the graph's order already
     */
    public record Sorted(Graph graph, int @Nullable [] placesInList) {
        public int placeInList(int arc) {
            return placesInList == null ? arc : placesInList[arc];
        }

        /** Returns a value for each arc of the graph, computed from the arc's place in the list. */
        public int[] column(IntUnaryOperator valueAtPlace) {
            int[] column = new int[graph.arcCount()];
            Arrays.setAll(column, arc -> valueAtPlace.applyAsInt(placeInList(arc)));
            return column;
        }
    }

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

    /** Adds room. The first page starts small and doubles up to the page size, because most lists are short. */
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

    /**
     * Builds the graph. Arcs with the same tail keep their order. The graph takes over {@code domainOf}, which has an
     * entry for each node.
     */
    public Graph toGraph(int[] domainOf, int domainCount) {
        return toGraph(domainOf, domainCount, null);
    }

    /** Builds the graph, and records where each of its arcs stood in the list. */
    public Sorted sort(int[] domainOf, int domainCount) {
        int[] places = isInOrder() ? null : new int[size];
        return new Sorted(toGraph(domainOf, domainCount, places), places);
    }

    private boolean isInOrder() {
        long lastTail = 0;
        for (int page = 0; page < ends.size(); page++) {
            long[] pageEnds = ends.get(page);
            for (int i = 0, used = usedOf(page); i < used; i++) {
                if (pageEnds[i] >> 32 < lastTail) {
                    return false;
                }
                lastTail = pageEnds[i] >> 32;
            }
        }
        return true;
    }

    private Graph toGraph(int[] domainOf, int domainCount, int @Nullable [] places) {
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
                if (places != null) {
                    places[slot] = page * PAGE_SIZE + i;
                }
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
