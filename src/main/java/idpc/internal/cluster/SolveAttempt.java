package idpc.internal.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import idpc.internal.actors.SolveEvent;
import idpc.internal.actors.Solver;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.Share;
import idpc.internal.result.Json;
import idpc.internal.result.SolveState;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/**
 * One solve on a worker. It fetches the job and its networks, runs, and sends its newest event until the server
 * acknowledges that. Thread-safe.
 */
final class SolveAttempt {
    private final long number;
    private final ServerChannel channel;
    private final long startNanos = System.nanoTime();
    private final CompletableFuture<Boolean> cancelled = new CompletableFuture<>();

    private Protocol.@Nullable LatestEvent unreported;
    private final CompletableFuture<Boolean> over = new CompletableFuture<>();
    private boolean reporting;

    SolveAttempt(long number, ServerChannel channel) {
        this.number = number;
        this.channel = channel;
    }

    /** A network's download goes on even if this attempt is dropped, because other attempts may be waiting for it. */
    void start(Solver solver, NetworkCache cache, BooleanSupplier isMember) {
        MemoryBudget routes = solver.memory().open(Share.ROUTES);
        CompletableFuture<Void> unused = over.thenRun(routes::close);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        channel.fetch(number, null, bytes, () -> !over.isDone())
                .thenCompose(fetched -> {
                    Protocol.Job job = Json.read(bytes.toString(UTF_8), Protocol.Job.class);
                    Map<String, Protocol.NetworkDescriptor> descriptors = job.networks().stream()
                            .collect(Collectors.toMap(Protocol.NetworkDescriptor::id, descriptor -> descriptor));
                    return job.spec()
                            .request(
                                    job.options(),
                                    id -> cache.get(
                                            requireNonNull(descriptors.get(id)),
                                            into -> channel.fetch(number, id, into, isMember)),
                                    Runnable::run)
                            .thenApply(request -> request.withResultMemory(routes))
                            .thenApply(request ->
                                    job.checkpoint() == null ? request : request.resumedFrom(job.checkpoint()));
                })
                .thenCompose(request -> cancelled.thenRun(solver.submit(request, this::report)::cancel))
                .exceptionally(failure -> {
                    report(new SolveEvent.Finished(
                            SolveState.FAILED,
                            null,
                            "A worker could not start the solve: "
                                    + ExceptionUtils.getRootCause(failure).getMessage()));
                    return null;
                });
    }

    Duration age() {
        return Duration.ofNanos(System.nanoTime() - startNanos);
    }

    void cancel() {
        cancelled.complete(true);
    }

    /** Cancels the solve and stops reporting, because the server no longer assigns it to this worker. */
    void drop() {
        over.complete(true);
        cancel();
    }

    private synchronized void report(SolveEvent event) {
        unreported =
                requireNonNullElse(unreported, Protocol.LatestEvent.STARTED).and(event);
        sendIfIdle();
    }

    private synchronized void sendIfIdle() {
        Protocol.LatestEvent event = unreported;
        if (reporting || event == null || over.isDone()) {
            return;
        }
        reporting = true;
        unreported = null;
        // A large checkpoint takes too long to serialize for the supervisor's thread.
        CompletableFuture<?> unused = CompletableFuture.supplyAsync(
                        () -> Json.write(event).getBytes(UTF_8),
                        channel.system().executionContext())
                .thenCompose(bytes -> channel.report(number, bytes, 0))
                .whenComplete((received, failure) -> afterSending(failure == null ? null : event));
    }

    private synchronized void afterSending(Protocol.@Nullable LatestEvent unacknowledged) {
        reporting = false;
        unreported = unreported == null ? unacknowledged : unreported;
        sendIfIdle();
    }
}
