package idpc.internal.constrained;

import static java.util.Objects.requireNonNull;

import idpc.internal.network.Graph;
import idpc.internal.task.Metric;
import idpc.internal.task.Resource;
import idpc.internal.task.Route;
import idpc.internal.task.RouteChecker;
import idpc.internal.task.Task;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The disjoint routes of least total cost for a pair or a group, by branch and bound. Each route is sought alone, under
 * the prices of a {@link DisjointFlow}. Where routes share a resource, the search splits on who may have it
 * (conflict-based search, Sharon et al. 2015). Where they share none but leave a priced one unused, it splits on that.
 *
 * <p>The first prices ignore the rule, and so suit paths that may not be legal. If they do not soon give a proof, new
 * ones are taken from the flow that keeps to the {@link Crossings} of the best answer. The search starts again if these
 * give a higher bound.
 *
 * <p>Two routes that may overlap first get the {@link Bottlenecks} for nothing. Each split then has one more branch, in
 * which the resource is shared, and branches that share less go first.
 */
final class DisjointRoutes extends SearchSeries {
    /** Every so many branches, the routes of one are completed to an answer. */
    private static final int BRANCHES_BETWEEN_COMPLETIONS = 8;

    /** It prices again after this many branches, and then after four times as many. */
    private static final int BRANCHES_BEFORE_PRICING = 3;

    /** It looks for {@link Reservations} after this many branches, and then after four times as many. */
    private static final int BRANCHES_BEFORE_RESERVING = 5;

    private static final int MOST_PRICINGS_IN_A_ROW = 4;

    private final Members members;
    private final ConstrainedLabelling.Goal goal;
    private final SplitChoice splits;
    private final Deque<Completion> completions = new ArrayDeque<>();
    /** The branch that is being searched stays at the head. */
    private final PriorityQueue<Branch> open = new PriorityQueue<>(Branch.BEST_FIRST);

    private boolean begun;
    private @Nullable DisjointFlow flow;
    private boolean branching;
    private long nextPricingAt = BRANCHES_BEFORE_PRICING;
    private long nextReservingAt = BRANCHES_BEFORE_RESERVING;
    private int pricingsInARow;
    private Crossings crossings;
    private long branchesSearched;
    private List<Route> best = List.of();
    /** How much more than the bottlenecks the best answer shares. */
    private int overlap;

    private double bound;
    private List<Resource> bottlenecks = List.of();

    /** With a goal other than the cheapest, it ends at the first answer. */
    DisjointRoutes(Task task, List<SearchSpace> spaces, ConstrainedLabelling.Goal goal) {
        super(task, spaces);
        this.members = new Members(task, spaces);
        this.goal = goal;
        this.splits = new SplitChoice(members);
        crossings = new Crossings(task.network());
    }

    @Override
    public List<Route> routes() {
        return best;
    }

    @Override
    public double bound() {
        return Math.min(bound, task.costOf(best));
    }

    @Override
    public List<Resource> bottlenecks() {
        return bottlenecks;
    }

    @Override
    public Set<Resource> contested() {
        Set<Resource> contested = new LinkedHashSet<>(splits.chosen());
        contested.addAll(members.reserved());
        return contested;
    }

    @Override
    boolean proceed() {
        if (!begun) {
            return begin();
        }
        if (flow != null) {
            return !flow.advance() || priced(flow);
        }
        if (goal != ConstrainedLabelling.Goal.CHEAPEST && !best.isEmpty()) {
            return false;
        }
        Branch branch = open.peek();
        if (branch == null || branch.bound > cutoffAt(branch.overlap)) {
            return proved();
        }
        if (best.isEmpty() ? !task.allowsOverlap() : branch.overlap == overlap) {
            bound = Math.max(bound, rounding.proved(branch.bound));
        }
        if (!completions.isEmpty()) {
            completions.remove().start(this, cutoffAt(0), this::completed, () -> {});
        } else if (branchesSearched >= nextPricingAt && !best.isEmpty() && overlap == 0) {
            nextPricingAt = 4 * branchesSearched;
            pricingsInARow = 0;
            crossings = new Crossings(task.network());
            best.forEach(crossings::add);
            flow = flowWithin(crossings::allows);
        } else if (branch.searched && branchesSearched >= nextReservingAt && !task.allowsOverlap()) {
            nextReservingAt = 4 * branchesSearched;
            new Reservations(this, members, branch).start(0, outcome -> reserved(outcome, branch));
        } else if (branch.searched) {
            open.addAll(splits.split(open.remove()));
        } else {
            search(branch);
        }
        return true;
    }

    private void reserved(Reservations.Outcome outcome, Branch lowest) {
        if (outcome == Reservations.Outcome.NO_ANSWER) {
            open.clear();
        } else if (outcome == Reservations.Outcome.NARROWED) {
            startTree(lowest.prices, lowest.bound);
        }
    }

    private boolean begin() {
        begun = true;
        if (!task.allowsOverlap()) {
            flow = flowWithin(Graph.ArcFilter.ALL);
            return task.isGroup() || task.source() != task.target() || proved();
        }
        Prices none = new Prices(members);
        new BranchBound(this, members, new Branch(members, none, 0), none, Double.POSITIVE_INFINITY)
                .start((cheapest, cost) -> {
                    if (cheapest != null) {
                        offer(List.of(cheapest));
                        new Completion(members, cheapest.clone(), 0)
                                .start(this, Double.POSITIVE_INFINITY, this::offer, this::findBottlenecks);
                    }
                });
        return true;
    }

    private void findBottlenecks() {
        new Bottlenecks(this, members.spaces, members.rule.sharedBy(best)).start(unavoidable -> {
            bottlenecks = unavoidable;
            members.setFree(unavoidable);
            overlap = members.overlapOf(best);
            splits.suspect(best);
            flow = flowWithin(Graph.ArcFilter.ALL);
        });
    }

    private boolean proved() {
        bound = Double.POSITIVE_INFINITY;
        return false;
    }

    /** The bound above which a branch that shares so much holds no better answer. */
    private double cutoffAt(int shared) {
        if (best.isEmpty() || shared < overlap) {
            return Double.POSITIVE_INFINITY;
        }
        return shared > overlap ? Double.NEGATIVE_INFINITY : rounding.cutoff(task.costOf(best));
    }

    /** The flow over the chosen arcs that some member may take. */
    private DisjointFlow flowWithin(Graph.ArcFilter chosen) {
        SearchSpace[] spaces = members.spaces.stream().distinct().toArray(SearchSpace[]::new);
        Metric objective = task.required().objective();
        return new DisjointFlow(members, (tail, arc) -> {
            for (SearchSpace space : spaces) {
                if (space.mayTake(tail, arc)) {
                    return chosen.keeps(tail, arc) ? objective.leastOfArc(tail, arc) : Double.POSITIVE_INFINITY;
                }
            }
            return Double.POSITIVE_INFINITY;
        });
    }

    private boolean priced(DisjointFlow done) {
        flow = null;
        if (!done.exists()) {
            if (!branching && task.allowsOverlap()) {
                startTree(new Prices(members), 0);
            }
            return branching || proved();
        }
        @Nullable Route[] paths = done.paths();
        List<Route> routes = Arrays.stream(paths).flatMap(Stream::ofNullable).toList();
        splits.suspect(routes);
        if (routes.size() == paths.length && RouteChecker.isAnswer(task, routes)) {
            offer(routes);
        }
        if (branching) {
            tryPrices(done.prices());
        } else {
            IntStream.range(0, paths.length).forEach(first -> completions.add(new Completion(members, paths, first)));
            startTree(done.prices(), done.cost());
        }
        return true;
    }

    private void startTree(Prices prices, double rootBound) {
        open.clear();
        open.add(new Branch(members, prices, rootBound));
        branching = true;
    }

    /** If the cheapest routes under the prices cross other borders, the next prices take those into account. */
    private void tryPrices(Prices prices) {
        new BranchBound(this, members, new Branch(members, prices, 0), prices, Double.POSITIVE_INFINITY)
                .start((found, rootBound) -> {
                    Route[] routes = requireNonNull(found, "the best answer's routes are legal under any prices");
                    if (rootBound > open.element().bound) {
                        startTree(prices, rootBound);
                    }
                    boolean crossesOthers = Arrays.stream(routes)
                                    .filter(crossings::add)
                                    .toList()
                                    .size()
                            > 0;
                    if (rootBound <= cutoffAt(0) && crossesOthers && ++pricingsInARow < MOST_PRICINGS_IN_A_ROW) {
                        flow = flowWithin(crossings::allows);
                    }
                });
    }

    private void completed(List<Route> routes) {
        splits.suspect(routes);
        offer(routes);
    }

    private void offer(List<Route> routes) {
        int shared = members.overlapOf(routes);
        boolean isBetter =
                best.isEmpty() || shared < overlap || (shared == overlap && task.costOf(routes) < task.costOf(best));
        if (isBetter && (shared == 0 || task.allowsOverlap())) {
            overlap = shared;
            best = task.isGroup()
                    ? routes
                    : routes.stream()
                            .sorted(Comparator.comparingDouble(task::costOf))
                            .toList();
        }
    }

    private void search(Branch branch) {
        new BranchBound(this, members, branch, branch.prices, cutoffAt(branch.overlap)).start((routes, ownBound) -> {
            open.remove();
            splits.learn(branch, ownBound);
            if (routes != null) {
                System.arraycopy(routes, 0, branch.routes, 0, routes.length);
                branch.bound = Math.max(branch.bound, ownBound);
                branch.searched = true;
                open.add(branch);
                effort.keep(
                        400 + 4L * Arrays.stream(routes).mapToInt(Route::hops).sum());
                offer(List.of(routes));
                if (branchesSearched++ % BRANCHES_BETWEEN_COMPLETIONS == 0) {
                    int first = branch.forbiddenTo == 0 ? 0 : Integer.numberOfTrailingZeros(branch.forbiddenTo);
                    completions.add(new Completion(members, branch.routes, first));
                }
            }
        });
    }
}
