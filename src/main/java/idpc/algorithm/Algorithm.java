package idpc.algorithm;

import idpc.evolution.Parameters;
import java.util.Locale;

/** The algorithms that a user can choose. */
public enum Algorithm {
    /** Exact search and the memetic algorithm together. */
    AUTO,
    /** Bounds and label setting. */
    EXACT,
    /** N-dMFEA-II with a constructive start and local search. */
    MEMETIC,
    /** The paper's N-dMFEA-II, with nothing added. */
    DMFEA2;

    /** The parameters of evolution where the user sets none. */
    public Parameters defaults() {
        return this == DMFEA2 ? Parameters.PAPER : Parameters.MEMETIC;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
