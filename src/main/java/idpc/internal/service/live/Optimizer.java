package idpc.internal.service.live;

import idpc.internal.actors.SolveEvent;
import idpc.internal.actors.Solver;
import idpc.internal.live.Optimization;
import idpc.internal.live.Revision;
import idpc.internal.message.Numbers;
import idpc.internal.result.SolveState;
import idpc.internal.service.requests.SolveSpec;
import idpc.internal.service.solves.SolveDocument;
import idpc.internal.service.solves.SolveRunner;
import idpc.internal.service.solves.Solves;
import idpc.internal.task.TaskSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/** Runs a placement of a live network's circuits as a solve of the server, and applies it before that solve ends. */
public record Optimizer(Solves solves, Solver solver, Executor background) {
    /** The body of the request. Whatever is null takes a solve's default. */
    public record Asked(
            @Nullable Long timeLimitMs, @Nullable Long seed) {}

    /** Completes once the solve is accepted. A null {@code expected} stands for any revision. */
    public CompletionStage<SolveDocument> start(
            String name, RunningNetwork network, Asked asked, @Nullable Long expected) {
        return network.read(false, state -> {
                    state.checkRevision(expected);
                    return state.beginOptimization();
                })
                .thenComposeAsync(
                        optimization -> solves.submitOnce(
                                specOf(name, optimization, asked),
                                optimization::request,
                                applyingTo(network, optimization)),
                        background);
    }

    private static SolveSpec specOf(String name, Optimization optimization, Asked asked) {
        Revision.Origin origin = optimization.origin();
        List<@Nullable TaskSpec> tasks = new ArrayList<>();
        optimization.tasks().forEach(task -> tasks.add(task.onNetwork(origin.network())));
        String title = name + ": optimizing " + Numbers.count(tasks.size(), "circuit");
        return new SolveSpec(
                tasks,
                null,
                asked.seed(),
                asked.timeLimitMs(),
                null,
                null,
                null,
                null,
                title,
                null,
                origin.capacity(),
                null,
                name);
    }

    /** It runs on this process, which alone has the revision. A solve that is cancelled or fails changes nothing. */
    private SolveRunner applyingTo(RunningNetwork network, Optimization optimization) {
        return (spec, request, listener) -> solver.submit(request, event -> {
            if (event instanceof SolveEvent.Finished end && end.state() == SolveState.COMPLETED && end.last() != null) {
                SolveEvent.Advanced last = end.last();
                CompletableFuture<?> unused = network.apply(optimization, last.checkpoint())
                        .exceptionally(Optimizer::explain)
                        .thenAccept(outcome ->
                                listener.accept(new SolveEvent.Finished(end.state(), with(last, outcome), null)));
            } else if (event instanceof SolveEvent.Finished end && end.last() != null) {
                String outcome = "The placement was not applied, because its solve did not complete.";
                listener.accept(new SolveEvent.Finished(end.state(), with(end.last(), outcome), end.error()));
            } else {
                listener.accept(event);
            }
        })::cancel;
    }

    private static String explain(Throwable failure) {
        return "The placement could not be applied and stored: "
                + ExceptionUtils.getRootCause(failure).getMessage() + ".";
    }

    private static SolveEvent.Advanced with(SolveEvent.Advanced last, String outcome) {
        return new SolveEvent.Advanced(
                last.progress(), last.best().withWarnings(List.of(outcome)), last.checkpoint(), last.milestones());
    }
}
