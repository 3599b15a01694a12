package idpc.internal.service.solves;

import idpc.internal.budget.MemoryBudget;
import idpc.internal.message.InputException;
import idpc.internal.service.requests.Refusal;
import idpc.internal.service.requests.SolveSpec;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Bounds what unfinished solves hold on the server: their requests, resolved tasks, figures and histories. Their routes
 * count in the solver's memory for routes. Thread-safe.
 */
final class SolveMemory {
    private static final String SETTING = " (idpc.server.solve-memory)";

    /** A solve's actor, futures, view and options. */
    private static final long SOLVE_BYTES = 6000;

    /** A task as asked and as resolved, and its result, figures and checkpoint without their routes. */
    private static final long TASK_BYTES = 1500;

    private static final long STRING_BYTES = 56;

    private final long limit;
    private final MemoryBudget routes;
    private long used;

    SolveMemory(long limit, MemoryBudget routes) {
        this.limit = limit;
        this.routes = routes;
    }

    /** What a solve holds from its acceptance on. */
    static long bytesOf(SolveSpec spec) {
        List<TaskSpec> tasks = spec.requiredTasks();
        long bytes = SOLVE_BYTES + ProgressHistory.leastBytes(tasks.size());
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
        return bytes;
    }

    /** Each task's result has the ids of its ends, which may be far longer than the labels that the request gave. */
    static long bytesOfEnds(List<Task> tasks) {
        return tasks.stream()
                .mapToLong(task -> bytesOf(task.network().nodes().id(task.source()))
                        + bytesOf(task.network().nodes().id(task.target())))
                .sum();
    }

    private static long bytesOf(@Nullable String name) {
        return name == null ? 0 : STRING_BYTES + 2L * name.length();
    }

    synchronized long used() {
        return used;
    }

    /** An empty account. One of a solve that was accepted before a restart is not refused because of the others. */
    Account open(boolean acceptedBefore) {
        if (!acceptedBefore && routes.isFull()) {
            throw new Refusal(
                    Refusal.Kind.BUSY,
                    "the memory for routes is taken by unfinished solves (idpc.solver.result-memory)");
        }
        return new Account(acceptedBefore, routes.child());
    }

    /** What one solve holds. */
    final class Account implements AutoCloseable {
        private final boolean acceptedBefore;
        private final MemoryBudget ofRoutes;
        private long held;
        private boolean closed;

        private Account(boolean acceptedBefore, MemoryBudget ofRoutes) {
            this.acceptedBefore = acceptedBefore;
            this.ofRoutes = ofRoutes;
        }

        MemoryBudget routes() {
            return ofRoutes;
        }

        /** Counts bytes that the solve cannot do without, or refuses it. */
        void require(long bytes) {
            synchronized (SolveMemory.this) {
                if (held + bytes > limit) {
                    throw new InputException("the solve's tasks and names would take " + size(held + bytes)
                            + ", which is past the limit of " + size(limit) + SETTING);
                }
                if (!acceptedBefore && used + bytes > limit) {
                    throw new Refusal(
                            Refusal.Kind.BUSY,
                            "unfinished solves take too much of the limit of " + size(limit) + SETTING);
                }
                add(bytes);
            }
        }

        /** Counts bytes that the solve can do without, if half of the memory then stays free for new solves. */
        boolean request(long bytes) {
            synchronized (SolveMemory.this) {
                boolean granted = used + bytes <= limit / 2;
                add(granted ? bytes : 0);
                return granted;
            }
        }

        private void add(long bytes) {
            if (!closed) {
                held += bytes;
                used += bytes;
            }
        }

        @Override
        public void close() {
            synchronized (SolveMemory.this) {
                add(-held);
                closed = true;
            }
            ofRoutes.close();
        }
    }

    private static String size(long bytes) {
        return bytes < 10 << 20 ? (bytes >> 10) + " KB" : (bytes >> 20) + " MB";
    }
}
