package idpc.internal.constrained;

import static java.util.Objects.requireNonNull;

import idpc.internal.task.Resource;
import idpc.internal.task.Route;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A node of the search for disjoint routes. It forbids one more resource to some members, or lets two routes share it.
 *
 * <p>Members that ask the same and have been forbidden the same are <em>alike</em>. They have one route, and a split
 * never tries them in each other's places (orbital branching, Ostrowski et al. 2011).
 */
final class Branch {
    /** Fewest shared resources first, then the lowest bound, and among equals the deepest. */
    static final Comparator<Branch> BEST_FIRST = Comparator.<Branch>comparingInt(branch -> branch.overlap)
            .thenComparingDouble(branch -> branch.bound)
            .thenComparingInt(branch -> -branch.depth);

    final @Nullable Branch parent;
    final @Nullable Resource resource;
    /** The members that the resource is forbidden to. None where it is shared. */
    final int forbiddenTo;

    final int depth;
    final int overlap;
    /** For each member, those that are alike to it, itself included. */
    final int[] alike;
    /** Each member's cheapest route under the prices. They are the parent's until the branch is searched. */
    final @Nullable Route[] routes;

    Prices prices;
    boolean searched;
    /** No answer of this branch costs less, unless it shares more. */
    double bound;

    private Branch(Branch parent, Resource resource, int forbiddenTo) {
        this.parent = parent;
        this.resource = resource;
        this.forbiddenTo = forbiddenTo;
        depth = parent.depth + 1;
        overlap = parent.overlap + (forbiddenTo == 0 ? 1 : 0);
        alike = new int[parent.alike.length];
        Arrays.setAll(alike, member -> parent.alike[member] & (has(forbiddenTo, member) ? forbiddenTo : ~forbiddenTo));
        routes = parent.routes.clone();
        prices = parent.prices;
        bound = forbiddenTo == 0 ? 0 : parent.bound;
    }

    /** The root. */
    Branch(Members members, Prices prices, double bound) {
        parent = null;
        resource = null;
        forbiddenTo = 0;
        depth = 0;
        overlap = 0;
        alike = new int[members.count()];
        Arrays.setAll(
                alike,
                member -> IntStream.range(0, members.count())
                        .map(other -> members.spaces.get(other).equals(members.spaces.get(member)) ? 1 << other : 0)
                        .sum());
        routes = new Route[members.count()];
        this.prices = prices;
        this.bound = bound;
    }

    static boolean has(int members, int member) {
        return (members >> member & 1) != 0;
    }

    Route route(int member) {
        return requireNonNull(routes[member]);
    }

    /** For each resource that has been split on, the members that may not use it. */
    Map<Resource, Integer> forbidden(Members members) {
        Map<Resource, Integer> forbidden = members.forbiddenAtFirst();
        for (Branch at = this; at != null; at = at.parent) {
            if (at.forbiddenTo != 0) {
                forbidden.merge(requireNonNull(at.resource), at.forbiddenTo, (some, more) -> some | more);
            }
        }
        return forbidden;
    }

    Set<Resource> shared() {
        Set<Resource> shared = new HashSet<>();
        for (Branch at = this; at != null && at.overlap > 0; at = at.parent) {
            if (at.forbiddenTo == 0) {
                shared.add(requireNonNull(at.resource));
            }
        }
        return shared;
    }

    /**
     * The branches that together hold all of this one's answers: the resource is one member's alone, or it belongs to
     * none that is alike to that member, or it is shared.
     *
     * @param users the members that may still use it, the owner among them
     */
    List<Branch> split(Resource on, int owner, int users, Members members) {
        List<Branch> branches = new ArrayList<>(3);
        for (int others : new int[] {users & ~(1 << owner), (users & ~alike[owner]) == 0 ? 0 : alike[owner]}) {
            if (others != 0 && (others & members.endingIn(on)) == 0) {
                branches.add(new Branch(this, on, others));
            }
        }
        if (members.rule.leastOverlap()) {
            branches.add(new Branch(this, on, 0));
        }
        return branches;
    }
}
