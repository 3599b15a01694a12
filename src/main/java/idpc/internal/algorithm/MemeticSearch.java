package idpc.internal.algorithm;

import idpc.internal.budget.MemoryBudget;
import org.jspecify.annotations.Nullable;

/**
 * {@code memetic}: each open task gets its prices, and then they all evolve together. Tasks join, leave and share only between
 * generations, so the result does not depend on timing.
 */
final class MemeticSearch extends EvolvingSearch {

    MemeticSearch(SolveRequest request, MemoryBudget shared) {
        super(request, shared);
    }

    @Override
    @Nullable
    Step nextMainStep(int share) {
        if (mayShare()) {
            refresh(share, 0);
        }
        OpenTask task = open.leastServed();
        if (task == null && arePricesFinal()) {
            return evolution.nextStep(open::spread);
        }
        return task == null
                ? null
                : task.nextStep(this::evaluations, (improved, nanos) -> afterProving(task, improved));
    }

    private boolean arePricesFinal() {
        return open.allMatch(task -> !task.isProving());
    }

    @Override
    boolean mayShare() {
        return evolution.isBetweenGenerations() && arePricesFinal();
    }

    @Override
    boolean pausesToShare() {
        return true;
    }
}
