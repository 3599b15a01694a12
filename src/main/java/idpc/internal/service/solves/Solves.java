package idpc.internal.service.solves;

import static java.util.Objects.requireNonNullElse;

import com.typesafe.config.Config;
import idpc.internal.actors.SolveEvent;
import idpc.internal.actors.Solver;
import idpc.internal.algorithm.Algorithm;
import idpc.internal.algorithm.SolveOptions;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import idpc.internal.network.Names;
import idpc.internal.network.Network;
import idpc.internal.placement.Placing;
import idpc.internal.result.Checkpoint;
import idpc.internal.result.Json;
import idpc.internal.result.SolveState;
import idpc.internal.service.monitor.ServerEvents;
import idpc.internal.service.networks.LoadedNetworks;
import idpc.internal.service.networks.Networks;
import idpc.internal.service.requests.Admission;
import idpc.internal.service.requests.Refusal;
import idpc.internal.service.requests.SolveSpec;
import idpc.internal.store.SolveTable;
import idpc.internal.store.Store;
import idpc.internal.task.LinkValues;
import idpc.internal.task.Task;
import idpc.internal.task.WhatIf;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Accepts, resumes, cancels and removes the server's solves. A solve is stored before its client is told that it was
 * accepted. Thread-safe, and no public method blocks.
 */
public final class Solves {
    private static final Logger LOG = LoggerFactory.getLogger(Solves.class);
    private static final String NOT_RESUMED = "The solve could not be resumed";

    /** What a solve has taken of the server's limits. */
    private record Reservation(SolveMemory memory, Deque<Runnable> releases) {
        void release() {
            releases.forEach(Runnable::run);
        }
    }

    private final Store store;
    private final Networks networks;
    private final Solver solver;
    private final Admission admission;
    private final SolveLifecycle lifecycle;
    private final ServerEvents events;
    private final Executor background;
    private final long maxTimeLimitMs;
    private final Checkpoints checkpoints;
    private final CrashGuard guard;
    private final AtomicLong lastSeq;
    private final Map<String, CompletableFuture<SolveDocument>> submissionsByKey = new ConcurrentHashMap<>();
    private final SolveCatalog catalog;

    public Solves(
            Config server,
            Store store,
            Networks networks,
            Solver solver,
            Admission admission,
            SolveLifecycle lifecycle,
            ServerEvents events,
            Executor background) {
        this.store = store;
        this.networks = networks;
        this.solver = solver;
        this.admission = admission;
        this.lifecycle = lifecycle;
        this.events = events;
        this.background = background;
        this.maxTimeLimitMs = server.getDuration("max-time-limit").toMillis();
        this.checkpoints = new Checkpoints(store.solves().parts());
        this.guard = new CrashGuard(store.solves().attempts(), server.getDuration("crash-pause"));
        this.lastSeq = new AtomicLong(store.solves().lastSeq().join());
        this.catalog = new SolveCatalog(store.solves(), lifecycle);
    }

    public SolveCatalog catalog() {
        return catalog;
    }

    /** Accepts a solve. If an earlier request had the same idempotency key, this returns that request's solve. */
    public CompletionStage<SolveDocument> submit(SolveSpec spec, @Nullable String header) {
        if (spec.live() != null) {
            throw new InputException("live is set by the server; POST /live/{name}/optimize starts such a solve");
        }
        if (header == null) {
            return accept(spec, null);
        }
        IdempotencyKey key = new IdempotencyKey(header);
        CompletableFuture<SolveDocument> outcome = submissionsByKey.computeIfAbsent(
                key.bare(),
                bare -> store.solves()
                        .idByKey(key.sent(), key.otherForm())
                        .thenComposeAsync(
                                id -> id.map(catalog::document).orElseGet(() -> accept(spec, bare)), background));
        return outcome.whenComplete((solve, failure) -> submissionsByKey.remove(key.bare(), outcome))
                .thenApplyAsync(
                        solve -> {
                            if (!spec.asksTheSameAs(solve.outline().request())) {
                                throw new Refusal(
                                        Refusal.Kind.KEY_REUSED,
                                        "this Idempotency-Key was used for a different request, solve " + solve.id());
                            }
                            return solve;
                        },
                        background);
    }

    /**
     * Accepts a solve whose request only its caller can make, so that it cannot be resumed after a restart.
     *
     * @param request called in the background
     */
    public CompletionStage<SolveDocument> submitOnce(
            SolveSpec spec, Function<SolveOptions, SolveRequest> request, SolveRunner runner) {
        return accept(
                spec,
                null,
                (options, memory) -> CompletableFuture.supplyAsync(() -> request.apply(options), background),
                runner);
    }

    /** Completes once a solve's outcome is stored. */
    public CompletionStage<SolveDocument> whenEnded(String id) {
        LiveSolve solve = lifecycle.find(id);
        return solve == null ? catalog.document(id) : solve.ended;
    }

    private CompletableFuture<SolveDocument> accept(SolveSpec spec, @Nullable String key) {
        return accept(spec, key, (options, memory) -> resolve(spec, options, memory), lifecycle.usualRunner());
    }

    private CompletableFuture<SolveDocument> accept(
            SolveSpec spec,
            @Nullable String key,
            BiFunction<SolveOptions, SolveMemory, CompletableFuture<SolveRequest>> resolving,
            SolveRunner runner) {
        SolveOptions options = spec.options(maxTimeLimitMs);
        store.checkFreeSpace();
        Reservation reservation = reserve(spec, false);
        return CompletableFuture.completedFuture(spec)
                .thenCompose(asked -> resolving.apply(options, reservation.memory()))
                .thenApplyAsync(request -> admit(request, reservation.memory()), background)
                .thenCompose(request -> {
                    SolveView view = SolveView.queued(
                            UUID.randomUUID().toString(),
                            requireNonNullElse(spec.checkedName(), titleOf(request)),
                            spec,
                            options.algorithm() == Algorithm.EXACT || options.placing() != null
                                    ? null
                                    : options.parameters());
                    LiveSolve solve = new LiveSolve(lastSeq.incrementAndGet(), view, reservation.memory());
                    SolveDocument accepted = solve.document.get();
                    return store.solves().insert(solve.row(), key).thenApply(stored -> {
                        lifecycle.register(solve, reservation::release);
                        lifecycle.start(solve, request, runner);
                        return accepted;
                    });
                })
                .whenComplete((solve, failure) -> {
                    if (failure != null) {
                        reservation.release();
                    }
                });
    }

    /** Takes all that a solve needs, or nothing. One that was accepted before a restart is not refused for room. */
    private Reservation reserve(SolveSpec spec, boolean acceptedBefore) {
        Set<String> networkIds = spec.networkIds();
        int tasks = spec.requiredTasks().size();
        SolveMemory memory = new SolveMemory(solver.memory(), networks.lease(acceptedBefore), acceptedBefore);
        Reservation reservation = new Reservation(memory, new ArrayDeque<>());
        reservation.releases().push(memory::close);
        try {
            if (acceptedBefore) {
                admission.enterUnchecked(tasks);
            } else {
                admission.enter(tasks);
            }
            reservation.releases().push(() -> admission.leave(tasks));
            memory.admit(spec);
            networks.reserve(networkIds, memory.networks, acceptedBefore);
            reservation.releases().push(() -> networks.release(networkIds));
            return reservation;
        } catch (RuntimeException | Error e) {
            reservation.release();
            throw e;
        }
    }

    private CompletableFuture<SolveRequest> resolve(SolveSpec spec, SolveOptions options, SolveMemory memory) {
        return spec.request(options, id -> loadFor(spec, id, memory.networks), background);
    }

    private SolveRequest admit(SolveRequest request, SolveMemory memory) {
        solver.checkFits(request);
        memory.admitEnds(request.tasks());
        return request.withResultMemory(memory.routes);
    }

    private CompletableFuture<Network> loadFor(SolveSpec spec, String id, LoadedNetworks.Lease lease) {
        CompletableFuture<Network> loading = networks.load(id, lease);
        return spec.requiredTasks().stream().anyMatch(LinkValues::mayDerive)
                ? loading.thenApplyAsync(network -> lease.reserveDerived(id, network, spec.requiredTasks()), background)
                : loading;
    }

    private static String titleOf(SolveRequest request) {
        List<Task> tasks = request.tasks();
        Placing placing = request.options().placing();
        if (placing != null) {
            return tasks.get(0).network().name() + ": placing " + Numbers.count(tasks.size(), "demand")
                    + (placing.scale() == 1 ? "" : " × " + Numbers.plain(placing.scale()));
        }
        WhatIf whatIf = request.options().whatIf();
        return titleOf(tasks) + (whatIf == null ? "" : ", if " + whatIf + " fail");
    }

    private static String titleOf(List<Task> tasks) {
        Task first = tasks.get(0);
        if (tasks.size() == 1) {
            Names nodes = first.network().nodes();
            return first.network().name() + ": " + nodes.shortName(first.source()) + " → "
                    + nodes.shortName(first.target());
        }
        List<String> names = tasks.stream()
                .map(task -> task.network().name())
                .distinct()
                .limit(4)
                .toList();
        return names.size() < 4 ? String.join(", ", names) : String.join(", ", names.subList(0, 3)) + ", …";
    }

    /** Takes up whatever an earlier process accepted and did not finish. It blocks. */
    public void resume() {
        List<String> ids = store.solves().unfinished().join();
        // None runs before all are read, so that they do not slow the start.
        List<Runnable> schedules = new ArrayList<>();
        for (String id : ids) {
            SolveTable.Found row = store.solves().byId(id).join().orElseThrow();
            try {
                schedules.add(takeUp(row));
            } catch (RuntimeException | Error e) {
                failUnread(row, e);
            }
        }
        schedules.forEach(Runnable::run);
        if (!ids.isEmpty()) {
            LOG.info("Resumed {}", Numbers.count(ids.size(), "unfinished solve"));
        }
    }

    /** Lists a stored solve, and returns what schedules it. */
    private Runnable takeUp(SolveTable.Found row) {
        SolveView view = Json.read(row.view(), SolveView.class);
        Optional<Long> spentMs = checkpoints.elapsedMs(row.seq());
        int crashes = guard.crashesOf(row.seq(), spentMs.orElse(0L));
        Reservation reservation = reserve(view.request(), true);
        LiveSolve solve = new LiveSolve(row.seq(), view, reservation.memory());
        // A solve that has crashed too often fails with its best so far, unless restoring that crashed as well.
        boolean restorable = spentMs.isPresent() && crashes <= CrashGuard.MOST_CRASHES;
        Lazy<CompletableFuture<?>> loaded = new Lazy<>(() -> load(solve, restorable));
        if (restorable) {
            solve.restored = loaded;
        }
        lifecycle.register(solve, reservation::release);
        Runnable run = crashes >= CrashGuard.MOST_CRASHES
                ? () -> after(solve.restored, () -> failAsDeadly(solve))
                : () -> after(loaded, () -> startLoaded(solve));
        return () -> guard.schedule(solve, crashes, spentMs.orElse(0L), run);
    }

    /** Loads a resumed solve's networks and its checkpoint. A failure ends the solve, and not the future. */
    private CompletableFuture<?> load(LiveSolve solve, boolean fromCheckpoint) {
        return CompletableFuture.completedFuture(solve.spec)
                .thenCompose(spec -> {
                    if (spec.live() != null) {
                        throw new InputException(
                                "the server restarted while it optimized a live network; ask for that again");
                    }
                    // A solve that has ended has given up its networks, and must not load them again.
                    synchronized (solve) {
                        long mostMs = Math.max(maxTimeLimitMs, requireNonNullElse(spec.timeLimitMs(), 0L));
                        return solve.ending
                                ? CompletableFuture.completedFuture(null)
                                : resolve(spec, spec.options(mostMs), solve.memory)
                                        .thenApplyAsync(request -> admit(request, solve.memory), background)
                                        .thenAcceptAsync(
                                                request -> solve.request =
                                                        fromCheckpoint ? restore(solve, request) : request,
                                                background);
                    }
                })
                .exceptionally(failure -> {
                    lifecycle.fail(solve, NOT_RESUMED, failure);
                    return null;
                });
    }

    private SolveRequest restore(LiveSolve solve, SolveRequest request) {
        try {
            Checkpoint checkpoint = checkpoints.load(solve.seq, request.tasks().size());
            SolveRequest resumed = request.resumedFrom(checkpoint);
            lifecycle.showRestored(solve, resumed, checkpoint);
            return resumed;
        } catch (RuntimeException e) {
            LOG.warn(
                    "The checkpoint of solve {} cannot be used, so the solve starts again: {}", solve.id, e.toString());
            checkpoints.drop(solve.seq);
            return request;
        }
    }

    private void startLoaded(LiveSolve solve) {
        SolveRequest request = solve.request;
        if (request != null) {
            lifecycle.start(solve, request, lifecycle.usualRunner());
        }
    }

    private static void after(Supplier<CompletableFuture<?>> work, Runnable action) {
        CompletableFuture<?> unused = work.get().thenRun(action);
    }

    private void failAsDeadly(LiveSolve solve) {
        String error =
                "The server died " + CrashGuard.MOST_CRASHES + " times in a row just after it resumed this solve, so "
                        + "the solve is not run again. It may need more memory than the server has.";
        LOG.error("Solve {} has failed. {}", solve.id, error);
        lifecycle.end(solve, new SolveEvent.Finished(SolveState.FAILED, null, error));
    }

    /** Fails a stored solve that cannot even be listed in memory. It keeps its request, if that can be read. */
    private void failUnread(SolveTable.Found row, Throwable failure) {
        String error = SolveLifecycle.explain(row.id(), NOT_RESUMED, failure);
        SolveView view;
        try {
            view = Json.read(row.view(), SolveView.class).failed(error);
        } catch (RuntimeException | Error unreadable) {
            view = SolveView.queued(row.id(), "unreadable", SolveSpec.EMPTY, null)
                    .failed(error);
        }
        Outcomes.recordUnread(store.solves(), row.seq(), view)
                .exceptionally(refused -> 0)
                .join();
    }

    /** Completes once the solve has stopped. One that had stopped already stays as it is. */
    public CompletionStage<SolveDocument> cancel(String id) {
        LiveSolve solve = lifecycle.find(id);
        if (solve == null) {
            return catalog.document(id);
        }
        solve.cancelled.complete(true);
        if (!solve.handedToRunner) {
            after(solve.restored, () -> lifecycle.end(solve, SolveEvent.Finished.cancelledWithoutResult()));
        }
        return solve.ended;
    }

    /** Deletes the row first, so that it waits neither for a network to load nor for an outcome to be stored. */
    public CompletionStage<Void> remove(String id) {
        return store.solves()
                .delete(id)
                .thenCompose(deleted -> {
                    LiveSolve solve = lifecycle.find(id);
                    if (solve == null) {
                        return deleted == 0
                                ? CompletableFuture.failedFuture(Refusal.notFound("solve", id))
                                : CompletableFuture.completedFuture(null);
                    }
                    solve.cancelled.complete(true);
                    if (!solve.handedToRunner) {
                        lifecycle.end(solve, SolveEvent.Finished.cancelledWithoutResult());
                    }
                    return solve.ended.thenRun(() -> lifecycle.forget(solve));
                })
                .thenRun(() -> events.publish("removed", Map.of("id", id)));
    }

    /** Stores the checkpoints that have changed. It blocks. */
    public void saveCheckpoints() {
        checkpoints.save(lifecycle.all());
    }

    public void resumeSuspects() {
        guard.advance();
    }

    /** Leaves the unfinished solves to the next start. Call this once the runner has stopped. It blocks. */
    public void stop() {
        lifecycle.stop();
        try {
            saveCheckpoints();
        } finally {
            guard.stop();
        }
    }
}
