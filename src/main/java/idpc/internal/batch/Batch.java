package idpc.internal.batch;

import static idpc.internal.budget.StoppingRules.NO_LIMIT;

import idpc.internal.actors.Solve;
import idpc.internal.actors.SolveEvent;
import idpc.internal.actors.Solver;
import idpc.internal.algorithm.SolveOptions;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.budget.StoppingRules;
import idpc.internal.format.output.ResultWriter;
import idpc.internal.result.SolveResult;
import idpc.internal.result.SolveState;
import idpc.internal.result.StopReason;
import idpc.internal.result.TaskResult;
import idpc.internal.task.Task;
import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Answers many queries in bounded memory, as a series of solves under one budget. Every task gets its first search, a
 * chunk at a time, and the next chunk is solved while the last is written. The tasks left open then share the rest of
 * the budget.
 */
public final class Batch {
    /** Hears how far a batch has got. Any thread may call it. */
    public interface Listener {
        void show(int done, int total, String things, Duration left);
    }

    /** Up to so many tasks are better served by one solve, which repeats no first search. */
    public static final int MOST_TASKS_OF_ONE_SOLVE = 1000;

    private static final int SMALLEST_CHUNK = 100;
    /** A chunk should take about this long, so that output and progress keep coming. */
    private static final long CHUNK_MS = 1000;
    /** Routes are assumed to be this long even if all so far were short, since a file may list near pairs first. */
    private static final int LONG_ROUTE_HOPS = 2000;
    /** For a result's route and its plain shortest path. */
    private static final int BYTES_PER_HOP = 8;
    /** The results of one solve may take one part in so many of the heap. */
    private static final int HEAP_PARTS = 16;

    private final Solver solver;
    private final Queries tasks;
    private final SolveOptions options;
    private final Listener progress;
    private final long startNanos = System.nanoTime();

    private final int mostRoutes;
    private int longestRoute;
    private long evaluations;
    private @Nullable String failure;
    /** Why the last rows that stay open were given up. */
    private StopReason ofOpenRows = StopReason.PROOF;

    private final CompletableFuture<Boolean> cancel = new CompletableFuture<>();
    private volatile @Nullable Solve running;

    public Batch(Solver solver, Queries tasks, SolveOptions options, Listener progress) {
        this.solver = solver;
        this.tasks = tasks;
        this.options = options;
        this.progress = progress;
        mostRoutes = tasks.mostRoutes();
        longestRoute = tasks.firstTasks().stream()
                .mapToInt(
                        task -> Math.min(LONG_ROUTE_HOPS, task.network().nodes().size()))
                .max()
                .orElseThrow();
    }

    /** Ends the searching. Every task is still written, with its best so far. Any thread may call this. */
    public void cancel() {
        cancel.complete(true);
        Solve solve = running;
        if (solve != null) {
            solve.cancel();
        }
    }

    /** Writes the whole document. */
    public Outcome run(ResultWriter format, Writer out) throws IOException {
        SolveResult heading = unsearched(tasks.firstTasks());
        format.begin(heading, out);
        try (OrderedOutput output = new OrderedOutput(format, out)) {
            firstSearches(output, out);
            solveOpenTasks(output);
            format.end(
                    new SolveResult(
                            heading.algorithm(),
                            heading.seed(),
                            evaluations,
                            elapsedMs(),
                            heading.warnings(),
                            List.of(),
                            stopReason(),
                            null,
                            null),
                    out);
            SolveState state =
                    failure != null ? SolveState.FAILED : cancel.isDone() ? SolveState.CANCELLED : SolveState.COMPLETED;
            return new Outcome(state, failure, output.everyTaskHasAPath());
        }
    }

    private void firstSearches(OrderedOutput output, Writer out) throws IOException {
        List<Task> chunk = chunkAt(0, SMALLEST_CHUNK);
        Solve solve = submitFirstSearches(chunk);
        for (int done = 0; !chunk.isEmpty(); ) {
            SolveResult found = await(solve);
            SolveResult result = found == null ? unsearched(chunk) : found;
            done += chunk.size();
            long atThisPace = chunk.size() * CHUNK_MS / Math.max(1, result.elapsedMs());
            chunk = chunkAt(done, Math.max(SMALLEST_CHUNK, Math.min(4L * chunk.size(), atThisPace)));
            prepareFor(chunk, tasks.size() - done);
            solve = submitFirstSearches(chunk);
            for (TaskResult task : result.tasks()) {
                if (task.status().isProved() || isOver()) {
                    ofOpenRows = task.status().isProved() ? ofOpenRows : StopReason.TIME;
                    output.addFinal(task);
                } else {
                    output.addOpen(task);
                }
                longestRoute = Math.max(longestRoute, task.stops().size());
            }
            out.flush();
            long leftMs = elapsedMs() * (tasks.size() - done) / done;
            progress.show(
                    done,
                    tasks.size(),
                    "queries",
                    Duration.ofMillis(isOver() ? leftMs : Math.min(leftMs, msToTimeLimit())));
        }
    }

    /** A chunk alone is often too short to pay for a preparation. Under a time limit, answers go before it. */
    private void prepareFor(List<Task> chunk, int tasksLeft) {
        if (chunk.isEmpty() || hasTimeLimit()) {
            return;
        }
        CompletableFuture<?> ready = solver.expect(
                new SolveRequest(chunk.subList(0, Math.min(chunk.size(), SMALLEST_CHUNK)), options), tasksLeft);
        if (!ready.isDone()) {
            CompletableFuture.anyOf(ready, cancel).join();
        }
    }

    private List<Task> chunkAt(int start, long wanted) {
        return tasks.subList(start, start + (int) Math.min(tasks.size() - start, Math.min(wanted, mostTasksAtOnce())));
    }

    private int mostTasksAtOnce() {
        long fitting =
                Runtime.getRuntime().maxMemory() / HEAP_PARTS / ((long) BYTES_PER_HOP * longestRoute * mostRoutes);
        return (int) Math.max(1, Math.min(SolveRequest.MOST_TASKS, fitting));
    }

    private @Nullable Solve submitFirstSearches(List<Task> chunk) {
        StoppingRules rules = options.stopping().withAfterFirstPassMs(0);
        return submit(chunk, hasTimeLimit() ? rules.withinMs(msToTimeLimit()) : rules, event -> {});
    }

    /**
     * Each group of open tasks gets its share of the budget that is left, so what one does not use goes to the next.
     */
    private void solveOpenTasks(OrderedOutput output) throws IOException {
        int[] open = output.finishAdding();
        StoppingRules rules = options.stopping();
        long deadlineMs = hasTimeLimit() ? rules.timeLimitMs() : elapsedMs() + rules.afterFirstPassMs();
        int groupSize = mostTasksAtOnce();
        for (int start = 0; start < open.length; start += groupSize) {
            int end = Math.min(open.length, start + groupSize);
            double share = (double) (end - start) / (open.length - start);
            long millis = (long) Math.ceil(share * (deadlineMs - elapsedMs()));
            long mostEvaluations = (long) Math.ceil(share * (rules.evaluations() - evaluations));
            List<Task> group =
                    Arrays.stream(open, start, end).mapToObj(tasks::get).toList();
            StoppingRules ofGroup = new StoppingRules(
                    hasTimeLimit() ? millis : NO_LIMIT,
                    hasTimeLimit() ? NO_LIMIT : millis,
                    mostEvaluations,
                    rules.stagnation());
            SolveResult result = millis > 0 && mostEvaluations > 0
                    ? await(submit(group, ofGroup, openProgress(start, open.length, deadlineMs)))
                    : null;
            StopReason reason = result != null
                    ? result.stopReason()
                    : mostEvaluations > 0 ? StopReason.TIME : StopReason.EVALUATIONS;
            ofOpenRows = reason == null || reason == StopReason.PROOF ? ofOpenRows : reason;
            Map<Integer, TaskResult> secondResults = new HashMap<>();
            for (int i = start; result != null && i < end; i++) {
                secondResults.put(open[i], result.tasks().get(i - start));
            }
            output.fillIn(end < open.length ? open[end] : tasks.size(), secondResults);
        }
    }

    private Consumer<SolveEvent> openProgress(int doneBefore, int total, long deadlineMs) {
        return event -> {
            if (event instanceof SolveEvent.Advanced advanced) {
                long proved = advanced.progress().tasks().stream()
                        .filter(task -> task.status().isProved())
                        .count();
                progress.show(
                        doneBefore + (int) proved,
                        total,
                        "open queries",
                        Duration.ofMillis(Math.max(0, deadlineMs - elapsedMs())));
            }
        };
    }

    /** Null if there is nothing to solve, or the batch is over. */
    private @Nullable Solve submit(List<Task> some, StoppingRules rules, Consumer<SolveEvent> listener) {
        if (some.isEmpty() || isOver()) {
            return null;
        }
        Solve solve = solver.submit(new SolveRequest(some, options.with(rules)), listener);
        running = solve;
        // A cancel that came since the check above did not see this solve.
        if (cancel.isDone()) {
            solve.cancel();
        }
        return solve;
    }

    private @Nullable SolveResult await(@Nullable Solve solve) {
        if (solve == null) {
            return null;
        }
        SolveEvent.Finished end = solve.finished().join();
        if (end.state() == SolveState.FAILED) {
            failure = end.error();
        }
        SolveResult result = end.result();
        evaluations += result == null ? 0 : result.evaluations();
        return result;
    }

    /** The result of a solve that has not begun: its warnings, and every task unknown. */
    private SolveResult unsearched(List<Task> some) {
        return new SolveRequest(some, options).resultSoFar();
    }

    private @Nullable StopReason stopReason() {
        return failure != null ? null : cancel.isDone() ? StopReason.CANCEL : ofOpenRows;
    }

    private boolean isOver() {
        return cancel.isDone() || failure != null || msToTimeLimit() == 0;
    }

    private boolean hasTimeLimit() {
        return options.stopping().timeLimitMs() != NO_LIMIT;
    }

    private long msToTimeLimit() {
        return Math.max(0, options.stopping().timeLimitMs() - elapsedMs());
    }

    private long elapsedMs() {
        return (System.nanoTime() - startNanos) / 1_000_000;
    }
}
