package idpc.internal.constrained;

import static java.util.Objects.requireNonNull;

import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import idpc.internal.shortest.MinHeap;
import idpc.internal.task.IntSet;
import idpc.internal.task.Route;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest two paths that share no link, or no node, if domains could be re-entered (Suurballe 1974). A second
 * shortest path is sought in the residual graph of the first, and where it runs against the first, both cancel.
 *
 * <p>What the second search pays to get past each link and node of the first path is that one's Lagrangian price. With
 * these prices, twice the cheapest route less their sum bounds every pair, at least as well as the two paths' own cost
 * does.
 */
final class PairFlow {
    private static final int BYTES_PER_STATE = 160;
    private static final int BACKWARD = -1;

    /** A node has two sides where paths may not share it. They are joined by an arc that the first path has used up. */
    private static final class Side {
        final int node;
        final boolean leaving;
        double distance = Double.POSITIVE_INFINITY;

        @Nullable
        Side from;

        int arc = BACKWARD;
        boolean settled;

        Side(int node, boolean leaving) {
            this.node = node;
            this.leaving = leaving;
        }
    }

    private final SearchSpace space;
    private final Task task;
    private final Network network;
    private final RemainingCost remaining;
    private final RemainingCost.ArcCost cost;
    private final Route first;
    private final Map<Integer, Integer> stopOf = new HashMap<>();
    private final IntSet firstLinks;
    private final StateIds ids = new StateIds();
    private final List<Side> sides = new ArrayList<>();
    private final MinHeap heap = new MinHeap();

    /** The remaining cost must have settled the source, and must not be advanced while this is used. */
    PairFlow(SearchSpace space, RemainingCost remaining, RemainingCost.ArcCost cost) {
        this.cost = cost;
        this.space = space;
        this.task = space.task;
        this.network = task.network();
        this.remaining = remaining;
        IntStream.Builder arcs = IntStream.builder();
        for (int arc = remaining.nextArc(task.source(), 0);
                arc >= 0;
                arc = remaining.nextArc(network.graph().head(arc), 0)) {
            arcs.add(arc);
        }
        first = new Route(network, task.source(), arcs.build().toArray());
        IntStream.rangeClosed(0, first.hops()).forEach(stop -> stopOf.put(first.node(stop), stop));
        firstLinks = IntSet.of(Arrays.stream(first.links()).map(network.links()::physical));
        reach(side(task.source(), true), 0, null, BACKWARD);
    }

    /** Works a little, and tells whether it has finished. */
    boolean advance() {

        for (int count = 0; count < 32 && !heap.isEmpty() && !exists(); count++) {
            Side side = sides.get(heap.pop());
            if (!side.settled) {
                side.settled = true;
                expand(side);
            }
        }

        return heap.isEmpty() || exists();
    }

    long bytes() {
        return (long) BYTES_PER_STATE * sides.size();
    }

    /** No pair over its arcs costs less. Only if the two paths exist. */
    double bound() {
        return 2 * (space.objective.atSource() + remaining.atLeast(task.source(), 0))
                + side(task.target(), false).distance;
    }

    /** Whether there are two such paths. */
    boolean exists() {
        return side(task.target(), false).settled;
    }

    private void expand(Side side) {
        Integer stop = stopOf.get(side.node);
        boolean split = isSplit(side.node);
        if (stop != null && stop > 0) {
            reach(
                    split && side.leaving ? side(side.node, false) : side(first.node(stop - 1), true),
                    side.distance,
                    side,
                    BACKWARD);
        }
        Graph graph = network.graph();
        for (int arc = graph.firstArc(side.node); (side.leaving || !split) && arc < graph.endArc(side.node); arc++) {
            if (!firstLinks.contains(network.links().physical(network.links().of(arc)))
                    && space.stages.after(0, side.node, arc) != Stages.FORBIDDEN) {
                double reduced = cost.of(side.node, arc)
                        + remaining.atLeast(graph.head(arc), 0)
                        - remaining.atLeast(side.node, 0);
                reach(side(graph.head(arc), false), side.distance + Math.max(0, reduced), side, arc);
            }
        }
    }

    private void reach(Side side, double distance, @Nullable Side from, int arc) {
        if (distance < side.distance && !side.settled) {
            side.distance = distance;
            side.from = from;
            side.arc = arc;
            heap.push(distance, ids.find(key(side.node, side.leaving)));
        }
    }

    private boolean isSplit(int node) {
        return task.required().disjoint() != TaskSpec.Disjoint.LINKS
                && node != task.source()
                && node != task.target()
                && stopOf.containsKey(node);
    }

    private Side side(int node, boolean leaving) {
        boolean onFarSide = leaving && isSplit(node);
        int id = ids.add(key(node, onFarSide));
        if (id == sides.size()) {
            sides.add(new Side(node, onFarSide));
        }
        return sides.get(id);
    }

    private static long key(int node, boolean leaving) {
        return 2L * node + (leaving ? 1 : 0);
    }

    /** The first path, on which all the prices lie. */
    Route first() {
        return first;
    }

    /** The prices that are not zero. Only if the two paths exist. */
    Map<Element, Double> prices() {
        Map<Element, Double> prices = new LinkedHashMap<>();
        for (int hop = 0; hop < first.hops(); hop++) {
            int head = first.node(hop + 1);
            prices.put(
                    new Element(Element.Kind.LINK, network.links().physical(first.link(hop))),
                    distance(head, false) - distance(first.node(hop), true));
            prices.put(new Element(Element.Kind.NODE, head), distance(head, true) - distance(head, false));
        }
        prices.values().removeIf(price -> price <= 0);
        return prices;
    }

    private double distance(int node, boolean leaving) {
        return Math.min(side(node, leaving).distance, side(task.target(), false).distance);
    }

    /** The two paths, if they exist. They may break any of the task's rules. */
    List<Route> paths() {
        BitSet cancelled = new BitSet();
        Map<Integer, Deque<Integer>> arcsFrom = new HashMap<>();
        for (Side side = side(task.target(), false); side.from != null; side = side.from) {
            if (side.arc != BACKWARD) {
                arcsFrom.computeIfAbsent(side.from.node, node -> new ArrayDeque<>())
                        .add(side.arc);
            } else if (side.node != side.from.node) {
                cancelled.set(requireNonNull(stopOf.get(side.node)));
            }
        }
        for (int hop = cancelled.nextClearBit(0); hop < first.hops(); hop = cancelled.nextClearBit(hop + 1)) {
            arcsFrom.computeIfAbsent(first.node(hop), node -> new ArrayDeque<>())
                    .addFirst(first.arc(hop));
        }
        return List.of(follow(arcsFrom), follow(arcsFrom));
    }

    private Route follow(Map<Integer, Deque<Integer>> arcsFrom) {
        IntStream.Builder arcs = IntStream.builder();
        for (int node = task.source(); node != task.target(); ) {
            int arc = requireNonNull(arcsFrom.get(node)).remove();
            arcs.add(arc);
            node = network.graph().head(arc);
        }
        return new Route(network, task.source(), arcs.build().toArray()).withoutLoops();
    }
}
