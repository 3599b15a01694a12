package idpc.internal.message;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.regex.Pattern;

/** Numbers as people write and read them. */
public final class Numbers {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    private static final Pattern HEX = Pattern.compile("0[xX]\\p{XDigit}{1,64}");

    private Numbers() {}

    /** Text that reads back as the same number, with no exponent and no needless ".0". */
    public static String plain(double value) {
        if (value == (long) value || !Double.isFinite(value)) {
            return Double.isFinite(value) ? Long.toString((long) value) : Double.toString(value);
        }
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** Three decimals, or for a small number three significant digits. */
    public static String rounded(double value) {
        BigDecimal exact = BigDecimal.valueOf(value);
        BigDecimal shown =
                Math.abs(value) < 1 ? exact.round(new MathContext(3)) : exact.setScale(3, RoundingMode.HALF_UP);
        return shown.stripTrailingZeros().toPlainString();
    }

    /** The nearest number with so many significant digits, which hides the rounding in a sum of fractions. */
    public static double toDigits(double value, int digits) {
        return new BigDecimal(value, new MathContext(digits)).doubleValue();
    }

    /** A count with its noun, such as "1 node" or "2,500 nodes". */
    public static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    /** The value of a decimal number, or NaN. Unlike Java's parser it refuses "NaN", "0x1p3" and "7f". */
    public static double parse(String text) {
        return DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    }

    /** The value of a decimal number or of one such as 0x1f, or NaN. */
    public static double parseOrHex(String text) {
        return HEX.matcher(text).matches() ? new BigInteger(text.substring(2), 16).doubleValue() : parse(text);
    }
}
