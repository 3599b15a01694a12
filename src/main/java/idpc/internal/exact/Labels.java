package idpc.internal.exact;

import idpc.internal.budget.MemoryBudget;
import idpc.internal.network.NodePaths;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The labels of a search, with the dominance test. A label is a path from the source: its last node, its cost and the
 * set of tracked domains that it has entered.
 *
 * <p>Labels lie in pages and are indexed node by node, so growth never copies or rehashes millions of them at once.
 */
final class Labels {
    /** A label is compared for dominance with this many of its node's first, and so most promising, labels. */
    private static final int RIVALS = 48;

    private static final int PAGE_BITS = 8;
    private static final int PAGE_SIZE = 1 << PAGE_BITS;
    private static final int MOST_LABELS = 1 << 29;

    // The words of a label.
    private static final int NODE_AND_PARENT = 0;
    private static final int COST = 1;
    private static final int BOUND = 2;
    private static final int CURSOR = 3;
    private static final int SET = 4;

    private final int words;
    private final int stride;
    private final MemoryBudget memory;
    private final int[] countAt;
    /** For each node, its first labels one after another: the cost's bits, then the set. */
    private final long[] @Nullable [] rivalsAt;
    /** For each node, its labels past the rivals, by open addressing. An entry is a set's hash and a label. */
    private final long[] @Nullable [] tableAt;

    private final long[] set;
    private long[][] pages = new long[4][];
    private int capacity;
    private int size;

    Labels(int nodeCount, int trackedDomains, MemoryBudget memory) {
        this.words = Math.max(1, (trackedDomains + 63) / 64);
        this.stride = SET + words;
        this.memory = memory;
        this.countAt = new int[nodeCount];
        this.rivalsAt = new long[nodeCount][];
        this.tableAt = new long[nodeCount][];
        this.set = new long[words];
    }

    int size() {
        return size;
    }

    int countAt(int node) {
        return countAt[node];
    }

    int node(int label) {
        return (int) (word(label, NODE_AND_PARENT) >> 32);
    }

    double cost(int label) {
        return Double.longBitsToDouble(word(label, COST));
    }

    double bound(int label) {
        return Double.longBitsToDouble(word(label, BOUND));
    }

    /** How far through its node's arcs the search has got with this label. */
    int cursor(int label) {
        return (int) word(label, CURSOR);
    }

    void setCursor(int label, int cursor) {
        pages[label >> PAGE_BITS][offset(label) + CURSOR] = cursor;
    }

    boolean hasEntered(int label, int bit) {
        return (word(label, SET + (bit >> 6)) & 1L << bit) != 0;
    }

    /** The nodes of a label's path. */
    int[] path(int last) {
        return NodePaths.reversed(
                IntStream.iterate(last, label -> label >= 0, label -> (int) word(label, NODE_AND_PARENT))
                        .map(this::node)
                        .toArray());
    }

    /** Makes room for one more label, unless the memory budget refuses. */
    boolean makeRoom() {
        if (size < capacity) {
            return true;
        }
        // The label itself, its place as a rival or in a table, and its heap entry, with their arrays' slack.
        long bytesEach = 8L * stride + Math.max(28, 12L * (words + 1)) + 20;
        if (size == MOST_LABELS || !memory.tryReserve(PAGE_SIZE * bytesEach)) {
            return false;
        }
        int page = size >> PAGE_BITS;
        if (page == pages.length) {
            pages = Arrays.copyOf(pages, 2 * page);
        }
        pages[page] = new long[PAGE_SIZE * stride];
        capacity += PAGE_SIZE;
        return true;
    }

    /**
     * Adds a label, unless an earlier one at its node costs no more and has entered no other domain.
     *
     * @param parent its parent, or -1
     * @param bit the tracked domain that it enters, or -1
     * @return the new label, or -1
     */
    int addUnlessDominated(int parent, int node, double cost, double bound, int bit) {
        for (int word = 0; word < words; word++) {
            set[word] = (parent < 0 ? 0 : word(parent, SET + word)) | (bit >> 6 == word ? 1L << bit : 0);
        }
        if (isBeatenByRival(node, cost)) {
            return -1;
        }
        if (countAt[node] < RIVALS) {
            addRival(node, cost);
        } else if (!addToTable(node, cost)) {
            return -1;
        }
        countAt[node]++;
        long[] page = pages[size >> PAGE_BITS];
        int offset = offset(size);
        page[offset + NODE_AND_PARENT] = (long) node << 32 | Integer.toUnsignedLong(parent);
        page[offset + COST] = Double.doubleToRawLongBits(cost);
        page[offset + BOUND] = Double.doubleToRawLongBits(bound);
        System.arraycopy(set, 0, page, offset + SET, words);
        return size++;
    }

    private boolean isBeatenByRival(int node, double cost) {
        long[] rivals = rivalsAt[node];
        if (rivals == null) {
            return false;
        }
        long notEntered = ~set[0];
        for (int rival = 0, end = Math.min(RIVALS, countAt[node]) * (words + 1); rival < end; rival += words + 1) {
            if ((rivals[rival + 1] & notEntered) == 0 && Double.longBitsToDouble(rivals[rival]) <= cost) {
                long extra = 0;
                for (int word = 1; word < words; word++) {
                    extra |= rivals[rival + 1 + word] & ~set[word];
                }
                if (extra == 0) {
                    return true;
                }
            }
        }
        return false;
    }

    private void addRival(int node, double cost) {
        int offset = countAt[node] * (words + 1);
        long[] rivals = rivalsAt[node];
        if (rivals == null || rivals.length == offset) {
            rivals = rivals == null
                    ? new long[words + 1]
                    : Arrays.copyOf(rivals, Math.min(2 * offset, RIVALS * (words + 1)));
            rivalsAt[node] = rivals;
        }
        rivals[offset] = Double.doubleToRawLongBits(cost);
        System.arraycopy(set, 0, rivals, offset + 1, words);
    }

    /** False if the node already has a label with this very set that costs no more. */
    private boolean addToTable(int node, double cost) {
        long[] table = tableAt[node];
        if (table == null || 4L * (countAt[node] - RIVALS) >= 3L * table.length) {
            table = table == null ? new long[4] : doubled(table);
            tableAt[node] = table;
        }
        long mixed = 0;
        for (long word : set) {
            mixed = (mixed ^ word) * 0x9E3779B97F4A7C15L;
            mixed = (mixed ^ mixed >>> 32) * 0xBF58476D1CE4E5B9L;
        }
        int hash = (int) (mixed >>> 32);
        int slot = hash & (table.length - 1);
        // No entry is zero, for label 0 is a rival.
        for (; table[slot] != 0; slot = (slot + 1) & (table.length - 1)) {
            if ((int) (table[slot] >> 32) == hash) {
                int other = (int) table[slot];
                int otherSet = offset(other) + SET;
                if (Arrays.equals(set, 0, words, pages[other >> PAGE_BITS], otherSet, otherSet + words)) {
                    if (cost(other) <= cost) {
                        return false;
                    }
                    break;
                }
            }
        }
        table[slot] = (long) hash << 32 | size;
        return true;
    }

    private static long[] doubled(long[] table) {
        long[] larger = new long[2 * table.length];
        for (long entry : table) {
            if (entry != 0) {
                int slot = (int) (entry >> 32) & (larger.length - 1);
                while (larger[slot] != 0) {
                    slot = (slot + 1) & (larger.length - 1);
                }
                larger[slot] = entry;
            }
        }
        return larger;
    }

    private long word(int label, int word) {
        return pages[label >> PAGE_BITS][offset(label) + word];
    }

    private int offset(int label) {
        return (label & (PAGE_SIZE - 1)) * stride;
    }
}
