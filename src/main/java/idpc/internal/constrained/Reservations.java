package idpc.internal.constrained;

import idpc.internal.task.Resource;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Gives each member the resources that it cannot do without, so that no other may take them. A single cut can decide a
 * whole search, while the branches go on splitting on conflicts that do not matter.
 */
final class Reservations {
    /** What came of a look at all members. */
    enum Outcome {
        NOTHING_NEW,
        NARROWED,
        /** Two members need the same resource. */
        NO_ANSWER
    }

    private final SearchSeries series;
    private final Members members;
    private final Branch branch;
    private Outcome outcome = Outcome.NOTHING_NEW;

    /** It tries the resources of the branch's routes. What it proves holds in every branch. */
    Reservations(SearchSeries series, Members members, Branch branch) {
        this.series = series;
        this.members = members;
        this.branch = branch;
    }

    void start(int member, Consumer<Outcome> then) {
        if (member == members.count() || outcome == Outcome.NO_ANSWER) {
            then.accept(outcome);
            return;
        }
        SearchSpace space = members.spaces.get(member);
        if (members.spaces.indexOf(space) < member) {
            start(member + 1, then);
            return;
        }
        Set<Resource> candidates = members.takenBy(branch.route(member));
        Map<Resource, Integer> forbidden = members.forbiddenAtFirst();
        candidates.removeIf(
                resource -> forbidden.containsKey(resource) && !Branch.has(forbidden.get(resource), member));
        forbidden.values().removeIf(others -> !Branch.has(others, member));
        new Bottlenecks(series, List.of(space), candidates, forbidden.keySet()).start(needed -> {
            if (!needed.isEmpty()) {
                boolean clashes = members.spaces.lastIndexOf(space) > member
                        || needed.stream().anyMatch(forbidden::containsKey);
                outcome = clashes ? Outcome.NO_ANSWER : Outcome.NARROWED;
                needed.forEach(resource -> members.reserve(resource, member));
            }
            start(member + 1, then);
        });
    }
}
