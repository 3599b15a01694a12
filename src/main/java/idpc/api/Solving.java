package idpc.api;

import idpc.internal.actors.Solve;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.result.SolveResult;
import idpc.internal.result.SolveState;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A solve that has been started. Any thread may use it. */
public final class Solving {
    private final Solve solve;
    private final SolveRequest request;

    Solving(Solve solve, SolveRequest request) {
        this.solve = solve;
        this.request = request;
    }

    /** An answer for each query, in order, once the solve has stopped. It fails only if the solve itself does. */
    public CompletableFuture<List<Answer>> answers() {
        return result().thenApply(Answer::allOf);
    }

    /** Completes off the actor's thread, so that the caller's own stages may block. */
    CompletableFuture<SolveResult> result() {
        return solve.finished().thenApplyAsync(end -> {
            if (end.state() == SolveState.FAILED) {
                throw new IllegalStateException(end.error());
            }
            return end.last() == null ? request.resultSoFar() : end.last().best();
        });
    }

    /** Stops the solve, whose answers are then the best so far. */
    public void cancel() {
        solve.cancel();
    }
}
