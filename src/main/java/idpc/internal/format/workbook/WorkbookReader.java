package idpc.internal.format.workbook;

import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.format.table.LinkListReader;
import idpc.internal.format.table.QueryTable;
import idpc.internal.format.table.SeveralTables;
import idpc.internal.format.table.SeveralTables.NodeSource;
import idpc.internal.message.InputException;
import idpc.internal.network.Network;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a workbook's sheets as {@link SeveralTables}. */
public final class WorkbookReader {
    private WorkbookReader() {}

    /** Reads a network from a workbook. A node table takes the place of any sheet of nodes. */
    public static Network read(
            String name, InputStream archive, @Nullable NodeSource nodeTable, ReadOptions options, Limits limits)
            throws IOException {
        try (Workbook workbook = new Workbook(archive, limits)) {
            return new SeveralTables(workbook.sheets(options), options).readNetwork(name, nodeTable, limits);
        }
    }

    /** Reads the nodes from a workbook that is given as the node table. */
    public static void readNodes(InputStream archive, LinkListReader reader, ReadOptions options, Limits limits)
            throws IOException {
        try (Workbook workbook = new Workbook(archive, limits)) {
            List<Sheet> sheets = workbook.sheets(options);
            if (sheets.size() == 1) {
                reader.readNodes(sheets.get(0));
            } else if (!new SeveralTables(sheets, options).readNodes(reader)) {
                throw new InputException("no sheet has a column that holds the links' ends");
            }
        }
    }

    public static void readQueries(InputStream archive, QueryTable queries, ReadOptions options, Limits limits)
            throws IOException {
        try (Workbook workbook = new Workbook(archive, limits)) {
            new SeveralTables(workbook.sheets(options), options).readQueries(queries);
        }
    }
}
