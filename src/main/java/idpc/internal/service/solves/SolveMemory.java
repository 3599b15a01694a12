package idpc.internal.service.solves;

import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.MemoryPlan;
import idpc.internal.budget.Share;
import idpc.internal.message.InputException;
import idpc.internal.service.networks.LoadedNetworks;
import idpc.internal.service.requests.Refusal;
import idpc.internal.service.requests.SolveSpec;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one unfinished solve holds on the server: its request and history, its routes and its networks. Thread-safe. */
final class SolveMemory implements AutoCloseable {
    /** A solve's actor, futures, view and options. */
    private static final long SOLVE_BYTES = 6000;

    /** A task as asked and as resolved, and its result, figures and checkpoint without their routes. */
    private static final long TASK_BYTES = 1500;

    private static final long STRING_BYTES = 56;

    final MemoryBudget routes;
    final LoadedNetworks.Lease networks;
    private final MemoryBudget own;
    private final boolean acceptedBefore;

    /** A solve that was accepted before a restart is not refused because of the others. */
    SolveMemory(MemoryPlan plan, LoadedNetworks.Lease networks, boolean acceptedBefore) {
        this.routes = plan.open(Share.ROUTES);
        this.own = plan.open(Share.SOLVES);
        this.networks = networks;
        this.acceptedBefore = acceptedBefore;
    }

    /** Reserves what a solve holds from its acceptance on, or refuses it. */
    void admit(SolveSpec spec) {
        if (!acceptedBefore && routes.isFull()) {
            throw Refusal.noMemory(Share.ROUTES);
        }
        List<TaskSpec> tasks = spec.requiredTasks();
        long bytes = SOLVE_BYTES
                + ProgressHistory.leastBytes(tasks.size(), spec.capacity() != null)
                + bytesOf(spec.capacity());
        for (TaskSpec task : tasks) {
            bytes += TASK_BYTES + bytesOf(task.source()) + bytesOf(task.target());
            bytes += task.texts().mapToLong(SolveMemory::bytesOf).sum();
        }
        if (spec.parameters() != null) {
            bytes += 2
                    * spec.parameters().keySet().stream()
                            .mapToLong(SolveMemory::bytesOf)
                            .sum();
        }
        require(bytes);
    }

    /** Each task's result has the ids of its ends, which may be far longer than the labels that the request gave. */
    void admitEnds(List<Task> tasks) {
        require(tasks.stream()
                .mapToLong(task -> bytesOf(task.network().nodes().id(task.source()))
                        + bytesOf(task.network().nodes().id(task.target())))
                .sum());
    }

    private static long bytesOf(@Nullable String name) {
        return name == null ? 0 : STRING_BYTES + 2L * name.length();
    }

    private void require(long bytes) {
        if (own.used() + bytes > own.ceiling()) {
            throw new InputException("the solve's tasks and names would take " + size(own.used() + bytes)
                    + ", which is past the limit of " + size(own.ceiling()) + " (idpc.server.solve-memory)");
        }
        if (acceptedBefore) {
            own.overdraw(bytes);
        } else if (!own.tryReserveToCeiling(bytes)) {
            throw Refusal.noMemory(Share.SOLVES);
        }
    }

    /** Reserves bytes that the solve can do without, if half of the share then stays free for new solves. */
    boolean request(long bytes) {
        return own.tryReserveLeavingHalf(bytes);
    }

    @Override
    public void close() {
        own.close();
        routes.close();
        networks.close();
    }

    private static String size(long bytes) {
        return bytes < 10 << 20 ? (bytes >> 10) + " KB" : (bytes >> 20) + " MB";
    }
}
