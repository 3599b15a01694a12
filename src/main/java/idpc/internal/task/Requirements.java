package idpc.internal.task;

import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a task asks of a route as a whole, and which routes it wants. Its arrays are never changed.
 *
 * @param objective what a route's cost measures
 * @param alternatives how many routes with different sequences it wants
 */
public record Requirements(
        Metric objective,
        int[] via,
        int[] viaDomains,
        List<Limit> limits,
        int alternatives,
        TaskSpec.Distinct distinct,
        @Nullable Diversity diversity) {
    private static final int[] NO_WAYPOINTS = {};

    /** The most that a route may measure. */
    public record Limit(Metric metric, double most) {
        /** The limit with room for rounding, so that 0.1 and 0.2 are within 0.3. */
        public double lenient() {
            return metric.isWhole() ? most : most * (1 + 1e-12);
        }
    }

    /** Nothing but the cheapest route. */
    static Requirements none(Network network) {
        return new Requirements(
                new Metric.PerLink("weight", network.graph()),
                NO_WAYPOINTS,
                NO_WAYPOINTS,
                List.of(),
                1,
                TaskSpec.Distinct.DOMAINS,
                null);
    }

    boolean isNone() {
        return objective instanceof Metric.PerLink
                && via.length == 0
                && viaDomains.length == 0
                && limits.isEmpty()
                && alternatives == 1
                && apart() == null;
    }

    /**
     * Whether an answer that meets them meets the others too, and at the same cost. Alternatives do not count, for the
     * cost is the first route's.
     */
    boolean include(Requirements others) {
        return isSameMetric(objective, others.objective)
                && isAsDiverse(others.apart())
                && isSubsequence(others.via, via)
                && isSubsequence(others.viaDomains, viaDomains)
                && others.limits.stream()
                        .allMatch(loose -> limits.stream()
                                .anyMatch(own ->
                                        isSameMetric(own.metric(), loose.metric()) && own.most() <= loose.most()));
    }

    private boolean isAsDiverse(@Nullable Diversity other) {
        Diversity own = apart();
        return own == null ? other == null : other != null && own.includes(other);
    }

    /** The diversity that a search must see to. Null if there is none, or the task's exclusions say it all. */
    public @Nullable Diversity apart() {
        return diversity == null || diversity.onlyExcludes() ? null : diversity;
    }

    Requirements with(@Nullable Diversity other) {
        return new Requirements(objective, via, viaDomains, limits, alternatives, distinct, other);
    }

    Requirements minimising(Graph weights) {
        return new Requirements(
                new Metric.PerLink(objective.name(), weights),
                via,
                viaDomains,
                limits,
                alternatives,
                distinct,
                diversity);
    }

    private static boolean isSameMetric(Metric one, Metric other) {
        return one instanceof Metric.PerLink perLink
                ? other instanceof Metric.PerLink second && perLink.graph().equals(second.graph())
                : other instanceof Metric.Domains;
    }

    private static boolean isSubsequence(int[] part, int[] whole) {
        int found = 0;
        for (int entry : whole) {
            found += found < part.length && part[found] == entry ? 1 : 0;
        }
        return found == part.length;
    }

    /** These requirements for the cheapest answer alone. */
    Requirements withoutAlternatives() {
        return new Requirements(objective, via, viaDomains, limits, 1, distinct, diversity);
    }

    /** The sequence by which a route differs from its alternatives. */
    public int[] sequenceOf(Route route) {
        return switch (distinct) {
            case DOMAINS -> route.crossings();
            case NODES ->
                IntStream.rangeClosed(0, route.hops()).map(route::node).toArray();
            case LINKS -> route.links();
        };
    }
}
