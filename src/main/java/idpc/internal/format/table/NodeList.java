package idpc.internal.format.table;

import idpc.internal.format.builder.Attributes;
import idpc.internal.format.builder.NetworkBuilder;
import idpc.internal.format.input.ReadBudget;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.format.table.CsvTable.Header;
import idpc.internal.format.table.CsvTable.Row;
import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import idpc.internal.network.Names;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table with a row for each node, read after the links. Their ends show which column holds the ids, and so where the
 * rows begin and whether a header stands above them.
 */
final class NodeList {
    private static final Set<String> ID = Set.of("id", "nodeid", "node", "key", "vertex");
    private static final Pattern HEADER_WORD = Pattern.compile("id|node(id)?|name|label|domain|country|asn");

    /** Neo4j and Neptune call a node's kind its label. It is not the node's name. */
    private static final Pattern KIND = Pattern.compile("(?i):label|~label");

    private static final int BYTES_PER_ROW = 64;

    private final NetworkBuilder network;
    private final ReadOptions options;
    private final ReadBudget budget;
    private final int endCount;
    private final List<Row> rows = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Header header;
    private final int[] endsInColumn;
    private long bytes;

    /** Holds the table's rows until {@link #addToNetwork} or {@link #release}. */
    NodeList(Table table, NetworkBuilder network, ReadOptions options, ReadBudget budget) throws IOException {
        this.network = network;
        this.options = options;
        this.budget = budget;
        endCount = (int) network.nodes.ids().count();
        Opening opening = table.openings().stream()
                .filter(split -> !split.rows().isEmpty())
                .max(Comparator.comparing((Opening split) -> split.usualWidth() > 1)
                        .thenComparing(split -> rowsWithEnds(split) > 0)
                        .thenComparing(split -> split.delimiter() != ' ')
                        .thenComparingLong(this::rowsWithEnds))
                .orElseThrow(() -> new InputException("it has no rows"));
        header = headerOf(opening);
        Table.Rows below = table.rowsBelow(header);
        for (Row row = below.next(); row != null; row = below.next()) {
            long size = BYTES_PER_ROW
                    + row.cells().stream().mapToLong(Names::bytesOf).sum();
            budget.take(size);
            bytes += size;
            rows.add(row);
        }
        table.warnings().forEach(warning -> warnings.add("In the node table: " + warning));
        endsInColumn =
                IntStream.range(0, header.names().size()).map(this::countEnds).toArray();
    }

    private boolean isEnd(String cell) {
        return network.nodes.find(cell) >= 0;
    }

    private long rowsWithEnds(Opening opening) {
        return opening.rows().stream()
                .filter(row -> row.cells().stream().anyMatch(this::isEnd))
                .count();
    }

    /** The fullest row of words above the first row that describes an end. Rows above that one are titles. */
    private Header headerOf(Opening opening) {
        int likeliest = IntStream.range(0, opening.usualWidth())
                .boxed()
                .max(Comparator.comparingLong(column ->
                        opening.values(column).stream().filter(this::isEnd).count()))
                .orElseThrow();
        int least = Math.min(2, opening.usualWidth());
        List<Row> above = opening.rows().stream()
                .limit(CsvTable.MOST_TITLE_ROWS)
                .takeWhile(row -> !isEnd(row.cell(likeliest)) || knownWords(row) > 1)
                .filter(row -> row.cells().size() >= least
                        && (knownWords(row) > 0 || row.cells().stream().noneMatch(Opening::isNumber)))
                .toList();
        Row named = above.stream()
                .max(Comparator.comparing((Row row) -> row.cells().size() >= opening.usualWidth())
                        .thenComparing(row -> knownWords(row) > 0)
                        .thenComparingLong(row -> row.cells().stream()
                                .filter(cell -> !cell.isEmpty())
                                .count()))
                .orElse(opening.comment());
        if (named != null
                && (named.cells().size() >= opening.usualWidth() || (above.contains(named) && knownWords(named) > 0))) {
            return opening.header(named);
        }
        int start = 0;
        while (opening.rows().get(start).cells().size() < opening.usualWidth()
                && !isEnd(opening.rows().get(start).cell(likeliest))) {
            start++;
        }
        return opening.from(start).numberedColumns();
    }

    private static long knownWords(Row row) {
        return row.cells().stream()
                .filter(cell -> HEADER_WORD.matcher(Columns.key(cell)).matches())
                .count();
    }

    private int countEnds(int column) {
        BitSet found = new BitSet();
        rows.stream()
                .mapToInt(row -> network.nodes.find(row.cell(column)))
                .filter(node -> node >= 0)
                .forEach(found::set);
        return found.cardinality();
    }

    private int mostEnds() {
        return IntStream.of(endsInColumn).max().orElse(0);
    }

    /** The share of the links' ends that appear in the column that holds the most of them. */
    double shareOfEnds() {
        return (double) mostEnds() / Math.max(1, endCount);
    }

    /** Adds the nodes to the network. If the user chose the domain, the network looks for it under this key. */
    void addToNetwork(@Nullable String domainKey) {
        int id = idColumn();
        if (endsInColumn[id] == 0 && endCount > 0) {
            throw new InputException((options.idColumn() == null ? "no column holds" : "--id-column holds none of")
                    + " the links' ends, such as "
                    + InputException.quote(network.nodes.ids().findFirst().orElseThrow()) + "; the columns are "
                    + Columns.list(header.isAbsent() ? rows.get(0).cells() : header.names()));
        }
        List<String> keys = attributeKeys(id, domainKey);
        BitSet described = new BitSet();
        int withoutId = 0;
        for (Row row : rows) {
            if (row.cell(id).isEmpty()) {
                withoutId++;
                continue;
            }
            Attributes node = new Attributes();
            for (int column = 0; column < keys.size(); column++) {
                if (!keys.get(column).isEmpty()) {
                    node.put(keys.get(column), header.names().get(column), row.cell(column));
                }
            }
            // Exports of joined tables repeat a node. That is an error only if its domains differ.
            int known = network.nodes.find(row.cell(id));
            if (known >= 0 && described.get(known)) {
                network.nodes.describe(row.cell(id), node, row.line());
            } else {
                network.addNode(row.cell(id), node, row.line());
            }
            described.set(network.nodes.find(row.cell(id)));
        }
        if (withoutId > 0) {
            warnings.add("Passed over " + Numbers.count(withoutId, "row") + " of the node table without an id.");
        }
        if (endsInColumn[id] < endCount) {
            String example = network.nodes
                    .ids()
                    .skip(described.nextClearBit(0))
                    .findFirst()
                    .orElseThrow();
            warnings.add("The node table lacks " + Numbers.count(endCount - endsInColumn[id], "node")
                    + " of the links, such as " + InputException.quote(example) + ".");
        }
        warnings.forEach(network::warn);
        release();
    }

    void release() {
        rows.clear();
        budget.release(bytes);
        bytes = 0;
    }

    private int idColumn() {
        if (options.idColumn() != null) {
            return Columns.require(header, options.idColumn(), "--id-column");
        }
        int most = mostEnds();
        List<Integer> equals = IntStream.range(0, endsInColumn.length)
                .filter(column -> endsInColumn[column] == most)
                .boxed()
                .sorted(Comparator.comparing(
                        column -> !ID.contains(header.keys().get(column))))
                .toList();
        int id = equals.get(0);
        equals.stream()
                .filter(other -> most > 0
                        && rows.stream().anyMatch(row -> !row.cell(other).equals(row.cell(id))))
                .findFirst()
                .ifPresent(other -> warnings.add("Took " + Columns.describe(header, id)
                        + " as the node table's ids, though " + Columns.describe(header, other)
                        + " holds the links' ends too. --id-column can name it."));
        return id;
    }

    /** What each column tells of a node. Empty for one that tells nothing. */
    private List<String> attributeKeys(int id, @Nullable String domainKey) {
        List<String> keys = new ArrayList<>(header.keys());
        for (int column = 0; column < keys.size(); column++) {
            if (KIND.matcher(header.names().get(column)).matches()) {
                keys.set(column, "labels");
            }
        }
        if (ID.contains(keys.get(id)) || header.isAbsent()) {
            keys.set(id, "");
        }
        int domain = column(options.domain(), "--domain");
        if (domain >= 0 && domainKey != null) {
            keys.replaceAll(other -> other.equals(domainKey) ? "" : other);
            keys.set(domain, domainKey);
        } else if (options.domain() == null && header.isAbsent() && keys.size() == 2) {
            keys.set(1 - id, "domain");
            warnings.add("The node table has no header, so " + Columns.unnamed(1 - id) + " was taken as the domain.");
        }
        int label = column(options.label(), "--label");
        if (label >= 0) {
            if (keys.get(label).isEmpty()) {
                keys.set(label, Columns.key(Columns.unnamed(label)));
            }
            network.nodes.labelBy(keys.get(label));
        }
        return keys;
    }

    /** The column that an option means. A name that this table lacks may be one of the links' columns. */
    private int column(@Nullable String option, String flag) {
        if (option == null) {
            return -1;
        }
        return Columns.isPosition(option) ? Columns.require(header, option, flag) : Columns.find(header, option);
    }
}
