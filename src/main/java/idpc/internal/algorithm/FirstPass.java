package idpc.internal.algorithm;

import static java.util.Objects.requireNonNull;

import idpc.internal.algorithm.TaskTable.Row;
import idpc.internal.algorithm.TaskTable.State;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.constrained.ExactSolver;
import idpc.internal.exact.PlainSearch;
import idpc.internal.exact.QueryScratch;
import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import idpc.internal.shortest.PreparedGraph;
import idpc.internal.task.Route;
import idpc.internal.task.StartRoute;
import idpc.internal.task.Task;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Gives each new task its first search. Most take microseconds, so one step runs as many as its slice holds, and
 * several steps draw tasks from one queue. A search that outlasts its slice keeps its scratch under the memory budget.
 * If the budget refuses, the search is dropped, and starts again once it has the memory.
 *
 * <p>For an algorithm that does not prove, it finds only the plain shortest paths, and with no preparation, so that
 * they are reproducible.
 */
final class FirstPass implements Phase {
    /** A task's state after some searching. It is checked and described already, which spares the supervisor. */
    private record Outcome(Row row, BestKnown best) {}

    /** A task's first search, from its start to its outcome. */
    private static final class Attempt {
        final Row row;
        final MemoryBudget memory;
        boolean scratchReserved;

        @Nullable
        Running running;

        Attempt(Row row, MemoryBudget memory) {
            this.row = row;
            this.memory = memory;
        }
    }

    private record Running(ExactSolver search, QueryScratch scratch, boolean skipsLabels) {}

    private final SearchContext context;
    private final Algorithm algorithm;
    /** Where one first search has given up, the others between the same ends stop at the plain shortest path. */
    private final Set<SameEnds> hardEnds = ConcurrentHashMap.newKeySet();

    private final Queue<Row> unclaimed = new LinkedBlockingQueue<>();
    private final Deque<Attempt> paused = new ArrayDeque<>(1);
    private final Deque<Row> waitingForMemory = new ArrayDeque<>(1);
    private int stepsOut;
    private int unfinished;

    FirstPass(SearchContext context) {
        this.context = context;
        this.algorithm = context.request().algorithmToRun();
    }

    void add(List<BestKnown> tasks) {
        unfinished += tasks.size();
        tasks.forEach(task -> unclaimed.add(context.table().add(task)));
    }

    /** The new tasks go on together once all have had their search, so that timing does not decide their families. */
    @Override
    public void update() {
        TaskTable table = context.table();
        while (unfinished == 0 && hasWork()) {
            table.queue(table.in(State.NEW).first());
        }
    }

    @Override
    public boolean hasWork() {
        return !context.table().in(State.NEW).isEmpty();
    }

    /**
     * Runs the searches on the calling thread, with nothing shared. It stops, with false, at one that settles nothing.
     */
    boolean runAlone() {
        for (Row row = unclaimed.poll(); row != null; row = unclaimed.poll()) {
            Running running = start(row, unshared(), new QueryScratch(row.task().network()), new MemoryBudget(0));
            running.search().advance(TimeSlice.of(Duration.ofHours(1)));
            row.best.takeOver(outcomeOf(row, running).best());
            unfinished--;
            if (!row.best.isSettled()) {
                return false;
            }
        }
        return true;
    }

    private Running start(Row row, Function<Graph, PreparedGraph> prepared, QueryScratch scratch, MemoryBudget labels) {
        Task task = row.task();
        boolean skipsLabels = isHard(task) && context.request().options().transfers();
        long mostLabels = algorithm.proves() && !skipsLabels
                ? context.thresholds().firstSearchLabels().applyAsLong(task)
                : PlainSearch.NO_LABELS;
        double incumbent = Math.min(row.best.cost(), task.costOf(startOf(task)));
        return new Running(
                new ExactSolver(task, prepared, scratch, incumbent, mostLabels, labels), scratch, skipsLabels);
    }

    private boolean isHard(Task task) {
        return task.isPlain() && !hardEnds.isEmpty() && hardEnds.contains(SameEnds.of(task));
    }

    /** The route that the task starts from, if it is still legal. */
    private static List<Route> startOf(Task task) {
        StartRoute start = task.asked().start();
        Route route = start == null ? null : start.ifLegal(task);
        return route == null ? List.of() : List.of(route);
    }

    /** Preparations for one task alone. */
    private static Function<Graph, PreparedGraph> unshared() {
        IdentityHashMap<Graph, PreparedGraph> own = new IdentityHashMap<>(2);
        return graph -> own.computeIfAbsent(graph, absent -> PreparedGraph.unshared());
    }

    @Override
    public boolean isWaitingForMemory() {
        return !waitingForMemory.isEmpty() || !unclaimed.isEmpty();
    }

    @Override
    public @Nullable Step nextStep(int evaluators) {
        Attempt attempt = paused.isEmpty() ? admitWaiting() : paused.remove();
        if (attempt == null && (unclaimed.isEmpty() || stepsOut >= unfinished || !hasRoomForResults())) {
            return null;
        }
        stepsOut++;
        return new Searches(attempt);
    }

    private boolean hasRoomForResults() {
        return context.request().resultMemory().mayGrow();
    }

    private @Nullable Attempt admitWaiting() {
        if (waitingForMemory.isEmpty()) {
            return null;
        }
        Attempt attempt =
                new Attempt(waitingForMemory.element(), context.memory().child());
        attempt.scratchReserved = attempt.memory.tryReserveScratch(
                QueryScratch.bytesFor(attempt.row.task().network()));
        if (!attempt.scratchReserved) {
            return null;
        }
        waitingForMemory.remove();
        return attempt;
    }

    private void pause(Attempt attempt, Running running) {
        attempt.scratchReserved = attempt.scratchReserved
                || attempt.memory.tryReserveScratch(running.scratch().bytes());
        if (attempt.scratchReserved) {
            paused.add(attempt);
        } else {
            attempt.memory.close();
            waitingForMemory.add(attempt.row);
        }
    }

    private Outcome outcomeOf(Row row, Running running) {
        ExactSolver search = running.search();
        BestKnown best = row.best.copy();
        best.noteFirstSearch(search.shortest(), running.skipsLabels() || search.isCutShort());
        if (best.task().isPlain() && (search.isOverwhelmed() || search.isCutShort())) {
            hardEnds.add(SameEnds.of(best.task()));
        }
        // The paper's algorithms must find their routes by themselves.
        if (!algorithm.isFromPaper()) {
            // The route to start from goes first, so that it stays if no other is cheaper.
            best.offer(BestKnown.checked(best.task(), startOf(best.task())), 0);
            best.offer(BestKnown.checked(best.task(), search.routes()), 0);
        }
        best.noteProof(search.bound(), search.isComplete(), search.explanation());
        best.describe();
        context.request().resultMemory().add(best.routeBytes() - row.best.routeBytes());
        return new Outcome(row, best);
    }

    private final class Searches implements Step {
        private final List<Outcome> outcomes = new ArrayList<>();
        /** The task in hand. If its search throws, the next run of this step starts that task again. */
        private @Nullable Attempt attempt;

        Searches(@Nullable Attempt attempt) {
            this.attempt = attempt;
        }

        @Override
        public void run(Workspace workspace, TimeSlice slice) {
            QueryScratch spare = null;
            do {
                attempt = attempt == null ? claim() : attempt;
                if (attempt == null) {
                    break;
                }
                Task task = attempt.row.task();
                Running running = attempt.running == null ? start(attempt, spare, workspace) : attempt.running;
                attempt.running = null;
                boolean finished = running.search().advance(slice);
                outcomes.add(outcomeOf(attempt.row, running));
                if (!finished) {
                    attempt.running = running;
                    return;
                }
                attempt.memory.close();
                attempt = null;
                spare = running.scratch();
                // No preparation speeds up a hard question.
                if (algorithm.proves() && !isHard(task)) {
                    ExactSolver search = running.search();
                    workspace
                            .prepared()
                            .noteQuestion(
                                    task.network().graph(), search.prepared(), search.nodesSettled(), unclaimed.size());
                }
            } while (!slice.isOver());
            if (spare != null) {
                workspace.scratch().giveBack(spare);
            }
        }

        private @Nullable Attempt claim() {
            while (hasRoomForResults()) {
                Row row = unclaimed.poll();
                if (row == null) {
                    return null;
                }
                if (!row.best.isSettled()) {
                    return new Attempt(row, context.memory().child());
                }
                // An earlier run of the solve has settled it.
                outcomes.add(new Outcome(row, row.best.copy()));
            }
            return null;
        }

        private Running start(Attempt begun, @Nullable QueryScratch spare, Workspace workspace) {
            Network network = begun.row.task().network();
            QueryScratch scratch = spare != null && spare.fits(network)
                    ? spare
                    : workspace.scratch().take(network);
            Function<Graph, PreparedGraph> prepared = algorithm.proves() ? workspace.prepared()::of : unshared();
            return FirstPass.this.start(begun.row, prepared, scratch, begun.memory);
        }

        @Override
        public void commit() {
            stepsOut--;
            unfinished -= outcomes.size() - (attempt == null ? 0 : 1);
            outcomes.forEach(outcome -> outcome.row().best.takeOver(outcome.best()));
            if (attempt != null) {
                pause(attempt, requireNonNull(attempt.running));
            }
        }
    }
}
