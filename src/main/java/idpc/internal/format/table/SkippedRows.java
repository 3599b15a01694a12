package idpc.internal.format.table;

import idpc.internal.format.table.CsvTable.Header;
import idpc.internal.format.table.CsvTable.Row;
import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The rows of a link list that lack an end, such as a circuit to the internet. The title of another table is none. */
final class SkippedRows {
    private static final int MOST_LINES_NAMED = 10;

    private final List<String> lines = new ArrayList<>();
    private int count;
    private int sinceLastLink;
    /** The last row, if it had only one cell. */
    private @Nullable Row perhapsTitle;

    void add(Row row) {
        boolean alone = row.cells().stream().filter(cell -> !cell.isEmpty()).count() == 1;
        if (alone && SectionTitle.endsLinks(String.join("", row.cells()))) {
            throw anotherTable(row);
        }
        perhapsTitle = alone ? row : null;
        sinceLastLink++;
        if (count++ < MOST_LINES_NAMED) {
            lines.add(String.valueOf(row.line()));
        }
    }

    /** How many rows were skipped between this link and the one before it. */
    int takeBefore(Row link) {
        if (perhapsTitle != null && Header.of(0, ',', link.cells()).isPlausible()) {
            throw anotherTable(perhapsTitle);
        }
        perhapsTitle = null;
        int skipped = sinceLastLink;
        sinceLastLink = 0;
        return skipped;
    }

    private static InputException anotherTable(Row title) {
        return InputException.atLine(
                title.line(),
                InputException.quote(String.join("", title.cells()))
                        + " seems to begin another table; give the links a file or a sheet of their own");
    }

    Optional<String> warning() {
        return count == 0
                ? Optional.empty()
                : Optional.of("Skipped " + Numbers.count(count, "row") + " with a blank end, on "
                        + (count == 1 ? "line " : "lines ") + String.join(", ", lines)
                        + (count > lines.size() ? " and more." : "."));
    }
}
