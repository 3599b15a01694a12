package idpc.internal.format;

import idpc.internal.format.input.FileText;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.format.input.UnpackedStream;
import idpc.internal.format.table.CsvTable;
import idpc.internal.format.table.QueryTable;
import idpc.internal.format.table.Sections;
import idpc.internal.format.table.SeveralTables;
import idpc.internal.format.table.TextTable;
import idpc.internal.format.workbook.WorkbookReader;
import idpc.internal.message.InputException;
import java.io.IOException;
import java.io.InputStream;

/** Opens a queries file, which is CSV or a workbook. */
public final class QueryFiles {
    private QueryFiles() {}

    /** Of the options, only the decimal mark counts. */
    public static void read(InputStream in, QueryTable queries, ReadOptions options, Limits limits) throws IOException {
        try (UnpackedStream unpacked = new UnpackedStream(in, limits)) {
            if (unpacked.isZip()) {
                WorkbookReader.readQueries(unpacked, queries, options, limits);
                return;
            }
            Sections sections = new Sections(new FileText(unpacked, limits.budget()), limits.budget());
            if (!sections.tables().isEmpty()) {
                new SeveralTables(sections.tables(), options).readQueries(queries);
                return;
            }
            FileText content = sections.whole();
            CsvTable.Header header = CsvTable.findHeader(content.head());
            if (header == null) {
                throw InputException.atLine(1, "expected the header source,target");
            }
            queries.read(new TextTable(content, limits.budget()), header, options);
        }
    }
}
