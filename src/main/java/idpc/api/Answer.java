package idpc.api;

import static java.util.Objects.requireNonNullElse;

import idpc.internal.format.output.ConstraintText;
import idpc.internal.message.Numbers;
import idpc.internal.result.GroupResult;
import idpc.internal.result.Json;
import idpc.internal.result.RouteResult;
import idpc.internal.result.SolveResult;
import idpc.internal.result.TaskResult;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is known of one query. Its path has passed the route checker. Immutable. */
public final class Answer {
    /** How much is known about a query's cheapest path. */
    public enum Status {
        /** There is a path, and a proof that none is cheaper. */
        OPTIMAL,
        /** There is a path, and no proof. */
        FEASIBLE,
        /** There is a proof that no path exists. */
        INFEASIBLE,
        /** No path was found within the budget. */
        UNKNOWN
    }

    /** Why there is no path. */
    public enum Reason {
        /** No path joins the ends, at least through what the query does not exclude. */
        NOT_CONNECTED,
        /** Every path re-enters a domain. */
        EVERY_ROUTE_REENTERS,
        /** The source or the target is itself to be avoided. */
        END_AVOIDED,
        /** No route meets the waypoints, the limits or the disjointness. */
        CONSTRAINTS,
        /** A demand has a legal route, but its {@link Placement} has no room for it. Its status is unknown. */
        NO_ROOM
    }

    /** A node on a route. */
    public static final class Stop {
        private final idpc.internal.result.Stop stop;

        private Stop(idpc.internal.result.Stop stop) {
            this.stop = stop;
        }

        public String id() {
            return stop.id();
        }

        public Optional<String> label() {
            return Optional.ofNullable(stop.label());
        }

        /**
         * The node's domain. Where edges carry the domains, it is the domain of the edge that arrives here, or at the
         * source the domain of the first edge.
         */
        public Optional<String> domain() {
            return Optional.ofNullable(stop.domain());
        }

        /** The cost from the source to here. */
        public double cost() {
            return stop.cost();
        }

        public OptionalDouble latitude() {
            return optional(stop.latitude());
        }

        public OptionalDouble longitude() {
            return optional(stop.longitude());
        }

        @Override
        public String toString() {
            return id();
        }
    }

    /** One route of an answer. */
    public static final class Route {
        private final RouteResult route;

        private Route(RouteResult route) {
            this.route = route;
        }

        public double cost() {
            return route.cost();
        }

        /** The ids of its nodes. */
        public List<String> path() {
            return route.path();
        }

        public List<String> domains() {
            return route.domains();
        }

        /** For each hop, its link's place among the file's links, from 1. */
        public List<Integer> links() {
            return route.links();
        }

        public List<Stop> stops() {
            return route.stops().stream().map(Stop::new).toList();
        }

        /** The route's total of each metric that the query limits or minimises. */
        public Map<String, Double> totals() {
            return requireNonNullElse(route.totals(), Map.of());
        }

        @Override
        public String toString() {
            return Numbers.rounded(cost()) + " " + path();
        }
    }

    /** What it would cost if one domain, node, link or risk of the route failed. */
    public static final class Failure {
        private final idpc.internal.result.Failure failure;

        private Failure(idpc.internal.result.Failure failure) {
            this.failure = failure;
        }

        /** A domain's, a node's or a risk's id, or a link's place among the file's links, from 1. */
        public String part() {
            return requireNonNullElse(
                    failure.domain(),
                    requireNonNullElse(
                            failure.node(), requireNonNullElse(failure.risk(), String.valueOf(failure.link()))));
        }

        /** The stops of the route that lie in the part, or at its ends. */
        public List<Stop> stops() {
            return failure.stops().stream().map(Stop::new).toList();
        }

        /** The status of the query without the part. {@link Status#INFEASIBLE} marks a single point of failure. */
        public Status status() {
            return Status.valueOf(failure.status().name());
        }

        /** The cost without the part. Empty if no route is known. */
        public OptionalDouble cost() {
            return optional(failure.cost());
        }

        /** The cost without the part, less the answer's own cost. */
        public OptionalDouble extraCost() {
            return optional(failure.extraCost());
        }

        /** Whether the extra cost is exact, or it is certain that no route is left. */
        public boolean isProved() {
            return failure.proved();
        }

        /** The ids of the nodes of the best route without the part, or of each route of the best pair. */
        public List<List<String>> paths() {
            return failure.routes().stream().map(route -> route.path()).toList();
        }

        @Override
        public String toString() {
            return part() + ": " + failure.status()
                    + (failure.extraCost() == null ? "" : " +" + Numbers.rounded(failure.extraCost()));
        }
    }

    private final TaskResult result;

    private final @Nullable GroupResult group;

    Answer(TaskResult result, @Nullable GroupResult group) {
        this.group = group;
        this.result = result;
    }

    static List<Answer> allOf(SolveResult result) {
        Map<Integer, GroupResult> groupOf = new HashMap<>();
        requireNonNullElse(result.groups(), List.<GroupResult>of())
                .forEach(group -> group.tasks().forEach(task -> groupOf.put(task, group)));
        return IntStream.range(0, result.tasks().size())
                .mapToObj(task -> new Answer(result.tasks().get(task), groupOf.get(task)))
                .toList();
    }

    /** The name that {@link Query#id} gave the query. */
    public Optional<String> id() {
        return Optional.ofNullable(result.id());
    }

    public Status status() {
        return Status.valueOf(result.status().name());
    }

    /**
     * The cost of the answer, or empty without a path. For a disjoint pair it is the sum of both routes' costs, and the
     * bound and the gap refer to that sum.
     */
    public OptionalDouble cost() {
        return optional(result.cost());
    }

    /** The share of the cost by which it may exceed the optimum. Empty without a path. */
    public OptionalDouble gap() {
        return optional(result.gap());
    }

    /** Why there is no path. Empty unless the query is infeasible, or a placement has no room for it. */
    public Optional<Reason> reason() {
        return Optional.ofNullable(result.reason()).map(reason -> Reason.valueOf(reason.name()));
    }

    /**
     * For an infeasible query, the fewest of its constraints that were found to be enough to leave no route, each in
     * words.
     */
    public List<String> conflict() {
        return result.conflict() == null ? List.of() : ConstraintText.of(result.conflict());
    }

    /** Every route, cheapest first: one, the alternatives, or the pair. Empty without a path. */
    public List<Route> routes() {
        return result.allRoutes().stream().map(Route::new).toList();
    }

    /**
     * With {@link Options#whatIf}, one for each part of the route: single points of failure first, and then by extra
     * cost.
     */
    public List<Failure> failures() {
        return result.failures() == null
                ? List.of()
                : result.failures().stream().map(Failure::new).toList();
    }

    /** Present if the query was routed {@link Query#inGroup in a group}. The answer then has the group's status. */
    public Optional<Group> group() {
        return Optional.ofNullable(group).map(Group::new);
    }

    /** With {@link Query#leastOverlap}, what the two routes share. */
    public List<Shared> shared() {
        return Stream.ofNullable(group == null ? result.shared() : group.shared())
                .flatMap(List::stream)
                .map(Shared::new)
                .toList();
    }

    /** The nodes of the first route. */
    public List<Stop> stops() {
        return result.stops().stream().map(Stop::new).toList();
    }

    /** A cost that no legal path is below. Infinite if there is no legal path. */
    public double lowerBound() {
        return requireNonNullElse(result.lowerBound(), Double.POSITIVE_INFINITY);
    }

    /** The ids of the path's nodes; empty without a path. */
    public List<String> path() {
        return result.path();
    }

    /** The domains in the order in which the path crosses them. */
    public List<String> domains() {
        return result.domains();
    }

    static OptionalDouble optional(@Nullable Double value) {
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    /** The whole answer, as one task of the command line's JSON result. */
    public String toJson() {
        return Json.write(result);
    }

    @Override
    public String toString() {
        if (result.reason() == TaskResult.Reason.NO_ROOM) {
            return "no room";
        }
        return result.status() + (result.cost() == null ? "" : " " + Numbers.rounded(result.cost()) + " " + path());
    }
}
