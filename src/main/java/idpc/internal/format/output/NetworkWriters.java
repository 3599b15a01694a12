package idpc.internal.format.output;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.SerializationFeature;
import idpc.internal.format.table.CsvOutput;
import idpc.internal.message.Numbers;
import idpc.internal.network.Coordinates;
import idpc.internal.network.EdgeDomains;
import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import idpc.internal.network.RouterIds;
import idpc.internal.result.Json;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.text.StringEscapeUtils;
import org.jspecify.annotations.Nullable;

/** Writes a network so that it reads back with the same nodes, domains and weights. */
public final class NetworkWriters {
    /** A link, once even if it goes both ways. Its domain is null unless edges carry them. */
    private record Link(
            int tail, int head, double weight, @Nullable String domain) {}

    private final Network network;
    private final Writer out;

    public NetworkWriters(Network network, Writer out) {
        this.network = network;
        this.out = out;
    }

    /** Writes a link list. It cannot name the ends, and keeps a node without links only as a loop of weight 0. */
    public void csv() throws IOException {
        List<String> columns = new ArrayList<>(attributesOf(0).keySet());
        List<Object> header = new ArrayList<>(List.of("source", "target", "weight", "directed"));
        if (network.edgeDomains() != null) {
            header.add("domain");
        }
        columns.forEach(column -> header.addAll(List.of("source_" + column, "target_" + column)));
        CsvOutput csv = new CsvOutput(out);
        csv.row(header.toArray());
        BitSet linked = new BitSet();
        for (Link link : links()) {
            csvRow(csv, link, columns);
            linked.set(link.tail());
            linked.set(link.head());
        }
        for (int node = linked.nextClearBit(0); node < network.nodes().size(); node = linked.nextClearBit(node + 1)) {
            csvRow(
                    csv,
                    new Link(
                            node,
                            node,
                            0,
                            network.edgeDomains() == null
                                    ? null
                                    : network.domains().id(0)),
                    columns);
        }
    }

    private void csvRow(CsvOutput csv, Link link, List<String> columns) throws IOException {
        List<@Nullable Object> cells = new ArrayList<>(List.of(
                id(link.tail()),
                id(link.head()),
                link.weight(),
                network.traits().directed()));
        if (link.domain() != null) {
            cells.add(link.domain());
        }
        Map<String, Object> tail = attributesOf(link.tail());
        Map<String, Object> head = attributesOf(link.head());
        for (String column : columns) {
            cells.add(tail.get(column));
            cells.add(head.get(column));
        }
        csv.row(cells.toArray());
    }

    /** NetworkX's node-link data, under the key "edges" that it reads by default since version 3.6. */
    public void json() throws IOException {
        try (JsonGenerator json = Json.MAPPER
                .writer()
                .without(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
                .createGenerator(out)) {
            json.writeStartObject();
            json.writeBooleanField("directed", network.traits().directed());
            json.writeBooleanField("multigraph", true);
            json.writeObjectField("graph", ends());
            json.writeArrayFieldStart("nodes");
            for (int node = 0; node < network.nodes().size(); node++) {
                Map<String, Object> fields = new LinkedHashMap<>(Map.of("id", id(node)));
                fields.putAll(attributesOf(node));
                json.writeObject(fields);
            }
            json.writeEndArray();
            json.writeArrayFieldStart("edges");
            for (Link link : links()) {
                Map<String, Object> fields = new LinkedHashMap<>(Map.of("source", id(link.tail())));
                fields.put("target", id(link.head()));
                fields.putAll(attributesOf(link));
                json.writeObject(fields);
            }
        }
        out.write('\n');
    }

    public void graphMl() throws IOException {
        out.write(
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
        keys("graph", ends());
        keys("node", attributesOf(0));
        keys("edge", attributesOf(new Link(0, 0, 0, network.edgeDomains() == null ? null : "")));
        out.write("<graph edgedefault=\"" + (network.traits().directed() ? "directed" : "undirected") + "\">"
                + data("graph", ends()) + "\n");
        for (int node = 0; node < network.nodes().size(); node++) {
            out.write("<node id=\"" + xml(id(node)) + "\">" + data("node", attributesOf(node)) + "</node>\n");
        }
        for (Link link : links()) {
            out.write("<edge source=\"" + xml(id(link.tail())) + "\" target=\"" + xml(id(link.head())) + "\">"
                    + data("edge", attributesOf(link)) + "</edge>\n");
        }
        out.write("</graph>\n</graphml>\n");
    }

    private void keys(String scope, Map<String, Object> sample) throws IOException {
        for (Map.Entry<String, Object> attribute : sample.entrySet()) {
            out.write("<key id=\"%1$s-%2$s\" for=\"%1$s\" attr.name=\"%2$s\" attr.type=\"%3$s\"/>\n"
                    .formatted(
                            scope, attribute.getKey(), attribute.getValue() instanceof Double ? "double" : "string"));
        }
    }

    private static String data(String scope, Map<String, Object> attributes) {
        StringBuilder data = new StringBuilder();
        attributes.forEach((name, value) -> data.append("<data key=\"" + scope + "-" + name + "\">")
                .append(value instanceof Double number ? Numbers.plain(number) : xml(value.toString()))
                .append("</data>"));
        return data.toString();
    }

    /** Escapes text for XML. A parser would turn a raw tab or line break in an attribute into a space. */
    private static String xml(String text) {
        return StringEscapeUtils.escapeXml10(text)
                .replace("\t", "&#9;")
                .replace("\n", "&#10;")
                .replace("\r", "&#13;");
    }

    private Map<String, Object> ends() {
        Network.Ends ends = network.ends();
        return ends == null
                ? Map.of()
                : new TreeMap<>(Map.of("source", id(ends.source()), "target", id(ends.target())));
    }

    /** A node's attributes. Every node has the same keys. */
    private Map<String, Object> attributesOf(int node) {
        Map<String, Object> attributes = new LinkedHashMap<>();
        if (network.edgeDomains() == null) {
            attributes.put("domain", network.domains().id(network.graph().domainOf(node)));
        }
        if (network.nodes().hasLabels()) {
            attributes.put("label", requireNonNullElse(network.nodes().label(node), ""));
        }
        Coordinates coordinates = network.coordinates();
        if (coordinates != null) {
            attributes.put("latitude", coordinates.latitudes()[node]);
            attributes.put("longitude", coordinates.longitudes()[node]);
        }
        RouterIds routers = network.routers();
        if (routers.hasRouterIds()) {
            attributes.put("router_id", requireNonNullElse(routers.routerId(node), ""));
        }
        if (routers.hasNodeSids()) {
            attributes.put("node_sid", routers.nodeSid(node) < 0 ? "" : routers.nodeSid(node));
        }
        return attributes;
    }

    private static Map<String, Object> attributesOf(Link link) {
        Map<String, Object> attributes = new LinkedHashMap<>(Map.of("weight", link.weight()));
        if (link.domain() != null) {
            attributes.put("domain", link.domain());
        }
        return attributes;
    }

    private Iterable<Link> links() {
        Graph graph = network.graph();
        EdgeDomains edges = network.edgeDomains();
        return () -> IntStream.range(0, graph.nodeCount())
                .boxed()
                .flatMap(tail -> IntStream.range(graph.firstArc(tail), graph.endArc(tail))
                        .filter(arc -> network.traits().directed() || tail <= graph.head(arc))
                        .mapToObj(arc -> new Link(
                                tail,
                                graph.head(arc),
                                graph.weight(arc),
                                edges == null ? null : network.domains().id(edges.domainOf(arc)))))
                .iterator();
    }

    private String id(int node) {
        return network.nodes().id(node);
    }
}
