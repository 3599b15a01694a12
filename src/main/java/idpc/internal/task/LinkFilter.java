package idpc.internal.task;

import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import idpc.internal.network.LinkAttribute;
import java.util.Optional;
import java.util.function.IntPredicate;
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

    static LinkFilter parse(String text, LinkValues values) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches()) {
            throw new InputException(InputException.quote(text)
                    + " is not a link filter such as capacity>=10; the comparisons are >=, <=, >, <, = and !=");
        }
        String name = parts.group(1).strip();
        String comparison = parts.group(2);
        String wanted = parts.group(3).strip().replaceFirst("(?s)^([\"'])(.*)\\1$", "$2");
        LinkAttribute attribute = values.attribute(name, "link attribute");
        IntPredicate passes = attribute instanceof LinkAttribute.Numeric numeric
                ? onNumbers(numeric.values(), comparison, wanted, text)
                : onText((LinkAttribute.Text) attribute, comparison, wanted, text);
        return new LinkFilter(text, passes, values.lacking(name, attribute), comparison.equals("!="));
    }

    /** A link without the attribute has NaN, which passes only "!=". */
    private static IntPredicate onNumbers(double[] values, String comparison, String wanted, String text) {
        double number = Numbers.parse(wanted);
        if (Double.isNaN(number)) {
            throw new InputException(InputException.quote(text) + " compares numbers with "
                    + InputException.quote(wanted) + ", which is not one");
        }
        return switch (comparison) {
            case ">=" -> link -> values[link] >= number;
            case "<=" -> link -> values[link] <= number;
            case ">" -> link -> values[link] > number;
            case "<" -> link -> values[link] < number;
            case "!=" -> link -> values[link] != number;
            default -> link -> values[link] == number;
        };
    }

    private static IntPredicate onText(LinkAttribute.Text attribute, String comparison, String wanted, String text) {
        if (comparison.startsWith(">") || comparison.startsWith("<")) {
            String example = attribute.values().stream()
                    .filter(value -> Double.isNaN(Numbers.parse(value)))
                    .findFirst()
                    .orElse(attribute.values().get(0));
            throw new InputException(
                    InputException.quote(text) + " needs numbers, but the attribute has values such as "
                            + InputException.quote(example) + "; text takes = and !=");
        }
        boolean equal = !comparison.equals("!=");
        return link -> wanted.equalsIgnoreCase(attribute.of(link)) == equal;
    }

    public boolean passes(int link) {
        return passes.test(link);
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
