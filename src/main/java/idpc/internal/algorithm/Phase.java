package idpc.internal.algorithm;

import org.jspecify.annotations.Nullable;

/** One kind of work of a {@link Search}. It finds its tasks in the {@link TaskTable}, by their states. */
interface Phase {
    /** Catches up with the table. The search calls this after each step, unless a phase is in the middle of a round. */
    default void update() {}

    /** Whether it has steps to give or to wait for. New tasks can give it work again. */
    boolean hasWork();

    /** Null if it has none until a running step is committed, or memory comes free. */
    @Nullable
    Step nextStep(int evaluators);

    /** False until it has made the answers with which the solve's time after the first pass begins. */
    default boolean hasFirstAnswers() {
        return true;
    }

    /** Whether only a lack of memory keeps it from giving a step. */
    default boolean isWaitingForMemory() {
        return false;
    }

    /** Whether it is in a round whose outcome would depend on timing if another phase ran now. */
    default boolean isMidRound() {
        return false;
    }

    default EvolutionState evolution() {
        return EvolutionState.NONE;
    }
}
