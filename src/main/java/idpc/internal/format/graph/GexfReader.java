package idpc.internal.format.graph;

import static java.util.Objects.requireNonNullElse;

import idpc.internal.format.builder.Attributes;
import idpc.internal.format.builder.Direction;
import idpc.internal.format.builder.ListValues;
import idpc.internal.format.builder.NetworkBuilder;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadBudget;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.format.input.TextInput;
import idpc.internal.message.InputException;
import idpc.internal.network.Network;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Reads GEXF, the format of Gephi. */
final class GexfReader {
    /** What the file declares of the attributes of nodes, or of those of edges. */
    private record Declared(Map<String, String> titleOfId, Set<String> listIds, Attributes defaults) {
        /** In a list, commas part the entries. Brackets say so, and GEXF has them only from version 1.3. */
        String textOf(String id, String value) {
            boolean bare = listIds.contains(id)
                    && value.contains(",")
                    && !value.strip().startsWith("[");
            return bare ? ListValues.of(List.of(value)) : value;
        }
    }

    private final XmlElements xml;
    private final NetworkBuilder topology;
    private final ListValues lists;
    private final ReadBudget budget;
    private final Declared ofNodes;
    private final Declared ofEdges;
    private Direction direction = Direction.UNSTATED;
    private boolean graphSeen;

    /** Makes a reader of XML that stands at the start of its root element. */
    GexfReader(XmlElements xml, ReadOptions options, Limits limits) {
        this.xml = xml;
        this.topology = NetworkBuilder.ofGraph(options, limits);
        this.lists = new ListValues(options);
        this.budget = limits.budget();
        this.ofNodes = new Declared(new HashMap<>(), new HashSet<>(), new Attributes(budget));
        this.ofEdges = new Declared(new HashMap<>(), new HashSet<>(), new Attributes(budget));
    }

    Network read(String name, TextInput text) throws XMLStreamException {
        xml.forEachChild(this::readElement);
        xml.finish();
        // Gephi leaves out a weight of 1, which is the format's default.
        topology.fillLinkGaps("weight", "1");
        return topology.build(name, "gexf", new Attributes(), direction, text);
    }

    /** Reads one element. Nodes and edges inside a node belong to a hierarchy, and count as the file's own. */
    private void readElement(String element) throws XMLStreamException {
        switch (element) {
            case "graph" -> readGraph();
            case "attributes" -> readDeclarations();
            case "nodes", "edges" -> xml.forEachChild(this::readElement);
            case "node" -> readItem(element, ofNodes);
            case "edge" -> readItem(element, ofEdges);
            default -> xml.readText();
        }
    }

    private void readGraph() throws XMLStreamException {
        if (graphSeen) {
            throw xml.error("the file holds more than one graph");
        }
        graphSeen = true;
        Attributes own = xml.tagAttributes();
        direction = directionOf(own.get("defaultedgetype"));
        if ("dynamic".equals(own.get("mode"))) {
            topology.warn("The graph changes over time. It was read with all the nodes and links that it ever has, and"
                    + " the first value of each attribute.");
        }
        xml.forEachChild(this::readElement);
    }

    private void readDeclarations() throws XMLStreamException {
        Attributes list = xml.tagAttributes();
        boolean areOfEdges = "edge".equalsIgnoreCase(list.get("class"));
        Declared declared = areOfEdges ? ofEdges : ofNodes;
        list.release();
        xml.forEachChild(element -> {
            // The tag's attributes are never released, because the map keeps them.
            Attributes own = xml.tagAttributes();
            String id = own.require("id", element, xml.line());
            String title = requireNonNullElse(own.get("title"), id);
            declared.titleOfId().put(id, title);
            if (areOfEdges && String.valueOf(own.get("type")).startsWith("list") && lists.mayBeList(title)) {
                declared.listIds().add(id);
            }
            xml.forEachChild(child -> {
                String value = xml.readText();
                if (child.equals("default")) {
                    declared.defaults().put(title, declared.textOf(id, value));
                }
            });
        });
    }

    private void readItem(String kind, Declared declared) throws XMLStreamException {
        long line = xml.line();
        Attributes own = xml.tagAttributes();
        Attributes data = new Attributes(budget);
        xml.forEachChild(child -> {
            if (child.equals("attvalues")) {
                xml.forEachChild(value -> readValue(declared, data));
            } else {
                readElement(child);
            }
        });
        for (String key : List.of("label", "weight", "kind")) {
            data.put(key, requireNonNullElse(own.get(key), ""));
        }
        data.putAll(declared.defaults());
        if (kind.equals("node")) {
            topology.addNode(own.require("id", kind, line), data, line);
        } else {
            topology.addLink(
                    own.require("source", kind, line),
                    own.require("target", kind, line),
                    data,
                    directionOf(own.get("type")),
                    line);
        }
        own.release();
        data.release();
    }

    private void readValue(Declared declared, Attributes data) throws XMLStreamException {
        Attributes own = xml.tagAttributes();
        // GEXF 1.0 says "id" where later versions say "for".
        String id = own.get(List.of("for", "id"));
        if (id == null) {
            throw InputException.atLine(xml.line(), "the attvalue does not say which attribute it is for");
        }
        data.put(
                declared.titleOfId().getOrDefault(id, id),
                declared.textOf(id, requireNonNullElse(own.get("value"), "")));
        own.release();
        xml.readText();
    }

    /**
     * The direction that an edge's type states. NetworkX writes a link's own attribute "type" in this place, so an
     * unknown word is not an error.
     */
    private static Direction directionOf(@Nullable String type) {
        return switch (requireNonNullElse(type, "").toLowerCase(Locale.ROOT)) {
            case "directed" -> Direction.ONE_WAY;
            case "undirected", "mutual" -> Direction.BOTH_WAYS;
            default -> Direction.UNSTATED;
        };
    }
}
