package idpc.internal.cli;

import idpc.internal.result.SolveResult;
import idpc.internal.result.SolveState;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/** How a solve or a batch ended. */
record Outcome(SolveState state, @Nullable String error, boolean everyTaskHasAPath) {
    static Outcome of(SolveState state, @Nullable String error, @Nullable SolveResult result) {
        return new Outcome(
                state, error, result != null && result.tasks().stream().allMatch(task -> task.cost() != null));
    }

    /** Prints a failure or an interruption, and returns the exit status. */
    int report(PrintWriter err) {
        if (state == SolveState.FAILED) {
            err.println("idpc: " + error);
            return Main.OUR_FAULT;
        }
        if (state == SolveState.CANCELLED) {
            err.println("Interrupted: this is the best so far.");
        }
        return everyTaskHasAPath ? Main.OK : Main.NO_PATH;
    }
}
