package idpc.internal.network;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A unit of a link's attribute. Units of one quantity convert by the ratio of their sizes.
 *
 * @param size in millimetres, nanoseconds or bits a second
 */
public record Unit(String symbol, String quantity, double size) {
    private static final Map<String, Unit> KNOWN = new HashMap<>();
    /** A name's last word, perhaps in brackets. The first group is what comes before. */
    private static final Pattern LAST_WORD = Pattern.compile(
            "(.{0,200}?[\\p{L}\\d])(?:[\\h_(\\[-]{1,3}|(?<=\\p{Ll})(?=\\p{Lu}))([\\p{L}/]{1,16})[)\\]]?");

    /** A name such as "Delay (ms)" or "latency_ms", taken apart. */
    public record Named(String bareName, Unit unit) {}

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

    public static @Nullable Unit known(String spelling) {
        // A capital B means bytes, which must not pass for bits.
        boolean bytes = spelling.endsWith("B/s") || spelling.endsWith("Bps");
        return bytes ? null : KNOWN.get(spelling.toLowerCase(Locale.ROOT));
    }

    /** Null unless the name ends in a known unit. */
    public static @Nullable Named inName(String name) {
        Matcher parts = LAST_WORD.matcher(name.strip());
        Unit unit = parts.matches() ? known(parts.group(2)) : null;
        return unit == null ? null : new Named(parts.group(1), unit);
    }

    /**
     * A number of this unit in another of the same quantity. It is worked out in decimals, so that 0.3 ms is 300 us.
     */
    public double convert(double value, Unit other) {
        return size == other.size || !Double.isFinite(value)
                ? value
                : BigDecimal.valueOf(value)
                        .multiply(BigDecimal.valueOf(size))
                        .divide(BigDecimal.valueOf(other.size), MathContext.DECIMAL64)
                        .doubleValue();
    }

    /** The unit with this spelling. An unknown unit, such as a currency, converts to no other. */
    public static Unit of(String spelling) {
        Unit known = known(spelling);
        return known == null ? new Unit(spelling, "in " + spelling.toLowerCase(Locale.ROOT), 1) : known;
    }
}
