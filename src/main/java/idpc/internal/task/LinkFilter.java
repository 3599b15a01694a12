package idpc.internal.task;

import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import idpc.internal.network.Amount;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A test of one attribute that a route's links must pass, such as {@code capacity>=10} or
 * {@code admin_group&0x6=0}. Two are equal if they were written alike.
 */
public final class LinkFilter {
    private static final Pattern FORM = Pattern.compile("(?s)([^<>=!]+)(>=|<=|!=|==?|>|<)([^<>=].*)");
    private static final String WITHOUT = "without its attribute";

    /** What a filter tests: an attribute, or those of its bits that a mask has. */
    record Subject(String name, @Nullable String mask) {}

    private final String text;
    private final IntPredicate passes;
    private final List<String> warnings;

    private LinkFilter(String text, IntPredicate passes, List<String> warnings) {
        this.text = text;
        this.passes = passes;
        this.warnings = warnings;
    }

    /** A test that idpc sets itself, which is no attribute's. Tests that differ need different names. */
    public static LinkFilter named(String name, IntPredicate passes) {
        return new LinkFilter(name, passes, List.of());
    }

    /** What follows the last ampersand is a mask, unless the ampersand belongs to an attribute's name. */
    static Subject subjectOf(String filter, LinkValues values) {
        String whole = filter.split("[<>=!]", 2)[0].strip();
        int and = whole.lastIndexOf('&');
        if (and <= 0) {
            return new Subject(whole, null);
        }
        String name = whole.substring(0, and).strip();
        String mask = whole.substring(and + 1).strip();
        boolean isNumber = !Double.isNaN(Numbers.parseOrHex(mask));
        // Names match with any punctuation, so metric&2 also fits an attribute metric2.
        boolean isMask = values.has(whole)
                ? isNumber && values.has(name) && !values.isSpelledWithAmpersand(whole)
                : isNumber || values.has(name);
        return isMask ? new Subject(name, mask) : new Subject(whole, null);
    }

    static LinkFilter parse(String text, LinkValues values) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches()) {
            throw new InputException(InputException.quote(text)
                    + " is not a link filter such as capacity>=10; the comparisons are >=, <=, >, <, = and !=");
        }
        Subject subject = subjectOf(text, values);
        String name = subject.name();
        String comparison = parts.group(2);
        String wanted = parts.group(3).strip().replaceFirst("(?s)^([\"'])(.*)\\1$", "$2");
        if (subject.mask() != null) {
            return onBits(values.bits(name), bits(subject.mask(), text), comparison, bits(wanted, text), text);
        }
        ArcValues found = values.values(name, "link attribute");
        IntPredicate passes = found instanceof ArcValues.Numeric numeric
                ? onNumbers(numeric.ofArc(), comparison, number(wanted, text).in(numeric.unit(), name))
                : onText((ArcValues.Lists) found, comparison, wanted, text);
        return new LinkFilter(text, passes, warning(text, comparison.equals("!="), found.lacking(), WITHOUT));
    }

    private static long bits(String number, String text) {
        double value = Numbers.parseOrHex(number);
        if (!(value >= 0 && value <= LinkBits.ALL && value % 1 == 0)) {
            throw new InputException(InputException.quote(text) + " tests bits, but " + InputException.quote(number)
                    + " is not a whole number of up to 32 bits, such as 6 or 0x6");
        }
        return (long) value;
    }

    private static LinkFilter onBits(LinkBits bits, long mask, String comparison, long wanted, String text) {
        if (isOrder(comparison)) {
            throw new InputException(InputException.quote(text) + " tests bits, which take = and !=");
        }
        if ((wanted & ~mask) != 0) {
            throw new InputException(InputException.quote(text) + " compares with bits that its mask does not have");
        }
        boolean equal = !comparison.equals("!=");
        IntPredicate passes = arc -> {
            long value = bits.ofArc().applyAsLong(arc);
            return value != LinkBits.UNREADABLE && ((value & mask) == wanted) == equal;
        };
        boolean noBitsPass = (wanted == 0) == equal;
        List<String> warnings = new ArrayList<>(warning(text, false, noBitsPass ? 0 : bits.lacking(), WITHOUT));
        warnings.addAll(warning(text, false, bits.unreadable(), "whose value is not bits such as 6 or 0x6"));
        return new LinkFilter(text, passes, warnings);
    }

    private static boolean isOrder(String comparison) {
        return comparison.startsWith(">") || comparison.startsWith("<");
    }

    /** A sentence on some links that the filter passes or rules out, if there are any. */
    private static List<String> warning(String text, boolean pass, int links, String which) {
        return links == 0
                ? List.of()
                : List.of("The filter " + InputException.quote(text) + (pass ? " passes " : " rules out ")
                        + Numbers.count(links, "link") + " " + which + ".");
    }

    private static Amount number(String wanted, String text) {
        Amount amount = Amount.parse(wanted);
        if (amount == null) {
            throw new InputException(InputException.quote(text) + " compares numbers with "
                    + InputException.quote(wanted) + ", which is not one");
        }
        return amount;
    }

    /** An arc without the attribute has NaN, which passes only "!=". */
    private static IntPredicate onNumbers(IntToDoubleFunction values, String comparison, double number) {
        return switch (comparison) {
            case ">=" -> arc -> values.applyAsDouble(arc) >= number;
            case "<=" -> arc -> values.applyAsDouble(arc) <= number;
            case ">" -> arc -> values.applyAsDouble(arc) > number;
            case "<" -> arc -> values.applyAsDouble(arc) < number;
            case "!=" -> arc -> values.applyAsDouble(arc) != number;
            default -> arc -> values.applyAsDouble(arc) == number;
        };
    }

    private static IntPredicate onText(ArcValues.Lists lists, String comparison, String wanted, String text) {
        if (isOrder(comparison)) {
            throw new InputException(InputException.quote(text) + " needs numbers, but the attribute "
                    + (lists.example().isEmpty()
                            ? "is text"
                            : "has values such as " + InputException.quote(lists.example()))
                    + (lists.example().matches("[\\d.,]+")
                            ? "; --decimal point or --decimal comma says how to read those"
                            : "; text takes = and !="));
        }
        IntPredicate has = lists.arcsWith().apply(wanted);
        return comparison.equals("!=") ? has.negate() : has;
    }

    /** Whether a link passes in the direction of this arc. */
    public boolean passes(int arc) {
        return passes.test(arc);
    }

    List<String> warnings() {
        return warnings;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LinkFilter filter && text.equals(filter.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
