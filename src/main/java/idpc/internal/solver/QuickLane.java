package idpc.internal.solver;

import idpc.internal.algorithm.Search;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.algorithm.Step;
import idpc.internal.algorithm.Workspace;
import idpc.internal.result.SolveState;
import idpc.internal.search.MemoryBudget;
import idpc.internal.search.Slice;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Solves that are expected to take microseconds. An evaluator runs many of them, each from start to finish, in one turn,
 * which spares each a supervisor and a dozen messages. One that needs more than a quick proof gets a supervisor after
 * all. Thread-safe.
 */
final class QuickLane implements Step {
    /** The plain shortest path, and a quick proof. */
    private static final int MOST_STEPS = 2;

    /** Another evaluator joins in for each this many that wait. */
    private static final int WAITING_PER_EVALUATOR = 8;

    private record Question(SolveRequest request, CompletableFuture<SolveEvent.Finished> answer) {}

    private final BlockingQueue<Question> waiting = new LinkedBlockingQueue<>();
    private final AtomicInteger turns = new AtomicInteger();
    private final int evaluators;
    private final MemoryBudget memory;
    private final Consumer<Step> askForTurn;
    private final BiConsumer<SolveRequest, Consumer<SolveEvent>> supervise;

    QuickLane(
            int evaluators,
            MemoryBudget memory,
            Consumer<Step> askForTurn,
            BiConsumer<SolveRequest, Consumer<SolveEvent>> supervise) {
        this.evaluators = evaluators;
        this.memory = memory;
        this.askForTurn = askForTurn;
        this.supervise = supervise;
    }

    CompletableFuture<SolveEvent.Finished> ask(SolveRequest request) {
        Question question = new Question(request, new CompletableFuture<>());
        waiting.add(question);
        askForTurnIfNeeded();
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
    public void run(Workspace workspace, Slice slice) {
        try {
            for (Question next = waiting.poll(); next != null; next = slice.isOver() ? null : waiting.poll()) {
                answer(next, workspace, slice);
            }
        } finally {
            turns.decrementAndGet();
            askForTurnIfNeeded();
        }
    }

    private void answer(Question question, Workspace workspace, Slice slice) {
        long start = System.nanoTime();
        try (Search search = Search.of(question.request(), memory)) {
            for (int steps = 0; steps < MOST_STEPS && !search.isFinished(); steps++) {
                Step step = search.nextStep(1);
                if (step != null) {
                    step.run(workspace, slice);
                    step.commit();
                }
            }
            if (search.isFinished()) {
                question.answer()
                        .complete(new SolveEvent.Finished(
                                SolveState.COMPLETED,
                                SolveEvent.Advanced.of(search, (System.nanoTime() - start) / 1_000_000),
                                null));
                return;
            }
        } catch (RuntimeException | Error failure) {
            question.answer().complete(new SolveEvent.Finished(SolveState.FAILED, null, Solve.explain(failure)));
            throw failure;
        }
        supervise.accept(question.request(), event -> {
            if (event instanceof SolveEvent.Finished end) {
                question.answer().complete(end);
            }
        });
    }

    /** Each answer was given as it was found. */
    @Override
    public void commit() {}
}
