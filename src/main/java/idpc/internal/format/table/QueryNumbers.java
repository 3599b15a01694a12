package idpc.internal.format.table;

import idpc.internal.format.input.NumberStyle;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites the numbers in a queries file's limits and filters from the file's style to the plain one. */
final class QueryNumbers {
    private static final String NUMBER = "(\\d[\\d.,'\u2019\\h]{0,40}\\d)";
    private static final Pattern IN_LIMIT = Pattern.compile("((?:^|=)\\h*+)" + NUMBER);
    /** A value after = or != stays as it is, because it may be text or a list. */
    private static final Pattern IN_FILTER = Pattern.compile("([<>]=?\\h*+)" + NUMBER);

    private final Map<Integer, Pattern> numbersOfColumn = new TreeMap<>();
    private final NumberStyle style;

    QueryNumbers(CsvTable.Header header, CircuitColumns circuit, ReadOptions options) {
        style = new NumberStyle(options, header.delimiter() == ';');
        for (int column = 0; column < header.keys().size(); column++) {
            String key = header.keys().get(column);
            if (key.startsWith("max") || column == circuit.bandwidth()) {
                numbersOfColumn.put(column, IN_LIMIT);
            } else if (key.equals("links") || key.startsWith("linkfilter")) {
                numbersOfColumn.put(column, IN_FILTER);
            }
        }
    }

    List<String> plainCells(CsvTable.Row row) {
        List<String> cells = new ArrayList<>(row.cells());
        numbersOfColumn.forEach((column, numbers) -> cells.set(
                column,
                numbers.matcher(cells.get(column))
                        .replaceAll(found ->
                                Matcher.quoteReplacement(found.group(1) + plain(found.group(2), row.line())))));
        return cells;
    }

    /** Called after the last row. */
    void checkSettled() {
        style.checkSettled();
    }

    private String plain(String number, long line) {
        double value = parse(number, line);
        return Double.isNaN(value) || value == Numbers.parse(number) ? number : Numbers.plain(value);
    }

    private double parse(String number, long line) {
        try {
            return style.parse(number, line);
        } catch (InputException ofOtherStyle) {
            if (style.mark() == null) {
                throw ofOtherStyle;
            }
            // The mark may have been named for the network's sake, and a number such as 10.5 leaves no doubt.
            return new NumberStyle(ReadOptions.NONE, false).parse(number, line);
        }
    }
}
