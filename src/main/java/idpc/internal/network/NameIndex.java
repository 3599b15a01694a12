package idpc.internal.network;

import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A hash table from names to the numbers 0 to n - 1, in two arrays of ints. It holds no names, so the caller checks
 * each entry of a chain. Immutable.
 */
final class NameIndex {
    static final int END = -1;

    /** The seed is random, so that no file can put all its names into one chain on purpose. No result depends on it. */
    private static final long SEED = ThreadLocalRandom.current().nextLong();

    private static final long ODD_MULTIPLIER = 0x9E3779B97F4A7C15L;

    private final int[] first;
    private final int[] next;

    /** An entry whose name is null is left out. */
    NameIndex(int size, IntFunction<@Nullable String> nameOf) {
        first = new int[size + 1];
        next = new int[size];
        Arrays.fill(first, END);
        for (int entry = size - 1; entry >= 0; entry--) {
            String name = nameOf.apply(entry);
            if (name != null) {
                int chain = chainOf(name);
                next[entry] = first[chain];
                first[chain] = entry;
            }
        }
    }

    /** The lowest entry that may have this name, or {@link #END}. */
    int first(String name) {
        return first[chainOf(name)];
    }

    /** The next higher entry that may have the same name, or {@link #END}. */
    int next(int entry) {
        return next[entry];
    }

    long bytes() {
        return 4L * (first.length + next.length);
    }

    private int chainOf(String name) {
        long hash = SEED;
        for (int i = 0; i < name.length(); i++) {
            hash = (hash ^ (hash >>> 32) ^ name.charAt(i)) * ODD_MULTIPLIER;
        }
        return (int) (((hash >>> 32) * first.length) >>> 32);
    }
}
