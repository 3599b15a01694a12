package idpc.internal.result;

import java.util.Locale;

/** What is known of a task. */
public enum Status {
    /** There is a path, and a proof that none is cheaper. */
    OPTIMAL,
    /** There is a path, and no proof. */
    FEASIBLE,
    /** There is a proof that no path exists. */
    INFEASIBLE,
    /** No path was found within the budget. */
    UNKNOWN;

    public boolean isProved() {
        return this == OPTIMAL || this == INFEASIBLE;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
