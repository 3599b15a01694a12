package idpc.internal.format.table;

import static java.util.Objects.requireNonNull;

import idpc.internal.format.builder.Attributes;
import idpc.internal.format.input.TextInput;
import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import idpc.internal.network.Links;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** A table with source and target columns, as a spreadsheet saves it: any delimiter, a title, blank rows, comments. */
public final class CsvTable {
    /** What the two ends are called, the clearest names first. */
    static final List<String> SOURCE =
            List.of("source", "src", "from", "origin", "start", "tail", "aend", "u", "a", "1");

    static final List<String> TARGET =
            List.of("target", "dst", "dest", "destination", "to", "end", "head", "zend", "bend", "v", "b", "z", "2");

    private static final List<String> NODE =
            List.of("", "id", "node", "nodeid", "name", "router", "site", "city", "vertex");
    private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
    static final int MOST_TITLE_ROWS = 50;

    /** The header row: its line, its cells as written, and their {@link Links#key keys}. */
    public record Header(int line, char delimiter, List<String> names, List<String> keys) {
        static Header of(int line, char delimiter, List<String> names) {
            return new Header(
                    line, delimiter, names, names.stream().map(Columns::key).toList());
        }

        /** Whether the table has no header, so that this one only numbers its columns. */
        boolean isAbsent() {
            return IntStream.range(0, names.size())
                    .allMatch(column -> names.get(column).equals(Columns.unnamed(column)));
        }

        /** Pads the cells to a row of this table. Null if they are blank, or the header again, as in joined files. */
        public @Nullable Row fit(long rowLine, List<String> cells) {
            int width = names.size();
            if (cells.stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
                throw InputException.atLine(
                        rowLine,
                        "the row has " + cells.size() + " cells, but the "
                                + (isAbsent() ? "first rows have " : "header has ") + width);
            }
            if (cells.stream().allMatch(String::isEmpty) || cells.equals(names)) {
                return null;
            }
            cells.addAll(Collections.nCopies(Math.max(0, width - cells.size()), ""));
            return new Row(rowLine, cells);
        }

        /** What a column's key has before or after a side, as "sourceairport" has "airport"; or nothing. */
        String nounBeside(String side, int column) {
            String key = keys.get(column);
            if (key.startsWith(side)) {
                return key.substring(side.length());
            }
            return key.endsWith(side) ? key.substring(0, key.length() - side.length()) : "";
        }

        /**
         * Whether this row can be a header. A row of data such as "a,b,1" must not pass for one, or its link would be
         * lost.
         */
        boolean isPlausible() {
            return end(SOURCE) >= 0
                    && end(TARGET) >= 0
                    && names.stream().allMatch(name -> Double.isNaN(Numbers.parse(name)))
                    && (keys.get(end(SOURCE)).length() > 1
                            || keys.stream().anyMatch(key -> key.matches("w|.*(weight|cost|domain).*")));
        }

        /** The column that names one end's node, or -1. */
        int end(List<String> sides) {
            return column(sides, NODE);
        }

        /**
         * The first column that holds one of these attributes of one end, as "source_domain" or "domain 1" do; or -1.
         */
        int column(List<String> sides, List<String> attributes) {
            for (String side : sides) {
                for (String attribute : attributes) {
                    int found = Math.max(keys.indexOf(side + attribute), keys.indexOf(attribute + side));
                    if (found >= 0 && !Character.isDigit(keys.get(found).charAt(0))) {
                        return found;
                    }
                }
            }
            return -1;
        }
    }

    /** A row that is not blank. */
    public record Row(long line, List<String> cells) {
        /** The cell in a column, or the empty string beyond the row's end. */
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }

    private final Header header;
    private final TextInput text;
    private final CSVParser parser;
    private final Iterator<CSVRecord> records;
    private int rowsCommentedOut;

    public CsvTable(TextInput text, Header header) throws IOException {
        this.header = header;
        this.text = text;
        BufferedReader lines = new BufferedReader(text);
        for (int line = 0; line < header.line(); line++) {
            lines.readLine();
        }
        parser = format(header.delimiter()).parse(lines);
        records = parser.iterator();
    }

    /** The first of a file's opening lines that has a source and a target column, or null. */
    public static @Nullable Header findHeader(String head) {
        List<String> lines = head.lines().limit(MOST_TITLE_ROWS).toList();
        for (int line = 0; line < lines.size(); line++) {
            for (char delimiter : DELIMITERS) {
                if (lines.get(line).chars().noneMatch(Character::isLetter)
                        || lines.get(line).indexOf(delimiter) < 0) {
                    continue;
                }
                List<String> names = split(lines.get(line), delimiter);
                List<String> keys = names.stream()
                        .map(name -> Links.key(name.replaceFirst("[(\\[].*", "")))
                        .toList();
                Header header = new Header(line + 1, delimiter, names, keys);
                if (header.isPlausible()) {
                    return header;
                }
            }
        }
        return null;
    }

    /** Splits a line into cells. There are none if the line is not CSV with this delimiter. */
    static List<String> split(String line, char delimiter) {
        try {
            return CSVParser.parse(line, format(delimiter)).stream()
                    .flatMap(CSVRecord::stream)
                    .map(Attributes::clean)
                    .toList();
        } catch (IOException | UncheckedIOException notThisDelimiter) {
            return List.of();
        }
    }

    private static CSVFormat format(char delimiter) {
        return CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setCommentMarker('#')
                .setIgnoreSurroundingSpaces(true)
                .get();
    }

    /** The next row, or null at the end. */
    @Nullable
    Row next() throws IOException {
        for (CSVRecord found = nextRecord(); found != null; found = nextRecord()) {
            noteComment(found.getComment());
            List<String> cells = new ArrayList<>(found.stream()
                    .map(cell -> CsvOutput.unguarded(Attributes.clean(cell)))
                    .toList());
            Row row = header.fit(line(), cells);
            if (row != null) {
                return row;
            }
        }
        noteComment(parser.getTrailerComment());
        return null;
    }

    /** How many comment lines looked like rows. */
    int rowsCommentedOut() {
        return rowsCommentedOut;
    }

    /** The cell that names the source or the target. */
    static String end(Row row, int column, String role) {
        if (row.cells().get(column).isEmpty()) {
            throw InputException.atLine(row.line(), "the row has no " + role);
        }
        return row.cells().get(column);
    }

    private @Nullable CSVRecord nextRecord() throws IOException {
        long line = line() + 1;
        text.startItem(line);
        try {
            return records.hasNext() ? records.next() : null;
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CSVException) {
                throw InputException.atLine(line, "a quote is left open, or text follows a closing quote");
            }
            throw requireNonNull(e.getCause());
        }
    }

    private void noteComment(@Nullable String comment) {
        if (comment != null) {
            rowsCommentedOut += (int) comment.lines()
                    .filter(line ->
                            line.chars().filter(c -> c == header.delimiter()).count()
                                    == header.names().size() - 1)
                    .count();
        }
    }

    private long line() {
        return header.line() + parser.getCurrentLineNumber();
    }
}
