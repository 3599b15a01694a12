package idpc.internal.constrained;

import idpc.internal.budget.TimeSlice;
import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import idpc.internal.task.Metric;
import idpc.internal.task.Route;
import idpc.internal.task.RouteChecker;
import idpc.internal.task.Task;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A route through waypoints as a group of routes, one from each stop to the next, that keep apart. Label setting learns
 * only node by node that two legs are in each other's way, where the group's flow sees it at once.
 *
 * <p>On two-way links every other leg is turned round, so that each waypoint only sends flow or only takes it. For one
 * waypoint the flow is then the answer, unless it breaks the rule. The group knows nothing of limits or of domains to
 * pass, so its bound always holds, but its route must be checked.
 */
final class Legs {
    /** A group's members are bits of an int, and its search grows with each. */
    private static final int MOST = 8;

    private final Task task;
    private final int[] stops;
    private final boolean turnsLegs;
    private final ExactSolver search;
    private boolean hasEnded;
    private List<Route> routes = List.of();

    /** Its time grows with the network. */
    Legs(Task task, Function<Task, ExactSolver> searches) {
        this.task = task;
        stops = stopsOf(task);
        turnsLegs = isTwoWay();
        search = searches.apply(task.asLegs(IntStream.range(0, stops.length - 1)
                .mapToObj(leg -> isTurned(leg)
                        ? new Network.Ends(stops[leg + 1], stops[leg])
                        : new Network.Ends(stops[leg], stops[leg + 1]))
                .toList()));
    }

    static boolean suit(Task task) {
        int legs = stopsOf(task).length - 1;
        return legs > 1
                && legs <= MOST
                && task.source() != task.target()
                && task.required().apart() == null
                && task.required().objective() instanceof Metric.PerLink;
    }

    private static int[] stopsOf(Task task) {
        IntStream between =
                Arrays.stream(task.required().via()).filter(node -> node != task.source() && node != task.target());
        return IntStream.concat(IntStream.concat(IntStream.of(task.source()), between), IntStream.of(task.target()))
                .toArray();
    }

    private boolean isTurned(int leg) {
        return turnsLegs && leg % 2 == 0;
    }

    private boolean isTwoWay() {
        Graph graph = task.network().graph();
        for (int tail = 0; tail < graph.nodeCount(); tail++) {
            for (int arc = graph.firstArc(tail); arc < graph.endArc(tail); arc++) {
                if (task.allowsArc(tail, arc) && wayBack(tail, arc) < 0) {
                    return false;
                }
            }
        }
        return true;
    }

    /** An arc in the other direction that is as good in every way, or -1. */
    private int wayBack(int tail, int arc) {
        Network network = task.network();
        Graph graph = network.graph();
        return graph.cheapestArc(
                graph.head(arc),
                tail,
                (from, back) -> graph.weight(back) <= graph.weight(arc)
                        && (network.edgeDomains() == null || network.domainAfter(back) == network.domainAfter(arc))
                        && task.allowsArc(from, back));
    }

    void advance(TimeSlice slice) {
        hasEnded = search.advance(slice);
        List<Route> legs = search.routes();
        if (!legs.isEmpty()
                && task.costOf(routes) > legs.stream().mapToDouble(Route::cost).sum()) {
            List<Route> joined = List.of(join(legs));
            routes = RouteChecker.isAnswer(task, joined) ? joined : routes;
        }
    }

    private Route join(List<Route> legs) {
        IntStream.Builder arcs = IntStream.builder();
        for (int leg = 0; leg < legs.size(); leg++) {
            Route own = legs.get(leg);
            for (int hop = 0; hop < own.hops(); hop++) {
                int back = own.hops() - 1 - hop;
                arcs.add(isTurned(leg) ? wayBack(own.node(back), own.arc(back)) : own.arc(hop));
            }
        }
        return new Route(task.network(), task.source(), arcs.build().toArray());
    }

    boolean hasEnded() {
        return hasEnded;
    }

    /** The best legal route that it has found, if any. */
    List<Route> routes() {
        return routes;
    }

    /** No route costs less. The same weights are summed in another order here, which must not leave a gap. */
    double bound() {
        double bound = search.bound();
        return bound >= task.costOf(routes) * (1 - 1e-12) ? task.costOf(routes) : bound;
    }
}
