package idpc.internal.network;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A number in a constraint, perhaps with a unit. In JSON it is a number, or else text such as "1.5ms". */
@JsonDeserialize(using = AmountDeserializer.class)
public record Amount(double value, @Nullable Unit unit) {
    private static final Pattern FORM = Pattern.compile("(.{0,60}?[\\d.])\\h*([\\p{L}/]{0,16})");
    private static final Pattern THOUSANDS_OR_FRACTION = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");
    private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d+)?");
    /** Operators say 10G for 10 Gbit/s. Only in a bandwidth is it clear that a prefix alone is a rate. */
    private static final Pattern BARE_PREFIX = Pattern.compile("(?<=[\\d.])\\h?[kKMGT]$");

    public static Amount of(double value) {
        return new Amount(value, null);
    }

    /**
     * Reads a number with a decimal point or comma, or in hex. Null if the text is none, or its unit is not known.
     *
     * @throws InputException if its comma could also separate thousands
     */
    public static @Nullable Amount parse(String text) {
        if (text.strip().regionMatches(true, 0, "0x", 0, 2)) {
            double hex = Numbers.parseOrHex(text.strip());
            return Double.isNaN(hex) ? null : of(hex);
        }
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches()) {
            return null;
        }
        String digits = parts.group(1);
        if (THOUSANDS_OR_FRACTION.matcher(digits).matches()) {
            throw new InputException(InputException.quote(digits) + " could be a fraction or thousands; write "
                    + digits.replace(',', '.') + " or " + digits.replace(",", ""));
        }
        double value = Numbers.parse(digits.replace(",", GROUPED.matcher(digits).matches() ? "" : "."));
        Unit unit = Unit.known(parts.group(2));
        return Double.isNaN(value) || (unit == null && !parts.group(2).isEmpty()) ? null : new Amount(value, unit);
    }

    /** Reads a bandwidth such as 10, 10G or 2.5 Gbps, or throws. */
    public static Amount ofBandwidth(String text) {
        Amount amount = parse(BARE_PREFIX.matcher(text.strip()).replaceFirst("$0bit/s"));
        if (amount == null) {
            throw new InputException(InputException.quote(text) + " is not a bandwidth such as 10 or 2.5 Gbps");
        }
        return amount;
    }

    /**
     * Its value in an attribute's unit. A number without a unit is in that unit already.
     *
     * @throws InputException if it has a unit, and the attribute has none that it converts to
     */
    public double in(@Nullable Unit other, String attribute) {
        if (unit == null) {
            return value;
        }
        if (other == null) {
            throw new InputException("the file does not say what unit " + InputException.quote(attribute)
                    + " is in, so it cannot be compared with " + this
                    + "; give the number in the file's own unit, or name that in the file, as in "
                    + InputException.quote(attribute + " (" + unit.symbol() + ")"));
        }
        if (!other.quantity().equals(unit.quantity())) {
            throw new InputException(InputException.quote(attribute) + " is in " + InputException.quote(other.symbol())
                    + ", so it cannot be compared with " + this);
        }
        return unit.convert(value, other);
    }

    @JsonValue
    Object toJson() {
        return unit == null ? (Object) value : toString();
    }

    @Override
    public String toString() {
        return Numbers.plain(value) + (unit == null ? "" : " " + unit.symbol());
    }
}
