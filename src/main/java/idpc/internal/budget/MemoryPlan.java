package idpc.internal.budget;

import static java.util.Objects.requireNonNull;

import idpc.internal.budget.Share.Kind;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.function.ToLongFunction;

/**
 * Divides a process's heap between the {@link Share shares}. No reservation is granted that would take their sum past
 * the plan's size. The rest of the heap is for the collector, the connections and each thread's scratch. Thread-safe.
 *
 * <pre>{@code
 * try (MemoryBudget account = plan.open(Share.SOLVES)) {
 *     if (!account.tryReserveToCeiling(bytes)) {
 *         throw Refusal.noMemory(Share.SOLVES);
 *     }
 *     ...
 * }
 * }</pre>
 */
public final class MemoryPlan {
    /** Borrowers leave one part in so many free, for small requests that are within their share's own part. */
    private static final int SPARE_DIVISOR = 32;

    private final Map<Share, Ledger> byShare = new EnumMap<>(Share.class);
    private final Ledger[] ledgers;
    private final long size;
    private final long mostHeld;

    /**
     * Plans a heap.
     *
     * @param settings the bytes that a setting gives as its share's ceiling, or 0 for the default. A ceiling above the
     *     default enlarges the plan by the difference.
     */
    public MemoryPlan(long heapBytes, ToLongFunction<String> settings) {
        long planned = 0;
        long forWork = 0;
        for (Share share : Share.values()) {
            long usual = (long) (heapBytes * share.ceiling);
            long set = share.setting == null ? 0 : settings.applyAsLong(share.setting);
            long ceiling = set == 0 ? usual : set;
            long part = (long) (heapBytes * share.part) + Math.max(0, ceiling - usual);
            byShare.put(share, new Ledger(share.kind, part, ceiling));
            planned += part;
            forWork += share.kind == Kind.WORK ? ceiling : 0;
        }
        ledgers = byShare.values().toArray(Ledger[]::new);
        size = planned;
        mostHeld = planned - forWork;
    }

    /** The plan of a budget that stands alone. */
    MemoryPlan(Ledger only) {
        ledgers = new Ledger[] {only};
        size = only.ceiling;
        mostHeld = 0;
    }

    private Ledger ledger(Share share) {
        return requireNonNull(byShare.get(share));
    }

    /** An empty account, which its owner must close. */
    public MemoryBudget open(Share share) {
        return new MemoryBudget(this, ledger(share), null);
    }

    /**
     * Has a share give back what nobody is using whenever memory is short.
     *
     * @param evict frees about so many bytes if it can. Any thread may call it, so it must not wait for other work.
     */
    public void onShortage(Share share, LongConsumer evict) {
        ledger(share).evict = evict;
    }

    public long size() {
        return size;
    }

    /** The most that networks and solves may hold together, so that their searches and routes still have room. */
    public long mostHeld() {
        return mostHeld;
    }

    public long ceiling(Share share) {
        return ledger(share).ceiling;
    }

    public long used(Share share) {
        return ledger(share).used.get();
    }

    public long used() {
        long sum = 0;
        for (Ledger ledger : ledgers) {
            sum += ledger.used.get();
        }
        return sum;
    }

    private long used(Kind kind) {
        long sum = 0;
        for (Ledger ledger : ledgers) {
            sum += ledger.kind == kind ? ledger.used.get() : 0;
        }
        return sum;
    }

    /** Counts the bytes if both the ceiling and the plan have room for them. */
    synchronized boolean tryTake(Ledger ledger, long bytes, long scratchBytes, long ceiling) {
        if (ledger.used.get() + bytes > ceiling
                || ledger.scratch.get() + scratchBytes > ledger.ceiling / 4
                || bytes > room(ledger, bytes, ceiling)) {
            return false;
        }
        ledger.used.addAndGet(bytes);
        ledger.scratch.addAndGet(scratchBytes);
        return true;
    }

    /** What the other shares leave to one that asks for so many bytes, once the caches have given way. */
    long room(Ledger ledger, long bytes, long ceiling) {
        long taken = used() - used(Kind.CACHE);
        if (ledger.kind == Kind.WORK) {
            // Only brief uses may delay work. An overdrawn share may not, because it is waiting for that work to end.
            long ownAndBrief = ledger.used.get() + used(Kind.BRIEF);
            return size - ownAndBrief - Math.min(taken - ownAndBrief, size - ledger.ceiling);
        }
        return Math.min(size - taken - spare(ledger, bytes), roomToHold(ledger, ceiling));
    }

    private long spare(Ledger ledger, long bytes) {
        return ledger.kind != Kind.WORK && ledger.used.get() + bytes > ledger.part ? size / SPARE_DIVISOR : 0;
    }

    private long roomToHold(Ledger ledger, long ceiling) {
        if (ledger.kind != Kind.HELD || ceiling > ledger.ceiling) {
            return Long.MAX_VALUE;
        }
        // Each share that holds memory keeps its own part from the others that do.
        long room = mostHeld;
        for (Ledger other : ledgers) {
            if (other.kind == Kind.HELD) {
                room -= Math.max(other.used.get(), other.equals(ledger) ? 0 : other.part);
            }
        }
        return Math.max(room, ledger.part - ledger.used.get());
    }

    /** Evicts what nobody is using until the bytes fit: from the share itself if it is full, and then from any. */
    void makeRoom(Ledger ledger, long bytes, long ceiling) {
        long pastOwn = bytes - Math.min(ceiling - ledger.used.get(), roomToHold(ledger, ceiling));
        if (pastOwn > 0) {
            ledger.evict.accept(pastOwn);
        }
        if (ledger.used.get() + bytes > ceiling) {
            return;
        }
        for (Ledger lender : ledgers) {
            long lacking = used() + bytes + spare(ledger, bytes) - size;
            if (lacking <= 0) {
                return;
            }
            lender.evict.accept(lacking);
        }
    }
}
