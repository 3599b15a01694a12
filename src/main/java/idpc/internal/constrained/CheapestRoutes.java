package idpc.internal.constrained;

import idpc.internal.task.Route;
import idpc.internal.task.TaskSpec;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest route, or the cheapest few whose sequences all differ (Lawler 1972; for sequences of nodes it is Yen's
 * algorithm). The routes that are not yet taken are split into parts by where they first differ from those that are.
 * The next route is the best of the parts' cheapest.
 */
final class CheapestRoutes extends SearchSeries {
    private record Candidate(Route route, double cost, Prefix part) {}

    private final ConstrainedLabelling.Goal goal;
    private final SearchSpace space;
    private final int wanted;
    private final RemainingCost remaining;
    private final List<Route> taken = new ArrayList<>();
    /** The cheapest route of each part that has been searched, cheapest first, and only as many as may yet be taken. */
    private final List<Candidate> candidates = new ArrayList<>();

    private final Deque<Prefix> unsearched = new ArrayDeque<>(List.of(Prefix.ofAllRoutes()));
    private boolean firstSearched;

    /** With a goal other than the cheapest, it wants one route. */
    CheapestRoutes(SearchSpace space, ConstrainedLabelling.Goal goal) {
        super(space.task, List.of(space));
        this.space = space;
        this.goal = goal;
        wanted = goal == ConstrainedLabelling.Goal.CHEAPEST ? task.required().alternatives() : 1;
        remaining = space.remainingCost(Surcharges.NONE);
    }

    @Override
    boolean proceed() {
        if (!unsearched.isEmpty()) {
            Prefix part = unsearched.remove();
            int open = wanted - taken.size();
            double cutoff = candidates.size() < open
                    ? Double.POSITIVE_INFINITY
                    : space.rounding.cutoff(candidates.get(open - 1).cost());
            start(
                    new ConstrainedLabelling(
                            space, Surcharges.NONE, remaining, taken.isEmpty() ? null : part, cutoff, goal),
                    route -> add(route, part));
            return true;
        }
        firstSearched = true;
        if (candidates.isEmpty()) {
            return false;
        }
        Candidate next = candidates.remove(0);
        taken.add(next.route());
        if (taken.size() == wanted) {
            return false;
        }
        boolean mayGoOn =
                task.network().edgeDomains() != null && task.required().distinct() == TaskSpec.Distinct.DOMAINS;
        int[] sequence = task.required().sequenceOf(next.route());
        int[] visited = task.required().distinct() == TaskSpec.Distinct.LINKS
                ? IntStream.rangeClosed(1, next.route().hops())
                        .map(next.route()::node)
                        .toArray()
                : sequence;
        unsearched.addAll(next.part().without(sequence, visited, mayGoOn));
        space.effort.keep(400L * next.route().hops());
        return true;
    }

    private void add(@Nullable Route route, Prefix part) {
        if (route != null) {
            candidates.add(new Candidate(route, task.costOf(route), part));
            candidates.sort(Comparator.comparingDouble(Candidate::cost));
            candidates
                    .subList(Math.min(candidates.size(), wanted - taken.size()), candidates.size())
                    .clear();
        }
    }

    @Override
    public List<Route> routes() {
        ConstrainedLabelling search = running();
        Stream<Route> unproved = Stream.concat(
                candidates.stream().map(Candidate::route), Stream.ofNullable(search == null ? null : search.route()));
        return Stream.concat(taken.stream(), unproved)
                .sorted(Comparator.comparingDouble(task::costOf))
                .limit(wanted)
                .toList();
    }

    @Override
    public double bound() {
        ConstrainedLabelling search = running();
        double ofRoutes = task.costOf(routes());
        if (firstSearched) {
            return goal == ConstrainedLabelling.Goal.CHEAPEST || taken.isEmpty() ? ofRoutes : 0;
        }
        return search == null ? 0 : Math.min(ofRoutes, search.bound());
    }
}
