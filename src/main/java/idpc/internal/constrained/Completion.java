package idpc.internal.constrained;

import idpc.internal.task.Resource;
import idpc.internal.task.Route;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Guesses an answer from some paths, so that there is a cost to prune by. Each member in turn gets the best route that
 * keeps clear of the others' paths. Those without a path go first. In the end all are legal, even if the paths were
 * not.
 */
final class Completion {
    /** What a shared resource costs, in times the cost of the other routes. */
    private static final double PENALTY = 16;

    private final Members members;
    private final @Nullable Route[] routes;
    private final Deque<Integer> waiting = new ArrayDeque<>();

    /** It keeps the first member's path, and as many of the following ones as keep clear of it and of each other. */
    Completion(Members members, @Nullable Route[] paths, int first) {
        this.members = members;
        routes = new Route[paths.length];
        Set<Resource> taken = new HashSet<>();
        List<Integer> withPath = new ArrayList<>();
        for (int turn = 0; turn < paths.length; turn++) {
            int member = (first + turn) % paths.length;
            Route path = paths[member];
            Set<Resource> own = path == null ? Set.of() : members.takenBy(path);
            // One member always starts afresh, or nothing would change.
            if (path != null && withPath.size() < paths.length - 1 && Collections.disjoint(taken, own)) {
                taken.addAll(own);
                routes[member] = path;
                withPath.add(0, member);
            } else {
                waiting.add(member);
            }
        }
        waiting.addAll(withPath);
    }

    /**
     * Hands on the routes if every member finds one. The last one's search ends where their cost would pass the cutoff.
     * Without a cutoff, a member shares a resource rather than fail, so the routes need not be disjoint.
     *
     * @param last runs at the end in any case
     */
    void start(SearchSeries series, double cutoff, Consumer<List<Route>> then, Runnable last) {
        Integer member = waiting.poll();
        if (member == null) {
            then.accept(Arrays.stream(routes).map(Objects::requireNonNull).toList());
            last.run();
            return;
        }
        routes[member] = null;
        List<Route> others = Arrays.stream(routes).flatMap(Stream::ofNullable).toList();
        double ofOthers = others.stream().mapToDouble(members.task::costOf).sum();
        boolean mayShare = cutoff == Double.POSITIVE_INFINITY;
        double penalty = mayShare ? PENALTY * (1 + ofOthers) : Double.POSITIVE_INFINITY;
        Map<Resource, Double> amounts = new HashMap<>();
        others.forEach(other -> members.takenBy(other).forEach(resource -> amounts.put(resource, penalty)));
        series.start(
                members.spaces.get(member),
                Surcharges.forbidding(members.task, amounts, members.forbiddenAtFirst(), member),
                waiting.isEmpty() ? cutoff - ofOthers : Double.POSITIVE_INFINITY,
                ConstrainedLabelling.Goal.QUICK,
                found -> {
                    routes[member] = found;
                    if (found != null) {
                        start(series, cutoff, then, last);
                    } else {
                        last.run();
                    }
                });
    }
}
