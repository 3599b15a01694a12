package idpc.internal.live;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * What makes a circuit a router's path.
 *
 * @param address the router's
 * @param name the router's name for the path
 * @param delegated whether idpc may move it now. Otherwise it is booked where the router has it, legal or not.
 * @param objectiveFunction PCEP's code for it, or 0. It is kept because a router's reports may leave it out.
 * @param objectiveMetric PCEP's type of the metric to minimise, or 0
 * @param narrowed whether its task has a limit that only serves the router's label depth, so that nothing is proved
 * @param mismatch why the router's route is not the circuit's, if it is not
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record RouterPath(
        String address,
        String name,
        boolean delegated,
        int objectiveFunction,
        int objectiveMetric,
        boolean narrowed,
        @Nullable String mismatch) {

    public RouterPath undelegated() {
        return new RouterPath(address, name, false, objectiveFunction, objectiveMetric, narrowed, mismatch);
    }

    public RouterPath withMismatch(@Nullable String why) {
        return new RouterPath(address, name, delegated, objectiveFunction, objectiveMetric, narrowed, why);
    }
}
