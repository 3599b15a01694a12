package idpc.internal.task;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A few nodes, links or domains, by number. Its size follows theirs, and not the network's. Immutable. */
public final class IntSet {
    public static final IntSet EMPTY = new IntSet(new int[0]);

    private final int[] sorted;

    private IntSet(int[] sorted) {
        this.sorted = sorted;
    }

    public static IntSet of(IntStream members) {
        return new IntSet(members.sorted().distinct().toArray());
    }

    public boolean contains(int member) {
        return Arrays.binarySearch(sorted, member) >= 0;
    }

    public boolean containsAll(IntSet other) {
        if (other.size() > size()) {
            return false;
        }
        for (int member : other.sorted) {
            if (!contains(member)) {
                return false;
            }
        }
        return true;
    }

    public boolean intersects(IntSet other) {
        IntSet larger = other.size() > size() ? other : this;
        for (int member : other.size() > size() ? sorted : other.sorted) {
            if (larger.contains(member)) {
                return true;
            }
        }
        return false;
    }

    IntSet sharedWith(IntSet other) {
        return of(Arrays.stream(sorted).filter(other::contains));
    }

    IntStream stream() {
        return Arrays.stream(sorted);
    }

    IntSet with(IntStream more) {
        return of(IntStream.concat(Arrays.stream(sorted), more));
    }

    public boolean isEmpty() {
        return sorted.length == 0;
    }

    public int size() {
        return sorted.length;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof IntSet set && Arrays.equals(sorted, set.sorted);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(sorted);
    }
}
