package idpc.internal.format.table;

import idpc.internal.format.builder.WeightChoice;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.format.table.LinkListReader.Nodes;
import idpc.internal.message.InputException;
import idpc.internal.network.Network;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the links, the nodes or the queries among a file's sheets or sections, by their columns and their names. */
public final class SeveralTables {
    private static final Pattern LINKS = Pattern.compile("(?i)link|edge|\\barc|connection|relationship");
    private static final Pattern LIKELY_LINKS = Pattern.compile("(?i)interface|circuit|topolog|adjacenc|fib(re|er)");
    private static final Pattern NODES = Pattern.compile("(?i)node|vert[ie]|\\bsite|router|^devices$");
    private static final Pattern DEMANDS = Pattern.compile("(?i)demand|lsp|quer[yi]");
    private static final Pattern LIKELY_DEMANDS = Pattern.compile("(?i)traffic|tunnel|flow|service|request|task");

    /** Reads the nodes from another file. */
    public interface NodeSource {
        void readInto(LinkListReader reader) throws IOException;
    }

    private record LinkList(NamedTable table, LinkColumns columns) {}

    /** Those that are not empty. */
    private final List<NamedTable> tables = new ArrayList<>();

    private final ReadOptions options;

    public SeveralTables(List<? extends NamedTable> all, ReadOptions options) throws IOException {
        this.options = options;
        for (NamedTable table : all) {
            if (!table.openings().get(0).rows().isEmpty()) {
                tables.add(table);
            }
        }
    }

    /** Reads a network. A node table takes the place of any nodes in this file. */
    public Network readNetwork(String name, @Nullable NodeSource nodeTable, Limits limits) throws IOException {
        if (tables.isEmpty()) {
            throw new InputException("the workbook is empty");
        }
        List<NamedTable> others = new ArrayList<>();
        List<NamedTable> matrices = new ArrayList<>();
        for (NamedTable table : likeliestFirst(tables, LINKS, NODES)) {
            (Matrices.isMatrix(table, options) ? matrices : others).add(table);
        }
        List<LinkList> lists = linkLists(others, matrices);
        NamedTable links = lists.get(0).table();
        List<NamedTable> rivals = lists.stream()
                .skip(1)
                .map(LinkList::table)
                .filter(table -> !isNamed(NODES, table))
                .toList();
        others.removeIf(
                table -> table.equals(links) || rivals.contains(table) || !(table.isSheet() || isNamed(NODES, table)));
        Nodes nodes = nodeTable != null ? Nodes.IN_TABLE : others.isEmpty() ? Nodes.IN_LINKS : Nodes.PERHAPS_IN_TABLE;
        LinkListReader reader;
        try {
            reader = new LinkListReader(lists.get(0).columns(), nodes, options, limits);
            reader.readLinks(links);
        } catch (InputException e) {
            throw e.in(links.described());
        }
        warnOfChoice(links, rivals, reader);
        matrices.forEach(matrix -> reader.warn("Passed over the " + matrix.described() + ", which is a matrix."));
        if (nodeTable != null) {
            nodeTable.readInto(reader);
        } else if (!readNodes(others, reader) && options.idColumn() != null) {
            throw new InputException("--id-column needs a node table, and no sheet or section holds the links' ends");
        }
        try {
            return reader.build(name, links.isSheet() ? "xlsx" : "csv");
        } catch (InputException e) {
            // A sheet warns only of formulas that it read as blank, which may be why a value is missing.
            throw links.isSheet() && !links.warnings().isEmpty()
                    ? new InputException(e.getMessage() + ". " + String.join(" ", links.warnings()))
                    : e;
        }
    }

    private static void warnOfChoice(NamedTable links, List<NamedTable> rivals, LinkListReader reader) {
        if (!links.isSheet()) {
            reader.warn("The file has several tables. Took the links from the " + links.described() + " alone"
                    + (rivals.isEmpty()
                            ? "."
                            : rivals.stream()
                                    .map(NamedTable::quotedName)
                                    .collect(Collectors.joining(" or ", ", and none from ", "."))));
        } else if (!rivals.isEmpty()) {
            reader.warn("Took the links from the " + links.described() + " alone, though "
                    + rivals.get(0).quotedName() + " looks like a list of links too. Hide a sheet to pass over it.");
        }
    }

    /** The tables with a header that names the ends, the likeliest first; or else the likeliest table, by its shape. */
    private List<LinkList> linkLists(List<NamedTable> candidates, List<NamedTable> matrices) throws IOException {
        List<LinkList> found = new ArrayList<>();
        InputException misfit = matrices.isEmpty()
                ? null
                : Matrices.refusal().in(matrices.get(0).described());
        for (NamedTable table : candidates) {
            boolean expected = found.isEmpty() && isNamed(LINKS, table);
            try {
                LinkColumns columns = LinkColumns.fromHeader(table.openings(), options);
                // A table that is called Links must not lose to one of demands, say, for want of a header.
                if (columns == null && expected) {
                    columns = BareList.columns(table.openings(), options);
                }
                if (columns != null) {
                    found.add(new LinkList(table, columns));
                }
            } catch (InputException e) {
                if (expected) {
                    throw e.in(table.described());
                }
                misfit = misfit == null ? e.in(table.described()) : misfit;
            }
        }
        if (options.screensTables()) {
            found.sort(Comparator.comparing((LinkList list) -> isNamed(DEMANDS, list.table))
                    .thenComparing(list -> !isNamed(LINKS, list.table))
                    .thenComparing(SeveralTables::seemsToBeDemands)
                    .thenComparing(list -> !isNamed(LIKELY_LINKS, list.table)));
        }
        if (found.isEmpty() || isOnlyDemands(found.get(0), !matrices.isEmpty())) {
            if (misfit != null) {
                throw misfit;
            }
            if (!found.isEmpty()) {
                throw new InputException("only the " + found.get(0).table.described()
                        + " has known columns of ends, and it seems to list demands or paths, not links; name the"
                        + " columns of the links' ends with --source-column and --target-column");
            }
            return List.of(byShape(candidates.get(0)));
        }
        return found;
    }

    /** Whether the likeliest list is one of demands on a network that another table holds. */
    private boolean isOnlyDemands(LinkList best, boolean besideMatrix) {
        return options.screensTables()
                && tables.size() > 1
                && !LinkColumns.namesEnds(options)
                && (isNamed(DEMANDS, best.table) || (besideMatrix && seemsToBeDemands(best)));
    }

    private static boolean seemsToBeDemands(LinkList list) {
        List<String> keys = list.columns.header().keys();
        return isNamed(LIKELY_DEMANDS, list.table)
                || (WeightChoice.usualAmong(keys).isEmpty()
                        && keys.stream().anyMatch(key -> key.matches("(traffic|demand|lsp).*")));
    }

    private LinkList byShape(NamedTable table) throws IOException {
        try {
            LinkColumns columns = BareList.columns(table.openings(), options);
            if (columns == null) {
                throw new InputException("there is no list of links; give it a header with source and target columns,"
                        + " or name the ends with --source-column and --target-column");
            }
            return new LinkList(table, columns);
        } catch (InputException e) {
            throw e.in(table.described());
        }
    }

    /** Reads the likeliest table of nodes. False if none holds the links' ends. */
    public boolean readNodes(LinkListReader reader) throws IOException {
        return readNodes(tables, reader);
    }

    private static boolean readNodes(List<NamedTable> candidates, LinkListReader reader) throws IOException {
        for (NamedTable table : likeliestFirst(candidates, NODES, LINKS)) {
            try {
                boolean named = isNamed(NODES, table);
                // Links in sections may name their ends by place, which a few coordinates then match by chance.
                if (reader.readNodesIfTheyFit(table, named && table.isSheet())) {
                    if (!named) {
                        reader.warn("Took the nodes from the " + table.described() + ".");
                    }
                    return true;
                }
                if (named) {
                    reader.warn("Passed over the " + table.described() + ": no column holds the links' ends.");
                }
            } catch (InputException e) {
                throw e.in(table.described());
            }
        }
        return false;
    }

    /** Reads the likeliest table that has a source and a target column as queries. */
    public void readQueries(QueryTable queries) throws IOException {
        for (NamedTable table : likeliestFirst(likeliestFirst(tables, LIKELY_DEMANDS, LIKELY_LINKS), DEMANDS, LINKS)) {
            CsvTable.Header header = QueryTable.headerOf(table);
            if (header == null) {
                continue;
            }
            if (tables.size() > 1) {
                queries.warn("Took the queries from the " + table.described() + " alone.");
            }
            try {
                queries.read(table, header, options);
                return;
            } catch (InputException e) {
                throw e.in(table.described());
            }
        }
        throw new InputException("no sheet or section has the header source,target");
    }

    private static List<NamedTable> likeliestFirst(List<NamedTable> some, Pattern wanted, Pattern unwanted) {
        return some.stream()
                .sorted(Comparator.comparing((NamedTable table) -> !isNamed(wanted, table))
                        .thenComparing(table -> isNamed(unwanted, table)))
                .toList();
    }

    private static boolean isNamed(Pattern words, NamedTable table) {
        return words.matcher(table.name()).find();
    }
}
