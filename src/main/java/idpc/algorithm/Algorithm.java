package idpc.algorithm;

import java.util.Locale;

/** The algorithms that a user can choose. */
public enum Algorithm {
    /** The paper's N-dMFEA-II, with nothing added. */
    DMFEA2;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
