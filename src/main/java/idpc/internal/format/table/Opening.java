package idpc.internal.format.table;

import idpc.internal.format.builder.Values;
import idpc.internal.format.table.CsvTable.Header;
import idpc.internal.format.table.CsvTable.Row;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table's first rows as one delimiter splits them, from which its header and its columns are found.
 *
 * @param rows neither blank nor comments, and each without the blank cells at its end
 * @param comment the comment just above the first row, where SNAP and NumPy name the columns
 */
public record Opening(
        char delimiter, List<Row> rows, @Nullable Row comment) {
    public static final int MOST_ROWS = 200;

    private static final Pattern NUMBER = Pattern.compile("[+-]?[.,]?\\d[\\d.,]*+(?<!,)([eE][+-]?\\d++)?");

    /** Whether the cell is a number in any decimal style. */
    static boolean isNumber(String cell) {
        return NUMBER.matcher(cell).matches();
    }

    /** The commonest number of cells in a row; of two that are equally common, the greater. */
    int usualWidth() {
        return rows.stream()
                .collect(Collectors.groupingBy(row -> row.cells().size(), Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse(0);
    }

    /** The rows from this one on. */
    Opening from(int index) {
        return new Opening(delimiter, rows.subList(index, rows.size()), null);
    }

    boolean isRectangular() {
        return rows.stream().map(row -> row.cells().size()).distinct().count() == 1;
    }

    Set<String> values(int column) {
        return rows.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty())
                .collect(Collectors.toSet());
    }

    boolean holdsNumbers(int column) {
        Set<String> values = values(column);
        return values.stream().anyMatch(Opening::isNumber) && values.stream().noneMatch(Opening::isWord);
    }

    /** Whether the cell is neither a number nor the mark of a missing one. */
    private static boolean isWord(String cell) {
        return !cell.isEmpty() && !isNumber(cell) && !Values.isMissing(cell) && !cell.equals("NA");
    }

    /** Whether the row has a word above a column of these rows that holds numbers, as only a header does. */
    boolean hasNumbersUnderWordOf(Row above) {
        return IntStream.range(0, above.cells().size())
                .anyMatch(column -> isWord(above.cell(column)) && holdsNumbers(column));
    }

    Header header(Row row) {
        return Header.of((int) row.line(), delimiter, row.cells());
    }

    /** Stands in for the header of rows that have none. */
    Header numberedColumns() {
        int width = rows.stream()
                .map(row -> row.cells().size())
                .max(Comparator.naturalOrder())
                .orElseThrow();
        return Header.of(
                (int) rows.get(0).line() - 1,
                delimiter,
                IntStream.range(0, width).mapToObj(Columns::unnamed).toList());
    }
}
