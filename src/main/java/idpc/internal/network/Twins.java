package idpc.internal.network;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Recognises a list that has each link once in each direction, and pairs the two rows. Parallel rows pair by equal
 * weight first, and otherwise in the order of their weights.
 */
public final class Twins {
    public static final int NONE = -1;

    private final ArcList rows;
    private final IntToDoubleFunction weightOf;
    private final int[] twinOf;
    private final int candidates;
    private int pairs;
    private int equalPairs;
    private int example = NONE;

    /**
     * Pairs the rows, whether or not the list turns out to be of that kind.
     *
     * @param rows the ends of each link, in the direction in which it is listed
     */
    public Twins(ArcList rows, int nodeCount, IntPredicate mayPair, IntToDoubleFunction weightOf) {
        this.rows = rows;
        this.weightOf = weightOf;
        twinOf = new int[rows.size()];
        Arrays.fill(twinOf, NONE);
        int[] pairable = IntStream.range(0, rows.size())
                .filter(row -> rows.tail(row) != rows.head(row) && mayPair.test(row))
                .toArray();
        candidates = pairable.length;
        int[] byEnds = sorted(sorted(pairable, nodeCount, this::higherEnd), nodeCount, this::lowerEnd);
        for (int from = 0, to = 1; from < byEnds.length; from = to++) {
            while (to < byEnds.length
                    && lowerEnd(byEnds[to]) == lowerEnd(byEnds[from])
                    && higherEnd(byEnds[to]) == higherEnd(byEnds[from])) {
                to++;
            }
            if (to - from == 2 && rows.tail(byEnds[from]) != rows.tail(byEnds[from + 1])) {
                pair(byEnds[from], byEnds[from + 1]);
            } else if (to - from > 2) {
                pairParallel(Arrays.copyOfRange(byEnds, from, to));
            }
        }
    }

    private int lowerEnd(int row) {
        return Math.min(rows.tail(row), rows.head(row));
    }

    private int higherEnd(int row) {
        return Math.max(rows.tail(row), rows.head(row));
    }

    /** A stable counting sort by one end. */
    private static int[] sorted(int[] some, int nodeCount, IntUnaryOperator end) {
        int[] next = new int[nodeCount + 1];
        for (int row : some) {
            next[end.applyAsInt(row) + 1]++;
        }
        Graph.runningTotals(next);
        int[] sorted = new int[some.length];
        for (int row : some) {
            sorted[next[end.applyAsInt(row)]++] = row;
        }
        return sorted;
    }

    private void pairParallel(int[] parallel) {
        for (boolean onlyEqual : new boolean[] {true, false}) {
            int[] up = unpairedByWeight(parallel, true);
            int[] down = unpairedByWeight(parallel, false);
            for (int i = 0, j = 0; i < up.length && j < down.length; ) {
                int order =
                        onlyEqual ? Double.compare(weightOf.applyAsDouble(up[i]), weightOf.applyAsDouble(down[j])) : 0;
                if (order == 0) {
                    pair(up[i], down[j]);
                }
                i += order <= 0 ? 1 : 0;
                j += order >= 0 ? 1 : 0;
            }
        }
    }

    private int[] unpairedByWeight(int[] parallel, boolean upward) {
        return Arrays.stream(parallel)
                .filter(row -> twinOf[row] == NONE && (rows.tail(row) < rows.head(row)) == upward)
                .boxed()
                .sorted(Comparator.comparingDouble(weightOf::applyAsDouble))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private void pair(int one, int other) {
        twinOf[one] = other;
        twinOf[other] = one;
        pairs++;
        boolean equal = weightOf.applyAsDouble(one) == weightOf.applyAsDouble(other);
        equalPairs += equal ? 1 : 0;
        example = example == NONE || (!equal && pairs - equalPairs == 1) ? Math.min(one, other) : example;
    }

    /** Whether most rows have a twin of the same weight. Parallel links seldom do by chance. */
    public boolean areMostlyEqual() {
        return 2 * 2L * equalPairs > candidates;
    }

    /**
     * Whether the list has its links once in each direction: most twins are equal, or nine in ten rows have one. A
     * single pair of unequal weight may well be parallel links.
     */
    public boolean areTheRule() {
        return areMostlyEqual() || (pairs > 1 && 10 * 2L * pairs >= 9L * candidates);
    }

    public int pairs() {
        return pairs;
    }

    public int unequalPairs() {
        return pairs - equalPairs;
    }

    public int unpaired() {
        return candidates - 2 * pairs;
    }

    /** A row that has a twin, and one of another weight if there is any. */
    public int example() {
        return example;
    }

    /** Each row's twin, or {@link #NONE}. */
    public int[] ofEachRow() {
        return twinOf;
    }
}
