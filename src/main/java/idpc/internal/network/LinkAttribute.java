package idpc.internal.network;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One attribute of a network's links, as a column with an entry for each link. Its arrays are never changed. */
public sealed interface LinkAttribute {
    /** About how much heap the attribute takes. */
    long bytes();

    boolean has(int link);

    /**
     * An attribute whose values are all numbers. NaN stands for a link that has none.
     *
     * @param bareKey its key without any unit, such as "latency" for latency_ms
     */
    record Numeric(double[] values, @Nullable Unit unit, String bareKey) implements LinkAttribute {
        @Override
        public boolean has(int link) {
            return !Double.isNaN(values[link]);
        }

        @Override
        public long bytes() {
            return 8L * values.length;
        }
    }

    /**
     * An attribute that is not all numbers. A link's code is the place of its value in {@code values}, or -1 if it has
     * none.
     */
    record Text(int[] codes, List<String> values) implements LinkAttribute {
        @Override
        public boolean has(int link) {
            return codes[link] >= 0;
        }

        public @Nullable String of(int link) {
            return codes[link] < 0 ? null : values.get(codes[link]);
        }

        @Override
        public long bytes() {
            return 4L * codes.length
                    + (values instanceof PackedTexts packed
                            ? packed.bytes()
                            : values.stream()
                                    .mapToLong(value -> 4 + Names.bytesOf(value))
                                    .sum());
        }
    }
}
