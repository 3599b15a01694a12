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
    private final int[] arcs;

    private Booking(Bundle bundle, List<int[]> routes, int[] arcs, double cost, Proof proof) {
        this.bundle = bundle;
        this.routes = routes;
        this.cost = cost;
        this.proof = proof;
        this.arcs = arcs;
    }

    static Booking of(Bundle bundle, Task joint, List<Route> routes, Proof proof) {
        List<int[]> own = routes.stream().map(Route::arcs).toList();
        int[] arcs = own.size() == 1
                ? own.get(0)
                : own.stream().flatMapToInt(Arrays::stream).distinct().toArray();
        return new Booking(bundle, own, arcs, joint.costOf(routes), proof);
    }

    static Booking none(Bundle bundle, Proof proof) {
        return new Booking(bundle, List.of(), new int[0], Double.POSITIVE_INFINITY, proof);
    }

    /** The same routes under another proof. */
    Booking with(Proof other) {
        return new Booking(bundle, routes, arcs, cost, other);
    }

    /** Whether one of the two was made from the other {@link #with} another proof. */
    boolean sharesRoutesWith(Booking other) {
        return arcs == other.arcs;
    }

    /**
     * A route through an arc that its proof did not allow matters only if it costs less than this. A sticky bundle
     * stays where it is, so only its bound is at stake.
     */
    double costToBeat() {
        return (isUp() && bundle.isSticky() ? Math.min(cost, proof.bound()) : cost) - proof.ofOtherRoute();
    }

    /** Whether both take the same arcs, in any order. */
    boolean hasTheArcsOf(Booking other) {
        return isUp() == other.isUp()
                && Arrays.equals(
                        Arrays.stream(arcs).sorted().toArray(),
                        Arrays.stream(other.arcs).sorted().toArray());
    }

    boolean isUp() {
        return !routes.isEmpty();
    }

    List<int[]> booked() {
        return isUp() ? routes.subList(0, bundle.routesPerAnswer()) : routes;
    }

    /** The arcs of all its routes, each once. */
    int[] arcs() {
        return arcs;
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
        return 32L * routes.size() + 16L * arcs.length + (blockers == null ? 0 : 16L * blockers.length);
    }
}
