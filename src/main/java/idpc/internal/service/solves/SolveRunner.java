package idpc.internal.service.solves;

import idpc.internal.actors.SolveEvent;
import idpc.internal.actors.Solver;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.service.monitor.WorkerInfo;
import idpc.internal.service.requests.SolveSpec;
import java.util.List;
import java.util.function.Consumer;

/** Runs solves: on this process's evaluators, or on a cluster's. */
public interface SolveRunner extends AutoCloseable {
    /**
     * Queues a solve, and returns the action that cancels it. The listener gets exactly one {@code Finished}, and
     * another {@code Started} each time the solve has to run again.
     */
    Runnable start(SolveSpec spec, SolveRequest request, Consumer<SolveEvent> listener);

    default List<WorkerInfo> workers() {
        return List.of();
    }

    @Override
    default void close() {}

    static SolveRunner on(Solver solver) {
        return (spec, request, listener) -> solver.submit(request, listener)::cancel;
    }
}
