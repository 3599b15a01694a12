package idpc.internal.constrained;

import idpc.internal.budget.MemoryBudget;
import idpc.internal.exact.PlainSearch;

/** Counts the work and the memory of one task's searches, and says when they must stop. */
final class Effort {
    /** So little is not reserved from any budget. */
    private static final long FREE_BYTES = 2 << 20;

    private static final long MOST_BYTES = 8L << 30;

    private final long mostWork;
    private final MemoryBudget memory;
    private long work;
    private long bytesKept;
    private long bytesAllowed = FREE_BYTES;

    /** Work is counted in labels and in states. The caller gives the memory back. */
    Effort(long mostWork, MemoryBudget memory) {
        this.mostWork = mostWork;
        this.memory = memory;
    }

    long work() {
        return work;
    }

    void addWork(long more) {
        work += more;
    }

    /** Counts memory that is held from now on, or with a negative number no longer. */
    void keep(long bytes) {
        bytesKept += bytes;
    }

    /** Whether a search may go on that holds so many bytes for the time being. */
    boolean allows(long bytes) {
        long lacking = bytesKept + bytes - bytesAllowed;
        if (lacking > 0) {
            long more = lacking + (1 << 18);
            if (bytesAllowed > MOST_BYTES
                    || !(mostWork == PlainSearch.NO_LIMIT
                            ? memory.tryReserve(more)
                            : memory.tryReserveForFirstSearch(more))) {
                return false;
            }
            bytesAllowed += more;
        }
        return work < mostWork;
    }
}
