package idpc.internal.budget;

import java.time.Duration;

/** A stretch of time after which resumable work should return, so that other work and cancellation get their turn. */
public record TimeSlice(long endNanos) {
    public static TimeSlice of(Duration length) {
        return new TimeSlice(System.nanoTime() + length.toNanos());
    }

    /** The first part of this slice. */
    public TimeSlice atMost(Duration length) {
        TimeSlice part = of(length);
        return part.endNanos - endNanos < 0 ? part : this;
    }

    public boolean isOver() {
        return System.nanoTime() - endNanos >= 0;
    }
}
