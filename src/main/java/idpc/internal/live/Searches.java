package idpc.internal.live;

import idpc.internal.algorithm.SolveRequest;
import idpc.internal.result.Checkpoint;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** Runs the searches of a live network. */
public interface Searches {
    /** Gives the tasks their first search on the calling thread, for two slices at most. Null unless that ends it. */
    @Nullable
    Checkpoint atOnce(SolveRequest request);

    /** Runs them as a solve. The stage completes on any thread, and with nothing found if the solve fails. */
    CompletionStage<Checkpoint.TaskState> atLength(SolveRequest request);

    /** Runs something later, when the caller has the live network to itself again. Any thread may call this. */
    void later(Runnable work);
}
