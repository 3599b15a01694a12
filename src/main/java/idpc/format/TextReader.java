package idpc.format;

import idpc.network.ArcList;
import idpc.network.InputException;
import idpc.network.Network;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Reads the published text format: {@code N D}; {@code s t}; a row of nodes for each domain; {@code u v w} rows. */
final class TextReader {
    private final NumberRows rows;
    private final Limits limits;
    private final List<String> warnings = new ArrayList<>();
    private int nodeCount;
    private int statedDomains;

    private TextReader(InputStream in, Limits limits) {
        this.rows = new NumberRows(in);
        this.limits = limits;
    }

    static Network read(String name, InputStream in, Limits limits) throws IOException {
        return new TextReader(in, limits).read(name);
    }

    private Network read(String name) throws IOException {
        readHeader();
        expectRow("the source and the target");
        expectFields(2, "the source and the target");
        Network.Ends ends = new Network.Ends(node(0), node(1));
        int[] domainOf = new int[nodeCount];
        int domainCount = readDomains(domainOf);
        ArcList arcs = new ArcList();
        while (rows.next()) {
            expectFields(3, "an arc's tail, head and weight");
            limits.checkArcs(arcs.size() + 1L, rows.line());
            arcs.add(node(0), node(1), Limits.checkWeight(rows.value(2), rows.line()));
        }
        return Network.numbered(name, arcs.toGraph(domainOf, domainCount), ends, warnings);
    }

    private void readHeader() throws IOException {
        if (!rows.next()) {
            throw new InputException("the file is empty");
        }
        expectFields(2, "the numbers of nodes and domains");
        limits.checkNodes(rows.value(0), rows.line());
        limits.checkDomains(rows.value(1), rows.line());
        nodeCount = (int) rows.value(0);
        statedDomains = (int) rows.value(1);
        if (nodeCount < 1 || statedDomains < 0 || nodeCount != rows.value(0) || statedDomains != rows.value(1)) {
            throw error("the numbers of nodes and domains must be positive whole numbers");
        }
    }

    /** Real files misstate the number of domains, so rows are read until every node has one. */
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
            warnings.add("The header says " + statedDomains + " domains, but the file lists " + domainCount + ".");
        }
        return domainCount;
    }

    private static int firstUnplaced(int[] domainOf) {
        return IntStream.range(0, domainOf.length)
                        .filter(node -> domainOf[node] < 0)
                        .findFirst()
                        .orElseThrow()
                + 1;
    }

    private int node(int field) {
        double value = rows.value(field);
        int id = (int) value;
        if (id != value || id < 1 || id > nodeCount) {
            throw error("there is no node " + Numbers.plain(value) + "; the nodes are 1 to " + nodeCount);
        }
        return id - 1;
    }

    private void expectRow(String what) throws IOException {
        if (!rows.next()) {
            throw error("the file ends before " + what);
        }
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
