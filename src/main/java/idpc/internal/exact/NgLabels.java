package idpc.internal.exact;

import java.util.Arrays;

/**
 * The labels of one {@link NgRound}, with the dominance test. A label is a path from the source: its last arc, its
 * cost, the domain that it is in and those that it remembers. The arrays serve one round after another, and are never
 * cleared.
 */
final class NgLabels {
    static final int NONE = -1;
    /** A label, its entry in the heap, and the room that their arrays leave to grow into. */
    static final int BYTES_PER_LABEL = 96;

    // The ints of a label.
    private static final int NODE = 0;
    private static final int ARC = 1;
    private static final int PARENT = 2;
    private static final int DOMAIN = 3;
    private static final int SET = 4;
    /** The next label at the same node, or {@link #DOMINATED}. */
    private static final int NEXT = 5;
    /** The label's last ancestor in another domain. */
    private static final int BEFORE_CROSSING = 6;

    private static final int STRIDE = 7;

    private static final int DOMINATED = -2;
    /** The most domains that a short loop crosses. */
    private static final int SHORT_LOOP = 4;

    private static final int FIRST_CAPACITY = 256;

    private final DomainMemories memories;
    /** For each node, a label. It is the node's newest only if it is of this round and lies at that node. */
    private final int[] newestAt;

    private int[] fields = new int[FIRST_CAPACITY * STRIDE];
    private double[] costs = new double[FIRST_CAPACITY];
    private int size;
    private int nodesReached;

    NgLabels(int nodeCapacity, DomainMemories memories) {
        this.newestAt = new int[nodeCapacity];
        this.memories = memories;
    }

    void clear() {
        size = 0;
        nodesReached = 0;
    }

    int capacity() {
        return costs.length;
    }

    void shrink() {
        clear();
        fields = new int[FIRST_CAPACITY * STRIDE];
        costs = new double[FIRST_CAPACITY];
    }

    int size() {
        return size;
    }

    int nodesReached() {
        return nodesReached;
    }

    int node(int label) {
        return fields[label * STRIDE + NODE];
    }

    int domain(int label) {
        return fields[label * STRIDE + DOMAIN];
    }

    int set(int label) {
        return fields[label * STRIDE + SET];
    }

    double cost(int label) {
        return costs[label];
    }

    /** Whether a later label has made it needless. */
    boolean isDominated(int label) {
        return fields[label * STRIDE + NEXT] == DOMINATED;
    }

    /** The label at which its path last left a domain, or {@link #NONE}. */
    int beforeCrossing(int label) {
        return fields[label * STRIDE + BEFORE_CROSSING];
    }

    /** Whether the label's path has left the domain, remembered or not. */
    boolean hasLeft(int label, int domain) {
        for (int at = beforeCrossing(label); at != NONE; at = beforeCrossing(at)) {
            if (domain(at) == domain) {
                return true;
            }
        }
        return false;
    }

    /** Grows the memories to forbid each short loop that some label's path has just closed. */
    void rememberShortLoops() {
        for (int label = 1; label < size; label++) {
            int before = beforeCrossing(label);
            if (before != fields[label * STRIDE + PARENT]) {
                continue;
            }
            int left = before;
            for (int length = 0; length < SHORT_LOOP && left != NONE && domain(left) != domain(label); length++) {
                left = beforeCrossing(left);
            }
            for (int at = before;
                    left != NONE && domain(left) == domain(label) && at != left;
                    at = beforeCrossing(at)) {
                memories.remember(domain(label), domain(at));
            }
        }
    }

    int[] arcsTo(int label) {
        int hops = 0;
        for (int at = label; at != 0; at = fields[at * STRIDE + PARENT]) {
            hops++;
        }
        int[] arcs = new int[hops];
        for (int at = label; at != 0; at = fields[at * STRIDE + PARENT]) {
            arcs[--hops] = fields[at * STRIDE + ARC];
        }
        return arcs;
    }

    /** Whether some label at the node costs no more, and can go on in every way that such a label could. */
    boolean hasBetter(int node, double cost, int domain, int set) {
        for (int label = newestAt(node); label != NONE; label = fields[label * STRIDE + NEXT]) {
            if (costs[label] <= cost && memories.isAsFree(domain(label), set(label), domain, set)) {
                return true;
            }
        }
        return false;
    }

    /** Adds a label, and marks those that it dominates. The first of a round has no parent and no arc. */
    int add(int parent, int arc, int node, double cost, int domain, int set) {
        if (size == costs.length) {
            costs = Arrays.copyOf(costs, 2 * size);
            fields = Arrays.copyOf(fields, 2 * size * STRIDE);
        }
        int others = newestAt(node);
        nodesReached += others == NONE ? 1 : 0;
        int label = size++;
        int at = label * STRIDE;
        costs[label] = cost;
        fields[at + NODE] = node;
        fields[at + ARC] = arc;
        fields[at + PARENT] = parent;
        fields[at + DOMAIN] = domain;
        fields[at + SET] = set;
        fields[at + NEXT] = others;
        fields[at + BEFORE_CROSSING] = parent != NONE && domain(parent) == domain ? beforeCrossing(parent) : parent;
        newestAt[node] = label;
        memories.keep(set);
        for (int link = at + NEXT; fields[link] != NONE; ) {
            int other = fields[link];
            if (cost <= costs[other] && memories.isAsFree(domain, set, domain(other), set(other))) {
                fields[link] = fields[other * STRIDE + NEXT];
                fields[other * STRIDE + NEXT] = DOMINATED;
            } else {
                link = other * STRIDE + NEXT;
            }
        }
        return label;
    }

    private int newestAt(int node) {
        int label = newestAt[node];
        return label < size && node(label) == node ? label : NONE;
    }
}
