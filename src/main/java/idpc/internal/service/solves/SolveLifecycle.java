package idpc.internal.service.solves;

import idpc.internal.actors.SolveEvent;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.message.InputException;
import idpc.internal.result.Checkpoint;
import idpc.internal.result.Progress;
import idpc.internal.result.SolveResult;
import idpc.internal.result.SolveState;
import idpc.internal.service.monitor.ServerEvents;
import idpc.internal.service.monitor.SolveMetrics;
import idpc.internal.service.requests.Refusal;
import idpc.internal.store.StorageFailure;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes each accepted solve through its run to a stored outcome, which is announced only then. Whatever is thrown on
 * the way ends that solve as failed. Thread-safe, and no method but {@link #stop} blocks.
 */
public final class SolveLifecycle {
    private static final Logger LOG = LoggerFactory.getLogger(SolveLifecycle.class);
    private static final int SECONDS_BETWEEN_WRITES = 2;
    private static final int SECONDS_TO_STOP = 5;

    private final Map<String, LiveSolve> live = new ConcurrentHashMap<>();
    private final SolveRunner usualRunner;
    private final Outcomes outcomes;
    private final ServerEvents events;
    private final SolveMetrics metrics;
    private final Executor background;
    private final Map<String, Runnable> releases = new ConcurrentHashMap<>();
    private volatile boolean stopped;

    public SolveLifecycle(
            SolveRunner runner, Outcomes outcomes, ServerEvents events, SolveMetrics metrics, Executor background) {
        this.usualRunner = runner;
        this.outcomes = outcomes;
        this.events = events;
        this.metrics = metrics;
        this.background = background;
    }

    @Nullable
    LiveSolve find(String id) {
        return live.get(id);
    }

    Collection<LiveSolve> all() {
        return live.values();
    }

    /** Lists a solve that is on disk. {@code release} runs once, when the solve has left memory. */
    void register(LiveSolve solve, Runnable release) {
        releases.put(solve.id, release);
        live.put(solve.id, solve);
        guarded(solve, () -> announce(null, solve.summary));
    }

    SolveRunner usualRunner() {
        return usualRunner;
    }

    /** Hands a solve to a runner, unless it has ended or been cancelled. */
    void start(LiveSolve solve, SolveRequest request, SolveRunner runner) {
        guarded(solve, () -> {
            solve.request = request;
            if (solve.cancelled.isDone() || solve.ending) {
                end(solve, SolveEvent.Finished.cancelledWithoutResult());
                return;
            }
            solve.handedToRunner = true;
            Runnable cancel = runner.start(solve.spec, request, event -> guarded(solve, () -> onEvent(solve, event)));
            CompletableFuture<Void> unused = solve.cancelled.thenRun(() -> guarded(solve, cancel));
        });
    }

    private void guarded(LiveSolve solve, Runnable work) {
        try {
            work.run();
        } catch (Throwable failure) {
            fail(solve, "The solve failed", failure);
        }
    }

    /** Called on an actor's thread, one event at a time. */
    private void onEvent(LiveSolve solve, SolveEvent event) {
        if (event instanceof SolveEvent.Finished end) {
            end(solve, end);
            return;
        }
        synchronized (solve) {
            if (solve.ending) {
                return;
            }
            if (event instanceof SolveEvent.Checkpointed reached) {
                solve.checkpoint = reached.checkpoint();
                solve.checkpointShown = false;
                return;
            }
            if (event instanceof SolveEvent.Advanced advanced) {
                note(solve, advanced);
            }
            show(solve, solve.view.after(event));
        }
    }

    private static void note(LiveSolve solve, SolveEvent.Advanced advanced) {
        solve.checkpoint = advanced.checkpoint();
        solve.checkpointShown = true;
        solve.history.add(advanced.progress(), advanced.milestones());
    }

    /** Shows what a resumed request starts with, while the solve still waits for its turn. */
    void showRestored(LiveSolve solve, SolveRequest resumed, Checkpoint checkpoint) {
        SolveEvent.Advanced figures = figuresOf(resumed, checkpoint);
        synchronized (solve) {
            if (!solve.ending) {
                solve.saved = checkpoint;
                note(solve, figures);
                show(solve, solve.view.with(SolveState.QUEUED, figures.progress(), figures.best()));
            }
        }
    }

    private static SolveEvent.Advanced figuresOf(SolveRequest resumed, Checkpoint at) {
        SolveResult best = resumed.resultSoFar();
        double fraction =
                resumed.options().stopping().fractionSpent(at.elapsedMs(), at.afterFirstPassMs(), at.evaluations());
        Progress progress = best.placement() != null
                ? Progress.of(at.elapsedMs(), 0, at.evaluations(), fraction, best.placement())
                : new Progress(at.elapsedMs(), 0, at.evaluations(), fraction, figuresOfTasks(best), new double[0][]);
        return new SolveEvent.Advanced(progress, best, at, List.of());
    }

    private static List<Progress.TaskProgress> figuresOfTasks(SolveResult result) {
        return result.tasks().stream()
                .map(task -> new Progress.TaskProgress(
                        task.status(), task.cost(), null, task.lowerBound(), task.gap(), null))
                .toList();
    }

    /**
     * Logs the failure, and ends the solve with its best so far. During a shutdown, the solve is left to the next start
     * instead.
     */
    void fail(LiveSolve solve, String what, Throwable failure) {
        if (!stopped) {
            end(solve, new SolveEvent.Finished(SolveState.FAILED, null, explain(solve.id, what, failure)));
            solve.cancelled.complete(true);
        }
    }

    /** Logs why a solve failed, and says it in a sentence for the user. */
    static String explain(String id, String what, Throwable thrown) {
        Throwable failure =
                thrown instanceof CompletionException && thrown.getCause() != null ? thrown.getCause() : thrown;
        if (failure instanceof InputException || failure instanceof Refusal) {
            LOG.warn("Solve {} has failed. {}: {}", id, what, failure.getMessage());
            return what + ": " + failure.getMessage();
        }
        LOG.error("Solve {} has failed. {}", id, what, failure);
        return what + ": " + ExceptionUtils.getRootCause(failure);
    }

    /** Decides the outcome. Only the first call counts. */
    void end(LiveSolve solve, SolveEvent.Finished end) {
        synchronized (solve) {
            if (solve.ending || stopped) {
                return;
            }
            solve.ending = true;
        }
        CompletableFuture<?> unused = CompletableFuture.runAsync(() -> store(solve, outcome(solve, end)), background)
                .exceptionally(failure -> {
                    storeFailure(solve, failure);
                    return null;
                });
    }

    /** An end without figures of its own, as of a solve in the queue, takes those of the newest checkpoint. */
    private static SolveView outcome(LiveSolve solve, SolveEvent.Finished end) {
        SolveEvent.Advanced last = end.last();
        Checkpoint checkpoint = solve.checkpoint;
        SolveRequest request = solve.request;
        if (last == null && !solve.checkpointShown && checkpoint != null && request != null) {
            try {
                last = figuresOf(request.resumedFrom(checkpoint), checkpoint);
            } catch (RuntimeException e) {
                LOG.warn("The last checkpoint of solve {} cannot be used, and is dropped: {}", solve.id, e.toString());
            }
        }
        if (last != null) {
            note(solve, last);
        }
        return solve.view.after(new SolveEvent.Finished(end.state(), last, end.error()));
    }

    /** While the disk refuses the outcome, clients get it from memory, and it is tried again. */
    private void store(LiveSolve solve, SolveView view) {
        record(solve, view, failure -> {
            if (ExceptionUtils.indexOfType(failure, StorageFailure.class) < 0) {
                storeFailure(solve, failure);
                return;
            }
            if (!solve.ended.isDone()) {
                LOG.error(
                        "The outcome of solve {} is not on disk yet: {}",
                        solve.id,
                        ExceptionUtils.getRootCauseMessage(failure));
                announceEnd(solve, view, solve.documentOf(view));
            }
            CompletableFuture.delayedExecutor(SECONDS_BETWEEN_WRITES, TimeUnit.SECONDS, background)
                    .execute(() -> store(solve, view));
        });
    }

    /** Fails a solve whose outcome cannot be written as JSON, and stores it without a result. */
    private void storeFailure(LiveSolve solve, Throwable failure) {
        if (!stopped) {
            SolveView failed = solve.view.failed(explain(solve.id, "The solve's result could not be stored", failure));
            record(solve, failed, again -> {
                LOG.error(
                        "The failure of solve {} is not on disk, so it will run again at the next start",
                        solve.id,
                        again);
                announceEnd(solve, failed, solve.documentOf(failed));
            });
        }
    }

    private void record(LiveSolve solve, SolveView view, Consumer<Throwable> onFailure) {
        CompletableFuture<?> unused = CompletableFuture.completedFuture(view)
                .thenCompose(outcome -> outcomes.record(solve, outcome))
                .whenComplete((stored, failure) -> {
                    if (failure == null) {
                        forget(solve);
                        announceEnd(solve, view, stored);
                    } else if (!stopped) {
                        onFailure.accept(failure);
                    }
                });
    }

    /** Takes a solve out of memory, once its outcome is stored or it is removed. */
    void forget(LiveSolve solve) {
        Runnable release = releases.remove(solve.id);
        if (release != null) {
            live.remove(solve.id);
            release.run();
        }
    }

    private void announceEnd(LiveSolve solve, SolveView view, SolveDocument document) {
        if (!solve.ended.isDone()) {
            try {
                show(solve, view, document);
            } finally {
                solve.ended.complete(document);
            }
        }
    }

    private void show(LiveSolve solve, SolveView view) {
        show(solve, view, solve.documentOf(view));
    }

    private void show(LiveSolve solve, SolveView view, SolveDocument document) {
        SolveSummary before = solve.summary;
        SolveSummary after = SolveSummary.of(view);
        solve.view = view;
        solve.summary = after;
        solve.document.set(document);
        announce(before, after);
    }

    /** Tells the server's watchers of a new solve, a new state or a changed cost. Other progress is not announced. */
    private void announce(@Nullable SolveSummary before, SolveSummary after) {
        if (before == null || before.state() != after.state()) {
            metrics.stateChanged(
                    before == null ? null : before.state(), after.state(), after.createdAt(), after.elapsedMs());
            events.publish("solve", after);
        } else if (!Objects.equals(before.cost(), after.cost())) {
            events.publish("solve", after);
        }
    }

    /** Waits a little for the outcomes that are on their way to the store. No solve ends after this. */
    void stop() {
        CompletableFuture<?>[] storing = all().stream()
                .filter(solve -> solve.ending)
                .map(solve -> solve.ended)
                .toArray(CompletableFuture<?>[]::new);
        stopped = true;
        CompletableFuture.allOf(storing)
                .completeOnTimeout(null, SECONDS_TO_STOP, TimeUnit.SECONDS)
                .join();
    }
}
