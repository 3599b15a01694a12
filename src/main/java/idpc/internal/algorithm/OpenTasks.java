package idpc.internal.algorithm;

import idpc.internal.budget.MemoryBudget;
import idpc.internal.constrained.ConstrainedProof;
import idpc.internal.exact.Proof;
import idpc.internal.exact.Prover;
import idpc.internal.exact.QueryScratch;
import idpc.internal.memetic.MemeticEvolution;
import idpc.internal.message.Numbers;
import idpc.internal.task.Task;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Shares the search memory between a solve's unsettled tasks. As many are open as it holds. While others wait, an open task that has
 * used up its turn goes to the back of the queue. It keeps its best route and its bound, and its next turn is four times as long.
 *
 * <p>The followers of {@link TaskFamilies} evolve without being open. They are opened only for their proofs, a few at a time and in turns.
 */
final class OpenTasks {
    private static final long LEAST_TURN_NANOS = 200_000_000;
    /** A turn must be long enough to prune and price the graph. */
    private static final long TURN_NANOS_PER_ARC = 500;

    /** A proof that is interrupted starts again, so one that is likely to succeed is left alone for longer. */
    private static final int TURNS_BEHIND_PROVED_LEADER = 10;

    private record Waiting(int task, long turnNanos) {}

    private final List<BestKnown> bestKnown;
    private final MemoryBudget memory;
    private final boolean proves;
    private final boolean evolves;
    private final TaskFamilies families;
    private long bytesForChild;
    private int tooLarge;
    private final List<OpenTask> open = new ArrayList<>();
    /** The tasks from this number on have had no turn yet, and go before those in the queue. */
    private int firstNew;

    private final Deque<Waiting> queue = new ArrayDeque<>();
    private final Deque<Waiting> followers = new ArrayDeque<>();

    OpenTasks(List<BestKnown> bestKnown, MemoryBudget memory, Algorithm algorithm, TaskFamilies families) {
        this.families = families;
        this.bestKnown = bestKnown;
        this.memory = memory;
        this.proves = algorithm.proves();
        this.evolves = algorithm != Algorithm.EXACT;
    }

    int size() {
        return open.size();
    }

    /**
     * Closes the tasks that are done, opens those that fit, and ends a turn if some are still left waiting.
     *
     * @param evaluators how many the solve can expect to have
     * @param timeCharged what each newly opened task starts with
     * @param afterClosing told of each task that is closed
     */
    void refresh(Predicate<OpenTask> done, int evaluators, double timeCharged, Consumer<OpenTask> afterClosing) {
        for (OpenTask task : List.copyOf(open)) {
            boolean isTooLarge = isTooLarge(task);
            if (isTooLarge || (!task.isRunning() && done.test(task))) {
                close(task, afterClosing);
            }
            if (!open.contains(task) && !isTooLarge && !task.isOnlyForPrices && families.awaitsPrices(task.number)) {
                requeue(task);
            }
            tooLarge += isTooLarge ? 1 : 0;
        }
        openWhatFits(timeCharged);
        openFollowers(evaluators, timeCharged, afterClosing);
        if (nextWaiting() != null) {
            open.stream().filter(task -> task.hasUsedItsTurns(1)).findFirst().ifPresent(task -> {
                close(task, afterClosing);
                requeue(task);
                openWhatFits(timeCharged);
            });
        }
    }

    private void requeue(OpenTask task) {
        (families.isFollower(task.number) ? followers : queue).add(new Waiting(task.number, 4 * task.turnNanos));
    }

    private void openFollowers(int most, double timeCharged, Consumer<OpenTask> afterClosing) {
        List<OpenTask> proving =
                open.stream().filter(task -> families.isFollower(task.number)).toList();
        int count = proving.size();
        for (OpenTask task : proving) {
            int turns = families.hasProvedLeader(task.number) ? TURNS_BEHIND_PROVED_LEADER : 1;
            if (!followers.isEmpty()
                    && (task.hasUsedItsTurns(turns) || (!task.isRunning() && task.bytesWanted() > 0))) {
                close(task, afterClosing);
                requeue(task);
                count--;
            }
        }
        for (Iterator<Waiting> waiting = followers.iterator(); proves && count < most && waiting.hasNext(); ) {
            Waiting next = waiting.next();
            if (families.mayProve(next.task())) {
                if (!open(next, timeCharged)) {
                    return;
                }
                waiting.remove();
                count++;
            }
        }
    }

    /** Moves the tasks that have left their families to the queue of the others. */
    void requeueFormerFollowers() {
        followers.removeIf(waiting -> !families.isFollower(waiting.task()) && queue.add(waiting));
    }

    /** Whether a task has had its last turn. */
    boolean hasEnded(int task) {
        return task < firstNew
                && open.stream().noneMatch(other -> other.number == task)
                && queue.stream().noneMatch(waiting -> waiting.task() == task);
    }

    private void close(OpenTask task, Consumer<OpenTask> afterClosing) {
        task.close();
        open.remove(task);

        afterClosing.accept(task);
    }

    private void openWhatFits(double timeCharged) {
        for (Waiting next = nextWaiting(); next != null && open(next, timeCharged); next = nextWaiting()) {
            if (firstNew < bestKnown.size()) {
                firstNew++;
            } else {
                queue.remove();
            }
        }
    }

    /** False if there is no memory for it. */
    private boolean open(Waiting waiting, double timeCharged) {
        BestKnown best = bestKnown.get(waiting.task());
        MemoryBudget own = memory.child();
        Prover.Room room = reserve(best.task(), own);
        if (room == null) {
            own.close();
            return false;
        }
        OpenTask task =
                new OpenTask(waiting.task(), best, waiting.turnNanos(), own, proofOf(waiting.task(), own, room));
        task.timeCharged = timeCharged;
        open.add(task);
        return true;
    }

    private Proof proofOf(int task, MemoryBudget own, Prover.Room room) {
        BestKnown best = bestKnown.get(task);
        if (!best.task().isPlain()) {
            return new ConstrainedProof(best.task(), own, room);
        }
        if (families.isFollower(task)) {
            return families.proverOf(task, own, room);
        }
        return proves && !best.isSettled()
                ? Prover.of(best.task(), best.wasFirstSearchCutShort(), own, room)
                : Prover.ofPrices(best.task(), own, room);
    }

    /**
     * Reserves what an open task holds besides its labels: its pruned graph, prices and population, and its row of the RMP matrix. On a large
     * graph it reserves only the scratch, and the prover reserves the rest once it knows how much of the graph matters. Null if it is refused.
     */
    private Prover.@Nullable Room reserve(Task task, MemoryBudget own) {
        long graphBytes = task.network().searchGraph().bytes();
        int perGraphByte = Prover.BYTES_PER_GRAPH_BYTE + (evolves ? MemeticEvolution.BYTES_PER_GRAPH_BYTE : 0);
        boolean whole = !(proves && Prover.narrows(task)) && graphBytes * perGraphByte <= memory.beginCapacity();
        long bytes =
                (whole ? Prover.BYTES_PER_GRAPH_BYTE * graphBytes : 2 * QueryScratch.bytesBeforeLabels(task.network()))
                        + (evolves ? 16L * bestKnown.size() : 0);
        // The tasks share the memory for one child in the making, which the solve keeps to its end.
        long forChild = evolves && whole ? Math.max(0, MemeticEvolution.bytesPerChild(graphBytes) - bytesForChild) : 0;
        LongPredicate ofTask = open.isEmpty() ? own::tryReserveToBegin : own::tryReserveLeavingHalf;
        if (!ofTask.test(bytes)
                || !memory.tryReserveToBegin(Math.min(forChild, memory.beginCapacity() - memory.used()))) {
            return null;
        }
        bytesForChild += forChild;
        return new Prover.Room(whole ? graphBytes : 0, perGraphByte);
    }

    /** Whether the task could not even be priced, whatever memory other solves gave back. */
    private boolean isTooLarge(OpenTask task) {
        return isBeyondMemory(task) && task.prover().priced().isEmpty();
    }

    /** A warning, if some tasks were too large. */
    List<String> notes() {
        long count = tooLarge + open.stream().filter(this::isTooLarge).count();
        return count == 0
                ? List.of()
                : List.of(
                        "For " + Numbers.count(count, "task")
                                + ", the part of the network left to search is too large for idpc.solver.search-memory, so the search stopped early.");
    }

    private @Nullable Waiting nextWaiting() {
        for (; firstNew < bestKnown.size(); firstNew++) {
            BestKnown best = bestKnown.get(firstNew);
            if (needsATurn(firstNew)) {
                long arcs = best.task().network().searchGraph().arcCount();
                Waiting waiting = new Waiting(firstNew, Math.max(LEAST_TURN_NANOS, TURN_NANOS_PER_ARC * arcs));
                if (!families.isFollower(firstNew)) {
                    return waiting;
                }
                followers.add(waiting);
            }
        }
        while (!queue.isEmpty() && !needsATurn(queue.element().task())) {
            queue.remove();
        }
        return queue.peek();
    }

    private boolean needsATurn(int task) {
        return !bestKnown.get(task).isSettled() || families.awaitsPrices(task);
    }

    /** Whether no task is left that anything could be done for. */
    boolean isExhausted() {
        return !isAnyWaiting() && allMatch(task -> task.isOver() || isTooLarge(task));
    }

    boolean isAnyWaiting() {
        return nextWaiting() != null || !followers.isEmpty();
    }

    boolean allMatch(Predicate<OpenTask> test) {
        return open.stream().allMatch(test);
    }

    /** Counts time that was spent on all the open tasks together towards their turns. */
    void spread(long nanos) {
        open.stream()
                .filter(task -> !families.isFollower(task.number))
                .forEach(task -> task.nanosUsed += nanos / open.size());
    }

    /**
     * Of the tasks whose prover could take a step now, the one that has been charged least. A proof that ran out of memory tries again
     * only when no other of this solve is under way, or they would fill the memory together as before.
     */
    @Nullable
    OpenTask leastServed() {
        long free = isAnyProving() ? 0 : memory.available();
        return open.stream()
                .filter(task ->
                        !task.isRunning() && !task.isProverFinished() && task.bytesWanted() <= Math.max(0, free))
                .min(Comparator.comparingDouble(task -> task.timeCharged))
                .orElse(null);
    }

    /** Whether the task's proof wants more memory than it would get even if all other solves left. */
    boolean isBeyondMemory(OpenTask task) {
        return task.bytesWanted() > 0 && !isAnyProving() && task.bytesWanted() > memory.labelCapacity() - memory.used();
    }

    private boolean isAnyProving() {
        return open.stream().anyMatch(OpenTask::isProving);
    }
}
