package idpc.internal.format.table;

import idpc.internal.format.builder.Attributes;
import idpc.internal.format.builder.Direction;
import idpc.internal.format.builder.NetworkBuilder;
import idpc.internal.format.builder.Values;
import idpc.internal.format.builder.WeightChoice;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadBudget;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.format.table.CsvTable.Header;
import idpc.internal.format.table.CsvTable.Row;
import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import idpc.internal.network.Links;
import idpc.internal.network.Names;
import idpc.internal.network.Network;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a table with a row for each link, and then perhaps one with a row for each node. */
public final class LinkListReader {
    private final LinkColumns columns;
    private final Header header;
    private final ReadOptions options;
    private final ReadBudget budget;
    private final boolean mayHaveDicts;
    private final EndColumns ends;
    private final NetworkBuilder topology;

    /** The key of the link attribute in each column, or null. */
    private final List<@Nullable String> keys;

    private final @Nullable String domainKey;

    /** The weight's columns. There are several if they share its name, which is harmless while they agree. */
    private final int[] weightColumns;

    /** The columns that would be the weight, the likeliest first, but have had no value so far. */
    private final List<Integer> blankWeights = new ArrayList<>();

    private final SkippedRows skipped = new SkippedRows();
    private int places;

    /** Where the nodes are described, which decides whose column {@code --domain 2} means. */
    public enum Nodes {
        IN_LINKS,
        /** In a workbook, where another sheet may turn out to hold them. */
        PERHAPS_IN_TABLE,
        IN_TABLE
    }

    public LinkListReader(LinkColumns columns, Nodes nodes, ReadOptions options, Limits limits) {
        this.columns = columns;
        this.options = options;
        header = columns.header();
        budget = limits.budget();
        mayHaveDicts = header.delimiter() == ' ' || header.isAbsent();
        keys = new ArrayList<>(header.keys());
        if (!LinkColumns.namesEnds(options)) {
            checkUnique(columns.source());
            checkUnique(columns.target());
        }
        String weight = options.weight() == null || options.firstRules() ? options.weight() : weight(options.weight());
        String domain =
                options.domain() == null || options.firstRules() ? options.domain() : domain(options.domain(), nodes);
        domainKey = domain == null ? null : Links.key(domain);
        ends = new EndColumns(columns, domainKey, options.firstRules());
        String labelKey = options.label() == null ? null : labelKey(options.label(), nodes);
        List<String> weights = weight == null ? WeightChoice.usualAmong(header.keys()) : List.of(Links.key(weight));
        for (int column = 0; column < keys.size(); column++) {
            if (!ends.describesLink(column)) {
                keys.set(column, null);
            }
        }
        weightColumns = IntStream.range(0, keys.size())
                .filter(column -> !weights.isEmpty() && weights.get(0).equals(keys.get(column)))
                .toArray();
        topology =
                NetworkBuilder.ofTable(options.withWeightAndDomain(weight, domain), header.delimiter() == ';', limits);
        columns.guesses().forEach(topology::warn);
        if (labelKey != null) {
            topology.nodes.labelBy(labelKey);
        }
        if (weight == null && !options.firstRules()) {
            weights.stream()
                    .distinct()
                    .map(keys::indexOf)
                    .filter(column -> column >= 0)
                    .forEach(blankWeights::add);
        }
        if (options.refusedSinceStored()) {
            warn("This file would be refused today, and may not be a list of links. It was read as when it was stored."
                    + " To see why, inspect it, or upload it under another name.");
        }
    }

    private String labelKey(String option, Nodes nodes) {
        return nodes == Nodes.IN_TABLE && Columns.isPosition(option) ? option : ends.labelKey(option);
    }

    private void checkUnique(int column) {
        String key = header.keys().get(column);
        if (Collections.frequency(header.keys(), key) > 1) {
            throw InputException.atLine(header.line(), "two columns are called " + InputException.quote(key));
        }
    }

    /** The attribute that the option means. A name that is no column's may be km, hops, or a member of a dict. */
    private String weight(String option) {
        if (Columns.isPosition(option)) {
            int column = Columns.require(header, option, "--weight");
            if (column == columns.source() || column == columns.target()) {
                throw new InputException("--weight " + option + " is the column of the links' ends; the columns are "
                        + Columns.list(header.names()));
            }
            return claim(column);
        }
        int column = Columns.find(header, option);
        return column < 0 ? option : header.keys().get(column);
    }

    private String domain(String option, Nodes nodes) {
        if (!Columns.isPosition(option)) {
            int column = Columns.find(header, option);
            return column < 0 ? option : header.keys().get(column);
        }
        int column =
                nodes == Nodes.IN_LINKS ? Columns.require(header, option, "--domain") : Columns.find(header, option);
        if (column < 0 || nodes == Nodes.IN_TABLE) {
            return "column " + option + " of the nodes";
        }
        String ofBothEnds = new EndColumns(columns, null, false).noun(column);
        return ofBothEnds == null ? claim(column) : ofBothEnds;
    }

    /** Gives a column that was chosen by its number a key of its own. */
    private String claim(int column) {
        String key = header.keys().get(column);
        if (key.isEmpty() || Collections.frequency(header.keys(), key) > 1) {
            key = Links.key(Columns.unnamed(column));
        }
        keys.set(column, key);
        return key;
    }

    public void readLinks(Table table) throws IOException {
        Table.Rows rows = table.rowsBelow(header);
        for (Row row = rows.next(); row != null; row = rows.next()) {
            if (row.cell(columns.source()).isEmpty()
                    || row.cell(columns.target()).isEmpty()) {
                skipped.add(row);
                continue;
            }
            // A copy of the next link, which no route takes, keeps the place of each skipped row.
            for (int waiting = skipped.takeBefore(row); waiting > 0; waiting--) {
                topology.nodes.noteMissingEnd(places);
                readLink(row);
            }
            readLink(row);
        }
        skipped.warning().ifPresent(this::warn);
        for (int column : places == 0 ? List.<Integer>of() : blankWeights) {
            warn("The column " + Columns.describe(header, column) + " has no values, so it is not the weight.");
        }
        table.warnings().forEach(topology::warn);
    }

    /** Reads a table of nodes. Call it after the links have been read. */
    public void readNodes(Table table) throws IOException {
        new NodeList(table, topology, options, budget).addToNetwork(domainKey);
    }

    /**
     * Reads a table as nodes if one of its columns holds most of the links' ends, or any of them where the table is
     * expected. Call it after the links have been read.
     */
    public boolean readNodesIfTheyFit(Table table, boolean expected) throws IOException {
        NodeList nodes = new NodeList(table, topology, options, budget);
        boolean fit = nodes.shareOfEnds() > (expected ? 0 : 0.5);
        if (fit) {
            nodes.addToNetwork(domainKey);
        }
        nodes.release();
        return fit;
    }

    public void warn(String sentence) {
        topology.warn(sentence);
    }

    public Network build(String name, String format) {
        List<String> twins = twins();
        if (!twins.isEmpty()) {
            topology.warn("Kept " + Numbers.count(twins.size(), "node")
                    + " apart from another of the same name in a different letter case, such as "
                    + InputException.quote(twins.get(0)) + ".");
        }
        return topology.build(name, format, new Attributes(), Direction.UNSTATED);
    }

    /** The ids that differ from an earlier one in the alphabet only in letter case. */
    private List<String> twins() {
        budget.checkRoomFor(topology.nodes
                .ids()
                .mapToLong(id -> ReadBudget.MAP_ENTRY_BYTES + Names.bytesOf(id))
                .sum());
        Set<String> folded = new HashSet<>();
        return topology.nodes
                .ids()
                .sorted()
                .filter(id -> !folded.add(id.toLowerCase(Locale.ROOT)))
                .toList();
    }

    private void readLink(Row row) {
        Attributes link = new Attributes(mayHaveDicts ? budget : ReadBudget.UNLIMITED);
        for (int column = 0; column < keys.size(); column++) {
            String key = keys.get(column);
            if (key != null && mayHaveDicts && row.cell(column).startsWith("{")) {
                EdgeListLine.readDict(row.cell(column), link, row.line());
            } else if (key != null) {
                link.put(key, header.names().get(column), row.cell(column));
            }
        }
        if (weightColumns.length > 1) {
            checkWeightsAgree(row);
        }
        topology.addLink(
                readNode(row, columns.source(), ends.ofSource),
                readNode(row, columns.target(), ends.ofTarget),
                link,
                Direction.UNSTATED,
                row.line());
        link.release();
        places++;
        for (int rank = 0; rank < blankWeights.size(); rank++) {
            String cell = row.cell(blankWeights.get(rank));
            if (!cell.isEmpty() && !cell.equals("NA") && !Values.isMissing(cell)) {
                // This column comes before the rest as the weight, so they no longer matter.
                blankWeights.subList(rank, blankWeights.size()).clear();
            }
        }
    }

    private void checkWeightsAgree(Row row) {
        long different = IntStream.of(weightColumns)
                .mapToObj(row::cell)
                .filter(cell -> !cell.isEmpty())
                .distinct()
                .count();
        if (different > 1) {
            throw InputException.atLine(
                    header.line(),
                    "two columns are called " + Columns.describe(header, weightColumns[0]) + ", and differ on line "
                            + row.line() + "; choose with --weight " + (weightColumns[0] + 1) + " or --weight "
                            + (weightColumns[1] + 1));
        }
    }

    private String readNode(Row row, int idColumn, Map<String, Integer> attributes) {
        String id = row.cell(idColumn);
        Attributes node = new Attributes();
        attributes.forEach((key, column) -> node.put(key, key, row.cell(column)));
        topology.nodes.describe(id, node, row.line());
        return id;
    }
}
