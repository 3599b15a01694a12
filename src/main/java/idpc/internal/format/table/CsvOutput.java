package idpc.internal.format.table;

import idpc.internal.message.Numbers;
import java.io.IOException;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** Writes CSV in which users' text stays text: a cell that a spreadsheet would run as a formula gets an apostrophe. */
public final class CsvOutput {
    private static final Pattern FORMULA = Pattern.compile("'*+[=+\\-@\t\r]");

    private final CSVPrinter printer;

    public CsvOutput(Appendable out) throws IOException {
        printer = CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get().print(out);
    }

    /** Writes a row. Null is an empty cell. */
    public void row(@Nullable Object... cells) throws IOException {
        cells(cells);
        printer.println();
    }

    /** Writes the first cells of a row, which {@link #row} then ends. */
    public void cells(@Nullable Object... cells) throws IOException {
        for (Object cell : cells) {
            printer.print(
                    cell instanceof Double number
                            ? Numbers.plain(number)
                            : cell instanceof String text ? guarded(text) : cell);
        }
    }

    private static String guarded(String text) {
        return FORMULA.matcher(text).lookingAt() && Double.isNaN(Numbers.parse(text)) ? "'" + text : text;
    }

    /** Undoes the guard, so that what we write reads back the same. */
    static String unguarded(String cell) {
        return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
    }
}
