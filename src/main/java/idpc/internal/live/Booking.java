package idpc.internal.live;

import idpc.internal.task.Route;
import idpc.internal.task.Task;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.lang3.ArrayUtils;

/** A bundle's answer for as long as it holds: its routes as arcs, and what is proved of them. Immutable. */
final class Booking {
    final Bundle bundle;
    /** Empty if it has none. Any after the bundle's routes per answer are alternatives, and book nothing. */
    final List<int[]> routes;

    final double cost;
    final Proof proof;

    Booking(Bundle bundle, List<int[]> routes, double cost, Proof proof) {
        this.bundle = bundle;
        this.routes = routes;
        this.cost = cost;
        this.proof = proof;
    }

    static Booking of(Bundle bundle, Task joint, List<Route> routes, Proof proof) {
        return new Booking(bundle, routes.stream().map(Route::arcs).toList(), joint.costOf(routes), proof);
    }

    boolean isUp() {
        return !routes.isEmpty();
    }

    List<int[]> booked() {
        return isUp() ? routes.subList(0, bundle.routesPerAnswer()) : routes;
    }

    /** The arcs of all its routes, each once. */
    int[] arcs() {
        return routes.size() == 1
                ? routes.get(0)
                : routes.stream().flatMapToInt(Arrays::stream).distinct().toArray();
    }

    /**
     * What it books on an arc. The two routes of a pair carry the same traffic, so where they overlap they book once.
     */
    double needOn(int arc) {
        for (int place = 0; isUp() && place < bundle.routesPerAnswer(); place++) {
            if (ArrayUtils.contains(routes.get(place), arc)) {
                return bundle.needs[Math.min(place, bundle.needs.length - 1)];
            }
        }
        return 0;
    }

    /** About how much heap it takes, with its entries in the lists of arcs. */
    long bytes() {
        int[] blockers = proof.blockers();
        return routes.stream().mapToLong(route -> 32 + 16L * route.length).sum()
                + (blockers == null ? 0 : 16L * blockers.length);
    }
}
