package idpc.internal.format.table;

import idpc.internal.message.InputException;

/** One of a file's {@link SeveralTables several tables}. */
public interface NamedTable extends Table {
    String name();

    /** Whether it is a workbook's sheet, and not a section of a text file. */
    boolean isSheet();

    default String quotedName() {
        return InputException.quote(name());
    }

    /** For a message, such as "sheet 'Links'". */
    default String described() {
        return (isSheet() ? "sheet " : "section ") + quotedName();
    }
}
