package idpc.internal.task;

import idpc.internal.message.Numbers;
import idpc.internal.network.LinkAttribute;
import idpc.internal.network.Links;
import idpc.internal.network.Unit;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Knows which of the links' columns holds an attribute for each arc. A backward arc has the value of reverse_NAME, and
 * otherwise that of the column that {@link Links#keyOnWayBack} names.
 */
final class ArcAttribute {
    record Column(String key, LinkAttribute values) {
        @Nullable
        String text(int link) {
            if (values instanceof LinkAttribute.Numeric numeric) {
                return numeric.has(link) ? Numbers.plain(numeric.values()[link]) : null;
            }
            return ((LinkAttribute.Text) values).of(link);
        }
    }

    private final Links links;
    private final String key;
    private final @Nullable Column forward;
    private final @Nullable Column reverse;
    private final @Nullable Column otherwiseBack;

    ArcAttribute(Links links, String key) {
        this.links = links;
        this.key = key;
        forward = column(links, key);
        reverse = column(links, Links.REVERSE + key);
        otherwiseBack = column(links, Links.keyOnWayBack(key));
    }

    static @Nullable Column column(Links links, @Nullable String key) {
        LinkAttribute values = key == null ? null : links.attributes().get(key);
        return key == null || values == null ? null : new Column(key, values);
    }

    boolean exists() {
        return forward != null || otherwiseBack != null;
    }

    /** The columns that it reads, the forward one first. */
    List<Column> columns() {
        return Stream.<@Nullable Column>of(forward, reverse, otherwiseBack)
                .flatMap(Stream::ofNullable)
                .toList();
    }

    private @Nullable Column columnOf(int arc) {
        if (!links.isBackward(arc)) {
            return forward;
        }
        return reverse != null && reverse.values().has(links.of(arc)) ? reverse : otherwiseBack;
    }

    boolean isNumeric() {
        return columns().stream().allMatch(column -> column.values() instanceof LinkAttribute.Numeric);
    }

    /** The unit of its {@link #number numbers}. */
    @Nullable
    Unit unit() {
        return forward != null && forward.values() instanceof LinkAttribute.Numeric numeric ? numeric.unit() : null;
    }

    /** NaN for an arc without a number. */
    double number(int arc) {
        Column column = columnOf(arc);
        if (column == null || !(column.values() instanceof LinkAttribute.Numeric numeric)) {
            return Double.NaN;
        }
        double value = numeric.values()[links.of(arc)];
        Unit from = numeric.unit();
        Unit to = unit();
        return from == null || to == null ? value : from.convert(value, to);
    }

    @Nullable
    String text(int arc) {
        Column column = columnOf(arc);
        if (column == null || !column.values().has(links.of(arc))) {
            return null;
        }
        return column.values() instanceof LinkAttribute.Text text ? text.of(links.of(arc)) : Numbers.plain(number(arc));
    }

    /** Turns a test of each column's links into one of arcs. An arc without a column gets the last argument. */
    IntPredicate arcsWhere(Function<Column, IntPredicate> linksOf, boolean withoutColumn) {
        IntToLongFunction truth = ofArcs(
                column -> {
                    IntPredicate test = linksOf.apply(column);
                    return link -> test.test(link) ? 1 : 0;
                },
                withoutColumn ? 1 : 0);
        return arc -> truth.applyAsLong(arc) == 1;
    }

    /** Turns a function of each column's links into one of arcs. An arc without a column gets the last argument. */
    IntToLongFunction ofArcs(Function<Column, IntToLongFunction> ofLinks, long withoutColumn) {
        IntToLongFunction none = link -> withoutColumn;
        IntToLongFunction there = forward == null ? none : ofLinks.apply(forward);
        IntToLongFunction turned = reverse == null ? none : ofLinks.apply(reverse);
        IntToLongFunction back = otherwiseBack == null ? none : ofLinks.apply(otherwiseBack);
        return arc -> {
            int link = links.of(arc);
            boolean turns = reverse != null && reverse.values().has(link);
            return (!links.isBackward(arc) ? there : turns ? turned : back).applyAsLong(link);
        };
    }

    /** How many links lack it in some direction. */
    int lacking(int arcCount) {
        return links.derived("lacking " + key, Integer.class, () -> {
            if (forward != null && key.equals(Links.keyOnWayBack(key))) {
                LinkAttribute values = forward.values();
                return (int) IntStream.range(0, links.count())
                        .filter(link -> !values.has(link))
                        .count();
            }
            return links.countWith(
                    arcCount, arcsWhere(column -> column.values()::has, false).negate());
        });
    }
}
