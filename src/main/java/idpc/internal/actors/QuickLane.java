package idpc.internal.actors;

import idpc.internal.algorithm.Search;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.algorithm.Step;
import idpc.internal.algorithm.Workspace;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.StoppingRules;
import idpc.internal.budget.TimeSlice;
import idpc.internal.result.SolveResult;
import idpc.internal.result.SolveState;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Solves that are expected to take microseconds. An evaluator runs many of them, each from start to finish, in one
 * turn, which spares each a supervisor and a dozen messages. One that needs more than a slice gets a supervisor after
 * all, which goes on with its search.
 *
 * <p>A plain question on a small network begins on the caller's thread, because handing it to an evaluator and back
 * takes longer than answering it. That attempt has fixed limits on the network's size and on time. Thread-safe.
 */
final class QuickLane implements Step {

    /** Another evaluator joins in for each this many that wait. */
    private static final int WAITING_PER_EVALUATOR = 8;

    private static final int MOST_NODES_AND_ARCS_FOR_CALLER = 50_000;
    private static final Duration CALLERS_SLICE = Duration.ofNanos(200_000);

    private record Question(
            SolveRequest request, Search search, long startNanos, CompletableFuture<SolveResult> answer) {}

    private final BlockingQueue<Question> waiting = new LinkedBlockingQueue<>();
    private final AtomicInteger turns = new AtomicInteger();
    private final int evaluators;

    private final Consumer<Step> askForTurn;
    private final Duration slice;
    private final MemoryBudget memory;
    private final Supervisors supervisors;
    private final Workspace ofCallers;

    /** Starts a supervisor for a search that has begun. */
    interface Supervisors {
        Solve submit(Supplier<Search> search, StoppingRules stopping, Consumer<SolveEvent> listener);
    }

    QuickLane(
            SolverSettings settings,
            MemoryBudget memory,
            Workspace shared,
            Consumer<Step> askForTurn,
            Supervisors supervisors) {
        this.evaluators = settings.evaluators();
        this.slice = settings.slice();
        this.memory = memory;
        this.ofCallers = shared.withOwnScratch(Runtime.getRuntime().availableProcessors() + 1);
        this.askForTurn = askForTurn;
        this.supervisors = supervisors;
    }

    CompletableFuture<SolveResult> ask(SolveRequest request) {
        Question question =
                new Question(request, Search.of(request, memory), System.nanoTime(), new CompletableFuture<>());
        if (!request.isPlainQuestionWithin(MOST_NODES_AND_ARCS_FOR_CALLER)
                || !advance(question, ofCallers, CALLERS_SLICE)) {
            waiting.add(question);
            askForTurnIfNeeded();
        }
        return question.answer();
    }

    private void askForTurnIfNeeded() {
        int given = turns.get();
        if (given < evaluators
                && waiting.size() > given * WAITING_PER_EVALUATOR
                && turns.compareAndSet(given, given + 1)) {
            askForTurn.accept(this);
        }
    }

    @Override
    public void run(Workspace workspace, TimeSlice turn) {
        try {
            for (Question next = waiting.poll(); next != null; next = turn.isOver() ? null : waiting.poll()) {
                answer(next, workspace);
            }
        } finally {
            turns.decrementAndGet();
            askForTurnIfNeeded();
        }
    }

    private void answer(Question question, Workspace workspace) {
        if (question.answer().isDone()) {
            question.search().close();
        } else if (!advance(question, workspace, slice)) {
            supervise(question);
        }
    }

    /** Takes one step, and tells whether that ended the question. Only first searches run here. */
    private static boolean advance(Question question, Workspace workspace, Duration time) {
        Search search = question.search();
        try {
            Step step = search.isFirstPassDone() ? null : search.nextStep(1);
            if (step != null) {
                step.run(workspace, TimeSlice.of(time));
                step.commit();
            }
            if (!search.isFinished()) {
                return false;
            }
            search.close();
            question.answer().complete(search.result((System.nanoTime() - question.startNanos()) / 1_000_000));
            return true;
        } catch (RuntimeException | Error failure) {
            search.close();
            question.answer().completeExceptionally(new IllegalStateException(Solve.explain(failure), failure));
            return true;
        }
    }

    private void supervise(Question question) {
        Search search = question.search();
        Solve solve = supervisors.submit(() -> search, question.request().stoppingLeft(), event -> {
            if (event instanceof SolveEvent.Finished end && end.state() == SolveState.FAILED) {
                question.answer().completeExceptionally(new IllegalStateException(end.error()));
            } else if (event instanceof SolveEvent.Finished end) {
                question.answer().complete(end.result());
            }
        });
        // A solve that is cancelled in the queue never gets a supervisor to close its search.
        CompletableFuture<?> unused = solve.finished().thenRun(search::close);
        unused = question.answer().whenComplete((result, failure) -> {
            if (failure instanceof CancellationException) {
                solve.cancel();
            }
        });
    }

    /** There is nothing to commit, because {@link #run} has already given each answer. */
    @Override
    public void commit() {}
}
