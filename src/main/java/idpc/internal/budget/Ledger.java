package idpc.internal.budget;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** What all the accounts of one share hold together. Counting takes no lock, because every question does it. */
final class Ledger {
    final Share.Kind kind;
    final long part;
    final long ceiling;
    final AtomicLong used = new AtomicLong();

    /** The part of {@link #used} that is the scratch of first searches. */
    final AtomicLong scratch = new AtomicLong();

    /** The one account that may grow while the share is full, so that some solve can always end and make room. */
    final AtomicReference<@Nullable MemoryBudget> privileged = new AtomicReference<>();

    /** Frees about so many bytes that nobody is using, if the share has any. */
    volatile LongConsumer evict = bytes -> {};

    Ledger(Share.Kind kind, long part, long ceiling) {
        this.kind = kind;
        this.part = part;
        this.ceiling = ceiling;
    }
}
