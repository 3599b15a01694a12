package idpc.internal.constrained;

import static java.util.Objects.requireNonNullElse;

import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import idpc.internal.shortest.MinHeap;
import idpc.internal.task.Resource;
import idpc.internal.task.Route;
import idpc.internal.task.Task;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest paths from the members' sources to their targets that share no link, or no node, if any path could end
 * at any target and re-enter domains. It is a min-cost flow by successive shortest paths, which for two paths is
 * Suurballe's (1974): where a later path runs against an earlier one, both cancel.
 *
 * <p>The potentials give each link and node in use its Lagrangian price. With these prices, the members' cheapest
 * routes less the prices' sum bound every answer, at least as well as the flow's own cost does.
 */
final class DisjointFlow {
    private static final int BYTES_PER_STATE = 180;
    private static final int SIDES_BETWEEN_CLOCKS = 32;

    private record Hop(int tail, int arc) {}

    /** A node. One that paths may not share has two sides once it is used, joined by an arc that one path uses up. */
    private static final class Side {
        final int id;
        final int node;
        /** How far its potential has risen above the remaining cost. */
        double raised;
        /** The flow that arrives. It stays on the near side. */
        List<Hop> arrivals = List.of();

        @Nullable
        Side far;

        @Nullable
        Side near;

        // The fields of the search for one path.
        double distance = Double.POSITIVE_INFINITY;
        boolean settled;

        @Nullable
        Side from;

        @Nullable
        Hop hop;

        boolean cancels;

        Side(int id, int node) {
            this.id = id;
            this.node = node;
        }
    }

    private final Members members;
    private final Network network;
    private final Effort effort;
    private final RemainingCost.ArcCost cost;
    /** Guides the searches, where the members have the same ends. */
    private final @Nullable RemainingCost remaining;

    private final StateIds ids = new StateIds();
    private final List<Side> sides = new ArrayList<>();
    private final List<Integer> targetsLeft = new ArrayList<>();
    private final BitSet linksInUse = new BitSet();
    private final StateIds linkIds = new StateIds();
    private MinHeap heap = new MinHeap();
    private boolean searching;
    private boolean stuck;
    private long bytesKept;

    /** The cost is infinite for an arc that the paths may not use. */
    DisjointFlow(Members members, RemainingCost.ArcCost cost) {
        this.members = members;
        this.network = members.task.network();
        this.effort = members.spaces.get(0).effort;
        this.cost = cost;
        remaining = members.haveTheSameEnds() ? members.spaces.get(0).remainingCostWithoutWaypoints(cost) : null;
        members.spaces.forEach(space -> targetsLeft.add(space.task.target()));
    }

    /** Works a little, and tells whether it has finished. Its memory then no longer counts. */
    boolean advance() {
        if (remaining != null && !remaining.isSettled(members.task.source(), 0)) {
            stuck = remaining.frontier() == Double.POSITIVE_INFINITY;
            remaining.advance(remaining.frontier());
        } else {
            for (int count = 0; count < SIDES_BETWEEN_CLOCKS && !stuck && !exists(); count++) {
                searchOn();
            }
        }
        boolean finished = stuck || exists();
        long bytes =
                finished ? 0 : (long) BYTES_PER_STATE * (sides.size() + (remaining == null ? 0 : remaining.size()));
        effort.keep(bytes - bytesKept);
        bytesKept = bytes;
        return finished;
    }

    /** Whether there are so many disjoint paths. */
    boolean exists() {
        return targetsLeft.isEmpty();
    }

    private void searchOn() {
        if (!searching) {
            searching = true;
            Side source = near(members.spaces
                    .get(members.count() - targetsLeft.size())
                    .task
                    .source());
            reach(source, 0, null, null, false);
        }
        stuck = heap.isEmpty();
        Side side = stuck ? null : sides.get(heap.pop());
        if (side != null && !side.settled) {
            side.settled = true;
            if (side.near == null && targetsLeft.remove((Integer) side.node)) {
                augment(side);
            } else {
                expand(side);
            }
        }
    }

    private void expand(Side side) {
        double potential = potential(side);
        for (Hop hop : side.arrivals) {
            Side tail = leaving(hop.tail());
            reach(tail, after(side, potential(tail) - potential - cost.of(hop.tail(), hop.arc())), side, hop, true);
        }
        Side other = side.near == null ? side.far : side.near;
        // The arc between the sides leads forward while no path uses the node, and backward while one does.
        if (other != null && (side.near == null ? side.arrivals.isEmpty() : !other.arrivals.isEmpty())) {
            reach(other, after(side, other.raised - side.raised), side, null, false);
        }
        Graph graph = network.graph();
        for (int arc = graph.firstArc(side.node); side.far == null && arc < graph.endArc(side.node); arc++) {
            double own = isInUse(arc) ? Double.POSITIVE_INFINITY : cost.of(side.node, arc);
            if (own < Double.POSITIVE_INFINITY) {
                Side head = near(graph.head(arc));
                double distance = after(side, own + potential(head) - potential);
                if (distance < head.distance) {
                    reach(head, distance, side, new Hop(side.node, arc), false);
                }
            }
        }
    }

    /** Rounding can make a reduced cost slightly negative. */
    private static double after(Side side, double reducedCost) {
        return side.distance + Math.max(0, reducedCost);
    }

    private void reach(Side side, double distance, @Nullable Side from, @Nullable Hop hop, boolean cancels) {
        if (distance < side.distance && !side.settled) {
            side.distance = distance;
            side.from = from;
            side.hop = hop;
            side.cancels = cancels;
            heap.push(distance, side.id);
        }
    }

    /** Sends one more path the way that the search has found, and makes every reduced cost non-negative again. */
    private void augment(Side target) {
        double length = target.distance;
        sides.forEach(side -> side.raised += side.settled ? length - side.distance : 0);
        for (Side side = target; side.from != null; side = side.from) {
            Hop hop = side.hop;
            if (hop != null) {
                Side head = side.cancels ? side.from : side;
                head.arrivals = new ArrayList<>(head.arrivals);
                boolean unused = side.cancels ? head.arrivals.remove(hop) : head.arrivals.add(hop);
                Resource link = Resource.linkOf(network, hop.arc());
                linksInUse.set(linkIds.add(link.number()), !side.cancels && !members.isFree(link));
                split(head);
            }
        }
        for (Side side : sides) {
            side.distance = Double.POSITIVE_INFINITY;
            side.settled = false;
        }
        heap = new MinHeap();
        searching = false;
    }

    private void split(Side near) {
        // An end is never split, for a path may begin there without arriving.
        Resource node = Resource.node(near.node);
        if (near.far == null && !members.isFree(node) && members.endingIn(node) == 0) {
            Side far = side(2L * near.node + 1);
            far.raised = near.raised;
            far.near = near;
            near.far = far;
        }
    }

    private boolean isInUse(int arc) {
        int id = linkIds.find(network.links().physical(network.links().of(arc)));
        return id >= 0 && linksInUse.get(id);
    }

    private double potential(Side side) {
        return side.raised + (remaining == null ? 0 : remaining.atLeast(side.node, 0));
    }

    private Side near(int node) {
        return side(2L * node);
    }

    private Side leaving(int node) {
        Side near = near(node);
        return requireNonNullElse(near.far, near);
    }

    private Side side(long key) {
        int id = ids.add(key);
        if (id == sides.size()) {
            sides.add(new Side(id, (int) (key / 2)));
        }
        return sides.get(id);
    }

    private List<Hop> hops() {
        return sides.stream().flatMap(side -> side.arrivals.stream()).toList();
    }

    /** No answer over its arcs costs less. Only if the paths exist. */
    double cost() {
        return members.count() * members.task.required().objective().atSource()
                + hops().stream()
                        .mapToDouble(hop -> cost.of(hop.tail(), hop.arc()))
                        .sum();
    }

    /** Only if the paths exist. */
    Prices prices() {
        Prices prices = new Prices(members);
        for (Hop hop : hops()) {
            Side head = near(network.graph().head(hop.arc()));
            double ofLink = potential(leaving(hop.tail())) - potential(head) - cost.of(hop.tail(), hop.arc());
            prices.put(Resource.linkOf(network, hop.arc()), ofLink, hop.tail(), hop.arc());
            prices.put(Resource.node(head.node), head.raised - leaving(head.node).raised, hop.tail(), hop.arc());
        }
        return prices;
    }

    /**
     * A path for each member, or null where its path ends at another's target. They may break any of the tasks' rules.
     */
    @Nullable
    Route[] paths() {
        Map<Integer, Deque<Integer>> arcsFrom = new HashMap<>();
        hops().forEach(hop ->
                arcsFrom.computeIfAbsent(hop.tail(), node -> new ArrayDeque<>()).add(hop.arc()));
        @Nullable Route[] paths = new Route[members.count()];
        for (int member = 0; member < paths.length; member++) {
            Task task = members.spaces.get(member).task;
            IntStream.Builder arcs = IntStream.builder();
            int node = task.source();
            while (node != task.target()
                    && arcsFrom.containsKey(node)
                    && !arcsFrom.get(node).isEmpty()) {
                int arc = arcsFrom.get(node).remove();
                arcs.add(arc);
                node = network.graph().head(arc);
            }
            paths[member] = node == task.target()
                    ? new Route(network, task.source(), arcs.build().toArray()).withoutLoops()
                    : null;
        }
        return paths;
    }
}
