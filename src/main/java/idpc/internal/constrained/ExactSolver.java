package idpc.internal.constrained;

import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.exact.PlainSearch;
import idpc.internal.exact.QueryScratch;
import idpc.internal.network.Graph;
import idpc.internal.shortest.Lookup;
import idpc.internal.shortest.Potential;
import idpc.internal.shortest.PreparedGraph;
import idpc.internal.shortest.ReversedGraph;
import idpc.internal.task.Explanation;
import idpc.internal.task.Metric;
import idpc.internal.task.Route;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Answers a task by exact search alone, with no prices and no evolution. A plain task needs only its
 * {@link PlainSearch}. Any other gets the plain shortest path from that, and then a search of its own. If there is no
 * route, it goes on to find the conflict. One thread at a time may use it.
 */
public final class ExactSolver {
    private final Task task;
    private final Function<Graph, PreparedGraph> preparations;
    private final PreparedGraph prepared;
    private final QueryScratch scratch;
    private final long mostLabels;
    private final MemoryBudget memory;
    private final ConstrainedLabelling.Goal goal;
    private final PlainSearch first;
    private boolean firstDone;
    private @Nullable RouteSearch series;
    private boolean searched;
    private @Nullable ConflictSearch conflicts;
    private MemoryBudget ofTrial;

    /**
     * A search that has not begun. The scratch is its own until it has finished.
     *
     * @param incumbent the cost of a plain task's best known route, or infinity
     * @param mostLabels as for a first search
     * @param memory for its labels. The caller gives it back.
     */
    public ExactSolver(
            Task task,
            Function<Graph, PreparedGraph> preparations,
            QueryScratch scratch,
            double incumbent,
            long mostLabels,
            MemoryBudget memory) {
        this(task, preparations, scratch, incumbent, mostLabels, memory, ConstrainedLabelling.Goal.CHEAPEST);
    }

    private ExactSolver(
            Task task,
            Function<Graph, PreparedGraph> preparations,
            QueryScratch scratch,
            double incumbent,
            long mostLabels,
            MemoryBudget memory,
            ConstrainedLabelling.Goal goal) {
        this.task = task;
        this.preparations = preparations;
        this.prepared = preparations.apply(task.network().graph());
        this.scratch = scratch;
        this.mostLabels = mostLabels;
        this.memory = memory;
        this.goal = goal;
        ofTrial = memory.child();
        first = new PlainSearch(
                task, prepared, scratch, incumbent, task.isPlain() ? mostLabels : PlainSearch.NO_LABELS, ofTrial);
    }

    /** Searches until the slice is over, and tells whether it has finished. */
    public boolean advance(TimeSlice slice) {
        searched = searched || search(slice);
        TaskSpec constraints = task.asked().constraints();
        if (!searched
                || constraints == null
                || goal != ConstrainedLabelling.Goal.CHEAPEST
                || bound() < Double.POSITIVE_INFINITY) {
            return searched;
        }
        conflicts = conflicts == null
                ? new ConflictSearch(
                        new Restrictions(task, series == null ? Set.of() : series.contested()), this::trial)
                : conflicts;
        return conflicts.advance(slice);
    }

    private boolean search(TimeSlice slice) {
        firstDone = firstDone || first.advance(slice);
        if (!firstDone || task.isPlain() || first.shortest() == null) {
            return firstDone;
        }
        if (series == null) {
            ReversedGraph reversed = prepared.reverse(task.network().graph(), slice);
            if (reversed == null) {
                return false;
            }
            series = seriesOn(reversed);
        }
        return series.advance(slice);
    }

    private RouteSearch seriesOn(ReversedGraph reversed) {
        Effort effort = new Effort(mostLabels, ofTrial);
        scratch.memories().forgetAll();
        List<SearchSpace> spaces = new ArrayList<>();
        for (int place = 0; place < task.routesPerAnswer(); place++) {
            Task member = task.member(place);
            Supplier<Potential> fromSource = () -> spaces.isEmpty()
                    ? scratch.boundsFrom(member.source(), prepared)
                    : prepared.boundsFrom(member.source(), new Lookup());
            spaces.add(spaces.stream()
                    .filter(space -> !task.isGroup() || (space.task.includes(member) && member.includes(space.task)))
                    .findFirst()
                    .orElseGet(() -> new SearchSpace(member, reversed, fromSource.get(), scratch.memories(), effort)));
        }
        if (spaces.size() > 1) {
            return new DisjointRoutes(task, spaces, goal);
        }
        if (task.allowsOverlap()) {
            return new LeastOverlapRoute(spaces.get(0));
        }
        CheapestRoutes labels = new CheapestRoutes(spaces.get(0), goal);
        return Legs.suit(task) ? new WaypointSearch(labels, goal, legs -> besideItself(legs, effort)) : labels;
    }

    /** A search that runs by turns with this one, and so needs scratch of its own. */
    private ExactSolver besideItself(Task derived, Effort effort) {
        effort.keep(QueryScratch.bytesBeforeLabels(task.network()));
        return new ExactSolver(
                derived,
                preparations,
                new QueryScratch(task.network()),
                Double.POSITIVE_INFINITY,
                mostLabels,
                ofTrial,
                goal);
    }

    /** The search of a task with fewer constraints. The one before it has ended, and so gives back its memory. */
    private ExactSolver trial(Task fewer) {
        series = null;
        ofTrial.close();
        ofTrial = memory.child();
        return new ExactSolver(
                fewer,
                preparations,
                scratch,
                Double.POSITIVE_INFINITY,
                PlainSearch.usualLabels(fewer),
                ofTrial,
                ConstrainedLabelling.Goal.ANY);
    }

    public PreparedGraph prepared() {
        return prepared;
    }

    /** The plain shortest path through what the task does not exclude. Null until it is found, and if there is none. */
    public @Nullable Route shortest() {
        return first.shortest();
    }

    /** The best answer so far, cheapest route first. */
    public List<Route> routes() {
        if (series != null) {
            return series.routes();
        }
        Route route = task.isPlain() ? first.route() : null;
        return route == null ? List.of() : List.of(route);
    }

    /** No answer costs less than this, whether or not it has finished. */
    public double bound() {
        if (conflicts != null || first.bound() == Double.POSITIVE_INFINITY) {
            return Double.POSITIVE_INFINITY;
        }
        double ofShortest = task.required().objective() instanceof Metric.PerLink
                ? first.bound() * (task.isGroup() ? 1 : task.routesPerAnswer())
                : 0;
        return series == null ? ofShortest : Math.max(ofShortest, series.bound());
    }

    /** Whether it has proved that no other alternative belongs among its routes, or that none overlap less. */
    public boolean isComplete() {
        return searched && series != null && !series.isCutShort();
    }

    public Explanation explanation() {
        if (conflicts != null) {
            return new Explanation(conflicts.conflict(), List.of());
        }
        return series == null || series.bottlenecks().isEmpty()
                ? Explanation.NONE
                : new Explanation(List.of(), series.bottlenecks());
    }

    /** Whether it stopped for lack of labels or memory, and might finish with more. */
    public boolean isCutShort() {
        return series == null ? first.isCutShort() : series.isCutShort();
    }

    /** Whether its first search gave up because the rule binds hard. */
    public boolean isOverwhelmed() {
        return first.isOverwhelmed();
    }

    /** How many nodes its shortest-path searches have settled, which a better preparation would lessen. */
    public int nodesSettled() {
        return first.nodesSettled();
    }
}
