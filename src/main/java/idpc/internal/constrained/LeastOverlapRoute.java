package idpc.internal.constrained;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import idpc.internal.network.Graph;
import idpc.internal.task.Diversity;
import idpc.internal.task.Metric;
import idpc.internal.task.Resource;
import idpc.internal.task.Route;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The route that shares the fewest resources with a given one, and of those the cheapest. Each shared link and node
 * costs more than any route does. A domain or a risk can lie on many arcs and counts once, so the search splits on each
 * that its route meets: it is forbidden, or paid for.
 */
final class LeastOverlapRoute extends SearchSeries {
    /** Some decisions, and the least that a route under them costs with its penalties. */
    private record Part(Set<Resource> forbidden, Set<Resource> paid, double bound) {}

    private final SearchSpace space;
    private final Diversity rule;
    private final Set<Resource> barred;
    private final double penalty;
    private final PriorityQueue<Part> open = new PriorityQueue<>(Comparator.comparingDouble(Part::bound));
    private List<Route> best = List.of();
    private boolean proved;
    private @Nullable List<Resource> bottlenecks;

    LeastOverlapRoute(SearchSpace space) {
        super(space.task, List.of(space));
        this.space = space;
        rule = requireNonNull(task.required().diversity());
        barred = ((Diversity.Given) rule.others()).barred();
        Graph graph = task.network().graph();
        double dearest = space.objective instanceof Metric.Domains
                ? task.network().domains().size()
                : IntStream.range(0, graph.arcCount())
                        .mapToDouble(graph::weight)
                        .sum();
        penalty = Math.ceil(dearest) + 1;
        Set<Resource> ends = rule.ofEnds(task.network(), task.source(), task.target());
        ends.retainAll(barred);
        open.add(new Part(Set.of(), ends, 0));
    }

    @Override
    boolean proceed() {
        Part part = open.poll();
        if (part != null && part.bound() < valueOf(best)) {
            search(part);
            return true;
        }
        if (bottlenecks == null && !best.isEmpty()) {
            new Bottlenecks(this, List.of(space), rule.sharedBy(best)).start(found -> bottlenecks = found);
            return true;
        }
        proved = true;
        return false;
    }

    private double valueOf(List<Route> answer) {
        return task.costOf(answer)
                + (answer.isEmpty() ? 0 : penalty * rule.sharedBy(answer).size());
    }

    private void search(Part part) {
        Map<Resource, Double> amounts = new HashMap<>();
        barred.stream()
                .filter(resource -> resource.isOnOneArc() && !part.paid().contains(resource))
                .forEach(resource -> amounts.put(resource, penalty));
        part.forbidden().forEach(resource -> amounts.put(resource, Double.POSITIVE_INFINITY));
        Surcharges surcharges = new Surcharges(task, amounts);
        double paid = penalty * part.paid().size();
        start(space, surcharges, valueOf(best) - paid, ConstrainedLabelling.Goal.CHEAPEST, route -> {
            if (route != null) {
                best = task.isBetter(List.of(route), best) ? List.of(route) : best;
                double bound = task.costOf(route) + surcharges.ofRoute(route) + paid;
                rule.sharedBy(List.of(route)).stream()
                        .filter(resource ->
                                !resource.isOnOneArc() && !part.paid().contains(resource))
                        .findFirst()
                        .ifPresent(resource -> {
                            open.add(new Part(plus(part.forbidden(), resource), part.paid(), bound));
                            open.add(new Part(part.forbidden(), plus(part.paid(), resource), bound + penalty));
                            effort.keep(200L
                                    * (1 + part.forbidden().size() + part.paid().size()));
                        });
            }
        });
    }

    private static Set<Resource> plus(Set<Resource> some, Resource more) {
        return Stream.concat(some.stream(), Stream.of(more)).collect(Collectors.toSet());
    }

    @Override
    public List<Route> routes() {
        return best;
    }

    @Override
    public double bound() {
        return proved ? task.costOf(best) : 0;
    }

    @Override
    public List<Resource> bottlenecks() {
        return requireNonNullElse(bottlenecks, List.of());
    }
}
