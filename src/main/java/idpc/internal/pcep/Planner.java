package idpc.internal.pcep;

import static java.util.Objects.requireNonNull;

import idpc.internal.actors.Solver;
import idpc.internal.algorithm.SolveOptions;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.live.CircuitSpec;
import idpc.internal.live.LiveState;
import idpc.internal.live.Revision;
import idpc.internal.result.TaskResult;
import idpc.internal.service.live.RunningNetwork;
import idpc.internal.task.Route;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Finds routes that a router can take on a live network, without booking them. Thread-safe. */
final class Planner {
    /** The id under which a question is asked that is no circuit's. No router's path has it. */
    static final String NO_CIRCUIT = "a request";

    /** Well below what a live network lets wait, which leaves room for its other clients. */
    private static final int MOST_REQUESTS = 1000;

    /**
     * The outcome for the first variant that gives a route which can be written, or else for the last one.
     *
     * @param route null, as is the other, if there is no such route
     */
    record Plan(
            Variant variant,
            Addresses addresses,
            TaskResult result,
            @Nullable Route route,
            RouteWriter.@Nullable Written written) {}

    private record Asked(Revision revision, Task task) {}

    final RunningNetwork network;
    private final Solver solver;
    private final SolveOptions options;
    private final Executor workers;
    private final RequestQueue requests;
    private @Nullable Addresses addresses;

    Planner(RunningNetwork network, Solver solver, long searchMs, Executor workers) {
        this.network = network;
        this.solver = solver;
        this.workers = workers;
        requests = new RequestQueue(MOST_REQUESTS, workers);
        options = SolveOptions.of(null, null, searchMs, null, null, UnaryOperator.identity());
    }

    <T> CompletableFuture<T> read(Function<LiveState, T> look) {
        return requests.submit(() -> network.read(false, look));
    }

    <T> CompletableFuture<T> write(Function<LiveState, T> change) {
        return requests.submit(() -> network.write(null, change));
    }

    synchronized Addresses addressesOf(Revision revision) {
        if (addresses == null || !addresses.network.equals(revision.network())) {
            addresses = new Addresses(revision.network(), addresses);
        }
        return addresses;
    }

    /** The circuit for a question. Call it within a request to the live network. */
    CircuitSpec circuitFor(LiveState state, String id, Question question, Question.Aim aim, Variant variant) {
        Translation translation = new Translation(addressesOf(state.revision()), question);
        TaskSpec task = translation.task(aim, variant).with(draft -> draft.id = id);
        network.reserveFor(task);
        return new CircuitSpec(task, translation.bandwidth(), false);
    }

    /** What the circuit with this id books counts as free. */
    CompletableFuture<Plan> plan(String id, Question question, Question.Aim aim) {
        return plan(id, question, aim, Variant.FIRST);
    }

    private CompletableFuture<Plan> plan(String id, Question question, Question.Aim aim, Variant variant) {
        return read(state ->
                        new Asked(state.revision(), state.withRoomFor(circuitFor(state, id, question, aim, variant))))
                .thenComposeAsync(
                        asked -> solver.answer(new SolveRequest(List.of(asked.task()), options))
                                .thenApplyAsync(
                                        solved -> planOf(asked, solved.tasks().get(0), question, variant), workers),
                        workers)
                .thenCompose(plan -> {
                    int hops = plan.result().cost() == null
                            ? Variant.NO_ROUTE
                            : requireNonNull(plan.result().links()).size();
                    Variant next = plan.written() == null ? variant.next(question, hops) : null;
                    return next == null ? CompletableFuture.completedFuture(plan) : plan(id, question, aim, next);
                });
    }

    private Plan planOf(Asked asked, TaskResult result, Question question, Variant variant) {
        Addresses own = addressesOf(asked.revision());
        if (result.cost() == null) {
            return new Plan(variant, own, result, null, null);
        }
        int[] links = requireNonNull(result.links()).stream()
                .mapToInt(place -> place - 1)
                .toArray();
        Route route = Route.ofLinks(own.network, asked.task().source(), links);
        RouteWriter.Written written = new RouteWriter(asked.revision(), own).write(route, question);
        return new Plan(variant, own, result, written == null ? null : route, written);
    }
}
