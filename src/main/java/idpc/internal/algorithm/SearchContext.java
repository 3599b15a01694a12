package idpc.internal.algorithm;

import idpc.internal.budget.MemoryBudget;
import java.util.function.LongSupplier;
import java.util.function.ObjLongConsumer;

/**
 * What the phases of one {@link Search} have in common.
 *
 * @param evaluations how many the search has made so far
 * @param afterGeneration told of each generation, and of the {@link System#nanoTime} at which it ended
 */
record SearchContext(
        SolveRequest request,
        TaskTable table,
        MemoryBudget memory,
        Thresholds thresholds,
        LongSupplier evaluations,
        ObjLongConsumer<EvolutionState> afterGeneration) {}
