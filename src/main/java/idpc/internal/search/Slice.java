package idpc.internal.search;

import java.time.Duration;

/** A stretch of time after which resumable work should return, so that other work and cancellation get their turn. */
public record Slice(long endNanos) {
    public static Slice of(Duration length) {
        return new Slice(System.nanoTime() + length.toNanos());
    }

    public boolean isOver() {
        return System.nanoTime() - endNanos >= 0;
    }
}
