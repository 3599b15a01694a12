package idpc.internal.format.input;

import idpc.internal.message.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;

/**
 * What the reading of one file may use. Readers call {@link #take} before they keep anything that grows with the file.
 * For one thread, except that {@link #UNLIMITED} counts nothing and may be shared.
 */
public final class ReadBudget {
    public static final ReadBudget UNLIMITED = ofMemory(Long.MAX_VALUE);

    /** The heap that a hash map's entry takes with a boxed value, and its share of the table while that doubles. */
    public static final int MAP_ENTRY_BYTES = 64;

    private static final int TAKES_PER_CLOCK_READING = 256;

    /** Memory is asked for this far ahead of need, so that few takes reach the process's plan. */
    private static final int BYTES_AHEAD = 64 << 10;

    /** The file needs more than the budget allows. Whoever set the budget knows what to tell the user. */
    public static final class Exceeded extends RuntimeException {
        private Exceeded() {
            super("the file needs more than its budget", null, false, false);
        }
    }

    private final long mostMemory;
    private final long mostUnpacked;
    private final long mostNanos;
    private final long startNanos = System.nanoTime();
    private long used;
    private long names;
    private int takes;
    private LongPredicate source = bytes -> true;
    private long granted;
    private boolean refused;

    /** Makes a budget whose time counts from now. */
    public ReadBudget(long memoryBytes, long unpackedBytes, Duration time) {
        this.mostMemory = memoryBytes;
        this.mostUnpacked = unpackedBytes;
        this.mostNanos = time.toNanos();
    }

    public static ReadBudget ofMemory(long bytes) {
        return new ReadBudget(bytes, Long.MAX_VALUE, Duration.ofNanos(Long.MAX_VALUE));
    }

    /** Makes it ask a source for all the memory that it uses beyond {@code grantedBytes}. */
    public ReadBudget drawingOn(LongPredicate memory, long grantedBytes) {
        source = memory;
        granted = grantedBytes;
        return this;
    }

    /** Whether it was exceeded because its source had no more, and not because of its own limits. */
    public boolean wasRefused() {
        return refused;
    }

    /** Counts heap memory that is about to be used. */
    public void take(long bytes) {
        if (mostMemory == Long.MAX_VALUE) {
            return;
        }
        used += bytes;
        if (used > mostMemory
                || (++takes % TAKES_PER_CLOCK_READING == 0 && System.nanoTime() - startNanos > mostNanos)) {
            throw new Exceeded();
        }
        if (used > granted) {
            refused = !source.test(used + BYTES_AHEAD - granted);
            if (refused) {
                throw new Exceeded();
            }
            granted = used + BYTES_AHEAD;
        }
    }

    /** Counts the ids, labels and domain names that the network will keep. They may fill only half of the memory. */
    public void takeForNames(long bytes) {
        if (mostMemory == Long.MAX_VALUE) {
            return;
        }
        take(bytes);
        names += bytes;
        if (names > mostMemory / 2) {
            throw new Exceeded();
        }
    }

    public void release(long bytes) {
        if (mostMemory != Long.MAX_VALUE) {
            used -= bytes;
        }
    }

    /** Checks that there is room for memory that is given back before anything else is taken. */
    public void checkRoomFor(long bytes) {
        take(bytes);
        release(bytes);
    }

    void checkUnpacked(long bytes) {
        if (bytes > mostUnpacked) {
            throw new Exceeded();
        }
    }

    /** Holds a whole file in memory. If it is too large for an array, the error names it and gives the advice. */
    public byte[] readAll(InputStream in, String what, String advice) throws IOException {
        int blockBytes = 1 << 16;
        List<byte[]> blocks = new ArrayList<>();
        int size = 0;
        for (byte[] block = in.readNBytes(blockBytes); block.length > 0; block = in.readNBytes(blockBytes)) {
            // The bytes are held twice while the blocks are joined.
            take(2L * block.length);
            blocks.add(block);
            size += block.length;
            if (size > Integer.MAX_VALUE - blockBytes) {
                throw new InputException(what + " is larger than the limit of 2 GB; " + advice);
            }
        }
        ByteBuffer all = ByteBuffer.allocate(size);
        blocks.forEach(all::put);
        release(size);
        return all.array();
    }
}
