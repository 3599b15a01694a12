package idpc.internal.constrained;

import static java.util.Objects.requireNonNull;

import idpc.internal.task.Resource;
import idpc.internal.task.Route;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Chooses the resource on which to split a {@link Branch}, and learns which resources are worth it. */
final class SplitChoice {
    /** What splitting on a resource has done. */
    private static final class History {
        /**
         * How often the paths of a flow or a completion shared it. Under prices many routes tie, and most conflicts
         * mean nothing.
         */
        int suspicions;

        int branches;
        /** One for each branch whose bound rose, and more for each that ended. */
        double gains;
    }

    private static final double GAIN_OF_AN_END = 4;

    private final Members members;
    private final Map<Resource, History> histories = new HashMap<>();
    private final Set<Resource> chosen = new LinkedHashSet<>();

    SplitChoice(Members members) {
        this.members = members;
    }

    Set<Resource> chosen() {
        return chosen;
    }

    void suspect(List<Route> paths) {
        Set<Resource> taken = new HashSet<>();
        paths.stream()
                .flatMap(path -> members.takenBy(path).stream())
                .filter(resource -> !taken.add(resource))
                .forEach(resource -> historyOf(resource).suspicions++);
    }

    void learn(Branch branch, double ownBound) {
        if (branch.resource != null && branch.forbiddenTo != 0) {
            History history = historyOf(branch.resource);
            history.gains += ownBound == Double.POSITIVE_INFINITY
                    ? GAIN_OF_AN_END
                    : ownBound > branch.bound * (1 + 1e-9) ? 1 : 0;
            history.branches++;
        }
    }

    /** Empty if the branch's routes are an answer that costs its bound. */
    List<Branch> split(Branch branch) {
        Map<Resource, Integer> forbidden = branch.forbidden(members);
        Set<Resource> shared = branch.shared();
        Map<Resource, Double> prices = branch.prices.inForce(forbidden, shared);
        Map<Resource, Integer> takers = new LinkedHashMap<>();
        for (int member = 0; member < members.count(); member++) {
            for (Resource resource : members.takenBy(branch.route(member))) {
                takers.merge(resource, 1 << member, Integer::sum);
            }
        }
        List<Resource> conflicts = new ArrayList<>(takers.keySet());
        conflicts.removeIf(
                resource -> Integer.bitCount(requireNonNull(takers.get(resource))) < 2 || shared.contains(resource));
        // What every route needs lies near one end or the other more often than not.
        if (branch.depth % 2 == 1) {
            Collections.reverse(conflicts);
        }
        Optional<Resource> choice = (conflicts.isEmpty()
                        ? prices.keySet().stream().filter(priced -> !takers.containsKey(priced))
                        : conflicts.stream())
                .max(Comparator.comparingDouble(this::promise)
                        .thenComparingDouble(resource -> prices.getOrDefault(resource, 0.0)));
        return choice.map(resource -> {
                    chosen.add(resource);
                    int users = members.all() & ~forbidden.getOrDefault(resource, 0);
                    int owner = Integer.numberOfTrailingZeros(takers.getOrDefault(resource, users));
                    return branch.split(resource, owner, users, members);
                })
                .orElse(List.of());
    }

    private History historyOf(Resource resource) {
        return histories.computeIfAbsent(resource, absent -> new History());
    }

    /** The mean gain of a split, counting a guess as its first. A domain settles many links and nodes at once. */
    private double promise(Resource resource) {
        History history = histories.getOrDefault(resource, new History());
        double guess = switch (resource.kind()) {
            case DOMAIN -> 8;
            case RISK -> 0.25;
            case LINK, NODE -> 0.5;
        };
        return (guess + 3 * Math.sqrt(history.suspicions) + history.gains) / (1 + history.branches);
    }
}
