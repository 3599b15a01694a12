package idpc.internal.format.workbook;

import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.format.table.BareList;
import idpc.internal.format.table.CsvTable;
import idpc.internal.format.table.LinkColumns;
import idpc.internal.format.table.LinkListReader;
import idpc.internal.format.table.LinkListReader.Nodes;
import idpc.internal.format.table.QueryTable;
import idpc.internal.message.InputException;
import idpc.internal.network.Network;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the sheet of links and the sheet of nodes in a workbook, by their columns and then by their names. */
public final class WorkbookReader {
    private static final Pattern LINKS = Pattern.compile("(?i)link|edge|\\barc|connection|relationship");
    private static final Pattern NODES = Pattern.compile("(?i)node|vert[ie]|\\bsite|router");

    private static final Pattern QUERIES = Pattern.compile("(?i)quer[yi]|demand|request|service|task|lsp|tunnel");

    /** Reads the nodes from another file. */
    public interface NodeSource {
        void readInto(LinkListReader reader) throws IOException;
    }

    private record LinkSheet(Sheet sheet, LinkColumns columns) {}

    private WorkbookReader() {}

    /** Reads a network from a workbook. A node table takes the place of any sheet of nodes. */
    public static Network read(
            String name, InputStream archive, @Nullable NodeSource nodeTable, ReadOptions options, Limits limits)
            throws IOException {
        try (Workbook workbook = new Workbook(archive, limits)) {
            List<Sheet> sheets = workbook.sheets(options);
            List<LinkSheet> lists = linkSheets(sheets, options);
            Sheet links = lists.get(0).sheet();
            List<Sheet> others = new ArrayList<>(sheets);
            others.remove(links);
            lists.stream()
                    .map(LinkSheet::sheet)
                    .filter(sheet -> !isNamed(NODES, sheet))
                    .forEach(others::remove);
            Nodes nodes =
                    nodeTable != null ? Nodes.IN_TABLE : others.isEmpty() ? Nodes.IN_LINKS : Nodes.PERHAPS_IN_TABLE;
            LinkListReader reader;
            try {
                reader = new LinkListReader(lists.get(0).columns(), nodes, options, limits);
                reader.readLinks(links);
            } catch (InputException e) {
                throw on(links, e);
            }
            if (lists.size() > 1 && !others.contains(lists.get(1).sheet())) {
                reader.warn("Took the links from the sheet " + links.quotedName() + " alone, though "
                        + lists.get(1).sheet().quotedName()
                        + " looks like a list of links too. Hide a sheet to pass over it.");
            }
            if (nodeTable != null) {
                nodeTable.readInto(reader);
            } else if (!readNodes(others, reader) && options.idColumn() != null) {
                throw new InputException("--id-column needs a node table, and no sheet holds the links' ends");
            }
            return reader.build(name, "xlsx");
        }
    }

    /** Reads the nodes from a workbook that is given as the node table. */
    public static void readNodes(InputStream archive, LinkListReader reader, ReadOptions options, Limits limits)
            throws IOException {
        try (Workbook workbook = new Workbook(archive, limits)) {
            List<Sheet> sheets = workbook.sheets(options);
            if (sheets.size() == 1) {
                reader.readNodes(sheets.get(0));
            } else if (!readNodes(sheets, reader)) {
                throw new InputException("no sheet has a column that holds the links' ends");
            }
        }
    }

    /** Reads the likeliest sheet that has a source and a target column as queries. */
    public static void readQueries(InputStream archive, QueryTable queries, ReadOptions options, Limits limits)
            throws IOException {
        try (Workbook workbook = new Workbook(archive, limits)) {
            List<Sheet> sheets = likeliestFirst(workbook.sheets(options), QUERIES, LINKS);
            for (Sheet sheet : sheets) {
                CsvTable.Header header = QueryTable.headerOf(sheet);
                if (header == null) {
                    continue;
                }
                if (sheets.size() > 1) {
                    queries.warn("Took the queries from the sheet " + sheet.quotedName()
                            + " alone. Hide a sheet to pass over it.");
                }
                try {
                    queries.read(sheet, header, options);
                    return;
                } catch (InputException e) {
                    throw on(sheet, e);
                }
            }
            throw new InputException("no sheet has the header source,target");
        }
    }

    /** The sheets with a header that names the ends, the likeliest first; or else the likeliest sheet, by its shape. */
    private static List<LinkSheet> linkSheets(List<Sheet> sheets, ReadOptions options) throws IOException {
        List<Sheet> filled = likeliestFirst(sheets, LINKS, NODES);
        if (filled.isEmpty()) {
            throw new InputException("the workbook is empty");
        }
        List<LinkSheet> found = new ArrayList<>();
        InputException misfit = null;
        for (Sheet sheet : filled) {
            try {
                LinkColumns columns = LinkColumns.fromHeader(sheet.openings(), options);
                // A sheet that is called Links must not lose to one of demands, say, for want of a header.
                if (columns == null && found.isEmpty() && isNamed(LINKS, sheet)) {
                    columns = BareList.columns(sheet.openings(), options);
                }
                if (columns != null) {
                    found.add(new LinkSheet(sheet, columns));
                }
            } catch (InputException e) {
                if (found.isEmpty() && isNamed(LINKS, sheet)) {
                    throw on(sheet, e);
                }
                misfit = misfit == null ? on(sheet, e) : misfit;
            }
        }
        if (found.isEmpty() && misfit != null) {
            throw misfit;
        }
        return found.isEmpty() ? List.of(byShape(filled.get(0), options)) : found;
    }

    private static LinkSheet byShape(Sheet sheet, ReadOptions options) throws IOException {
        try {
            LinkColumns columns = BareList.columns(sheet.openings(), options);
            if (columns == null) {
                throw new InputException("there is no list of links; give it a header with source and target columns,"
                        + " or name the ends with --source-column and --target-column");
            }
            return new LinkSheet(sheet, columns);
        } catch (InputException e) {
            throw on(sheet, e);
        }
    }

    private static boolean readNodes(List<Sheet> sheets, LinkListReader reader) throws IOException {
        for (Sheet sheet : likeliestFirst(sheets, NODES, LINKS)) {
            try {
                boolean named = isNamed(NODES, sheet);
                if (reader.readNodesIfTheyFit(sheet, named)) {
                    if (!named) {
                        reader.warn("Took the nodes from the sheet " + sheet.quotedName() + ".");
                    }
                    return true;
                }
                if (named) {
                    reader.warn("Passed over the sheet " + sheet.quotedName() + ": no column holds the links' ends.");
                }
            } catch (InputException e) {
                throw on(sheet, e);
            }
        }
        return false;
    }

    /** The sheets that are not empty, the likeliest first. */
    private static List<Sheet> likeliestFirst(List<Sheet> sheets, Pattern wanted, Pattern unwanted) throws IOException {
        List<Sheet> filled = new ArrayList<>();
        for (Sheet sheet : sheets) {
            if (!sheet.openings().get(0).rows().isEmpty()) {
                filled.add(sheet);
            }
        }
        filled.sort(Comparator.comparing((Sheet sheet) -> !isNamed(wanted, sheet))
                .thenComparing(sheet -> isNamed(unwanted, sheet)));
        return filled;
    }

    private static boolean isNamed(Pattern words, Sheet sheet) {
        return words.matcher(sheet.name()).find();
    }

    private static InputException on(Sheet sheet, InputException e) {
        return e.in("sheet " + sheet.quotedName());
    }
}
