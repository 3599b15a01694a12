package idpc.internal.algorithm;

import static java.util.Objects.requireNonNullElse;

import idpc.internal.result.Checkpoint;
import idpc.internal.result.Findings;
import idpc.internal.result.Improvement;
import idpc.internal.result.TaskResult;
import idpc.internal.result.TaskResults;
import idpc.internal.task.Explanation;
import idpc.internal.task.Route;
import idpc.internal.task.RouteChecker;
import idpc.internal.task.SearchProblem;
import idpc.internal.task.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is known of one task: its best routes and its lower bound. Every route must pass the route checker. */
final class BestKnown {
    /** An answer that has passed the checker, cheapest route first. */
    static final class Checked {
        static final Checked NONE = new Checked(List.of());

        private final List<Route> routes;

        private Checked(List<Route> routes) {
            this.routes = routes;
        }

        List<Route> routes() {
            return routes;
        }
    }

    private static final int MOST_IMPROVEMENTS = 64;

    private final Task task;
    private final List<Improvement> improvements = new ArrayList<>();
    private Findings known = Findings.NONE;
    private boolean firstSearchCutShort;
    private boolean abandoned;

    private @Nullable TaskResult result;
    private Checkpoint.@Nullable TaskState state;

    BestKnown(Task task) {
        this.task = task;
    }

    /** What a checkpoint knew of the same task, with its routes checked again. It is this, if nothing has changed. */
    BestKnown restoredFrom(Checkpoint.TaskState state) {
        if (state().isSameAs(state)) {
            return this;
        }
        List<int[]> links = state.allRoutes();
        BiFunction<Integer, int[], Route> routeOf =
                (place, own) -> Route.ofLinks(task.network(), task.member(place).source(), own);
        List<Route> routes = IntStream.range(0, links.size())
                .mapToObj(place -> routeOf.apply(place, links.get(place)))
                .toList();
        double bound = requireNonNullElse(state.bound(), Double.POSITIVE_INFINITY);
        // A shortest path that ties with the route is not stored.
        // A route to start from may be known before any shortest path is.
        boolean ties = !routes.isEmpty() && bound >= routes.get(0).cost() * (1 - 1e-9);
        Route shortest = state.shortest() != null ? routeOf.apply(0, state.shortest()) : ties ? routes.get(0) : null;
        BestKnown best = new BestKnown(task);
        best.improvements.addAll(state.improvements());
        best.set(new Findings(
                checked(task, routes).routes,
                bound,
                state.hasAllAlternatives() != null,
                shortest,
                state.explanation()));
        best.describe();
        best.state = state;
        return best;
    }

    BestKnown copy() {
        BestKnown copy = new BestKnown(task);
        copy.takeOver(this);

        return copy;
    }

    /** Takes over the routes and the bound that a step found with a copy. */
    void takeOver(BestKnown other) {
        improvements.clear();
        improvements.addAll(other.improvements);
        known = other.known;
        firstSearchCutShort = other.firstSearchCutShort;
        result = other.result;
        state = other.state;
    }

    /** Immutable, so any thread may ask. */
    Task task() {
        return task;
    }

    /** Its cheapest route. */
    @Nullable
    Route route() {
        return known.routes().isEmpty() ? null : known.routes().get(0);
    }

    Findings findings() {
        return known;
    }

    /** Its pair, or else its cheapest route. */
    Checked answer() {
        return new Checked(task.answerAmong(known.routes()));
    }

    List<Improvement> improvements() {
        return List.copyOf(improvements);
    }

    double cost() {
        return task.costOf(known.routes());
    }

    double bound() {
        return known.bound();
    }

    /** Whether the task needs no more work: it is proved optimal or infeasible, or abandoned. */
    boolean isSettled() {
        return abandoned || known.settle(task);
    }

    boolean isAbandoned() {
        return abandoned;
    }

    /** For a task that idpc has derived, and no longer needs. */
    void abandon() {
        // A proof stays, because other tasks may have yet to inherit it.
        if (!isSettled()) {
            set(Findings.NONE);
        }
        improvements.clear();
        abandoned = true;
    }

    /** Whether its first search was skipped or short of labels or memory, and so might finish at another try. */
    boolean wasFirstSearchCutShort() {
        return firstSearchCutShort;
    }

    /** Takes in the plain shortest path, or null if none has been found. */
    void noteFirstSearch(@Nullable Route shortest, boolean cutShort) {
        firstSearchCutShort = cutShort;
        if (shortest != null) {
            set(new Findings(known.routes(), known.bound(), known.isComplete(), shortest, known.why()));
        }
    }

    /** An illegal answer is a search's fault, and fails the solve. Any thread may call this. */
    static Checked checked(Task task, List<Route> routes) {
        for (int place = 0; place < routes.size(); place++) {
            if (RouteChecker.check(task.member(place), routes.get(place)) instanceof RouteChecker.Violation violation) {
                throw new IllegalStateException("A search produced an illegal path: " + violation.cause());
            }
        }
        boolean several = routes.size() > 1 || (routes.size() == 1 && task.routesPerAnswer() > 1);
        RouteChecker.Violation together = several ? RouteChecker.checkTogether(task, routes) : null;
        if (together != null) {
            throw new IllegalStateException("A search produced an illegal answer: " + together.cause());
        }
        return new Checked(routes);
    }

    /**
     * Offers a path of the {@link SearchProblem}. Evolution knows only the plain task, so it may miss a requirement.
     */
    boolean offer(int[] path, long evaluations) {
        Route route = new SearchProblem(task).route(path);
        return (task.isPlain() || RouteChecker.check(task, route) instanceof RouteChecker.Legal)
                && offer(checked(task, List.of(route)), evaluations);
    }

    /** Keeps what is better than the best so far, and says whether it was. */
    boolean offer(Checked answer, long evaluations) {
        boolean cheaper = task.isBetter(answer.routes, known.routes());
        List<Route> routes =
                task.required().alternatives() > 1 ? merged(answer.routes) : cheaper ? answer.routes : known.routes();
        if (!routes.equals(known.routes())) {
            set(new Findings(routes, known.bound(), known.isComplete(), known.shortest(), known.why()));
        }
        if (cheaper) {
            // An answer that shares less may cost more, and the history then starts again.
            improvements.removeIf(earlier -> earlier.cost() <= cost());
            note(new Improvement(evaluations, cost()));
        }
        return cheaper;
    }

    /** The cheapest alternatives of both lists. */
    private List<Route> merged(List<Route> others) {
        Set<List<Integer>> sequences = new HashSet<>();
        return Stream.concat(known.routes().stream(), others.stream())
                .sorted(Comparator.comparingDouble(task::costOf))
                .filter(route -> sequences.add(
                        Arrays.stream(task.required().sequenceOf(route)).boxed().toList()))
                .limit(task.required().alternatives())
                .toList();
    }

    /** When the list is full, the smallest step in it is merged into the next. */
    private void note(Improvement newest) {
        improvements.removeIf(earlier -> earlier.evaluations() == newest.evaluations());
        if (improvements.size() == MOST_IMPROVEMENTS) {
            improvements.remove((int) Collections.min(
                    IntStream.range(1, MOST_IMPROVEMENTS).boxed().toList(),
                    Comparator.comparingDouble(
                            step -> improvements.get(step - 1).cost()
                                    - improvements.get(step).cost())));
        }
        improvements.add(newest);
    }

    /** Takes in a proof that no answer costs less. */
    void raiseBound(double proved) {
        noteProof(proved, false, Explanation.NONE);
    }

    /** Takes in a bound, and what else a search has proved. The search's routes must have been offered. */
    void noteProof(double bound, boolean isComplete, Explanation why) {
        boolean explains = !why.equals(Explanation.NONE);
        if (bound > known.bound() || isComplete || explains) {
            set(new Findings(
                    known.routes(),
                    Math.max(bound, known.bound()),
                    isComplete || known.isComplete(),
                    known.shortest(),
                    explains ? why : known.why()));
        }
    }

    private void set(Findings findings) {
        TaskResults.checkBound(findings.bound(), task.costOf(findings.routes()));
        known = findings;
        result = null;
        state = null;
    }

    /** Makes the result now, on the calling thread. */
    void describe() {
        result = result();
    }

    /** About how much heap its routes take, as arcs here and as links in a checkpoint. */
    long routeBytes() {
        Route shortest = known.shortest();
        long hops = shortest == null || shortest.equals(route()) ? 0 : shortest.hops();
        for (Route route : known.routes()) {
            hops += route.hops();
        }
        return 8 * hops + (known.routes().size() > 1 ? 300L * known.routes().size() : 0);
    }

    Checkpoint.TaskState state() {
        if (state == null) {
            Route route = route();
            Route shortest = known.shortest();
            state = known.equals(Findings.NONE)
                    ? Checkpoint.TaskState.NOTHING
                    : new Checkpoint.TaskState(
                            route == null ? null : route.links(),
                            shortest == null || (route != null && shortest.cost() >= route.cost())
                                    ? null
                                    : shortest.links(),
                            known.bound() == Double.POSITIVE_INFINITY ? null : known.bound(),
                            List.copyOf(improvements),
                            known.routes().size() > 1
                                    ? known.routes().stream()
                                            .skip(1)
                                            .map(Route::links)
                                            .toArray(int[][]::new)
                                    : null,
                            known.isComplete() ? true : null,
                            known.why());
        }
        return state;
    }

    TaskResult result() {
        if (result == null) {
            result = TaskResults.describe(task, known, List.copyOf(improvements), null);
        }
        return result;
    }
}
