package idpc.internal.format.text;

import idpc.internal.format.input.FileText;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.NumberStyle;
import idpc.internal.format.input.ReadBudget;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import idpc.internal.network.ArcList;
import idpc.internal.network.EdgeDomains;
import idpc.internal.network.Links;
import idpc.internal.network.Names;
import idpc.internal.network.Network;
import idpc.internal.network.RouterIds;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads the published text formats. Both begin with {@code N D} and {@code s t}. IDPC-NDU goes on with a row of nodes
 * for each domain and then {@code u v w} rows, and IDPC-EDU with {@code u v w d} rows.
 */
public final class TextReader {
    static final int MOST_TITLE_ROWS = 50;
    private static final int EDGE_FIELDS = 4;
    /** The heap that a node takes: its domain, and two indexes of its arcs while they are sorted. */
    private static final int BYTES_PER_NODE = 12;
    /** The heap that an arc takes: in the list and in the graph, and its place. */
    private static final int BYTES_PER_ARC = 32;
    /** The heap that an edge's domain takes, as it is collected, listed and sorted. */
    private static final int BYTES_PER_EDGE_DOMAIN = 16;
    /** Plain arcs are counted against the budget after they are read, at most this many at a time. */
    private static final int ARCS_PER_BATCH = 1 << 14;

    private static final Pattern FIRST_NUMBERS =
            Pattern.compile("(?m)^[\\h\",;]*+\\d++[ \"]*+([,;]?)[\\h\"]*+\\d++[\\h\",;]*+(?:[#%/].*)?$");

    private final NumberRows rows;
    private final NumberStyle style;
    private final Limits limits;
    private final boolean countsHops;
    private final boolean asksForAttributes;
    private final List<String> warnings = new ArrayList<>();
    private final ArcList arcs = new ArcList();
    private int nodeCount;
    private int statedDomains;

    private TextReader(FileText content, ReadOptions options, Limits limits) {
        String separator = separatorIn(content.head());
        this.style = new NumberStyle(options, separator.equals(";"));
        this.rows = new NumberRows(content.bytes(), separator.equals(","), style, limits);
        this.limits = limits;
        this.countsHops = "hops".equalsIgnoreCase(options.weight());
        this.asksForAttributes = options.domain() != null
                || (options.weight() != null && !countsHops && !options.weight().equalsIgnoreCase("weight"));
    }

    /** The comma or semicolon between the first two numbers, if there is one. */
    static String separatorIn(String head) {
        Matcher header = FIRST_NUMBERS.matcher(head);
        return header.find() ? header.group(1) : "";
    }

    public static Network read(String name, FileText content, ReadOptions options, Limits limits) throws IOException {
        return new TextReader(content, options, limits).read(name);
    }

    private Network read(String name) throws IOException {
        readHeader();
        if (!rows.next()) {
            throw error("the file ends before the source and the target");
        }
        expectFields(2, "the source and the target");
        Network.Ends ends = new Network.Ends(node(0), node(1));
        // Only now is the file known to be in this format.
        if (asksForAttributes) {
            throw new InputException(
                    "the text format has no coordinates or attributes for --weight or --domain to choose");
        }
        Network network = edgesCarryDomains() ? readEdgeDefined(name, ends) : readNodeDefined(name, ends);
        style.checkSettled();
        return network;
    }

    private void readHeader() throws IOException {
        if (!rows.next()) {
            throw new InputException("the file is empty but for comments");
        }
        long firstLine = rows.line();
        for (int titles = 0; rows.word() != null; titles++) {
            if (titles == MOST_TITLE_ROWS || !rows.next()) {
                throw InputException.atLine(
                        firstLine,
                        "the format is not recognised; expected the numbers of nodes and domains,"
                                + " a list of links, a workbook, GML, GraphML, GEXF or a graph in JSON");
            }
        }
        expectFields(2, "the numbers of nodes and domains, unless a header with source and target columns is missing");
        limits.checkNodes(rows.value(0), rows.line());
        limits.checkDomains(rows.value(1), rows.line());
        nodeCount = (int) rows.value(0);
        statedDomains = (int) rows.value(1);
        if (nodeCount < 1 || statedDomains < 0 || nodeCount != rows.value(0) || statedDomains != rows.value(1)) {
            throw error("the numbers of nodes and domains must be positive whole numbers");
        }
        limits.budget().take((long) BYTES_PER_NODE * nodeCount);
    }

    /**
     * Whether the edges carry the domains. Rows of four may be edges or domains of four nodes. They are domains only if
     * they list no node twice.
     */
    private boolean edgesCarryDomains() throws IOException {
        List<NumberRows.Row> seen = new ArrayList<>();
        boolean allFours = true;
        while (allFours && seen.size() <= nodeCount / EDGE_FIELDS && rows.next()) {
            seen.add(rows.copy());
            allFours = rows.count() == EDGE_FIELDS;
        }
        rows.putBack(seen);
        if (!allFours || seen.isEmpty()) {
            return false;
        }
        limits.budget().checkRoomFor((long) ReadBudget.MAP_ENTRY_BYTES * EDGE_FIELDS * seen.size());
        long distinct = seen.stream()
                .flatMapToDouble(row -> Arrays.stream(row.values()))
                .distinct()
                .count();
        boolean domainsWithNoArcs =
                seen.size() == statedDomains && distinct == nodeCount && distinct == (long) EDGE_FIELDS * seen.size();
        return !domainsWithNoArcs;
    }

    private Network readNodeDefined(String name, Network.Ends ends) throws IOException {
        int[] domainOf = new int[nodeCount];
        int domainCount = readDomains(domainOf);
        while (rows.next()) {
            expectFields(3, "an arc's tail, head and weight");
            addArc();
            if (!countsHops) {
                int before = arcs.size();
                rows.readPlainArcs(arcs, nodeCount, before + Math.min(ARCS_PER_BATCH, limits.arcs() - before));
                limits.budget().take((long) BYTES_PER_ARC * (arcs.size() - before));
            }
        }
        ArcList.Sorted sorted = arcs.sort(domainOf, domainCount);
        return new Network(
                name,
                sorted.graph(),
                Links.oneForEachArc(sorted),
                Names.numbered(nodeCount),
                Names.numbered(domainCount),
                ends,
                traits("text"),
                null,
                null,
                RouterIds.NONE,
                warnings);
    }

    private Network readEdgeDefined(String name, Network.Ends ends) throws IOException {
        IntStream.Builder numbers = IntStream.builder();
        BitSet used = new BitSet();
        while (rows.next()) {
            expectFields(EDGE_FIELDS, "an edge's tail, head, weight and domain");
            addArc();
            limits.checkDomains(rows.value(3), rows.line());
            int domain = (int) rows.value(3);
            if (domain < 0 || domain != rows.value(3)) {
                throw error("there is no domain " + Numbers.plain(rows.value(3)));
            }
            limits.budget().take(BYTES_PER_EDGE_DOMAIN);
            numbers.add(domain);
            used.set(domain);
        }
        int[] ids = used.stream().toArray();
        if (ids.length > statedDomains) {
            warnOfDomains(ids.length);
        }
        int[] listed = numbers.build().toArray();
        ArcList.Sorted sorted = arcs.sort(new int[nodeCount], 1);
        EdgeDomains edges = new EdgeDomains(
                sorted.graph(),
                sorted.column(place -> Arrays.binarySearch(ids, listed[place])),
                ids.length,
                limits.arcs(),
                limits.budget()::take);
        limits.budget().take(ids.length * (Names.BYTES_TO_INDEX + Names.bytesOf(Integer.toString(used.length()))));
        Names domains = Names.of(Arrays.stream(ids).mapToObj(Integer::toString).toList(), List.of());
        return new Network(
                name,
                edges.graph(),
                Links.oneForEachArc(sorted),
                Names.numbered(nodeCount),
                domains,
                ends,
                traits("edu"),
                null,
                edges,
                RouterIds.NONE,
                warnings);
    }

    private Network.Traits traits(String format) {
        return new Network.Traits(format, countsHops ? "hops" : null, true);
    }

    private void addArc() {
        limits.checkArcs(arcs.size() + 1L, rows.line());
        limits.budget().take(BYTES_PER_ARC);
        arcs.add(node(0), node(1), countsHops ? 1 : Limits.checkWeight(rows.value(2), rows.line()));
    }

    /** Reads the domains. Real files misstate their number, so rows are read until every node has one. */
    private int readDomains(int[] domainOf) throws IOException {
        Arrays.fill(domainOf, -1);
        int domainCount = 0;
        for (int placed = 0; placed < nodeCount; placed += rows.count(), domainCount++) {
            if (!rows.next()) {
                throw error("the file ends, but node " + firstUnplaced(domainOf) + " has no domain");
            }
            expectNumbers();
            limits.checkDomains(domainCount + 1, rows.line());
            for (int i = 0; i < rows.count(); i++) {
                int node = node(i);
                if (domainOf[node] >= 0) {
                    throw error(
                            domainCount >= statedDomains && rows.count() == 3
                                    ? "the arcs begin here, but node " + firstUnplaced(domainOf) + " has no domain"
                                    : "node " + (node + 1) + " is already in domain " + (domainOf[node] + 1));
                }
                domainOf[node] = domainCount;
            }
        }
        if (domainCount != statedDomains) {
            warnOfDomains(domainCount);
        }
        return domainCount;
    }

    private void warnOfDomains(int listed) {
        warnings.add("The header says " + statedDomains + " domains, but the file lists " + listed + ".");
    }

    private static int firstUnplaced(int[] domainOf) {
        return 1
                + IntStream.range(0, domainOf.length)
                        .filter(node -> domainOf[node] < 0)
                        .findFirst()
                        .orElseThrow();
    }

    private int node(int field) {
        double value = rows.value(field);
        int id = (int) value;
        if (id != value || id < 1 || id > nodeCount) {
            throw error("there is no node " + Numbers.plain(value) + "; the nodes are 1 to " + nodeCount);
        }
        return id - 1;
    }

    private void expectFields(int count, String what) {
        expectNumbers();
        if (rows.count() != count) {
            throw error("expected " + count + " numbers (" + what + ") but found " + rows.count());
        }
    }

    private void expectNumbers() {
        String word = rows.word();
        if (word != null) {
            throw error(InputException.quote(word) + " is not a number");
        }
    }

    private InputException error(String cause) {
        return InputException.atLine(rows.line(), cause);
    }
}
