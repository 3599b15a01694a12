package idpc.internal.result;

import java.util.Locale;

/** Why a solve stopped. */
public enum StopReason {
    /** Every task is proved. */
    PROOF,
    TIME,
    EVALUATIONS,
    STAGNATION,
    /** What is left to try needs more search memory than there is. */
    MEMORY,
    CANCEL;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
