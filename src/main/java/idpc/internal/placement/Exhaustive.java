package idpc.internal.placement;

import idpc.internal.budget.TimeSlice;
import idpc.internal.network.Graph;
import idpc.internal.shortest.PreparedGraphs;
import idpc.internal.task.Route;
import idpc.internal.task.RouteChecker;
import idpc.internal.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lists every route of every demand, and tries their combinations by branch and bound. That proves the best placement
 * of a small case, where prices leave a gap. It gives up where there are too many of either.
 */
public final class Exhaustive implements Placer {
    private static final int MOST_DEMANDS = 40;
    private static final int MOST_LISTING_STEPS = 50_000;
    private static final int LONGEST_ROUTE = 500;
    private static final long MOST_BRANCHES = 20_000_000;
    private static final int BRANCHES_BETWEEN_CLOCKS = 4096;

    private final Demands demands;
    private final Candidate current;
    /** The demands, largest first. The other arrays go by a demand's depth, which is its place here. */
    private final int[] order;
    /** Cheapest first. */
    private final List<List<Column>> columns = new ArrayList<>();
    /** The most that could be placed from each depth on, and the least that this would cost. */
    private final double[] restPlaced;

    private final double[] restCost;
    /** What is placed above each depth, and what that costs. */
    private final double[] placed;

    private final double[] cost;
    /** The next choice at each depth. The one after the last column leaves the demand out. */
    private final int[] next;

    private int depth;
    private long steps;
    private @Nullable Candidate best;
    private double bestPlaced = -1;
    private double bestCost;

    public static boolean mayFinish(Demands demands) {
        return demands.count() <= MOST_DEMANDS;
    }

    public Exhaustive(Demands demands) {
        this.demands = demands;
        current = new Candidate(demands);
        order = IntStream.range(0, demands.count())
                .boxed()
                .sorted(Comparator.comparingDouble(demand -> -demands.size(demand)))
                .mapToInt(Integer::intValue)
                .toArray();
        restPlaced = new double[order.length + 1];
        restCost = new double[order.length + 1];
        placed = new double[order.length + 1];
        cost = new double[order.length + 1];
        next = new int[order.length + 1];
    }

    @Override
    public boolean advance(Searcher searcher, PreparedGraphs prepared, TimeSlice slice) {
        if (columns.isEmpty() && !listColumns()) {
            return true;
        }
        while (depth >= 0 && steps < MOST_BRANCHES) {
            branch();
            if (++steps % BRANCHES_BETWEEN_CLOCKS == 0 && slice.isOver()) {
                return false;
            }
        }
        return true;
    }

    private boolean listColumns() {
        for (int demand : order) {
            Task task = demands.task(demand);
            List<Route> routes = new ArrayList<>();
            extend(demand, new ArrayList<>(), new HashSet<>(Set.of(task.source())), routes);
            columns.add(answersAmong(task, routes)
                    .map(answer -> new Column(task, answer))
                    .sorted(Comparator.comparingDouble(column -> column.cost))
                    .toList());
        }
        for (int at = order.length - 1; at >= 0; at--) {
            double size = columns.get(at).isEmpty() ? 0 : demands.size(order[at]);
            restPlaced[at] = restPlaced[at + 1] + size;
            restCost[at] =
                    restCost[at + 1] + (size == 0 ? 0 : size * columns.get(at).get(0).cost);
        }
        return steps < MOST_LISTING_STEPS;
    }

    private void extend(int demand, List<Integer> arcs, Set<Integer> visited, List<Route> routes) {
        Task task = demands.task(demand);
        Graph graph = task.network().graph();
        int node = arcs.isEmpty() ? task.source() : graph.head(arcs.get(arcs.size() - 1));
        if (node == task.target()) {
            Route route = new Route(
                    task.network(),
                    task.source(),
                    arcs.stream().mapToInt(Integer::intValue).toArray());
            if (RouteChecker.check(task, route) instanceof RouteChecker.Legal) {
                routes.add(route);
            }
            return;
        }
        steps += arcs.size() < LONGEST_ROUTE ? 0 : MOST_LISTING_STEPS;
        for (int arc = graph.firstArc(node); arc < graph.endArc(node) && ++steps < MOST_LISTING_STEPS; arc++) {
            if (demands.size(demand) <= demands.room[arc]
                    && task.allowsArc(node, arc)
                    && visited.add(graph.head(arc))) {
                arcs.add(arc);
                extend(demand, arcs, visited, routes);
                arcs.remove(arcs.size() - 1);
                visited.remove(graph.head(arc));
            }
        }
    }

    private Stream<List<Route>> answersAmong(Task task, List<Route> routes) {
        if (task.routesPerAnswer() == 1) {
            return routes.stream().map(List::of);
        }
        steps += (long) routes.size() * routes.size();
        return IntStream.range(0, steps < MOST_LISTING_STEPS ? routes.size() : 0)
                .boxed()
                .flatMap(second -> routes.subList(0, second).stream().map(first -> List.of(first, routes.get(second))))
                .filter(pair -> RouteChecker.checkTogether(task, pair) == null);
    }

    private void branch() {
        if (!Candidate.isBetter(
                placed[depth] + restPlaced[depth], cost[depth] + restCost[depth], bestPlaced, bestCost)) {
            backtrack();
        } else if (depth == order.length) {
            keep();
            backtrack();
        } else {
            int demand = order[depth];
            int choice = next[depth]++;
            List<Column> own = columns.get(depth);
            if (choice < own.size() && current.hasRoom(demand, own.get(choice))) {
                descend(demand, own.get(choice));
            } else if (choice == own.size() && !demands.isRequired(demand)) {
                descend(demand, null);
            } else if (choice >= own.size()) {
                backtrack();
            }
        }
    }

    private void descend(int demand, @Nullable Column column) {
        current.choose(demand, column);
        placed[depth + 1] = placed[depth] + (column == null ? 0 : demands.size(demand));
        cost[depth + 1] = cost[depth] + (column == null ? 0 : demands.size(demand) * column.cost);
        next[++depth] = 0;
    }

    private void backtrack() {
        if (--depth >= 0) {
            current.choose(order[depth], null);
        }
    }

    private void keep() {
        Candidate copy = new Candidate(demands);
        Arrays.stream(order).forEach(demand -> copy.choose(demand, current.columnOf(demand)));
        best = copy;
        bestPlaced = placed[depth];
        bestCost = cost[depth];
    }

    @Override
    public @Nullable Candidate candidate() {
        return isExhaustive() ? best : null;
    }

    @Override
    public boolean isExhaustive() {
        return depth < 0;
    }
}
