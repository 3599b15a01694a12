package idpc.internal.format.table;

import idpc.internal.format.input.ReadOptions;
import idpc.internal.format.table.CsvTable.Header;
import idpc.internal.format.table.CsvTable.Row;
import idpc.internal.message.InputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A link list's header, and the columns of its two ends.
 *
 * @param guesses a warning for each thing that the file did not say
 */
public record LinkColumns(Header header, int source, int target, List<String> guesses) {
    /** What an end has, or when a link exists. A pair of such columns is not the ends. */
    private static final Pattern NOT_A_NAME = Pattern.compile(
            "domain|country(code)?|carrier|operator|provider|lat(itude)?|lon(gitude)?|lng|long|x|y|.*(time|date).*|year|day|port|type");

    private static final int SHORTEST_NOUN = 3;

    /** The columns of a header that {@link CsvTable#findHeader} found, which leaves no doubt. */
    public static LinkColumns of(Header plain, ReadOptions options) {
        List<String> keys = new ArrayList<>(plain.keys());
        Set<String> taken = new HashSet<>(keys);
        for (int column = 0; column < keys.size() && !options.firstRules(); column++) {
            String untyped = Columns.key(plain.names().get(column));
            if (taken.add(untyped)) {
                keys.set(column, untyped);
            }
        }
        Header header = new Header(plain.line(), plain.delimiter(), plain.names(), keys);
        return chosen(header, plain.end(CsvTable.SOURCE), plain.end(CsvTable.TARGET), options, List.of());
    }

    /** Whether a plain header such as "router1,router2" is in fact a link, in a list that has no header. */
    public static boolean isLink(Header plain, TextTable table) {
        int source = plain.end(CsvTable.SOURCE);
        if (!plain.keys().get(source).endsWith("1")) {
            return false;
        }
        LinkColumns columns = new LinkColumns(plain, source, plain.end(CsvTable.TARGET), List.of());
        return table.openings().stream()
                .filter(opening -> opening.delimiter() == plain.delimiter())
                .anyMatch(opening -> IntStream.range(0, opening.rows().size())
                        .anyMatch(row ->
                                opening.rows().get(row).line() == plain.line() && columns.isDataIn(opening, row)));
    }

    /** The first row that names both ends, in words that we know or that the options give; or null. */
    public static @Nullable LinkColumns fromHeader(List<Opening> openings, ReadOptions options) {
        for (Opening opening : openings) {
            List<Row> rows = opening.rows();
            for (int index = 0; index < Math.min(rows.size(), CsvTable.MOST_TITLE_ROWS); index++) {
                LinkColumns found = fromRow(opening.header(rows.get(index)), opening.from(index + 1), options);
                if (found != null && !found.isDataIn(opening, index)) {
                    return found;
                }
            }
            Row comment = opening.comment();
            if (comment != null && comment.cells().size() == opening.usualWidth()) {
                LinkColumns found = fromRow(opening.header(comment), opening, options);
                if (found != null) {
                    return found;
                }
            }
        }
        return null;
    }

    private static @Nullable LinkColumns fromRow(Header header, Opening below, ReadOptions options) {
        // Any title splits at its spaces, so there the next row must agree.
        if (header.names().size() < 2
                || (header.delimiter() == ' '
                        && !below.rows().isEmpty()
                        && below.rows().get(0).cells().size() != header.names().size()
                        && below.usualWidth() != header.names().size())) {
            return null;
        }
        List<String> named = Stream.of(options.sourceColumn(), options.targetColumn())
                .filter(option -> option != null && !Columns.isPosition(option))
                .toList();
        LinkColumns known = byKnownWords(header, below);
        if (named.isEmpty() ? known == null : named.stream().anyMatch(name -> Columns.find(header, name) < 0)) {
            return null;
        }
        return known == null
                ? chosen(header, header.end(CsvTable.SOURCE), header.end(CsvTable.TARGET), options, List.of())
                : chosen(header, known.source, known.target, options, namesEnds(options) ? List.of() : known.guesses);
    }

    private static @Nullable LinkColumns byKnownWords(Header header, Opening below) {
        int source = header.end(CsvTable.SOURCE);
        int target = header.end(CsvTable.TARGET);
        Row row = new Row(header.line(), header.names());
        if (source < 0 || target < 0) {
            return row.cells().stream().anyMatch(Opening::isNumber) ? null : byCommonNoun(header);
        }
        // "a,b" and "u,v,3" may well be the first link of a list without a header.
        boolean sure = header.keys().get(source).length() > 1
                ? row.cells().stream().noneMatch(Opening::isNumber) || below.hasNumbersUnderWordOf(row)
                : row.cells().stream().noneMatch(cell -> Opening.isNumber(cell) || EdgeListLine.isDict(cell))
                        && (header.isPlausible()
                                || below.hasNumbersUnderWordOf(row)
                                || header.keys().get(source).equals("u"));
        return sure ? new LinkColumns(header, source, target, List.of()) : null;
    }

    /** Two columns that differ only in their side, as "Source airport" and "Destination airport" do. */
    private static @Nullable LinkColumns byCommonNoun(Header header) {
        for (String side : CsvTable.SOURCE) {
            for (int source = 0; source < Math.min(header.keys().size(), Columns.MOST_PAIRED); source++) {
                String noun = header.nounBeside(side, source);
                int target = noun.length() < (side.length() == 1 ? SHORTEST_NOUN : 2)
                                || NOT_A_NAME.matcher(noun).matches()
                        ? -1
                        : header.column(CsvTable.TARGET, List.of(noun));
                if (target >= 0 && target != source) {
                    return guessed(header, source, target);
                }
            }
        }
        PeerColumns peers = PeerColumns.in(header);
        return peers == null ? null : guessed(header, peers.own(), peers.peer());
    }

    private static LinkColumns guessed(Header header, int source, int target) {
        String guess = "Took the columns " + Columns.describe(header, source) + " and "
                + Columns.describe(header, target)
                + " as the links' ends. --source-column and --target-column can name others.";
        return new LinkColumns(header, source, target, List.of(guess));
    }

    /** Whether the ends were guessed to be a device and its peer. */
    boolean arePeers() {
        return !guesses.isEmpty() && new PeerColumns(source, target).equals(PeerColumns.in(header));
    }

    /** Whether the supposed header is a link: other rows name its ends, and no numbers stand under its words. */
    private boolean isDataIn(Opening opening, int index) {
        Row row = opening.rows().get(index);
        Opening below = opening.from(index + 1);
        return !below.hasNumbersUnderWordOf(row)
                && opening.rows().stream()
                        .filter(other -> !other.cells().equals(row.cells()))
                        .anyMatch(other -> Stream.of(other.cell(source), other.cell(target))
                                .anyMatch(end -> end.equals(row.cell(source)) || end.equals(row.cell(target))));
    }

    public static boolean namesEnds(ReadOptions options) {
        return options.sourceColumn() != null || options.targetColumn() != null;
    }

    /** The columns that the options name, and otherwise these, where -1 is none. */
    static LinkColumns chosen(Header header, int source, int target, ReadOptions options, List<String> guesses) {
        int from = options.sourceColumn() == null
                ? source
                : Columns.require(header, options.sourceColumn(), "--source-column");
        int to = options.targetColumn() == null
                ? target
                : Columns.require(header, options.targetColumn(), "--target-column");
        if (from < 0 || to < 0) {
            throw unknownEnds(header.line(), header.names());
        }
        if (from == to) {
            throw new InputException(
                    Columns.describe(header, from)
                            + " cannot be both ends of a link; give both --source-column and --target-column, and different ones");
        }
        return new LinkColumns(header, from, to, guesses);
    }

    static InputException unknownEnds(long line, List<String> cells) {
        return InputException.atLine(
                line,
                "the columns of the links' ends are not recognised; name them with --source-column and --target-column."
                        + " The columns are " + Columns.list(cells));
    }
}
