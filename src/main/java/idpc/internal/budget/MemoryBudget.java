package idpc.internal.budget;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An account of bytes in one share of a {@link MemoryPlan}. Its owner reserves before it allocates, and closes the
 * account to give everything back. Each kind of reservation may fill the share only so far, so that the more urgent
 * kinds always find room. Thread-safe.
 */
public final class MemoryBudget implements AutoCloseable {
    /** A solve's routes are past the limit. The message is for the user. */
    public static final class ExceededException extends RuntimeException {
        private ExceededException(long limit) {
            super(
                    "The solve's routes are past the limit of " + (limit >> 20) + " MB (" + Share.ROUTES.setting
                            + "). Split it into smaller solves.",
                    null,
                    false,
                    false);
        }
    }

    private final MemoryPlan plan;
    private final Ledger ledger;
    private final @Nullable MemoryBudget parent;
    private long used;
    /** The part of {@link #used} that is scratch. */
    private long scratch;

    private boolean closed;
    private @Nullable ExceededException refusal;

    /** A budget of a fixed size, outside the process's plan. */
    public MemoryBudget(long limit) {
        ledger = new Ledger(Share.Kind.WORK, limit, limit);
        plan = new MemoryPlan(ledger);
        parent = null;
    }

    MemoryBudget(MemoryPlan plan, Ledger ledger, @Nullable MemoryBudget parent) {
        this.plan = plan;
        this.ledger = ledger;
        this.parent = parent;
    }

    /** A budget that is never refused, for a process that serves one user. */
    public static MemoryBudget unlimited() {
        return new MemoryBudget(Long.MAX_VALUE / 4);
    }

    /** An account that draws on this one, and is closed with it at the latest. */
    public MemoryBudget child() {
        return new MemoryBudget(plan, ledger, this);
    }

    /** For what its owner can do without, such as a second open task. It leaves half of the share for other uses. */
    public boolean tryReserveLeavingHalf(long bytes) {
        return tryReserve(bytes, 0, ceiling() / 2);
    }

    /** For a long search as it grows. It leaves a quarter free, so that a new search can begin beside long ones. */
    public boolean tryReserve(long bytes) {
        return tryReserve(bytes, 0, labelCapacity());
    }

    /**
     * For what a search needs before it can begin. It leaves an eighth free for first searches. A larger request is
     * granted once the others have left, so a caller that must not overrun compares with {@link #beginCapacity} first.
     */
    public boolean tryReserveToBegin(long bytes) {
        return tryReserve(Math.min(bytes, beginCapacity()), 0, beginCapacity());
    }

    /** For a first search's labels, which may fill the share because they are soon given back. */
    public boolean tryReserveForFirstSearch(long bytes) {
        return tryReserveToCeiling(bytes);
    }

    /**
     * For a first search's scratch. All scratch together takes at most a quarter. On a large network a few searches
     * then run at a time and have room for their labels, where many would each be cut short.
     */
    public boolean tryReserveScratch(long bytes) {
        long counted = Math.min(bytes, ceiling() / 8);
        return tryReserve(counted, counted, ceiling());
    }

    /** Reserves the bytes if they fit under the share's ceiling. */
    public boolean tryReserveToCeiling(long bytes) {
        return tryReserve(bytes, 0, ceiling());
    }

    /** For a use that has a limit of its own. Only the size of the whole plan bounds it. */
    public boolean tryReservePastCeiling(long bytes) {
        return tryReserve(bytes, 0, Long.MAX_VALUE);
    }

    private boolean tryReserve(long bytes, long scratchBytes, long ceiling) {
        // Evicting closes other accounts, so it happens before this one is locked.
        plan.makeRoom(ledger, bytes, ceiling);
        return tryTake(bytes, scratchBytes, ceiling);
    }

    private synchronized boolean tryTake(long bytes, long scratchBytes, long ceiling) {
        boolean granted = !closed
                && (parent == null
                        ? plan.tryTake(ledger, bytes, scratchBytes, ceiling)
                        : parent.tryTake(bytes, scratchBytes, ceiling));
        if (granted) {
            used += bytes;
            scratch += scratchBytes;
        }
        return granted;
    }

    /** Counts bytes that cannot be refused, such as a resumed solve's. Caches give way, and new work gets less. */
    public void overdraw(long bytes) {
        count(bytes, 0);
        plan.makeRoom(ledger, 0, Long.MAX_VALUE);
    }

    /**
     * Whether a solve may start on another task, whose routes it will {@link #add}. Once all solves together hold the
     * ceiling, one goes on and the rest wait for an account to be closed. A solve with no route yet waits only once
     * the share {@link #isFull}, so that large batches do not hold up single questions.
     */
    public synchronized boolean mayGrow() {
        return closed
                || (used == 0 ? !isFull() : ledger.used.get() <= ceiling())
                || ledger.privileged.compareAndSet(null, this)
                || equals(ledger.privileged.get());
    }

    /** Whether the share holds more than twice its ceiling. */
    public boolean isFull() {
        return ledger.used.get() > 2 * ceiling();
    }

    /**
     * Counts routes, whose size nobody knows beforehand. A negative number gives bytes back.
     *
     * @throws ExceededException if this account alone would pass the ceiling, so no solve fails because of another
     */
    public void add(long bytes) {
        addWithinCeiling(bytes);
        plan.makeRoom(ledger, 0, Long.MAX_VALUE);
    }

    /** Makes the account hold this many bytes of routes in all. It throws as {@link #add} does. */
    public void set(long bytes) {
        synchronized (this) {
            addWithinCeiling(bytes - used);
        }
        plan.makeRoom(ledger, 0, Long.MAX_VALUE);
    }

    private synchronized void addWithinCeiling(long bytes) {
        if (!closed && used + bytes > ceiling()) {
            refusal = new ExceededException(ceiling());
            throw refusal;
        }
        count(bytes, 0);
    }

    /** What {@link #add} last threw, if it did. */
    public synchronized Optional<ExceededException> refusal() {
        return Optional.ofNullable(refusal);
    }

    synchronized void count(long bytes, long scratchBytes) {
        if (closed || bytes == 0) {
            return;
        }
        used += bytes;
        scratch += scratchBytes;
        if (parent != null) {
            parent.count(bytes, scratchBytes);
        } else {
            ledger.used.addAndGet(bytes);
            ledger.scratch.addAndGet(scratchBytes);
        }
    }

    /** The most that all accounts of its share may reserve together. */
    public long ceiling() {
        return ledger.ceiling;
    }

    /** The most that {@link #tryReserve} could grant if nothing else were reserved. */
    public long labelCapacity() {
        return ceiling() - ceiling() / 4;
    }

    /** The most that {@link #tryReserveToBegin} counts. */
    public long beginCapacity() {
        return ceiling() - ceiling() / 8;
    }

    /** The most that {@link #tryReserve} would grant now. */
    public long available() {
        long inShare = labelCapacity() - ledger.used.get();
        return Math.min(inShare, plan.room(ledger, inShare, labelCapacity()));
    }

    public synchronized long used() {
        return used;
    }

    MemoryPlan plan() {
        return plan;
    }

    Ledger ledger() {
        return ledger;
    }

    /** Gives back everything, and refuses from now on, because a step may still be running when its solve ends. */
    @Override
    public synchronized void close() {
        count(-used, -scratch);
        closed = true;
        if (equals(ledger.privileged.get())) {
            ledger.privileged.set(null);
        }
    }
}
