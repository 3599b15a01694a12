package idpc.internal.format.table;

import idpc.internal.format.builder.Values;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.format.table.CsvTable.Row;
import idpc.internal.message.InputException;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Recognises a cost or adjacency matrix, whose first columns would otherwise pass for the ends of links. */
public final class Matrices {
    private static final int MOST_TITLE_ROWS = 5;
    /** The first rows of a large matrix are all that is seen. So many columns make them enough. */
    private static final int WIDE = 50;

    private static final Pattern NO_LINK = Pattern.compile("(?i)|0([.,]0+)?|-1|[-x\u2013\u2014\u221e]|inf(inity)?|na");
    private static final Pattern YES_OR_NO = Pattern.compile("(?i)true|false|y(es)?|no?");

    private Matrices() {}

    /** Whether the table is to be refused as a matrix. A user who names the columns of the ends is believed. */
    public static boolean isMatrix(Table table, ReadOptions options) throws IOException {
        return options.screensTables()
                && !LinkColumns.namesEnds(options)
                && table.openings().stream().anyMatch(Matrices::holdsMatrix);
    }

    public static InputException refusal() {
        return new InputException("the table is a cost or adjacency matrix, which idpc does not read; list its links"
                + " in rows under the header source,target,weight, as pandas' stack or Excel's Unpivot Columns does."
                + " If it is such a list already, name its ends with --source-column and --target-column");
    }

    private static boolean holdsMatrix(Opening opening) {
        List<Row> rows = opening.rows();
        if (beginsAsTextFormat(rows)) {
            return false;
        }
        for (int top = 0; top <= MOST_TITLE_ROWS && top + 2 < rows.size(); top++) {
            List<Row> below = rows.subList(top + 1, rows.size());
            // R leaves out the cell in the corner.
            if (isLabelled(rows.get(top), 1, below) || isLabelled(rows.get(top), 0, below)) {
                return true;
            }
        }
        return isBare(rows);
    }

    /** The text formats begin with two rows of two numbers. Below those, a small file can look like anything. */
    private static boolean beginsAsTextFormat(List<Row> rows) {
        return rows.stream()
                .limit(2)
                .allMatch(row -> row.cells().size() == 2 && row.cells().stream().allMatch(Opening::isNumber));
    }

    /** Whether a row names the same nodes as the first column of the rows below, which otherwise hold numbers. */
    private static boolean isLabelled(Row top, int corner, List<Row> below) {
        Set<String> labels =
                new HashSet<>(top.cells().subList(corner, top.cells().size()));
        int size = labels.size();
        if (size < 2 || size != top.cells().size() - corner || (below.size() < size && size < WIDE)) {
            return false;
        }
        List<Row> body = below.subList(0, Math.min(size, below.size()));
        boolean numbered = top.cells().stream().allMatch(Opening::isNumber);
        boolean mayBeLinks = size <= 3 ? below.size() > size || numbered : below.size() > size && numbered;
        return (size > 2 || (corner == 1 && !mayBeLinks))
                && (!mayBeLinks || hasEmptyDiagonal(body, 1))
                && body.stream()
                        .allMatch(row -> labels.remove(row.cell(0))
                                && row.cells().stream().skip(1).allMatch(Matrices::isEntry));
    }

    private static boolean isBare(List<Row> rows) {
        int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        return rows.size() > 2
                && (rows.size() == width || (rows.size() < width && width >= WIDE))
                && hasEmptyDiagonal(rows, 0)
                && rows.stream()
                        .allMatch(row -> row.cells().size() >= width - 1
                                && row.cells().stream().allMatch(Matrices::isEntry))
                && rows.get(0).cells().size() == width;
    }

    private static boolean hasEmptyDiagonal(List<Row> rows, int firstColumn) {
        return IntStream.range(0, rows.size())
                .allMatch(node ->
                        NO_LINK.matcher(rows.get(node).cell(firstColumn + node)).matches());
    }

    private static boolean isEntry(String cell) {
        return Opening.isNumber(cell)
                || NO_LINK.matcher(cell).matches()
                || YES_OR_NO.matcher(cell).matches()
                || Values.isMissing(cell);
    }
}
