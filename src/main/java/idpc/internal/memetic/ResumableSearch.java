package idpc.internal.memetic;

import idpc.internal.budget.TimeSlice;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The making of a path, which can pause at the end of a slice and go on in the next. */
sealed interface ResumableSearch {

    /** The outcome: a legal path, or null if none was found. */
    record Done(int @Nullable [] path) implements ResumableSearch {}

    /** Work that is left. Each call does some of it, and returns what is left after that. */
    record Pending(Function<TimeSlice, ResumableSearch> work) implements ResumableSearch {}

    /** What to do with an outcome. */
    interface Sequel {
        ResumableSearch after(int @Nullable [] path);
    }

    /** Repeats {@code advance} until it says that it has finished, and then goes on with {@code next}. */
    static ResumableSearch until(Predicate<TimeSlice> advance, Supplier<ResumableSearch> next) {
        return new Pending(slice -> advance.test(slice) ? next.get() : until(advance, next));
    }

    /** Runs this search, and then one that depends on its outcome. */
    default ResumableSearch then(Sequel sequel) {
        if (this instanceof Pending pending) {
            return new Pending(slice -> pending.work().apply(slice).then(sequel));
        }
        return sequel.after(((Done) this).path());
    }

    /** Runs this search, and then one that depends on its path. It gives up if this search found none. */
    default ResumableSearch thenIfFound(Function<int[], ResumableSearch> sequel) {
        return then(path -> path == null ? new Done(null) : sequel.apply(path));
    }
}
