package idpc.internal.format.operator;

import idpc.internal.message.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;

/** Writes the formats' bare numbers with their units. What is missing stays empty. */
final class Amounts {
    /** RFC 8776 also allows a bandwidth as a hexadecimal integer or float. */
    private static final Pattern HEXADECIMAL =
            Pattern.compile("(?i)0x[\\da-f]{1,16}(\\.[\\da-f]{0,16})?(p\\+?\\d{0,3})?");

    /** A decimal number of so many digits survives being sent as a 32-bit float. */
    private static final MathContext FLOAT_DIGITS = new MathContext(6);

    private Amounts() {}

    static String in(String number, String unit) {
        return number.isEmpty() ? "" : number + " " + unit;
    }

    /** A rate in bit/s. What is no single number, such as OTN's counts of containers, is no rate. */
    static String ofBytesPerSecond(String text) {
        double bytes = HEXADECIMAL.matcher(text).matches()
                ? Double.parseDouble(text.matches(".*[pP]\\+?\\d+") ? text : text.replaceFirst("[pP]\\+?", "") + "p0")
                : Numbers.parse(text);
        if (!Float.isFinite((float) bytes)) {
            return "";
        }
        // Routers send a float, in which 100 Gbit/s is a little less and would fail a filter for that rate.
        double meant = BigDecimal.valueOf(bytes).round(FLOAT_DIGITS).doubleValue();
        return in(Numbers.plain(8 * ((float) meant == (float) bytes ? meant : bytes)), "bit/s");
    }

    /** A length to the millimetre, so that the order in which its parts were added up leaves no trace. */
    static String ofKilometres(double km) {
        return Double.isFinite(km) ? in(Numbers.plain(Math.rint(km * 1e6) / 1e6), "km") : "";
    }
}
