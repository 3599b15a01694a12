package idpc.internal.result;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import idpc.internal.task.TaskSpec;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The answer to one task.
 *
 * @param cost null without a path
 * @param lowerBound no legal path costs less; null if the task is infeasible
 * @param gap the share of the cost by which it may exceed the optimum
 * @param unit km, degrees, hops or an attribute's name; null for the text format
 * @param domains the domains in the order in which the path crosses them
 * @param edgeDomains the domain of each hop, only where edges carry the domains
 * @param links for each hop, its link's place among the file's links, from 1; null in results that the first release
 *     stored
 * @param reason why the task is infeasible, or is left out of a placement
 * @param unconstrained the shortest path if domains could be re-entered
 * @param totals the route's total of each metric that the task names, if it names any
 * @param routes each route, cheapest first, if the task asks for alternatives or a pair. The other fields describe the
 *     first, but for a pair the cost, the bound and the gap are of the sum.
 * @param constraints those that it was solved under, if any
 * @param conflict for an infeasible task with constraints, the fewest of them that were found to be enough to leave no
 *     route
 * @param failures in a what-if analysis, one for each part of the route, worst first
 * @param shared what its routes share, if they may overlap
 * @param id what the user calls the task, if anything
 * @param bandwidth in a placement, what it needs in the capacity's unit, after any scaling
 * @param placed in a placement, whether it has a route. Its status and bound are of the network without the others.
 * @param improvements how the cost fell, in at most 64 steps
 */
public record TaskResult(
        String name,
        String source,
        String target,
        Status status,
        @Nullable Double cost,
        @Nullable Double lowerBound,
        @Nullable Double gap,
        @Nullable String unit,
        List<String> path,
        List<String> domains,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<String> edgeDomains,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Integer> links,
        List<Stop> stops,
        @Nullable Reason reason,
        @Nullable Unconstrained unconstrained,
        List<Improvement> improvements,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, Double> totals,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<RouteResult> routes,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable TaskSpec constraints,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable TaskSpec conflict,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Failure> failures,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String id,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Shared> shared,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double bandwidth,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Boolean placed) {

    /** The task's routes, whether it asked for one or for several. Empty without a path. */
    public List<RouteResult> allRoutes() {
        if (routes != null) {
            return routes;
        }
        return cost == null
                ? List.of()
                : List.of(new RouteResult(
                        cost, path, domains, edgeDomains, requireNonNullElse(links, List.of()), stops, totals));
    }

    /** A copy for an answer that has outlived its plain shortest path. */
    public TaskResult withoutUnconstrained() {
        return with(status, reason, null, bandwidth);
    }

    /** A copy for a route that is part of an answer which is not proved, whatever its own bound says. */
    TaskResult unproved() {
        return with(Status.FEASIBLE, reason, unconstrained, bandwidth);
    }

    /** A copy for a demand of a placement. One that has a legal route but is not placed lacks room. */
    public TaskResult asDemand(double size, boolean hasLegalRoute) {
        return with(status, cost == null && hasLegalRoute ? Reason.NO_ROOM : reason, null, size);
    }

    private TaskResult with(
            Status newStatus, @Nullable Reason why, @Nullable Unconstrained shortest, @Nullable Double size) {
        return new TaskResult(
                name,
                source,
                target,
                newStatus,
                cost,
                lowerBound,
                gap,
                unit,
                path,
                domains,
                edgeDomains,
                links,
                stops,
                why,
                shortest,
                improvements,
                totals,
                routes,
                constraints,
                conflict,
                failures,
                id,
                shared,
                size,
                size == null ? null : cost != null);
    }

    /** Why no path exists. */
    public enum Reason {
        NOT_CONNECTED,
        EVERY_ROUTE_REENTERS,
        END_AVOIDED,
        /** The ends are connected, but no route meets the waypoints, the limits or the disjointness. */
        CONSTRAINTS,
        /** It has a legal route, but the best placement that was found has no room for it. */
        NO_ROOM;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /**
     * The plain shortest path, which shows what the rule costs.
     *
     * @param reenters the first domain that it re-enters, or null if it is legal
     */
    public record Unconstrained(double cost, @Nullable String reenters, List<Stop> stops) {}
}
