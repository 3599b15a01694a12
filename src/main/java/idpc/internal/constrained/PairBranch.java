package idpc.internal.constrained;

import idpc.internal.network.Network;
import idpc.internal.task.Route;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A node of the search for a disjoint pair: each of some elements is forbidden to one route or the other. Only one
 * route can then use such an element, so it needs no price.
 */
final class PairBranch {
    private final @Nullable PairBranch parent;
    private final @Nullable Element element;
    /** Which route, 0 or 1, the element is forbidden to. */
    final int side;

    final int depth;
    /** Each side's cheapest route under its surcharges. They are the parent's until the branch is searched. */
    final @Nullable Route[] routes;

    boolean searched;
    /** No pair of this branch costs less. */
    double bound;

    private PairBranch(@Nullable PairBranch parent, @Nullable Element element, int side) {
        this.parent = parent;
        this.element = element;
        this.side = side;
        depth = parent == null ? 0 : parent.depth + 1;
        routes = parent == null ? new Route[2] : parent.routes.clone();
        bound = parent == null ? 0 : parent.bound;
    }

    static PairBranch root() {
        return new PairBranch(null, null, 0);
    }

    /**
     * The branches that together hold all of this one's pairs. At the root the two routes are alike, so one will do.
     */
    List<PairBranch> split(Element on) {
        return IntStream.range(0, parent == null ? 1 : 2)
                .mapToObj(forbiddenTo -> new PairBranch(this, on, forbiddenTo))
                .toList();
    }

    @Nullable
    PairBranch parent() {
        return parent;
    }

    /** What is left of the prices. {@code domainsOf} says in which domains a priced element lies. */
    Map<Element, Double> prices(Map<Element, Double> atRoot, Map<Element, List<Element>> domainsOf) {
        Set<Element> decided = new HashSet<>();
        for (PairBranch at = this; at.parent != null; at = at.parent) {
            decided.add(at.element);
        }
        Map<Element, Double> left = new LinkedHashMap<>(atRoot);
        left.keySet()
                .removeIf(priced -> decided.contains(priced)
                        || !Collections.disjoint(decided, domainsOf.getOrDefault(priced, List.of())));
        return left;
    }

    Surcharges surcharges(Network network, Map<Element, Double> prices, int ofSide) {
        Map<Element, Double> amounts = new HashMap<>(prices);
        for (PairBranch at = this; at.parent != null; at = at.parent) {
            if (at.side == ofSide) {
                amounts.put(at.element, Double.POSITIVE_INFINITY);
            }
        }
        return new Surcharges(network, amounts);
    }
}
