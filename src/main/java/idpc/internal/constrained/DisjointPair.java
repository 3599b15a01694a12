package idpc.internal.constrained;

import static java.util.Objects.requireNonNull;

import idpc.internal.task.Route;
import idpc.internal.task.RouteChecker;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The two disjoint routes of least total cost, by branch and bound. Each route is sought alone, under the prices of
 * {@link PairFlow}. Where the two share an element, one branch forbids it to the first route and another to the second
 * (conflict-based search, Sharon et al. 2015). Where they share none but leave a priced element unused, the search
 * branches on that.
 *
 * <p>The first prices ignore the rule, and so suit paths that may not be legal. If they do not soon give a proof, new
 * ones are taken from the flow that keeps to the {@link Crossings} of the best pair. Any prices give a valid bound, and
 * the search starts again if these give a higher one.
 */
final class DisjointPair extends SearchSeries {
    /** Every so many branches, one route is completed to a pair, so that there is a cost to prune by. */
    private static final int BRANCHES_BETWEEN_COMPLETIONS = 8;

    /** It prices again after this many branches, and then after four times as many. */
    private static final int BRANCHES_BEFORE_PRICING = 3;

    private static final int MOST_PRICINGS_IN_A_ROW = 4;

    private final ConstrainedLabelling.Goal goal;
    private @Nullable PairPricing pricing;
    private boolean branching;
    private long nextPricingAt = BRANCHES_BEFORE_PRICING;
    private int pricingsInARow;
    private Crossings crossings;
    private Map<Element, Double> rootPrices = Map.of();
    private final Map<Element, List<Element>> domainsOfPriced = new HashMap<>();
    private final Deque<Route> toComplete = new ArrayDeque<>();
    /** The branch that is being searched stays at the head. Among equals the deepest goes first. */
    private final PriorityQueue<PairBranch> open = new PriorityQueue<>(
            Comparator.<PairBranch>comparingDouble(branch -> branch.bound).thenComparingInt(branch -> -branch.depth));

    private long branchesSearched;
    private List<Route> best = List.of();
    private double bound;

    /** With a goal other than the cheapest, it ends at the first pair. */
    DisjointPair(SearchSpace space, ConstrainedLabelling.Goal goal) {
        super(space);
        this.goal = goal;
        pricing = new PairPricing(space, (tail, arc) -> space.leastOf(space.objective, tail, arc));
        crossings = new Crossings(task.network());
    }

    @Override
    List<Route> routes() {
        return best;
    }

    @Override
    double bound() {
        return Math.min(bound, task.costOf(best));
    }

    @Override
    boolean proceed() {
        if (task.source() == task.target()) {
            return proved();
        }
        if (pricing != null) {
            return !pricing.advance() || priced(pricing.flow());
        }
        if (goal != ConstrainedLabelling.Goal.CHEAPEST && !best.isEmpty()) {
            return false;
        }
        PairBranch branch = open.peek();
        if (branch == null || branch.bound > cutoff()) {
            return proved();
        }
        bound = Math.max(bound, space.rounding.proved(branch.bound));
        if (!toComplete.isEmpty()) {
            complete(toComplete.remove());
        } else if (branchesSearched >= nextPricingAt && !best.isEmpty()) {
            nextPricingAt = 4 * branchesSearched;
            pricingsInARow = 0;
            crossings = new Crossings(task.network());
            best.forEach(crossings::add);
            priceAgain();
        } else if (branch.searched) {
            split(open.remove());
        } else {
            search(branch);
        }
        return true;
    }

    private boolean proved() {
        bound = Double.POSITIVE_INFINITY;
        return false;
    }

    private double cutoff() {
        return space.rounding.cutoff(task.costOf(best));
    }

    private boolean priced(@Nullable PairFlow flow) {
        pricing = null;
        if (flow == null) {
            return branching || proved();
        }
        noteDomains(flow.first());
        List<Route> paths = flow.paths();
        if (paths.stream().allMatch(path -> RouteChecker.check(task, path) instanceof RouteChecker.Legal)) {
            offer(paths.get(0), paths.get(1));
        }
        if (branching) {
            tryPrices(flow.prices());
        } else {
            toComplete.addAll(paths);
            startTree(flow.prices(), flow.bound());
        }
        return true;
    }

    private void startTree(Map<Element, Double> prices, double rootBound) {
        PairBranch root = PairBranch.root();
        root.bound = rootBound;
        rootPrices = prices;
        open.clear();
        open.add(root);
        branching = true;
    }

    private void priceAgain() {
        Crossings within = crossings;
        pricing = new PairPricing(
                space,
                (tail, arc) -> within.allows(tail, arc)
                        ? space.leastOf(space.objective, tail, arc)
                        : Double.POSITIVE_INFINITY);
    }

    /** If the cheapest route under the prices crosses other borders, the next prices take those into account. */
    private void tryPrices(Map<Element, Double> prices) {
        Surcharges surcharges = new Surcharges(task.network(), prices);
        start(surcharges, Double.POSITIVE_INFINITY, ConstrainedLabelling.Goal.CHEAPEST, found -> {
            Route route = requireNonNull(found, "the best pair's routes are legal under any prices");
            double rootBound = 2 * (task.costOf(route) + surcharges.ofRoute(route)) - sum(prices);
            if (rootBound > open.element().bound) {
                startTree(prices, rootBound);
            }
            if (rootBound <= cutoff() && crossings.add(route) && ++pricingsInARow < MOST_PRICINGS_IN_A_ROW) {
                priceAgain();
            }
        });
    }

    private void noteDomains(Route priced) {
        for (int hop = 0; hop < priced.hops(); hop++) {
            Element after = new Element(Element.Kind.DOMAIN, priced.domain(hop + 1));
            boolean onNodes = task.network().edgeDomains() == null;
            domainsOfPriced.put(
                    new Element(Element.Kind.LINK, task.network().links().physical(priced.link(hop))),
                    onNodes ? List.of(new Element(Element.Kind.DOMAIN, priced.domain(hop)), after) : List.of(after));
            domainsOfPriced.put(
                    new Element(Element.Kind.NODE, priced.node(hop + 1)), onNodes ? List.of(after) : List.of());
        }
    }

    /**
     * Looks for a good partner for a path, and then for a good partner for that, which is legal even if the path was
     * not.
     */
    private void complete(Route path) {
        partnerOf(path, Double.POSITIVE_INFINITY, partner -> {
            if (partner != null) {
                partnerOf(partner, cutoff() - task.costOf(partner), other -> offer(partner, other));
            }
        });
    }

    private void partnerOf(Route route, double cutoff, Consumer<@Nullable Route> then) {
        Map<Element, Double> forbidden = new HashMap<>();
        Element.of(task, route).forEach(element -> forbidden.put(element, Double.POSITIVE_INFINITY));
        start(new Surcharges(task.network(), forbidden), cutoff, ConstrainedLabelling.Goal.QUICK, then);
    }

    private void start(
            Surcharges surcharges, double cutoff, ConstrainedLabelling.Goal wanted, Consumer<@Nullable Route> then) {
        start(new ConstrainedLabelling(space, surcharges, space.remainingCost(surcharges), null, cutoff, wanted), then);
    }

    private void offer(Route one, @Nullable Route other) {
        if (other != null
                && task.costOf(List.of(one, other)) < task.costOf(best)
                && Collections.disjoint(new HashSet<>(Element.of(task, one)), Element.of(task, other))) {
            best = Stream.of(one, other)
                    .sorted(Comparator.comparingDouble(task::costOf))
                    .toList();
        }
    }

    /**
     * Finds the branch's two routes. A route of its parent's stays the cheapest if it is still allowed and has gained
     * from every price that fell.
     */
    private void search(PairBranch branch) {
        Map<Element, Double> prices = branch.prices(rootPrices, domainsOfPriced);
        PairBranch parent = branch.parent();
        double fallen = parent == null ? 0 : sum(parent.prices(rootPrices, domainsOfPriced)) - sum(prices);
        Surcharges ofFree = branch.surcharges(task.network(), prices, 1 - branch.side);
        Surcharges ofBound = branch.surcharges(task.network(), prices, branch.side);
        Consumer<@Nullable Route> afterFree = free -> {
            if (free == null) {
                open.remove();
                return;
            }
            double others = task.costOf(free) + ofFree.ofRoute(free) - sum(prices);
            Route old = parent == null ? free : requireNonNull(branch.routes[branch.side]);
            if (ofBound.ofRoute(old) < Double.POSITIVE_INFINITY) {
                settle(branch, free, old, others + task.costOf(old) + ofBound.ofRoute(old));
            } else {
                start(
                        ofBound,
                        cutoff() - others,
                        ConstrainedLabelling.Goal.CHEAPEST,
                        found -> settle(
                                branch,
                                free,
                                found,
                                found == null ? 0 : others + task.costOf(found) + ofBound.ofRoute(found)));
            }
        };
        Route old = branch.routes[1 - branch.side];
        if (parent != null && old != null && (fallen == 0 || usesAllThatFell(old, parent, prices))) {
            afterFree.accept(old);
        } else {
            start(ofFree, Double.POSITIVE_INFINITY, ConstrainedLabelling.Goal.CHEAPEST, afterFree);
        }
    }

    private boolean usesAllThatFell(Route route, PairBranch parent, Map<Element, Double> prices) {
        Set<Element> fell =
                new HashSet<>(parent.prices(rootPrices, domainsOfPriced).keySet());
        fell.removeAll(prices.keySet());
        return new HashSet<>(Element.of(task, route)).containsAll(fell);
    }

    private void settle(PairBranch branch, Route free, @Nullable Route restricted, double cost) {
        open.remove();
        if (restricted != null) {
            branch.routes[1 - branch.side] = free;
            branch.routes[branch.side] = restricted;
            branch.bound = Math.max(branch.bound, cost);
            branch.searched = true;
            open.add(branch);
            space.effort.keep(400 + 4L * (free.hops() + restricted.hops()));
            offer(free, restricted);
            if (branchesSearched++ % BRANCHES_BETWEEN_COMPLETIONS == 0) {
                toComplete.add(restricted);
            }
        }
    }

    /** If there is nothing to branch on, the branch's routes are a pair that costs its bound, and have been offered. */
    private void split(PairBranch branch) {
        Map<Element, Double> prices = branch.prices(rootPrices, domainsOfPriced);
        List<Element> ofFirst = Element.of(task, requireNonNull(branch.routes[0]));
        Set<Element> ofSecond = new HashSet<>(Element.of(task, requireNonNull(branch.routes[1])));
        List<Element> shared = ofFirst.stream().filter(ofSecond::contains).toList();
        List<Element> domains = shared.stream()
                .filter(element -> element.kind() == Element.Kind.DOMAIN)
                .toList();
        if (!domains.isEmpty()) {
            // A domain that every route needs lies near one end or the other more often than not.
            open.addAll(branch.split(domains.get(branch.depth % 2 == 0 ? 0 : domains.size() - 1)));
            return;
        }
        ofSecond.addAll(ofFirst);
        Stream<Element> choices = shared.isEmpty()
                ? prices.keySet().stream().filter(priced -> !ofSecond.contains(priced))
                : shared.stream();
        choices.max(Comparator.comparingDouble(element -> prices.getOrDefault(element, 0.0)))
                .ifPresent(element -> open.addAll(branch.split(element)));
    }

    private static double sum(Map<Element, Double> prices) {
        return prices.values().stream().mapToDouble(Double::doubleValue).sum();
    }
}
