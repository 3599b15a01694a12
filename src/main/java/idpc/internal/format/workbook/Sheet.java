package idpc.internal.format.workbook;

import idpc.internal.format.builder.Attributes;
import idpc.internal.format.input.ReadBudget;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.format.table.CsvTable.Header;
import idpc.internal.format.table.CsvTable.Row;
import idpc.internal.format.table.NamedTable;
import idpc.internal.format.table.Opening;
import idpc.internal.message.Numbers;
import idpc.internal.network.Names;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/**
 * A worksheet as a table. A row's line is its number on the sheet, and a formula's cell has the value last computed.
 */
final class Sheet implements NamedTable {
    /** Excel's last column, XFD. */
    private static final int MOST_COLUMNS = 16_384;

    private final Workbook workbook;
    private final String name;
    private final String part;
    private final boolean decimalComma;
    private final ReadBudget budget;
    private @Nullable Opening opening;
    private Formulas formulas = new Formulas(List.of());
    private long line;

    /** What the row that was read last holds of the budget. */
    private long rowBytes;

    Sheet(Workbook workbook, String name, String part, ReadOptions options, ReadBudget budget) {
        this.workbook = workbook;
        this.name = name;
        this.part = part;
        this.decimalComma = options.decimal() == ReadOptions.DecimalMark.COMMA;
        this.budget = budget;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean isSheet() {
        return true;
    }

    @Override
    public List<Opening> openings() throws IOException {
        if (opening == null) {
            List<Row> rows = new ArrayList<>();
            Part xml = workbook.open(part);
            while (rows.size() < Opening.MOST_ROWS && xml.find("row")) {
                List<String> cells = readRow(xml, MOST_COLUMNS, Long.MAX_VALUE);
                if (!cells.isEmpty()) {
                    budget.take(rowBytes);
                    rows.add(new Row(line, cells));
                }
            }
            opening = new Opening('\t', rows, null);
        }
        return List.of(opening);
    }

    /**
     * The rows below a header. Cells to the right of the header are notes, since they cannot have slipped there as
     * those of CSV can.
     */
    @Override
    public Rows rowsBelow(Header header) throws IOException {
        Part xml = workbook.open(part);
        line = 0;
        formulas = new Formulas(header.names());
        return () -> {
            while (xml.find("row")) {
                List<String> cells = readRow(xml, header.names().size(), header.line());
                Row row = line > header.line() && !cells.isEmpty() ? header.fit(line, cells) : null;
                if (row != null) {
                    return row;
                }
            }
            return null;
        };
    }

    @Override
    public List<String> warnings() {
        return formulas.warnings();
    }

    /** The cells up to the last one that is not blank. A row or a cell may leave out its place if it is the next. */
    private List<String> readRow(Part xml, int width, long headerLine) {
        budget.release(rowBytes);
        rowBytes = 0;
        line = Math.max(line + 1, NumberUtils.toInt(xml.attribute("r")));
        List<String> cells = new ArrayList<>();
        int depth = xml.depth();
        int column = -1;
        while (xml.findWithin("c", depth)) {
            String reference = xml.attribute("r");
            column = reference.isEmpty() ? column + 1 : columnOf(reference);
            if (column < cells.size() || column >= MOST_COLUMNS) {
                throw Workbook.damaged();
            }
            String type = xml.attribute("t");
            String value = xml.value();
            if (xml.hadFormula() && column < width && line > headerLine) {
                formulas.add(column, type, value);
            }
            String text = Attributes.clean(text(type, value));
            if (column < width && !text.isEmpty()) {
                long bytes = 8L * (column + 1 - cells.size()) + Names.bytesOf(text);
                budget.take(bytes);
                rowBytes += bytes;
                cells.addAll(Collections.nCopies(column - cells.size(), ""));
                cells.add(text);
            }
        }
        return cells;
    }

    /** The column, from 0, of a reference such as AB12. */
    private static int columnOf(String reference) {
        int column = 0;
        for (int at = 0; at < Math.min(4, reference.length()) && Character.isLetter(reference.charAt(at)); at++) {
            column = 26 * column + Character.toUpperCase(reference.charAt(at)) - 'A' + 1;
        }
        return column - 1;
    }

    private String text(String type, String value) {
        if (value.isEmpty()) {
            return value;
        }
        return switch (type) {
            case "s" -> workbook.sharedString(NumberUtils.toInt(value.strip(), -1));
            case "b" -> value.strip().matches("(?i)0|false") ? "false" : "true";
            case "e" -> ""; // such as #N/A, from a lookup that failed
            case "", "n" -> number(value);
            default -> value;
        };
    }

    /**
     * A stored number as the user typed it, since Excel stores 1.1 as 1.1000000000000001. The decimal mark is the one
     * that the user chose for the cells of text.
     */
    private String number(String stored) {
        double value = StringUtils.isNumeric(stored) ? Double.NaN : Numbers.parse(stored);
        String plain = Double.isNaN(value) ? stored : Numbers.plain(value);
        return decimalComma ? plain.replace('.', ',') : plain;
    }
}
