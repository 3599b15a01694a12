package idpc.internal.format.table;

import idpc.internal.format.input.ReadOptions;
import idpc.internal.format.table.CsvTable.Header;
import idpc.internal.message.InputException;
import idpc.internal.network.Amount;
import idpc.internal.task.TaskSpec;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a table of sources and targets, and perhaps of {@link QueryColumns constraints and ids}. */
public final class QueryTable {
    /**
     * One row. Its task is the common one with the row's constraints, and without the row's ends and id. Only the
     * row of a circuit or a demand has a bandwidth, or is sticky.
     */
    public record Row(
            String source,
            String target,
            @Nullable String id,
            TaskSpec task,
            @Nullable Amount bandwidth,
            boolean sticky) {}

    /** Takes what is read, and knows the networks that the rows are about. */
    public interface Receiver {
        /** An error that this throws is given the row's line. */
        void accept(Row row);

        void warn(String sentence);

        /** Whether a limit means the same under both names of a metric, such as "delay" and "delay (ms)". */
        boolean limitsAlike(String plain, String withUnit);

        /** Whether the rows become circuits or demands, so that the columns bandwidth and sticky mean something. */
        default boolean takesBandwidths() {
            return false;
        }
    }

    private final TaskSpec common;
    private final int mostRows;
    private final Receiver receiver;

    public QueryTable(TaskSpec common, int mostRows, Receiver receiver) {
        this.common = common;
        this.mostRows = mostRows;
        this.receiver = receiver;
    }

    /** The first row that names a source and a target, or null. */
    public static @Nullable Header headerOf(Table table) throws IOException {
        return table.openings().stream()
                .flatMap(opening ->
                        opening.rows().stream().limit(CsvTable.MOST_TITLE_ROWS).map(opening::header))
                .filter(Header::isPlausible)
                .findFirst()
                .orElse(null);
    }

    public void warn(String sentence) {
        receiver.warn(sentence);
    }

    /** Hands over each row as it is read, and keeps none. */
    public void read(Table table, Header header, ReadOptions options) throws IOException {
        int source = header.end(CsvTable.SOURCE);
        int target = header.end(CsvTable.TARGET);
        CircuitColumns circuit = receiver.takesBandwidths() ? CircuitColumns.of(header) : CircuitColumns.NONE;
        QueryColumns columns = new QueryColumns(header, circuit, receiver::limitsAlike);
        QueryNumbers numbers = new QueryNumbers(header, circuit, options);
        Table.Rows rows = table.rowsBelow(header);
        int count = 0;
        for (CsvTable.Row row = rows.next(); row != null; row = rows.next()) {
            if (count++ == mostRows) {
                throw InputException.atLine(row.line(), "there are more queries than the limit of " + mostRows);
            }
            String from = CsvTable.end(row, source, "source");
            String to = CsvTable.end(row, target, "target");
            List<String> cells = numbers.plainCells(row);
            try {
                receiver.accept(new Row(
                        from,
                        to,
                        columns.id(cells),
                        columns.apply(common, cells),
                        circuit.bandwidthIn(cells),
                        circuit.isStickyIn(cells)));
            } catch (InputException e) {
                throw e.in("line " + row.line());
            }
        }
        if (count == 0) {
            throw new InputException("the file is empty below its header");
        }
        numbers.checkSettled();
        columns.warnings().forEach(receiver::warn);
        table.warnings().forEach(warning -> receiver.warn("In the queries file: " + warning));
    }
}
