package idpc.internal.format.input;

import static java.util.Objects.requireNonNull;

import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads one file's weights, whichever decimal mark and thousands separator it uses. A number such as 1,234 is read as
 * the file's other numbers suggest, and is an error where they contradict each other or suggest nothing.
 */
public final class NumberStyle {
    private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED =
            Pattern.compile("([+-]?[1-9]\\d{0,2}([.,'\u2019\\h])\\d{3}(?:\\2\\d{3}){0,5})(?:(?!\\2)([.,])(\\d+))?");
    private static final char UNKNOWN = '?';

    private final boolean semicolons;
    private char mark;

    /** The first number that could be read either way while the mark was unknown. Its separator was taken for one. */
    private @Nullable String doubtful;

    private long doubtfulLine;
    private char assumed = UNKNOWN;

    /** Makes the style for one file. Between semicolons a point may well separate thousands. */
    public NumberStyle(ReadOptions options, boolean semicolons) {
        this.semicolons = semicolons;
        this.mark =
                options.decimal() == null ? UNKNOWN : options.decimal() == ReadOptions.DecimalMark.POINT ? '.' : ',';
    }

    /** Null while no number has shown it. */
    public ReadOptions.@Nullable DecimalMark mark() {
        return mark == UNKNOWN ? null : mark == '.' ? ReadOptions.DecimalMark.POINT : ReadOptions.DecimalMark.COMMA;
    }

    /** Whether digits with one point need no further look. */
    public boolean takesPoints() {
        return mark == '.' || (assumed == '.' && !semicolons);
    }

    /** The number that the text spells, or NaN if it is no number. */
    public double parse(String text, long line) {
        if (isShortWholeNumber(text)) {
            return (double) Long.parseLong(text);
        }
        if (text.indexOf('.') < 0 && text.indexOf(',') < 0 && !Double.isNaN(Numbers.parse(text))) {
            return Numbers.parse(text);
        }
        if (EITHER.matcher(text).matches()) {
            return parseEither(text, line);
        }
        double plain = Numbers.parse(text.replace(',', '.'));
        if (!Double.isNaN(plain)) {
            learn(text.contains(",") ? ',' : '.', text, line);
            return plain;
        }
        Matcher grouped = GROUPED.matcher(text);
        if (!grouped.matches()) {
            return Double.NaN;
        }
        String whole = grouped.group(1).replace(grouped.group(2), "");
        if (grouped.group(3) == null) {
            return Numbers.parse(whole);
        }
        learn(grouped.group(3).charAt(0), text, line);
        return Numbers.parse(whole + "." + grouped.group(4));
    }

    /** Whether the text is a short whole number. Most weights are, and they need no pattern. */
    private static boolean isShortWholeNumber(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return !text.isEmpty() && text.length() <= 15;
    }

    /** Called at the end of the file. */
    public void checkSettled() {
        if (mark == UNKNOWN && assumed != UNKNOWN && !takesPoints()) {
            throw ambiguity();
        }
    }

    private double parseEither(String text, long line) {
        char separator = text.charAt(text.length() - 4);
        if (mark == UNKNOWN && assumed == UNKNOWN) {
            doubtful = text;
            doubtfulLine = line;
            assumed = separator;
        } else if (mark == UNKNOWN && assumed != separator) {
            throw ambiguity();
        }
        return Numbers.parse(text.replace(String.valueOf(separator), mark == UNKNOWN || mark == separator ? "." : ""));
    }

    private void learn(char seen, String text, long line) {
        if (assumed != UNKNOWN && mark == UNKNOWN && assumed != seen) {
            throw ambiguity();
        }
        if (mark != UNKNOWN && mark != seen) {
            throw InputException.atLine(
                    line,
                    InputException.quote(text) + " does not fit the decimal " + (mark == '.' ? "point" : "comma")
                            + " that the file is read with");
        }
        mark = seen;
    }

    private InputException ambiguity() {
        return InputException.atLine(
                doubtfulLine,
                InputException.quote(requireNonNull(doubtful))
                        + " could be a fraction or thousands; name the decimal mark with --decimal point or --decimal comma");
    }
}
