package idpc.internal.actors;

import akka.actor.typed.ActorSystem;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigValueFactory;
import idpc.internal.algorithm.Search;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.algorithm.Step;
import idpc.internal.algorithm.Workspace;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.MemoryPlan;
import idpc.internal.budget.Share;
import idpc.internal.budget.StoppingRules;
import idpc.internal.budget.TimeSlice;
import idpc.internal.live.LiveState;
import idpc.internal.message.InputException;
import idpc.internal.paper.LGraphTemplateCache;
import idpc.internal.result.Checkpoint;
import idpc.internal.result.SolveResult;
import idpc.internal.shortest.PreparedGraph;
import idpc.internal.shortest.PreparedGraphs;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Starts the actors and submits solves to them. A process needs only one. Thread-safe. */
public final class Solver implements AutoCloseable {
    /** The actors have stopped although nobody closed the solver. It goes to the handler of uncaught exceptions. */
    public static final class EndedException extends RuntimeException {
        private EndedException() {
            super("The actor system has ended by itself", null, false, false);
        }
    }

    private final ActorSystem<SolveRegistry.Message> system;
    private final SolverLoad load;
    private final MemoryBudget searchMemory;
    private final MemoryPlan memory;
    private final Workspace shared;
    private final QuickLane quickLane;
    private final Duration slice;
    private final AtomicLong liveNetworks = new AtomicLong();
    private volatile boolean closed;
    private CompletableFuture<Boolean> lastPreparation = CompletableFuture.completedFuture(true);

    /** Starts the actors. The configuration gives {@code idpc.solver} and the settings of the memory plan. */
    public Solver(Config config) {
        // Akka's threads would race to start logging, and SLF4J would say so on standard error.
        LoggerFactory.getILoggerFactory();
        SolverSettings settings = SolverSettings.from(config);
        memory = new MemoryPlan(Runtime.getRuntime().maxMemory(), config::getBytes);
        shared = new Workspace(
                new LGraphTemplateCache(memory.open(Share.TEMPLATES)),
                new PreparedGraphs(memory.open(Share.PREPARATIONS), this::prepareNext),
                settings.evaluators());
        searchMemory = memory.open(Share.SEARCH);
        slice = settings.slice();
        load = new SolverLoad(settings.evaluators());
        Config akka = config.withValue(
                "idpc.dispatchers.evaluators.thread-pool-executor.fixed-pool-size",
                ConfigValueFactory.fromAnyRef(settings.evaluators()));
        system = ActorSystem.create(
                SolveRegistry.create(settings, shared::another, load), "idpc", akka, SolveRegistry.CONTROL);
        quickLane = new QuickLane(settings, searchMemory, shared, this::askForTurn, this::submit);
        system.getWhenTerminated().whenComplete((done, failure) -> reportUnlessClosed());
    }

    private void reportUnlessClosed() {
        if (!closed) {
            Thread thread = Thread.currentThread();
            thread.getThreadGroup().uncaughtException(thread, new EndedException());
        }
    }

    /** Runs a step that belongs to no solve, in turn with the quick lane. Nothing commits it. */
    void askForTurn(Step step) {
        system.tell(new SolveRegistry.QuickTurn(step));
    }

    /**
     * Announces questions like those of a sample, so that a preparation that pays for them begins now. The future
     * completes when they are best submitted. That is at once, unless they would hold the preparation up on the only
     * evaluator.
     */
    public synchronized CompletableFuture<?> expect(SolveRequest sample, int questions) {
        shared.expect(sample, questions);
        return load.evaluators() == 1 ? lastPreparation.copy() : CompletableFuture.completedFuture(true);
    }

    /** A preparation counts in the memory plan only once it is complete, so just one is made at a time. */
    private synchronized void prepareNext(PreparedGraph.Preparation preparation) {
        lastPreparation = lastPreparation.thenCompose(ended -> prepareInTurns(preparation));
    }

    /** A preparation belongs to no solve. It takes its slices in turn with the quick lane. */
    private CompletableFuture<Boolean> prepareInTurns(PreparedGraph.Preparation preparation) {
        CompletableFuture<Boolean> ended = new CompletableFuture<>();
        askForTurn(new Step() {
            @Override
            public void run(Workspace workspace, TimeSlice slice) {
                boolean goesOn = false;
                try {
                    goesOn = !preparation.advance(slice);
                } finally {
                    if (goesOn) {
                        askForTurn(this);
                    } else {
                        ended.complete(true);
                    }
                }
            }

            @Override
            public void commit() {}
        });
        return ended;
    }

    /**
     * Queues a solve.
     *
     * @param listener called on an actor's thread, one event at a time, so it must not block
     */
    public Solve submit(SolveRequest request, Consumer<SolveEvent> listener) {
        return submit(() -> Search.of(request, searchMemory), request.stoppingLeft(), listener);
    }

    Solve submit(Supplier<Search> search, StoppingRules stopping, Consumer<SolveEvent> listener) {
        Solve solve = new Solve(search, stopping, listener, system);
        system.tell(new SolveRegistry.Submit(solve));
        return solve;
    }

    /** Solves one task with no progress events and far less overhead. Cancelling the future stops the work. */
    public CompletableFuture<SolveResult> answer(SolveRequest request) {
        return quickLane.ask(request);
    }

    /** Starts the actor that owns a live network from now on. */
    public LiveNetwork own(LiveState state, LiveNetwork.Storage storage) {
        return new LiveNetwork(
                state,
                system.systemActorOf(
                        LiveActor.create(state, storage, this),
                        "live-" + liveNetworks.incrementAndGet(),
                        SolveRegistry.CONTROL));
    }

    /** Gives a request a short time for its first search, on the calling evaluator. Null unless that ends it. */
    @Nullable
    Checkpoint searchOnce(SolveRequest request, Workspace workspace) {
        return Search.briefly(request, searchMemory, workspace, slice);
    }

    /** Refuses a request that the search memory could not hold even with no other solve. */
    public void checkFits(SolveRequest request) {
        if (request.bytesToBegin() > searchMemory.beginCapacity()) {
            throw new InputException(request.describeSize() + " would take " + (request.bytesToBegin() >> 20)
                    + " MB, which is past the limit of " + (searchMemory.beginCapacity() >> 20)
                    + " MB (idpc.solver.search-memory)");
        }
    }

    /** The process's memory plan. */
    public MemoryPlan memory() {
        return memory;
    }

    /** How much of the search memory is reserved. */
    public long searchBytes() {
        return searchMemory.used();
    }

    public SolverLoad load() {
        return load;
    }

    /** The actor system, for the HTTP server to run on. */
    public ActorSystem<?> system() {
        return system;
    }

    /** Stops the actors. Solves that have not finished are abandoned. */
    @Override
    public void close() {
        closed = true;
        system.terminate();
        system.getWhenTerminated().toCompletableFuture().join();
    }
}
