package idpc.internal.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import idpc.internal.actors.SolveEvent;
import idpc.internal.actors.Solver;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.Share;
import idpc.internal.network.Network;
import idpc.internal.result.Json;
import idpc.internal.result.SolveState;
import idpc.internal.service.networks.LoadedNetworks;
import idpc.internal.service.requests.Refusal;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/**
 * One solve on a worker. It fetches the job and its networks, waits for their memory, runs, and sends its newest event
 * until the coordinator acknowledges that. Thread-safe.
 */
final class SolveAttempt {
    private static final int MOST_PAUSE_MS = 1000;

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
        whenOver(routes::close);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        channel.fetch(number, null, bytes, () -> !over.isDone())
                .thenCompose(fetched -> {
                    Protocol.Job job = Json.read(bytes.toString(UTF_8), Protocol.Job.class);
                    return resolveWhenThereIsRoom(job, cache, isMember)
                            .thenApply(request -> request.withResultMemory(routes))
                            .thenApply(request ->
                                    job.checkpoint() == null ? request : request.resumedFrom(job.checkpoint()));
                })
                .thenCompose(request -> cancelled.thenRun(solver.submit(request, this::report)::cancel))
                .exceptionally(failure -> {
                    Throwable cause = ExceptionUtils.getRootCause(failure);
                    report(
                            cause instanceof CancellationException && cancelled.isDone()
                                    ? SolveEvent.Finished.cancelledWithoutResult()
                                    : new SolveEvent.Finished(
                                            SolveState.FAILED,
                                            null,
                                            "A worker could not start the solve: " + cause.getMessage()));
                    return null;
                });
    }

    /**
     * The solve is accepted, so a worker cannot refuse it for lack of memory. It tries again after a random pause, and
     * holds nothing meanwhile, so that two solves never wait for each other.
     */
    private CompletableFuture<SolveRequest> resolveWhenThereIsRoom(
            Protocol.Job job, NetworkCache cache, BooleanSupplier isMember) {
        CompletableFuture<SolveRequest> resolved = new CompletableFuture<>();
        tryToResolve(job, cache, isMember, resolved);
        return resolved;
    }

    private void tryToResolve(
            Protocol.Job job, NetworkCache cache, BooleanSupplier isMember, CompletableFuture<SolveRequest> resolved) {
        LoadedNetworks.Lease lease = cache.lease();
        Map<String, Protocol.NetworkDescriptor> descriptors = job.networks().stream()
                .collect(Collectors.toMap(Protocol.NetworkDescriptor::id, descriptor -> descriptor));
        Function<String, CompletableFuture<Network>> load = id -> cache.load(
                        requireNonNull(descriptors.get(id)), lease, into -> channel.fetch(number, id, into, isMember))
                .thenApply(
                        network -> lease.reserveDerived(id, network, job.spec().requiredTasks()));
        CompletableFuture<?> unused = CompletableFuture.completedFuture(job.spec())
                .thenCompose(spec -> spec.request(job.options(), load, Runnable::run))
                .whenComplete((request, failure) -> {
                    if (failure == null) {
                        whenOver(lease::close);
                        resolved.complete(request);
                        return;
                    }
                    lease.close();
                    if (!(ExceptionUtils.getRootCause(failure) instanceof Refusal)) {
                        resolved.completeExceptionally(failure);
                    } else if (cancelled.isDone()) {
                        resolved.cancel(false);
                    } else {
                        CompletableFuture.delayedExecutor(
                                        ThreadLocalRandom.current().nextInt(MOST_PAUSE_MS), TimeUnit.MILLISECONDS)
                                .execute(() -> tryToResolve(job, cache, isMember, resolved));
                    }
                });
    }

    private void whenOver(Runnable release) {
        CompletableFuture<Void> unused = over.thenRun(release);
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
