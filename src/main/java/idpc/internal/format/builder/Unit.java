package idpc.internal.format.builder;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A unit of a link's attribute. Units of one quantity convert by the ratio of their sizes.
 *
 * @param size in millimetres, nanoseconds or bits a second
 */
record Unit(String symbol, String quantity, double size) {
    private static final Map<String, Unit> KNOWN = new HashMap<>();

    static {
        define("length", 1, "mm");
        define("length", 10, "cm");
        define("length", 304.8, "ft", "foot", "feet");
        define("length", 1e3, "m", "meter", "meters", "metre", "metres");
        define("length", 1e6, "km", "kilometer", "kilometers", "kilometre", "kilometres");
        define("length", 1_609_344, "mi", "mile", "miles");
        define("length", 1_852_000, "nmi");
        define("time", 1, "ns", "nanosecond", "nanoseconds");
        define("time", 1e3, "us", "\u00b5s", "\u03bcs", "usec", "microsecond", "microseconds");
        define("time", 1e6, "ms", "msec", "millisecond", "milliseconds");
        define("time", 1e9, "s", "sec", "secs", "second", "seconds");
        define("time", 60e9, "min", "mins", "minute", "minutes");
        define("time", 3600e9, "h", "hr", "hour", "hours");
        List<String> prefixes = List.of("", "k", "M", "G", "T");
        for (int power = 0; power < prefixes.size(); power++) {
            String prefix = prefixes.get(power);
            define("rate", Math.pow(1000, power), prefix + "bit/s", prefix + "bit", prefix + "bps", prefix + "b/s");
            if (power > 0) {
                define("rate", Math.pow(1024, power), prefix.toUpperCase(Locale.ROOT) + "ibit");
            }
        }
    }

    private static void define(String quantity, double size, String... spellings) {
        for (String spelling : spellings) {
            KNOWN.put(spelling.toLowerCase(Locale.ROOT), new Unit(spellings[0], quantity, size));
        }
    }

    static @Nullable Unit known(String spelling) {
        // A capital B means bytes, which must not pass for bits.
        boolean bytes = spelling.endsWith("B/s") || spelling.endsWith("Bps");
        return bytes ? null : KNOWN.get(spelling.toLowerCase(Locale.ROOT));
    }

    /** The unit with this spelling. An unknown unit, such as a currency, converts to no other. */
    static Unit of(String spelling) {
        Unit known = known(spelling);
        return known == null ? new Unit(spelling, "in " + spelling.toLowerCase(Locale.ROOT), 1) : known;
    }
}
