package idpc.internal.format.workbook;

import idpc.internal.message.InputException;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** Notes the columns whose formulas were never computed, as in a workbook that a program wrote. */
final class Formulas {
    private static final String ADVICE = " Open the workbook in a spreadsheet, recalculate it and save it again.";

    private final List<String> columnNames;
    private final BitSet unsaved = new BitSet();
    private final BitSet zero = new BitSet();
    private final BitSet computed = new BitSet();

    Formulas(List<String> columnNames) {
        this.columnNames = columnNames;
    }

    /** Notes a formula's cell. One of the type "str" may rightly be empty. */
    void add(int column, String type, String value) {
        (value.isEmpty() && !type.equals("str") ? unsaved : value.equals("0") ? zero : computed).set(column);
    }

    List<String> warnings() {
        return Stream.concat(
                        unsaved.stream()
                                .mapToObj(column -> "The column " + InputException.quote(columnNames.get(column))
                                        + " has formulas without a saved value, which were read as blank." + ADVICE),
                        zero.stream()
                                .filter(column -> !computed.get(column))
                                .mapToObj(column -> "Every formula in the column "
                                        + InputException.quote(columnNames.get(column))
                                        + " has the saved value 0, so it may never have been computed." + ADVICE))
                .toList();
    }
}
