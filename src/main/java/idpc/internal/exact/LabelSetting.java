package idpc.internal.exact;

import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.network.Graph;
import idpc.internal.network.NodePaths;
import idpc.internal.shortest.MinHeap;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Best-first label setting over (node, domains entered), with dominance: the practical form of the dynamic programme of
 * Maggi et al. (2018). Labels come in order of their Lagrangian bound, so the next label's bound holds for every path
 * not yet seen. A label's children are made one at a time, cheapest first, and most never are.
 *
 * <p>It tracks only the domains that matter: those with a price, and those that a cheap path was seen to re-enter,
 * whereupon it starts again (decremental state-space relaxation, Righini and Salani 2008). Fewer tracked domains mean
 * more dominance, and sets that stay small however many domains there are.
 */
public final class LabelSetting {
    /** Why {@link #advance} returned. */
    public enum State {
        /** The slice is over. */
        PAUSED,
        /** No label is left that could beat the best path. */
        EXHAUSTED,
        /** The label limit or the memory budget is reached. The bound holds, but can rise no more. */
        FULL
    }

    public static final int UNLIMITED = Integer.MAX_VALUE;

    private static final int POPS_BETWEEN_CLOCKS = 256;
    /** A search that drops labels anyway has little to gain from restarts, so it tracks all of this many domains. */
    private static final int FEW_DOMAINS = 1024;

    private final PricedGraph priced;
    private final Graph graph;
    private final Rounding rounding;
    private final int labelsPerNode;
    private final int mostLabels;
    private final MemoryBudget budget;
    private final BitSet tracked = new BitSet();
    private final int[] bitOf;
    private MemoryBudget memory;
    private MinHeap open = new MinHeap();
    private Labels labels;
    private long bytesHeld;
    private boolean dropped;
    private double bound;
    private double bestCost = Double.POSITIVE_INFINITY;
    private double cutoff = Double.POSITIVE_INFINITY;
    private int @Nullable [] path;

    /**
     * A search that has not begun.
     *
     * @param labelsPerNode with a limit here the search is a heuristic: once it drops a label it proves nothing more
     * @param mostLabels how many labels it may hold at once
     */
    public LabelSetting(PricedGraph priced, int labelsPerNode, int mostLabels, MemoryBudget budget) {
        this.priced = priced;
        this.graph = priced.pruned.graph;
        this.rounding = Rounding.of(graph, priced.bound, priced.prices);
        this.labelsPerNode = labelsPerNode;
        this.mostLabels = mostLabels;
        this.budget = budget;
        this.bitOf = new int[graph.domainCount()];
        for (int domain = 0; domain < bitOf.length; domain++) {
            tracked.set(
                    domain, priced.prices[domain] > 0 || (labelsPerNode < UNLIMITED && bitOf.length <= FEW_DOMAINS));
        }
        bound = rounding.proved(priced.bound);
        memory = budget.child();
        labels = emptyLabels();
    }

    /**
     * Searches until the slice is over. Unless it has merely paused, it has given back its memory and is spent.
     *
     * @param incumbent the cost of the best path known elsewhere, or infinity
     */
    public State advance(TimeSlice slice, double incumbent) {
        lowerBestCost(incumbent);
        State state = State.PAUSED;
        for (int pops = 1; state == State.PAUSED && (pops % POPS_BETWEEN_CLOCKS != 0 || !slice.isOver()); pops++) {
            state = step();
        }
        if (!dropped && labels.size() > 0) {
            bound = Math.max(bound, state == State.EXHAUSTED ? bestCost : rounding.proved(open.minKey()));
        }
        if (state != State.PAUSED) {
            bytesHeld = memory.used();
            memory.close();
        }
        return state;
    }

    /** No legal path costs less than this. Infinity proves that there is none. */
    public double bound() {
        return Math.min(bound, bestCost);
    }

    /** The last path found that was cheaper than every incumbent, in the pruned graph's nodes. */
    public int @Nullable [] path() {
        return path;
    }

    /** The cost of its path, or of the incumbent if that is cheaper. */
    double bestCost() {
        return bestCost;
    }

    /** Gives back the memory of a search that has merely paused. */
    void close() {
        memory.close();
    }

    /** Tracks some domains from the start. Only before it has begun. */
    void track(BitSet domains) {
        tracked.or(domains);
        labels = emptyLabels();
    }

    boolean isTracked(int domain) {
        return tracked.get(domain);
    }

    int labelCount() {
        return labels.size();
    }

    /** Hears of a path from the source, by its last node and its bound. */
    interface PathVisitor {
        void visit(int node, double bound);
    }

    /** Visits a label, and then each child that it would still make. */
    void visit(int label, PathVisitor made, PathVisitor pending) {
        int node = labels.node(label);
        made.visit(node, labels.bound(label));
        for (int slot = labels.cursor(label); slot < graph.endArc(node); slot++) {
            double childBound = labels.bound(label) + priced.reducedCost[slot];
            if (childBound <= cutoff && childBound < Double.POSITIVE_INFINITY && !reenters(label, node, slot)) {
                pending.visit(graph.head(priced.sortedArc[slot]), childBound);
            }
        }
    }

    /** How much memory it held when it ended. */
    long bytesHeld() {
        return bytesHeld;
    }

    private State step() {
        if (labels.size() > 0 && (open.isEmpty() || open.minKey() > cutoff)) {
            return State.EXHAUSTED;
        }
        if (labels.size() >= mostLabels || !labels.makeRoom()) {
            return State.FULL;
        }
        if (labels.size() == 0) {
            enqueue(labels.addUnlessDominated(-1, 0, 0, priced.bound, -1));
            return State.PAUSED;
        }
        double childBound = open.minKey();
        int from = open.minValue();
        int arc = priced.sortedArc[labels.cursor(from)];
        double siblingBound = seekChild(from, labels.cursor(from) + 1);
        if (siblingBound < Double.POSITIVE_INFINITY) {
            open.replaceMin(siblingBound, from);
        } else {
            open.pop();
        }
        extend(from, arc, childBound);
        return State.PAUSED;
    }

    private void extend(int from, int arc, double childBound) {
        int head = graph.head(arc);
        double reached = labels.cost(from) + graph.weight(arc);
        if (reached >= bestCost) {
            return;
        }
        if (head == priced.pruned.target()) {
            arrive(from, reached);
        } else if (labels.countAt(head) >= labelsPerNode) {
            dropped = true;
        } else {
            int domain = graph.domainOf(head);
            int bit = domain == graph.domainOf(labels.node(from)) ? -1 : bitOf[domain];
            int label = labels.addUnlessDominated(from, head, reached, childBound, bit);
            if (label >= 0) {
                enqueue(label);
            }
        }
    }

    private void enqueue(int label) {
        double childBound = seekChild(label, graph.firstArc(labels.node(label)));
        if (childBound < Double.POSITIVE_INFINITY) {
            open.push(childBound, label);
        }
    }

    /** Moves the label's cursor to its next arc that re-enters no tracked domain, and gives that child's bound. */
    private double seekChild(int label, int firstSlot) {
        int node = labels.node(label);
        for (int slot = firstSlot, end = graph.endArc(node); slot < end; slot++) {
            double childBound = labels.bound(label) + priced.reducedCost[slot];
            if (childBound > cutoff) {
                break;
            }
            if (!reenters(label, node, slot)) {
                labels.setCursor(label, slot);
                return childBound;
            }
        }
        labels.setCursor(label, graph.endArc(node));
        return Double.POSITIVE_INFINITY;
    }

    private boolean reenters(int label, int node, int slot) {
        int domain = graph.domainOf(graph.head(priced.sortedArc[slot]));
        return domain != graph.domainOf(node) && bitOf[domain] >= 0 && labels.hasEntered(label, bitOf[domain]);
    }

    private void arrive(int from, double cost) {
        int[] before = labels.path(from);
        int[] whole = Arrays.copyOf(before, before.length + 1);
        whole[before.length] = priced.pruned.target();
        BitSet reentered = NodePaths.reentered(graph, whole);
        if (reentered.isEmpty()) {
            path = whole;
            lowerBestCost(cost);
            return;
        }
        tracked.or(reentered);
        if (2 * tracked.cardinality() > bitOf.length) {
            tracked.set(0, bitOf.length);
        }
        memory.close();
        memory = budget.child();
        open = new MinHeap();
        labels = emptyLabels();
    }

    private Labels emptyLabels() {
        int bits = 0;
        for (int domain = 0; domain < bitOf.length; domain++) {
            bitOf[domain] = tracked.get(domain) ? bits++ : -1;
        }
        return new Labels(graph.nodeCount(), bits, memory);
    }

    private void lowerBestCost(double cost) {
        bestCost = Math.min(bestCost, cost);
        cutoff = rounding.cutoff(bestCost);
    }
}
