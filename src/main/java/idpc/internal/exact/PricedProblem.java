package idpc.internal.exact;

import idpc.internal.network.Graph;
import idpc.internal.task.IntSet;
import idpc.internal.task.SearchProblem;
import idpc.internal.task.Task;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A task's pruned graph under its final Lagrangian prices, from which label setting and evolution start. Immutable. */
public final class PricedProblem {
    private final SearchProblem problem;
    private final PricedGraph priced;
    private final double hopCost;
    /** For each node of the problem's graph, its number in the pruned graph, or -1. */
    private final int[] localNode;

    /**
     * Whether the graph was pruned for a task with fewer exclusions, so that some of its nodes and arcs are barred to
     * this one.
     */
    private final boolean borrowed;
    /**
     * The arcs that are barred although their ends are not. Found at the first use; two threads may both do so, with
     * the same result.
     */
    private volatile @Nullable IntSet barredArcs;

    PricedProblem(SearchProblem problem, PricedGraph priced, double hopCost) {
        this.problem = problem;
        this.priced = priced;
        this.hopCost = hopCost;
        this.borrowed = false;
        localNode = new int[problem.graph().nodeCount()];
        Arrays.fill(localNode, -1);
        for (int node = 0; node < pruned().graph().nodeCount(); node++) {
            localNode[pruned().outerNode(node)] = node;
        }
    }

    private PricedProblem(Task task, PricedProblem lender) {
        problem = new SearchProblem(task);
        priced = lender.priced;
        hopCost = lender.hopCost;
        localNode = lender.localNode;
        borrowed = true;
        barredArcs =
                task.excluded().links().equals(lender.problem.task().excluded().links()) ? IntSet.EMPTY : null;
    }

    /** Lends the graph and its prices to a task that avoids more nodes, domains or links. It copies nothing. */
    public PricedProblem lentTo(Task task) {
        return new PricedProblem(task, this);
    }

    /** Whether the task may use a node of the pruned graph. */
    public boolean allowsNode(int node) {
        return !borrowed || problem.allowsNode(pruned().outerNode(node));
    }

    /** The arcs between allowed nodes of the pruned graph that the task may use. The first call may read every arc. */
    public Graph.ArcFilter allowedArcs() {
        if (!borrowed) {
            return Graph.ArcFilter.ALL;
        }
        IntSet known = barredArcs;
        IntSet barred = known == null ? findBarredArcs() : known;
        barredArcs = barred;
        return barred.isEmpty() ? Graph.ArcFilter.ALL : (tail, arc) -> !barred.contains(arc);
    }

    /**
     * A pruned arc stands for the cheapest of some parallel ones. It is barred unless the task allows one that is as
     * cheap.
     */
    private IntSet findBarredArcs() {
        Graph whole = problem.graph();
        Graph graph = pruned().graph();
        Graph.ArcFilter allowed = problem.allowedArcs();
        IntStream.Builder barred = IntStream.builder();
        for (int tail = 0; tail < graph.nodeCount(); tail++) {
            int outer = pruned().outerNode(tail);
            for (int arc = whole.firstArc(outer); arc < whole.endArc(outer); arc++) {
                int head = allowed.keeps(outer, arc) ? -1 : localNode[whole.head(arc)];
                if (head >= 0 && allowsNode(tail) && allowsNode(head)) {
                    int own = graph.cheapestArc(tail, head, Graph.ArcFilter.ALL);
                    int twin = whole.cheapestArc(outer, whole.head(arc), allowed);
                    if (own >= 0 && (twin < 0 || whole.weight(twin) > graph.weight(own))) {
                        barred.add(own);
                    }
                }
            }
        }
        return IntSet.of(barred.build());
    }

    /** The prices for another pruned graph of the same network. A domain that is not in this one costs nothing. */
    double[] pricesOn(PrunedGraph other) {
        double[] prices = new double[other.graph().domainCount()];
        for (int node = 0; node < other.graph().nodeCount(); node++) {
            int own = localNode[other.outerNode(node)];
            if (own >= 0) {
                prices[other.graph().domainOf(node)] =
                        priced.prices[pruned().graph().domainOf(own)];
            }
        }
        return prices;
    }

    public SearchProblem problem() {
        return problem;
    }

    public PricedGraph priced() {
        return priced;
    }

    public PrunedGraph pruned() {
        return priced.pruned();
    }

    /** About how much heap it takes. */
    public long bytes() {
        return 3 * pruned().graph().bytes() + 4L * localNode.length;
    }

    /** About what a hop on a good path costs. */
    public double hopCost() {
        return hopCost;
    }

    /**
     * A path of the problem's graph in the pruned graph's numbers, with -1 for each gap, and each node that was pruned
     * or is barred.
     */
    public int[] localPath(int[] networkPath) {
        return Arrays.stream(networkPath)
                .map(node -> node < 0 || localNode[node] < 0 || !allowsNode(localNode[node]) ? -1 : localNode[node])
                .toArray();
    }
}
