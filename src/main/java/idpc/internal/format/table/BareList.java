package idpc.internal.format.table;

import idpc.internal.format.input.ReadOptions;
import idpc.internal.format.table.CsvTable.Header;
import idpc.internal.format.table.CsvTable.Row;
import idpc.internal.message.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table in which no row is known to name the links' ends, as one delimiter splits it. Its shape must tell the rest.
 */
public final class BareList {
    /**
     * The most columns that are guessed: the ends, a weight, and a time or the ends' domains. Anything wider is more
     * likely a matrix or a report.
     */
    private static final int WIDEST_GUESSED = 5;

    private final ReadOptions options;
    private final List<Row> titles;
    private final Opening body;
    private final Row first;
    private final int source;
    private final int target;

    private BareList(Opening opening, ReadOptions options) {
        this.options = options;
        source = position(options.sourceColumn(), 0);
        target = position(options.targetColumn(), 1);
        int width = opening.usualWidth();
        int start = 0;
        while (isTitle(opening, start, width)) {
            start++;
        }
        titles = opening.rows().subList(0, start);
        body = opening.from(start);
        first = body.rows().get(0);
    }

    /**
     * Guesses the columns of a list without a header. Returns null if the rows form no table.
     *
     * @throws InputException if they do, but its ends cannot be told
     */
    public static @Nullable LinkColumns columns(List<Opening> openings, ReadOptions options) {
        BareList best = openings.stream()
                .filter(opening -> opening.usualWidth() >= 2)
                .map(opening -> new BareList(opening, options))
                .filter(BareList::isTable)
                .max(Comparator.comparing(BareList::hasEnds)
                        .thenComparingLong(list -> list.valuesInBoth(list.source, list.target))
                        .thenComparingLong(BareList::columnsOfNumbers))
                .orElse(null);
        return best == null ? null : best.columns();
    }

    private static int position(@Nullable String option, int otherwise) {
        return option != null && Columns.isPosition(option) ? Math.max(0, Integer.parseInt(option) - 1) : otherwise;
    }

    /** Whether a row is a title, which has words, fits the rows below it badly, and begins with none of their nodes. */
    private boolean isTitle(Opening opening, int index, int width) {
        Row row = opening.rows().get(index);
        Opening below = opening.from(index + 1);
        return (opening.delimiter() == ' '
                        ? row.cells().size() != width
                        : row.cells().size() < width)
                && String.join("", row.cells()).chars().anyMatch(Character::isLetter)
                && !below.values(source).contains(row.cell(source))
                && !below.values(target).contains(row.cell(source))
                && !below.values(source).contains(row.cell(target));
    }

    private boolean isTable() {
        if (LinkColumns.namesEnds(options)) {
            return true;
        }
        if (body.rows().size() == 1) {
            return titles.isEmpty() && first.cells().size() == 3 && !Opening.isNumber(first.cell(0)) && hasEnds();
        }
        return body.isRectangular() || (body.delimiter() != ' ' && !Opening.isNumber(first.cell(0)));
    }

    private boolean hasEnds() {
        int width = first.cells().size();
        if (LinkColumns.namesEnds(options)) {
            return Math.max(source, target) < body.usualWidth();
        }
        return body.isRectangular()
                && width <= WIDEST_GUESSED
                && (width == 2 || hasWeights(2) || EdgeListLine.isDict(first.cell(2)))
                && !beginsWithHeader()
                && (firstEndsRecur() || first.cells().stream().anyMatch(Opening::isNumber) || width > 2)
                && !beginsWithLinkIds()
                && !isMatrix();
    }

    /** Whether a column holds weights. A few may be missing, which the reader reports by their lines. */
    private boolean hasWeights(int column) {
        return body.rows().stream()
                                .filter(row -> Opening.isNumber(row.cell(column)))
                                .count()
                        * 2
                > body.rows().size();
    }

    private boolean beginsWithHeader() {
        Header header = body.header(first);
        return body.from(1).hasNumbersUnderWordOf(first)
                || Stream.of(options.sourceColumn(), options.targetColumn())
                        .anyMatch(option -> option != null && !Columns.isPosition(option))
                || Stream.of(options.weight(), options.domain())
                        .filter(Objects::nonNull)
                        .anyMatch(option -> !Columns.isPosition(option) && Columns.find(header, option) >= 0);
    }

    private boolean firstEndsRecur() {
        Opening below = body.from(1);
        return Stream.of(below.values(source), below.values(target))
                .anyMatch(ends -> ends.contains(first.cell(source)) || ends.contains(first.cell(target)));
    }

    /**
     * Whether the first column holds link ids, as in "id, source, target, cost", where the second and third columns are
     * the ones that share nodes.
     */
    private boolean beginsWithLinkIds() {
        return first.cells().size() > 3
                && body.values(0).size() == body.rows().size()
                && valuesInBoth(1, 2) > 0
                && (valuesInBoth(1, 2) > valuesInBoth(0, 1) || countsUp());
    }

    private boolean countsUp() {
        return IntStream.range(0, body.rows().size())
                .allMatch(row -> Numbers.parse(body.rows().get(row).cell(0)) == Numbers.parse(first.cell(0)) + row);
    }

    private boolean isMatrix() {
        List<Row> rows = body.rows();
        return rows.size() > 2
                && rows.size() == first.cells().size()
                && IntStream.range(0, rows.size())
                        .allMatch(node -> Numbers.parse(rows.get(node).cell(node)) == 0);
    }

    private long valuesInBoth(int column, int other) {
        Set<String> values = body.values(other);
        return body.values(column).stream().filter(values::contains).count();
    }

    private long columnsOfNumbers() {
        return IntStream.range(0, first.cells().size())
                .filter(body.from(1)::holdsNumbers)
                .count();
    }

    private LinkColumns columns() {
        boolean told = LinkColumns.namesEnds(options);
        if (!told && !hasEnds()) {
            throw LinkColumns.unknownEnds(first.line(), first.cells());
        }
        if (beginsWithHeader()) {
            String guess = "Took line " + first.line() + " as the header.";
            return LinkColumns.chosen(body.header(first), -1, -1, options, List.of(guess));
        }
        Header header = body.numberedColumns();
        List<String> keys = new ArrayList<>(header.keys());
        List<String> guesses = new ArrayList<>();
        guesses.add("The list has no header, so line " + first.line() + " was read as a link"
                + (told
                        ? "."
                        : ", with columns 1 and 2 as its ends. --source-column and --target-column can name others."));
        int next = Math.max(source, target) + 1;
        if (hasWeights(next)
                && position(options.domain(), -1) != next
                && (options.weight() == null || options.weight().equalsIgnoreCase("weight"))) {
            keys.set(next, "weight");
            guesses.add("Took " + Columns.unnamed(next) + " as the weight. --weight can name another, or hops.");
        }
        if (!titles.isEmpty()) {
            guesses.add("Passed over " + Numbers.count(titles.size(), "row") + " above the links as a title.");
        }
        return LinkColumns.chosen(
                new Header(header.line(), header.delimiter(), header.names(), keys), 0, 1, options, guesses);
    }
}
