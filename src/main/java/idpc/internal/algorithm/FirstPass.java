package idpc.internal.algorithm;

import static java.util.Objects.requireNonNull;

import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.constrained.TaskSearch;
import idpc.internal.exact.FirstSearch;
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
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Gives each task of a solve its first search. Most take microseconds, so one step runs as many as its slice holds, and
 * several steps draw tasks from one counter. A search that outlasts its slice keeps its scratch under the memory budget. If the
 * budget refuses, the search is dropped, and starts again once it has the memory.
 */
final class FirstPass {
    /** A task's state after some searching. The solve's own takes it over, so the supervisor has nothing to check or to describe. */
    private record Outcome(int task, BestKnown best) {}

    /** A task's turn, from its start to its outcome. */
    private static final class Turn {
        final int task;
        final MemoryBudget memory;
        boolean scratchReserved;

        @Nullable
        Running running;

        Turn(int task, MemoryBudget memory) {
            this.task = task;
            this.memory = memory;
        }
    }

    private record Running(TaskSearch search, QueryScratch scratch, boolean skipsLabels) {}

    private final List<BestKnown> bestKnown;
    private final SolveRequest request;
    private final Algorithm algorithm;
    private final MemoryBudget memory;
    private final MemoryBudget results;
    /** The ends between which a first search has given up. Others between them most likely would too, so they stop at the plain shortest path. */
    private final Set<SameEnds> hardEnds;

    private final AtomicInteger nextTask = new AtomicInteger();
    private final Deque<Turn> paused = new ArrayDeque<>();
    private final Deque<Integer> waitingForMemory = new ArrayDeque<>();
    private int stepsOut;
    private int done;

    /** For an algorithm that does not prove, it finds only the plain shortest paths, and with no preparation, so that they are reproducible. */
    FirstPass(List<BestKnown> bestKnown, SolveRequest request, MemoryBudget memory) {
        this(bestKnown, request, memory, ConcurrentHashMap.newKeySet());
    }

    private FirstPass(List<BestKnown> bestKnown, SolveRequest request, MemoryBudget memory, Set<SameEnds> hardEnds) {
        this.bestKnown = bestKnown;
        this.request = request;
        this.algorithm = request.algorithmToRun();
        this.results = request.resultMemory();
        this.memory = memory;
        this.hardEnds = hardEnds;
    }

    /** The first pass of some tasks that join the solve later. */
    FirstPass next(List<BestKnown> newcomers) {
        return new FirstPass(newcomers, request, memory, hardEnds);
    }

    List<BestKnown> tasks() {
        return bestKnown;
    }

    /** Runs the searches on the calling thread, with nothing shared, until one leaves its task open. It tells whether none did. */
    boolean runAlone() {
        for (; done < bestKnown.size(); done++) {
            Running running = start(
                    done,
                    unshared(),
                    new QueryScratch(bestKnown.get(done).task().network()),
                    new MemoryBudget(0));
            running.search().advance(TimeSlice.of(Duration.ofHours(1)));
            apply(outcomeOf(done, running));
            if (!bestKnown.get(done).isSettled()) {
                return false;
            }
        }
        return true;
    }

    private Running start(
            int number, Function<Graph, PreparedGraph> prepared, QueryScratch scratch, MemoryBudget labels) {
        BestKnown best = bestKnown.get(number);
        Task task = best.task();
        boolean skipsLabels = isHard(task) && request.options().sharesBetweenTasks();
        long mostLabels = algorithm.proves() && !skipsLabels ? FirstSearch.usualLabels(task) : FirstSearch.NO_LABELS;
        double incumbent = Math.min(best.cost(), task.costOf(startOf(task)));
        return new Running(
                new TaskSearch(task, prepared, scratch, incumbent, mostLabels, labels), scratch, skipsLabels);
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

    boolean isDone() {
        return done == bestKnown.size();
    }

    boolean isWaitingForMemory() {
        return !waitingForMemory.isEmpty() || nextTask.get() < bestKnown.size();
    }

    @Nullable
    Step nextStep() {
        Turn turn = paused.isEmpty() ? admitWaiting() : paused.remove();
        if (turn == null
                && (nextTask.get() >= bestKnown.size() || stepsOut >= bestKnown.size() - done || !results.mayGrow())) {
            return null;
        }
        stepsOut++;
        return new Batch(turn);
    }

    private @Nullable Turn admitWaiting() {
        if (waitingForMemory.isEmpty()) {
            return null;
        }
        Turn turn = new Turn(waitingForMemory.element(), memory.child());
        turn.scratchReserved = turn.memory.tryReserveScratch(
                QueryScratch.bytesFor(bestKnown.get(turn.task).task().network()));
        if (!turn.scratchReserved) {
            return null;
        }
        waitingForMemory.remove();
        return turn;
    }

    private void pause(Turn turn, Running running) {
        turn.scratchReserved = turn.scratchReserved
                || turn.memory.tryReserveScratch(running.scratch().bytes());
        if (turn.scratchReserved) {
            paused.add(turn);
        } else {
            turn.memory.close();
            waitingForMemory.add(turn.task);
        }
    }

    private Outcome outcomeOf(int number, Running running) {
        TaskSearch search = running.search();
        BestKnown best = bestKnown.get(number).copy();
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
        best.noteProof(search.bound(), search.hasAllAlternatives(), search.conflict());
        best.describe();
        results.add(best.routeBytes() - bestKnown.get(number).routeBytes());
        return new Outcome(number, best);
    }

    private void apply(Outcome outcome) {
        bestKnown.get(outcome.task()).takeOver(outcome.best());
    }

    private final class Batch implements Step {
        private final List<Outcome> outcomes = new ArrayList<>();
        /** The task in hand. If its search throws, the next run of this step starts that task again. */
        private @Nullable Turn turn;

        Batch(@Nullable Turn turn) {
            this.turn = turn;
        }

        @Override
        public void run(Workspace workspace, TimeSlice slice) {
            QueryScratch spare = null;
            do {
                turn = turn == null ? claim() : turn;
                if (turn == null) {
                    break;
                }
                Task task = bestKnown.get(turn.task).task();
                Running running = turn.running == null ? start(turn, spare, workspace) : turn.running;
                turn.running = null;
                if (!running.search().advance(slice)) {
                    outcomes.add(outcomeOf(turn.task, running));
                    turn.running = running;
                    return;
                }
                outcomes.add(outcomeOf(turn.task, running));
                turn.memory.close();
                turn = null;
                spare = running.scratch();
                // No preparation speeds up a hard question.
                if (algorithm.proves() && !isHard(task)) {
                    int waiting = Math.max(0, bestKnown.size() - nextTask.get());
                    workspace
                            .prepared()
                            .noteQuestion(
                                    task.network().graph(),
                                    running.search().prepared(),
                                    running.search().nodesSettled(),
                                    waiting);
                }
            } while (!slice.isOver());
            if (spare != null) {
                workspace.scratch().giveBack(spare);
            }
        }

        private @Nullable Turn claim() {
            while (results.mayGrow()) {
                int task = nextTask.getAndIncrement();
                if (task >= bestKnown.size()) {
                    return null;
                }
                if (!bestKnown.get(task).isSettled()) {
                    return new Turn(task, memory.child());
                }
                // An earlier run of the solve has settled it.
                outcomes.add(new Outcome(task, bestKnown.get(task).copy()));
            }
            return null;
        }

        private Running start(Turn begun, @Nullable QueryScratch spare, Workspace workspace) {
            Network network = bestKnown.get(begun.task).task().network();
            QueryScratch scratch = spare != null && spare.fits(network)
                    ? spare
                    : workspace.scratch().take(network);
            Function<Graph, PreparedGraph> prepared = algorithm.proves() ? workspace.prepared()::of : unshared();
            return FirstPass.this.start(begun.task, prepared, scratch, begun.memory);
        }

        @Override
        public void commit() {
            stepsOut--;
            done += outcomes.size() - (turn == null ? 0 : 1);
            outcomes.forEach(FirstPass.this::apply);
            if (turn != null) {
                pause(turn, requireNonNull(turn.running));
            }
        }
    }
}
