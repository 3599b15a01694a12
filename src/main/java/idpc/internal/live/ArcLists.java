package idpc.internal.live;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * For each arc, the bookings that concern it. One that its bundle has replaced is not looked for, but skipped. A list
 * is cleared of those once they are half of it, so adding and dropping take constant time on average.
 */
final class ArcLists {
    private final @Nullable List<Booking>[] lists;
    private final int[] replaced;
    private final Predicate<Booking> isCurrent;

    @SuppressWarnings("unchecked") // Java cannot make an array of a generic type.
    ArcLists(int arcCount, Predicate<Booking> isCurrent) {
        this.isCurrent = isCurrent;
        lists = (List<Booking>[]) new List<?>[arcCount];
        replaced = new int[arcCount];
    }

    void add(int[] arcs, Booking booking) {
        for (int arc : arcs) {
            List<Booking> list = lists[arc] == null ? new ArrayList<>(2) : lists[arc];
            list.add(booking);
            lists[arc] = list;
        }
    }

    /** Notes that a booking on these arcs has been replaced. */
    void drop(int[] arcs) {
        for (int arc : arcs) {
            if (2 * ++replaced[arc] >= requireNonNull(lists[arc]).size()) {
                List<Booking> kept = on(arc);
                lists[arc] = kept.isEmpty() ? null : kept;
                replaced[arc] = 0;
            }
        }
    }

    /** A list of the caller's own. */
    List<Booking> on(int arc) {
        List<Booking> all = requireNonNullElse(lists[arc], List.of());
        List<Booking> current = new ArrayList<>(all.size());
        for (Booking booking : all) {
            if (isCurrent.test(booking)) {
                current.add(booking);
            }
        }
        return current;
    }

    boolean isEmpty(int arc) {
        return lists[arc] == null;
    }
}
