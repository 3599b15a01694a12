package idpc.internal.format.table;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows of cells, in a text file or on a sheet, of which the header is yet to be found. */
public interface Table {
    /** The rows that are not blank, each with a cell for each column of the header. */
    interface Rows {
        /** The next row, or null at the end. */
        CsvTable.@Nullable Row next() throws IOException;
    }

    /** The first rows, once for each delimiter that the table might have. */
    List<Opening> openings() throws IOException;

    /** The rows below a header. Call it only once. */
    Rows rowsBelow(CsvTable.Header header) throws IOException;

    /** What was guessed while the rows were read. */
    List<String> warnings();
}
