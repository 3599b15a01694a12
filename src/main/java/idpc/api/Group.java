package idpc.api;

import static java.util.Objects.requireNonNullElse;

import idpc.internal.format.output.DiversityText;
import idpc.internal.message.Numbers;
import idpc.internal.result.GroupResult;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What is known of some queries that are routed together. Each has its own route in its own {@link Answer}. Immutable.
 *
 * <pre>{@code
 * answers.get(0).group().ifPresent(group -> System.out.println(group.status() + " " + group.cost()));
 * }</pre>
 */
public final class Group {
    private final GroupResult group;

    Group(GroupResult group) {
        this.group = group;
    }

    public String name() {
        return group.name();
    }

    public Answer.Status status() {
        return Answer.Status.valueOf(group.status().name());
    }

    /** The sum of its routes' costs, or empty without routes. */
    public OptionalDouble cost() {
        return Answer.optional(group.cost());
    }

    /** A cost that no set of disjoint routes is below. Infinite if there is none. */
    public double lowerBound() {
        return requireNonNullElse(group.lowerBound(), Double.POSITIVE_INFINITY);
    }

    /**
     * For an infeasible group, the fewest of its queries that were found to be enough, with their constraints in words.
     */
    public List<String> conflict() {
        return DiversityText.conflict(group);
    }

    @Override
    public String toString() {
        return name() + ": " + group.status() + (group.cost() == null ? "" : " " + Numbers.rounded(group.cost()));
    }
}
