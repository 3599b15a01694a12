package idpc.internal.placement;

import idpc.internal.task.Route;
import idpc.internal.task.Task;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/** One way to place a demand: a route, or both routes of a pair. Immutable. */
public final class Column {
    /** The arcs of all its routes. None occurs twice. */
    final int[] arcs;
    /** Under the demand's own metric, for one unit of bandwidth. */
    final double cost;

    private final int hopsOfFirst;

    /** The routes may have been found under other weights. */
    public Column(Task task, List<Route> routes) {
        int[] first = routes.get(0).arcs();
        hopsOfFirst = first.length;
        arcs = routes.size() == 1
                ? first
                : ArrayUtils.addAll(first, routes.get(1).arcs());
        cost = routes.size() == 1 ? new Route(task.network(), task.source(), first).cost() : task.costOf(routes(task));
    }

    /** Cheapest first. */
    public List<Route> routes(Task task) {
        if (task.routesPerAnswer() == 1) {
            return List.of(new Route(task.network(), task.source(), arcs));
        }
        return Stream.of(Arrays.copyOf(arcs, hopsOfFirst), Arrays.copyOfRange(arcs, hopsOfFirst, arcs.length))
                .map(own -> new Route(task.network(), task.source(), own))
                .sorted(Comparator.comparingDouble(Route::cost))
                .toList();
    }

    /** The sum of its arcs' prices. A negative entry counts as 0. */
    double priceIn(double[] prices) {
        double sum = 0;
        for (int arc : arcs) {
            // Twice the positive part, with no branch.
            sum += prices[arc] + Math.abs(prices[arc]);
        }
        return sum / 2;
    }

    boolean fits(double size, double[] room) {
        for (int arc : arcs) {
            if (size > room[arc]) {
                return false;
            }
        }
        return true;
    }

    void addTo(double[] ofArcs, double amount) {
        for (int arc : arcs) {
            ofArcs[arc] += amount;
        }
    }
}
