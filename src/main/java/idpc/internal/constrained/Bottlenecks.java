package idpc.internal.constrained;

import static java.util.Objects.requireNonNull;

import idpc.internal.task.Diversity;
import idpc.internal.task.Resource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Finds out which of some resources every route of every member uses, by looking for a route without each. */
final class Bottlenecks {
    private final SearchSeries series;
    private final List<SearchSpace> spaces;
    private final Diversity rule;
    private final Set<Resource> candidates;
    private final Map<Resource, Double> forbidden = new HashMap<>();
    private final List<Resource> unavoidable = new ArrayList<>();

    Bottlenecks(SearchSeries series, List<SearchSpace> spaces, Collection<Resource> candidates) {
        this(series, spaces, candidates, Set.of());
    }

    /** Among the routes that keep off some resources. */
    Bottlenecks(
            SearchSeries series, List<SearchSpace> spaces, Collection<Resource> candidates, Set<Resource> forbidden) {
        forbidden.forEach(resource -> this.forbidden.put(resource, Double.POSITIVE_INFINITY));
        this.series = series;
        this.spaces = spaces.stream().distinct().toList();
        this.rule = requireNonNull(series.task.required().diversity());
        this.candidates = new LinkedHashSet<>(candidates);
    }

    /** Hands on the unavoidable ones. */
    void start(Consumer<List<Resource>> then) {
        if (candidates.isEmpty()) {
            then.accept(List.copyOf(unavoidable));
        } else {
            avoid(candidates.iterator().next(), 0, then);
        }
    }

    private void avoid(Resource candidate, int member, Consumer<List<Resource>> then) {
        SearchSpace space = spaces.get(member);
        boolean isEnd = rule.ofEnds(space.task.network(), space.task.source(), space.task.target())
                .contains(candidate);
        // An end cannot be avoided, so its search gets a cutoff that no route meets.
        Map<Resource, Double> avoided = new HashMap<>(forbidden);
        avoided.put(candidate, Double.POSITIVE_INFINITY);
        Surcharges surcharges = new Surcharges(series.task, avoided);
        series.start(space, surcharges, isEnd ? -1 : Double.POSITIVE_INFINITY, ConstrainedLabelling.Goal.ANY, found -> {
            if (found == null && member + 1 < spaces.size()) {
                avoid(candidate, member + 1, then);
                return;
            }
            if (found == null) {
                unavoidable.add(candidate);
                candidates.remove(candidate);
            } else {
                candidates.retainAll(rule.usedBy(found));
            }
            start(then);
        });
    }
}
