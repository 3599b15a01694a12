package idpc.internal.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.javadsl.TimerScheduler;
import idpc.internal.algorithm.Search;
import idpc.internal.algorithm.Step;
import idpc.internal.result.SolveState;
import java.time.Duration;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Owns one solve's search: its population, RMP matrix, random stream and incumbents. It sends the search's steps to the
 * pool and commits them as they return. It does no heavy work itself and never waits for a step, so a cancel or the
 * time limit takes effect at once.
 */
final class SolveSupervisor extends AbstractBehavior<SolveSupervisor.Message> {
    sealed interface Message {}

    record StepDone(Step step) implements Message {}

    record StepFailed(Throwable cause) implements Message {}

    record Stop(SolveState state) implements Message {}

    private record AskForMemory() implements Message {}

    private record CheckpointDue() implements Message {}

    /** What every supervisor of a process shares. */
    record Shared(ActorRef<EvaluatorPool.Message> pool, SolverLoad load, SolverSettings settings) {}

    private static final long FIRST_PROGRESS_MS = 10;
    /** Checkpoints go by a timer, because among thousands of solves a step may take seconds to return. */
    private static final Duration CHECKPOINT_INTERVAL = Duration.ofSeconds(1);
    /** A report takes time for each task, so the first one waits longer where there are many. */
    private static final int TASKS_PER_PROGRESS_MS = 100;

    private static final long LONGEST_MEMORY_RETRY_MS = 250;

    private final Solve solve;
    private final Search search;
    private final Shared shared;
    private final TimerScheduler<Message> timers;
    private final long startNanos;
    private long nextProgressMs;

    private long evaluationsCounted;
    private int stepsOut;

    private boolean firstPassDone;

    private SolveSupervisor(ActorContext<Message> context, TimerScheduler<Message> timers, Solve solve, Shared shared) {
        super(context);
        // The clock starts before the search does, so that no milestone seems later than the report that carries it.
        this.startNanos = System.nanoTime();
        this.timers = timers;
        this.solve = solve;
        this.search = solve.newSearch();
        this.shared = shared;
        nextProgressMs = Math.max(FIRST_PROGRESS_MS, search.taskCount() / TASKS_PER_PROGRESS_MS);
    }

    static Behavior<Message> create(Solve solve, Shared shared) {
        return Behaviors.setup(context -> Behaviors.withTimers(timers -> {
            solve.stopping()
                    .deadline()
                    .ifPresent(limit -> timers.startSingleTimer("deadline", new Stop(SolveState.COMPLETED), limit));
            timers.startTimerWithFixedDelay(new CheckpointDue(), CHECKPOINT_INTERVAL);
            solve.tell(new SolveEvent.Started());
            return contained(() -> {
                SolveSupervisor supervisor = new SolveSupervisor(context, timers, solve, shared);
                return supervisor.guarded(supervisor::proceed);
            });
        }));
    }

    @Override
    public Receive<Message> createReceive() {
        return newReceiveBuilder()
                .onMessage(StepDone.class, done -> guarded(() -> onStepDone(done)))
                .onMessage(StepFailed.class, failed -> contained(() -> fail(failed.cause())))
                .onMessage(Stop.class, stop -> contained(() -> finish(stop.state(), null)))
                .onMessage(AskForMemory.class, again -> guarded(this::proceed))
                .onMessage(CheckpointDue.class, due -> guarded(this::onCheckpointDue))
                .onSignal(PostStop.class, this::onPostStop)
                .build();
    }

    /** A fault fails the solve, which keeps its best so far. */
    private Behavior<Message> guarded(Supplier<Behavior<Message>> work) {
        try {
            return work.get();
        } catch (RuntimeException | Error failure) {
            return contained(() -> fail(failure));
        }
    }

    /**
     * Akka would end the whole process on an Error such as running out of memory. As an exception, it ends only this
     * actor.
     */
    private static Behavior<Message> contained(Supplier<Behavior<Message>> work) {
        try {
            return work.get();
        } catch (Error failure) {
            throw new CompletionException(failure);
        }
    }

    private Behavior<Message> fail(Throwable failure) {
        return finish(SolveState.FAILED, Solve.explain(failure));
    }

    private Behavior<Message> onStepDone(StepDone done) {
        stepsOut--;
        done.step().commit();
        shared.load().addEvaluations(search.evaluations() - evaluationsCounted);
        evaluationsCounted = search.evaluations();
        return proceed();
    }

    private Behavior<Message> onCheckpointDue() {
        solve.tell(new SolveEvent.Checkpointed(search.checkpoint(elapsedMs())));
        return this;
    }

    private Behavior<Message> onPostStop(PostStop signal) {
        search.close();
        return this;
    }

    private Behavior<Message> proceed() {
        if (search.isFinished()) {
            return finish(SolveState.COMPLETED, null);
        }
        if (!firstPassDone && search.isFirstPassDone()) {
            firstPassDone = true;
            solve.stopping()
                    .deadlineAfterFirstPass()
                    .ifPresent(limit -> timers.startSingleTimer(
                            "deadline after the first pass", new Stop(SolveState.COMPLETED), limit));
        }
        for (int share = shared.load().share(); stepsOut < share; stepsOut++) {
            Step step = search.nextStep(share);
            if (step == null) {
                break;
            }
            shared.pool().tell(new EvaluatorPool.Job(step, getContext().getSelf(), 0));
        }
        if (stepsOut == 0 && search.isWaitingForMemory()) {
            // All that wait ask equally often, so that a newcomer is not favoured. The more there are, the less often
            // each asks.
            timers.startSingleTimer(
                    new AskForMemory(),
                    Duration.ofMillis(
                            Math.min(LONGEST_MEMORY_RETRY_MS, 2 + shared.load().running() / 4)));
        } else if (stepsOut == 0) {
            throw new IllegalStateException("The search is not finished, but has no step to run");
        }
        reportProgressIfDue();
        return this;
    }

    /** The first reports come at doubling intervals, because that is when most changes. */
    private void reportProgressIfDue() {
        long elapsedMs = elapsedMs();
        if (elapsedMs >= nextProgressMs) {
            long interval =
                    Math.min(elapsedMs, shared.settings().progressInterval().toMillis());
            nextProgressMs = elapsedMs
                    + Math.max(
                            interval,
                            1000L * shared.load().running() / shared.settings().progressRate());
            solve.tell(SolveEvent.Advanced.of(search, elapsedMs));
        }
    }

    private Behavior<Message> finish(SolveState state, @Nullable String error) {
        solve.tell(new SolveEvent.Finished(state, SolveEvent.Advanced.of(search, elapsedMs()), error));
        search.close();
        return Behaviors.stopped();
    }

    private long elapsedMs() {
        return (System.nanoTime() - startNanos) / 1_000_000;
    }
}
