package idpc.result;

import idpc.network.Graph;
import idpc.network.Network;
import idpc.network.Route;
import idpc.network.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts what a search knows into the file's own names. */
public final class TaskResults {
    private TaskResults() {}

    /**
     * The result of a task.
     *
     * @param bound a proved lower bound, at most the route's cost; infinite if no path exists
     * @param shortest the plain shortest path, if one is known
     */
    public static TaskResult describe(Task task, @Nullable Route route, double bound, int @Nullable [] shortest) {
        Network network = task.network();
        boolean infeasible = bound == Double.POSITIVE_INFINITY;
        List<Stop> stops = route == null ? List.of() : stops(network, route);
        TaskResult.Reason reason =
                shortest == null ? TaskResult.Reason.NOT_CONNECTED : TaskResult.Reason.EVERY_ROUTE_REENTERS;
        return new TaskResult(
                network.name(),
                network.nodes().id(task.source()),
                network.nodes().id(task.target()),
                status(route, bound),
                route == null ? null : route.cost(),
                infeasible ? null : bound,
                route == null ? null : gap(route.cost(), bound),
                stops.stream().map(Stop::id).toList(),
                stops.stream().map(Stop::domain).distinct().toList(),
                stops,
                infeasible ? reason : null,
                shortest == null ? null : unconstrained(network, shortest));
    }

    private static Status status(@Nullable Route route, double bound) {
        if (route == null) {
            return bound == Double.POSITIVE_INFINITY ? Status.INFEASIBLE : Status.UNKNOWN;
        }
        return bound >= route.cost() ? Status.OPTIMAL : Status.FEASIBLE;
    }

    private static double gap(double cost, double bound) {
        return cost == bound ? 0 : (cost - bound) / cost;
    }

    private static TaskResult.Unconstrained unconstrained(Network network, int[] path) {
        Graph graph = network.graph();
        double[] costs = new double[path.length];
        for (int i = 1; i < path.length; i++) {
            costs[i] = costs[i - 1] + graph.weightBetween(path[i - 1], path[i]);
        }
        Route walk = new Route(path, Arrays.stream(path).map(graph::domainOf).toArray(), costs);
        List<Stop> stops = stops(network, walk);
        return new TaskResult.Unconstrained(walk.cost(), firstReentry(stops), stops);
    }

    private static @Nullable String firstReentry(List<Stop> stops) {
        Set<String> entered = new HashSet<>();
        String current = null;
        for (Stop stop : stops) {
            if (!stop.domain().equals(current) && !entered.add(stop.domain())) {
                return stop.domain();
            }
            current = stop.domain();
        }
        return null;
    }

    /** The route's nodes as users see them. */
    public static List<Stop> stops(Network network, Route route) {
        List<Stop> stops = new ArrayList<>(route.nodes().length);
        for (int i = 0; i < route.nodes().length; i++) {
            int node = route.nodes()[i];
            stops.add(new Stop(
                    network.nodes().id(node),
                    network.nodes().label(node),
                    network.domains().id(route.domains()[i]),
                    route.costs()[i]));
        }
        return Collections.unmodifiableList(stops);
    }
}
