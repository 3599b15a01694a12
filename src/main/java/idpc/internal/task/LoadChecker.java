package idpc.internal.task;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Adds up what routes put on each arc, and holds that against its capacity. It shares no code with the searches. */
public final class LoadChecker {
    /** Sums of fractions are rounded, so that 0.1 and 0.2 must be let into 0.3. */
    private static final double ROUNDING = 1e-12;

    private final IntToDoubleFunction capacity;
    private final double[] loads;

    /** Begins with a copy of what is on each arc already. */
    public LoadChecker(IntToDoubleFunction capacity, double[] booked) {
        this.capacity = capacity;
        this.loads = booked.clone();
    }

    /** Adds a bandwidth along routes that share no arc, and tells whether it fits. If not, it adds nothing. */
    public boolean add(List<Route> routes, double bandwidth) {
        for (Route route : routes) {
            for (int hop = 0; hop < route.hops() && bandwidth > 0; hop++) {
                double load = loads[route.arc(hop)] + bandwidth;
                if (!(load <= capacity.applyAsDouble(route.arc(hop)) * (load == Math.rint(load) ? 1 : 1 + ROUNDING))) {
                    return false;
                }
            }
        }
        for (Route route : routes) {
            for (int hop = 0; hop < route.hops(); hop++) {
                loads[route.arc(hop)] += bandwidth;
            }
        }
        return true;
    }

    public double load(int arc) {
        return loads[arc];
    }
}
