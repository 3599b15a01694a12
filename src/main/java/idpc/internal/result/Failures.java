package idpc.internal.result;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import idpc.internal.network.Network;
import idpc.internal.task.IntSet;
import idpc.internal.task.Route;
import idpc.internal.task.Task;
import idpc.internal.task.WhatIf;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Puts a what-if analysis into the file's own names. */
public final class Failures {
    /** Orders failures: single points of failure, then parts that may be such, then the rest by their extra cost. */
    private static final Comparator<Failure> WORST_FIRST = Comparator.comparing(
                    (Failure failure) -> failure.status() != Status.INFEASIBLE)
            .thenComparingDouble(failure -> -requireNonNullElse(failure.extraCost(), Double.POSITIVE_INFINITY));

    private Failures() {}

    /**
     * A failure for each part of the task's answer, worst first.
     *
     * @param without what is known of the task without a part
     */
    public static List<Failure> describe(Task task, Findings known, WhatIf kind, IntFunction<Findings> without) {
        List<Route> answer = task.answerAmong(known.routes());
        return kind.partsOf(task, answer).stream()
                .map(part -> describe(task, known, kind, part, without.apply(part)))
                .sorted(WORST_FIRST)
                .toList();
    }

    private static Failure describe(Task task, Findings known, WhatIf kind, int part, Findings without) {
        Network network = task.network();
        List<Route> answer = task.answerAmong(known.routes());
        double ownCost = task.costOf(answer);
        double cost = task.costOf(without.routes());
        // No route is cheaper for having one more part to avoid.
        double bound = Math.min(cost, Math.max(without.bound(), known.bound()));
        boolean found = !without.routes().isEmpty();
        boolean infeasible = bound == Double.POSITIVE_INFINITY;
        return new Failure(
                kind == WhatIf.DOMAINS ? network.domains().id(part) : null,
                kind == WhatIf.NODES ? network.nodes().id(part) : null,
                kind == WhatIf.LINKS ? part + 1 : null,
                kind == WhatIf.RISKS
                        ? requireNonNull(task.asked().risks()).lists().name(part)
                        : null,
                new LazyList<>(() -> stopsOf(part, kind, task, answer)),
                found
                        ? (bound == cost ? Status.OPTIMAL : Status.FEASIBLE)
                        : infeasible ? Status.INFEASIBLE : Status.UNKNOWN,
                found ? cost : null,
                infeasible ? null : bound,
                found ? cost - ownCost : null,
                infeasible || (bound == cost && known.bound() >= ownCost),
                without.routes().stream()
                        .map(route -> replacement(task, route, answer))
                        .toList());
    }

    private static List<Stop> stopsOf(int part, WhatIf kind, Task task, List<Route> answer) {
        Route route = answer.stream()
                .filter(each -> kind.partsOf(task, List.of(each)).contains(part))
                .findFirst()
                .orElseThrow();
        IntPredicate arrives = stop -> stop > 0
                && stop <= route.hops()
                && switch (kind) {
                    case DOMAINS -> route.domain(stop) == part;
                    case NODES -> route.node(stop) == part;
                    case LINKS -> route.link(stop - 1) == part;
                    case RISKS -> requireNonNull(task.asked().risks()).lists().has(route.link(stop - 1), part);
                };
        boolean madeOfLinks = kind == WhatIf.LINKS
                || kind == WhatIf.RISKS
                || (kind == WhatIf.DOMAINS && task.network().edgeDomains() != null);
        List<Stop> stops = TaskResults.stops(task, route);
        return IntStream.rangeClosed(0, route.hops())
                .filter(stop -> arrives.test(stop) || (madeOfLinks && arrives.test(stop + 1)))
                .mapToObj(stops::get)
                .toList();
    }

    private static Failure.Replacement replacement(Task task, Route route, List<Route> answer) {
        RouteResult named = TaskResults.describe(task, route);
        return new Failure.Replacement(
                named.cost(),
                named.path(),
                named.domains(),
                named.links(),
                new LazyList<>(() -> detour(named.stops(), route, answer)));
    }

    private static List<Stop> detour(List<Stop> stops, Route route, List<Route> answer) {
        IntSet usual = IntSet.of(answer.stream().flatMapToInt(each -> Arrays.stream(each.links())));
        int[] newHops = IntStream.range(0, route.hops())
                .filter(hop -> !usual.contains(route.link(hop)))
                .toArray();
        return newHops.length == 0
                ? List.of()
                : List.copyOf(stops.subList(newHops[0], newHops[newHops.length - 1] + 2));
    }
}
