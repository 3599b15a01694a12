package idpc.internal.algorithm;

import idpc.internal.budget.MemoryBudget;
import java.util.List;

/** What {@code auto} and {@code memetic} have in common: open tasks, their families, and the evolution of both. */
abstract class EvolvingSearch extends Search {
    final TaskFamilies families;
    final OpenTasks open;
    final MemeticSteps evolution;

    EvolvingSearch(SolveRequest request, MemoryBudget shared) {
        super(request, shared);
        evolution = new MemeticSteps(bestKnown, request, memory, exchange, this::afterGeneration);
        families = new TaskFamilies(bestKnown, evolution.population(), memory);
        open = new OpenTasks(bestKnown, memory, request.algorithmToRun(), families);
    }

    @Override
    final void admit(int firstTask) {
        if (options.sharesBetweenTasks()) {
            families.admit(firstTask);
        }
    }

    @Override
    final void afterSharing() {
        families.update(open::hasEnded);
        open.requeueFormerFollowers();
    }

    @Override
    final void afterNewRoute(int task) {
        evolution.population().adopt(task, bestKnown.get(task).route());
    }

    private void afterGeneration() {
        recordIfMilestone(evolution, System.nanoTime());
    }

    /** Closes the tasks that are done, and opens others. */
    final void refresh(int share, double timeCharged) {
        open.refresh(OpenTask::isOver, share, timeCharged, closed -> {
            if (!families.isFollower(closed.number)) {
                evolution.population().retire(closed.number);
            }
        });
        afterSharing();
    }

    /** Hands on what a prover's step has found. */
    final void afterProving(OpenTask task, boolean improved) {
        if (!families.isFollower(task.number)) {
            evolution.takeUp(task);
        }
        if (improved) {
            afterNewRoute(task.number);
        }
        exchange.share(task.number, improved);
    }

    @Override
    final boolean isMainSearchFinished() {
        return evolution.mustStop() || open.isExhausted();
    }

    @Override
    final boolean isMainSearchWaitingForMemory() {
        return open.allMatch(task -> task.bytesWanted() > 0);
    }

    @Override
    final EvolutionState evolution() {
        return evolution;
    }

    @Override
    final List<String> notes() {
        return open.notes();
    }
}
