package idpc.internal.service;

import com.typesafe.config.Config;
import idpc.internal.actors.Solver;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.MemoryPlan;
import idpc.internal.budget.Share;
import idpc.internal.service.live.LiveNetworks;
import idpc.internal.service.live.Optimizer;
import idpc.internal.service.monitor.LoadMonitor;
import idpc.internal.service.monitor.ServerEvents;
import idpc.internal.service.monitor.SolveMetrics;
import idpc.internal.service.networks.Networks;
import idpc.internal.service.paths.PathFinder;
import idpc.internal.service.requests.Admission;
import idpc.internal.service.solves.Outcomes;
import idpc.internal.service.solves.SolveLifecycle;
import idpc.internal.service.solves.SolveRunner;
import idpc.internal.service.solves.Solves;
import idpc.internal.store.SolveTable;
import idpc.internal.store.Store;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Builds and owns the parts of the server below HTTP: networks, solves, live networks, metrics and threads. */
public final class Service implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Service.class);
    private static final Duration SECOND = Duration.ofSeconds(1);
    private static final Duration BETWEEN_LOG_FLUSHES = Duration.ofSeconds(10);
    private static final Duration BETWEEN_SUSPECTS = Duration.ofMillis(200);

    /** A solve reports a checkpoint each second, so with this pause the disk is less than two seconds behind. */
    private static final Duration BETWEEN_CHECKPOINTS = Duration.ofMillis(400);

    private final Store store;

    private final ScheduledExecutorService background = threads(4, "chores");

    /** Four of its jobs may block for long, and the quick ones still have a thread. */
    private final ScheduledExecutorService housekeeping = threads(5, "housekeeping");

    private final ExecutorService recorder = threads(2, "recorder");
    private final ExecutorService streaming = threads(2, "streaming");
    private final ExecutorService liveBuilders = threads(2, "live");
    private final Admission admission;
    private final ServerEvents events = new ServerEvents();
    private final LoadMonitor loadMonitor;
    private final Networks networks;
    private final SolveRunner runner;
    private final Solves solves;
    private final PathFinder paths;
    private final LiveNetworks live;
    private final Optimizer optimizer;
    private final MemoryBudget bodyMemory;

    /** Nothing runs until {@link #start}. */
    public Service(
            Config root, Store store, Solver solver, Function<Networks, SolveRunner> runners, MeterRegistry meters) {
        Config config = root.getConfig("idpc.server");
        this.store = store;
        admission = new Admission(
                root.getInt("idpc.solver.max-running") + config.getInt("max-queued"), config.getInt("max-tasks"));

        networks = new Networks(store.networks(), root, solver.memory());
        runner = runners.apply(networks);
        SolveMetrics solveMetrics = new SolveMetrics(meters);
        loadMonitor = new LoadMonitor(solver.load(), solveMetrics, runner::workers, meters);
        SolveLifecycle lifecycle =
                new SolveLifecycle(runner, new Outcomes(store, recorder), events, solveMetrics, background);
        solves = new Solves(config, store, networks, solver, admission, lifecycle, events, background);
        paths = new PathFinder(
                networks,
                solver,
                admission,
                meters,
                config.getDuration("max-path-time-limit").toMillis());
        live = new LiveNetworks(root.getConfig("idpc.live"), store, networks, solver, liveBuilders, meters);
        optimizer = new Optimizer(solves, solver, background);
        MemoryPlan plan = solver.memory();
        bodyMemory = plan.open(Share.BODIES);
        for (Share share : Share.values()) {
            meters.gauge("idpc." + share.metric() + ".memory.bytes", plan, counted -> (double) counted.used(share));
        }
        meters.gauge("idpc.disk.free.bytes", store, disk -> (double) disk.freeBytes());
        FunctionCounter.builder("idpc.store.commits", store, disk -> (double) disk.commits())
                .register(meters);
    }

    /** Resumes unfinished solves and live networks, and begins to expire old solves. */
    public void start(Config root) {
        Duration age = root.getDuration("idpc.server.retention.max-age");
        long count = root.getLong("idpc.server.retention.max-solves");
        solves.resume();
        live.restoreAll();
        every(SECOND, live::recount);
        every(Duration.ofSeconds(30), live::forgetClosedSockets);
        every(SECOND, () -> events.publish("load", loadMonitor.measure()));
        every(SECOND, store::measureFreeSpace);
        every(BETWEEN_CHECKPOINTS, solves::saveCheckpoints);
        every(BETWEEN_SUSPECTS, solves::resumeSuspects);
        every(BETWEEN_LOG_FLUSHES, store::checkpoint);
        every(SECOND, () -> expire(age, count == 0 ? Long.MAX_VALUE : count));
        every(SECOND, this::sweep);
    }

    /** Goes on for as long as there is anything to delete, so that it keeps up with any rate of solves. */
    private void expire(Duration age, long count) {
        int deleted;
        do {
            deleted = store.solves()
                    .expire(age.isZero() ? Instant.EPOCH : Instant.now().minus(age), count);
        } while (deleted >= SolveTable.MOST_EXPIRED_PER_CALL && !housekeeping.isShutdown());
    }

    private void sweep() {
        boolean more = true;
        while (more && !housekeeping.isShutdown()) {
            more = store.tidy();
        }
    }

    /** A job that keeps failing is logged once. */
    private void every(Duration pause, Runnable job) {
        AtomicBoolean failing = new AtomicBoolean();
        Future<?> unused = housekeeping.scheduleWithFixedDelay(
                () -> {
                    try {
                        job.run();
                        failing.set(false);
                    } catch (RuntimeException | Error e) {
                        if (!failing.getAndSet(true)) {
                            LOG.warn("Housekeeping failed, and will be tried again: {}", e.toString());
                        }
                    }
                },
                0,
                pause.toMillis(),
                TimeUnit.MILLISECONDS);
    }

    public Store store() {
        return store;
    }

    public Networks networks() {
        return networks;
    }

    public Solves solves() {
        return solves;
    }

    public PathFinder paths() {
        return paths;
    }

    public Optimizer optimizer() {
        return optimizer;
    }

    public LiveNetworks live() {
        return live;
    }

    public SolveRunner runner() {
        return runner;
    }

    public ServerEvents events() {
        return events;
    }

    public LoadMonitor loadMonitor() {
        return loadMonitor;
    }

    /** The account in which the JSON bodies of requests count. */
    public MemoryBudget bodyMemory() {
        return bodyMemory;
    }

    /** For work that is too slow for an HTTP thread. */
    public Executor background() {
        return background;
    }

    /** For making long replies, a piece at a time. */
    public Executor streaming() {
        return streaming;
    }

    public void refuseNewWork() {
        admission.stop();
    }

    /** Call this once the solver has stopped. It stores the pending outcomes and the last checkpoints. */
    @Override
    public void close() {
        housekeeping.shutdown();
        try {
            solves.stop();
        } catch (CompletionException e) {
            LOG.warn("The last checkpoints are not on disk: {}", e.getMessage());
        }
        networks.close();
        List<ExecutorService> pools = List.of(housekeeping, background, recorder, streaming, liveBuilders);
        pools.forEach(ExecutorService::shutdown);
        try {
            for (ExecutorService pool : pools) {
                pool.awaitTermination(5, TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static ScheduledExecutorService threads(int count, String name) {
        return Executors.newScheduledThreadPool(count, work -> new Thread(work, "idpc-" + name));
    }
}
