package idpc.internal.result;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import idpc.internal.network.Coordinates;
import idpc.internal.network.Network;
import idpc.internal.task.Metric;
import idpc.internal.task.Route;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts what a search knows into the file's own names. */
public final class TaskResults {
    /** Sums of the same fractional weights differ with their order, but by far less than this share. */
    private static final double ROUNDING = 1e-9;

    private static final Comparator<TaskResult> BEST_FIRST = Comparator.comparing(
                    (TaskResult task) -> task.cost() == null)
            .thenComparingInt(task -> task.shared() == null ? 0 : task.shared().size())
            .thenComparingDouble(task -> requireNonNullElse(task.cost(), 0.0));

    private TaskResults() {}

    public static TaskResult describe(
            Task task, Findings known, List<Improvement> improvements, @Nullable List<Failure> failures) {
        Network network = task.network();
        boolean infeasible = known.bound() == Double.POSITIVE_INFINITY;
        Route route = known.routes().isEmpty() ? null : known.routes().get(0);
        double cost = task.costOf(known.routes());
        double bound = Math.min(known.bound(), cost);
        TaskSpec constraints = task.asked().constraints();
        boolean countsDomains = task.required().objective() instanceof Metric.Domains;
        boolean lists = constraints != null && (constraints.alternatives() != null || constraints.isPair());
        List<Stop> stops = lazily(route, some -> stops(task, some));
        TaskSpec conflict = infeasible && constraints != null ? conflict(known, constraints) : null;
        return new TaskResult(
                network.name(),
                network.nodes().id(task.source()),
                network.nodes().id(task.target()),
                route == null
                        ? (infeasible ? Status.INFEASIBLE : Status.UNKNOWN)
                        : known.settle(task) ? Status.OPTIMAL : Status.FEASIBLE,
                route == null ? null : cost,
                infeasible ? null : bound,
                route == null ? null : gap(cost, bound),
                task.unit(),
                lazily(route, TaskResults::path),
                lazily(route, TaskResults::domains),
                network.edgeDomains() == null ? null : lazily(route, TaskResults::edgeDomains),
                lazily(route, TaskResults::links),
                stops,
                infeasible ? reason(task, known.shortest(), conflict) : null,
                countsDomains ? null : unconstrained(task, known.shortest(), route, stops),
                improvements,
                route == null ? null : totals(task, route),
                lists
                        ? known.routes().stream()
                                .map(each -> describe(task, each))
                                .toList()
                        : null,
                constraints,
                conflict,
                failures,
                task.asked().id(),
                Shared.allOf(task, known),
                null,
                null);
    }

    public static RouteResult describe(Task task, Route route) {
        return new RouteResult(
                task.costOf(route),
                lazily(route, TaskResults::path),
                lazily(route, TaskResults::domains),
                task.network().edgeDomains() == null ? null : lazily(route, TaskResults::edgeDomains),
                lazily(route, TaskResults::links),
                lazily(route, some -> stops(task, some)),
                totals(task, route));
    }

    private static TaskResult.@Nullable Unconstrained unconstrained(
            Task task, @Nullable Route shortest, @Nullable Route route, List<Stop> stops) {
        if (shortest == null) {
            return null;
        }
        if (route != null && route.cost() <= shortest.cost()) {
            // Where a legal path ties with it, the rule costs nothing.
            return new TaskResult.Unconstrained(route.cost(), null, stops);
        }
        int reentered = shortest.firstReentry();
        return new TaskResult.Unconstrained(
                shortest.cost(),
                reentered == Route.NO_DOMAIN ? null : task.network().domains().id(reentered),
                lazily(shortest, some -> stops(task, some)));
    }

    private static @Nullable Map<String, Double> totals(Task task, Route route) {
        TaskSpec constraints = task.asked().constraints();
        if (constraints == null || (constraints.minimize() == null && constraints.max() == null)) {
            return null;
        }
        Map<String, Double> totals = new LinkedHashMap<>();
        if (constraints.minimize() != null) {
            totals.put(constraints.minimize(), task.costOf(route));
        }
        task.required()
                .limits()
                .forEach(limit ->
                        totals.put(limit.metric().name(), limit.metric().total(route)));
        return Collections.unmodifiableMap(totals);
    }

    private static TaskSpec conflict(Findings known, TaskSpec constraints) {
        BitSet all = new BitSet();
        all.set(0, constraints.restrictionCount());
        return known.why().conflict().isEmpty()
                ? constraints.restrictions(all)
                : known.why().conflict().get(0);
    }

    /**
     * The cheaper route and the higher bound of two results for one task, the first of them not proved. A second solve
     * starts afresh, so one that is cut short may know less.
     */
    public static TaskResult bestOf(TaskResult open, TaskResult second) {
        if (second.status().isProved()) {
            return second;
        }
        TaskResult best = BEST_FIRST.compare(second, open) < 0 ? second : open;
        double bound = Math.max(requireNonNull(open.lowerBound()), requireNonNull(second.lowerBound()));
        Double cost = best.cost();
        Status status = Status.UNKNOWN;
        Double gap = null;
        if (cost != null) {
            checkBound(bound, cost);
            bound = Math.min(bound, cost);
            // Neither result has proved a list of alternatives, or the least overlap.
            boolean oneAnswer =
                    best.constraints() == null || (best.constraints().alternatives() == null && best.shared() == null);
            status = bound == cost && oneAnswer ? Status.OPTIMAL : Status.FEASIBLE;
            gap = gap(cost, bound);
        }
        return new TaskResult(
                best.name(),
                best.source(),
                best.target(),
                status,
                cost,
                bound,
                gap,
                best.unit(),
                best.path(),
                best.domains(),
                best.edgeDomains(),
                best.links(),
                best.stops(),
                null,
                best.unconstrained(),
                best.improvements(),
                best.totals(),
                best.routes(),
                best.constraints(),
                null,
                best.failures(),
                best.id(),
                best.shared(),
                null,
                null);
    }

    /**
     * Throws if a bound lies above the cost of a checked route. Reporting that route as optimal would hide the fault.
     */
    public static void checkBound(double bound, double cost) {
        if (bound > cost * (1 + ROUNDING)) {
            throw new IllegalStateException("A search proved the bound " + bound + ", but a legal route costs " + cost);
        }
    }

    private static TaskResult.Reason reason(Task task, @Nullable Route shortest, @Nullable TaskSpec conflict) {
        if (conflict != null && (task.group() != null || conflict.diverseFrom() != null)) {
            return TaskResult.Reason.CONSTRAINTS;
        }
        if (!task.allowsItsEnds()) {
            return TaskResult.Reason.END_AVOIDED;
        }
        if (shortest == null) {
            return TaskResult.Reason.NOT_CONNECTED;
        }
        boolean required = conflict != null
                && (conflict.via() != null
                        || conflict.viaDomains() != null
                        || conflict.max() != null
                        || conflict.disjoint() != null);
        return required ? TaskResult.Reason.CONSTRAINTS : TaskResult.Reason.EVERY_ROUTE_REENTERS;
    }

    private static double gap(double cost, double bound) {
        return cost == bound ? 0 : (cost - bound) / cost;
    }

    private static <T> List<T> lazily(@Nullable Route route, Function<Route, List<T>> make) {
        return route == null ? List.of() : new LazyList<>(() -> make.apply(route));
    }

    private static List<String> path(Route route) {
        return IntStream.rangeClosed(0, route.hops())
                .map(route::node)
                .mapToObj(route.network().nodes()::id)
                .toList();
    }

    private static List<String> domains(Route route) {
        return Arrays.stream(route.crossings())
                .mapToObj(route.network().domains()::id)
                .toList();
    }

    private static List<String> edgeDomains(Route route) {
        return IntStream.rangeClosed(1, route.hops())
                .map(route::domain)
                .mapToObj(route.network().domains()::id)
                .toList();
    }

    private static List<Integer> links(Route route) {
        return IntStream.range(0, route.hops())
                .mapToObj(hop -> route.link(hop) + 1)
                .toList();
    }

    /** The route's nodes as users see them. */
    public static List<Stop> stops(Task task, Route route) {
        Network network = route.network();
        Coordinates where = network.coordinates();
        List<Stop> stops = new ArrayList<>(route.hops() + 1);
        double[] costs = task.required().objective().along(route);
        for (int stop = 0; stop <= route.hops(); stop++) {
            int node = route.node(stop);

            stops.add(new Stop(
                    network.nodes().id(node),
                    network.nodes().label(node),
                    route.domain(stop) == Route.NO_DOMAIN
                            ? null
                            : network.domains().id(route.domain(stop)),
                    costs[stop],
                    where == null ? null : where.latitudes()[node],
                    where == null ? null : where.longitudes()[node]));
        }
        return Collections.unmodifiableList(stops);
    }
}
