package idpc.internal.algorithm;

import idpc.internal.budget.MemoryBudget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code exact}: the open tasks' provers take turns until each has a proof or needs more memory than there is. */
final class ExactSearch extends Search {
    private final OpenTasks open;

    ExactSearch(SolveRequest request, MemoryBudget shared) {
        super(request, shared);
        open = new OpenTasks(bestKnown, memory, options.algorithm(), TaskFamilies.none());
    }

    @Override
    @Nullable
    Step nextMainStep(int share) {
        open.refresh(this::isDone, share, 0, closed -> {});
        OpenTask task = open.leastServed();
        return task == null
                ? null
                : task.nextStep(this::evaluations, (improved, nanos) -> {
                    task.timeCharged += (double) nanos;
                    exchange.share(task.number, improved);
                });
    }

    private boolean isDone(OpenTask task) {
        return task.isOver() || task.isProverFinished() || open.isBeyondMemory(task);
    }

    @Override
    boolean isMainSearchFinished() {
        return !open.isAnyWaiting() && open.allMatch(this::isDone);
    }

    @Override
    boolean isMainSearchWaitingForMemory() {
        return open.allMatch(task -> task.bytesWanted() > 0);
    }

    @Override
    EvolutionState evolution() {
        return EvolutionState.NONE;
    }

    @Override
    List<String> notes() {
        return open.notes();
    }
}
