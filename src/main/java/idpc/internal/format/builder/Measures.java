package idpc.internal.format.builder;

import static java.util.Objects.requireNonNull;

import idpc.internal.format.input.NumberStyle;
import idpc.internal.message.InputException;
import idpc.internal.network.Unit;
import java.util.function.IntToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A link attribute read as numbers in one unit. Mixed units are converted to the smallest of them. */
final class Measures {
    /** The heap that a link takes for its value, and for the size of its unit while units are mixed. */
    static final int BYTES_PER_LINK = 16;

    private static final Pattern WITH_UNIT = Pattern.compile("(.{0,40}\\d)(\\h?)([\\p{L}\\p{Sc}][\\p{L}/]{0,15})");

    /** Each link's value, or NaN for a link that has none. */
    final double[] values;

    private final TextColumn column;
    private final NumberStyle style;
    private final IntToLongFunction lines;
    private double @Nullable [] unitSizes;
    private @Nullable Unit unit;
    private boolean converted;
    private int count;
    private int firstWithoutUnit = -1;

    /**
     * Reads the column.
     *
     * @param units a column that gives each link's unit
     * @throws InputException if a value is not a number, or the units do not convert
     */
    Measures(TextColumn column, @Nullable TextColumn units, int linkCount, NumberStyle style, IntToLongFunction lines) {
        this.column = column;
        this.style = style;
        this.lines = lines;
        this.values = new double[linkCount];
        for (int link = 0; link < linkCount; link++) {
            String text = column.get(link);
            values[link] = text == null ? Double.NaN : read(link, text, units == null ? null : units.get(link));
            count += Double.isNaN(values[link]) ? 0 : 1;
        }
        style.checkSettled();
        if (unit != null && firstWithoutUnit >= 0) {
            throw error(firstWithoutUnit, "has no unit, though others do");
        }
        if (unit != null && unitSizes != null && converted) {
            for (int link = 0; link < linkCount; link++) {
                // Rounding error would make 1.1 ms more than a limit of 1100 us.
                values[link] = new Unit("", unit.quantity(), unitSizes[link]).convert(values[link], unit);
            }
        }
        unitSizes = null;
    }

    /** The attribute, as the file spells it. */
    String name() {
        return column.name;
    }

    /** How many links have a value. */
    int count() {
        return count;
    }

    @Nullable
    Unit unit() {
        return unit;
    }

    /** Whether the file gave the values in more than one unit. */
    boolean converted() {
        return converted;
    }

    /** The warning for values that were converted. */
    String conversion() {
        return "The link attribute " + InputException.quote(name()) + " has mixed units, and was converted to "
                + requireNonNull(unit).symbol() + ".";
    }

    /** A link's value in the unit of some other values. */
    double inUnitOf(Measures others, int link) {
        Unit from = statedUnit();
        Unit to = others.statedUnit();
        return from == null || to == null ? values[link] : from.convert(values[link], to);
    }

    /** The unit of its values, or else the one in its name. */
    @Nullable
    Unit statedUnit() {
        Unit.Named named = unit == null ? column.unitInName : null;
        return named == null ? unit : named.unit();
    }

    private double read(int link, String text, @Nullable String unitBeside) {
        double value = style.parse(text, lines.applyAsLong(link));
        if (Double.isNaN(value)) {
            return Values.isMissingNumber(text) ? Double.NaN : readWithUnit(link, text);
        }
        if (unitBeside != null && !Values.isMissingNumber(unitBeside)) {
            noteUnit(link, Unit.of(unitBeside));
        } else if (value > 0 && firstWithoutUnit < 0) {
            firstWithoutUnit = link;
        }
        return value;
    }

    private double readWithUnit(int link, String text) {
        Matcher parts = WITH_UNIT.matcher(text);
        // Without a space only a known unit counts, because 10GE and 4a are names.
        boolean fits = parts.matches() && (!parts.group(2).isEmpty() || Unit.known(parts.group(3)) != null);
        double value = fits ? style.parse(parts.group(1), lines.applyAsLong(link)) : Double.NaN;
        if (Double.isNaN(value)) {
            throw error(link, "is not a number");
        }
        noteUnit(link, Unit.of(parts.group(3)));
        return value;
    }

    private void noteUnit(int link, Unit given) {
        if (unit != null && !unit.quantity().equals(given.quantity())) {
            throw error(
                    link,
                    "is in " + InputException.quote(given.symbol()) + ", which cannot be converted to "
                            + InputException.quote(unit.symbol()));
        }
        if (unitSizes == null) {
            unitSizes = new double[values.length];
        }
        unitSizes[link] = given.size();
        converted |= unit != null && unit.size() != given.size();
        unit = unit == null || given.size() < unit.size() ? given : unit;
    }

    private InputException error(int link, String fault) {
        return InputException.atLine(
                lines.applyAsLong(link),
                "the weight " + InputException.quote(String.valueOf(column.get(link))) + " " + fault);
    }
}
