package idpc.internal.algorithm;

import idpc.internal.paper.CostStatistics;
import idpc.internal.paper.RmpMatrix;
import org.jspecify.annotations.Nullable;

/** How far a search's evolution has got, for its progress reports. The defaults are those of a search that has none. */
interface EvolutionState {
    EvolutionState NONE = new EvolutionState() {};

    default long evaluations() {
        return 0;
    }

    default int generation() {
        return 0;
    }

    /** Null while no genes pass between tasks. */
    default @Nullable RmpMatrix rmp() {
        return null;
    }

    /** For how many generations no task has improved. */
    default int stagnant() {
        return 0;
    }

    /** Null if the task has no individual with a path. */
    default @Nullable CostStatistics costsOf(int task) {
        return null;
    }
}
