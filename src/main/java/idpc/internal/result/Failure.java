package idpc.internal.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What it would cost if one part of a task's route failed. Just one of the domain, the node, the link and the risk is
 * given.
 *
 * @param link its place among the file's links, from 1
 * @param stops the part, as the stops of the route that lie in it or at its ends
 * @param status of the task without the part. Infeasible marks a single point of failure.
 * @param extraCost the cost less that of the task's own answer
 * @param proved whether the extra cost is exact, or it is certain that no route is left
 * @param routes the best answer without the part: one route, a pair, or none
 */
public record Failure(
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String domain,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String node,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Integer link,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String risk,
        List<Stop> stops,
        Status status,
        @Nullable Double cost,
        @Nullable Double lowerBound,
        @Nullable Double extraCost,
        boolean proved,
        List<Replacement> routes) {

    /**
     * A route that takes the place of the task's own.
     *
     * @param detour its stops from where it leaves the task's route to where it last joins it again
     */
    public record Replacement(
            double cost, List<String> path, List<String> domains, List<Integer> links, List<Stop> detour) {}
}
