package idpc.internal.task;

import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import idpc.internal.network.Amount;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A test of one attribute that a route's links must pass, such as {@code capacity>=10}. Two are equal if they were
 * written alike.
 */
public final class LinkFilter {
    private static final Pattern FORM = Pattern.compile("(?s)([^<>=!]+)(>=|<=|!=|==?|>|<)([^<>=].*)");

    private final String text;
    private final IntPredicate passes;
    private final int lacking;
    private final boolean lackingPass;

    private LinkFilter(String text, IntPredicate passes, int lacking, boolean lackingPass) {
        this.text = text;
        this.passes = passes;
        this.lacking = lacking;
        this.lackingPass = lackingPass;
    }

    /** A test that idpc sets itself, which is no attribute's. Tests that differ need different names. */
    public static LinkFilter named(String name, IntPredicate passes) {
        return new LinkFilter(name, passes, 0, false);
    }

    static LinkFilter parse(String text, LinkValues values) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches()) {
            throw new InputException(InputException.quote(text)
                    + " is not a link filter such as capacity>=10; the comparisons are >=, <=, >, <, = and !=");
        }
        String name = parts.group(1).strip();
        String comparison = parts.group(2);
        String wanted = parts.group(3).strip().replaceFirst("(?s)^([\"'])(.*)\\1$", "$2");
        ArcValues found = values.values(name, "link attribute");
        IntPredicate passes = found instanceof ArcValues.Numeric numeric
                ? onNumbers(numeric.ofArc(), comparison, number(wanted, text).in(numeric.unit(), name))
                : onText((ArcValues.Lists) found, comparison, wanted, text);
        return new LinkFilter(text, passes, found.lacking(), comparison.equals("!="));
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
        if (comparison.startsWith(">") || comparison.startsWith("<")) {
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

    Optional<String> warning() {
        return lacking == 0
                ? Optional.empty()
                : Optional.of("The filter " + InputException.quote(text) + (lackingPass ? " passes " : " rules out ")
                        + Numbers.count(lacking, "link") + " without its attribute.");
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
