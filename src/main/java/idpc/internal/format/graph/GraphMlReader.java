package idpc.internal.format.graph;

import static java.util.Objects.requireNonNullElse;

import idpc.internal.format.builder.Attributes;
import idpc.internal.format.builder.Direction;
import idpc.internal.format.builder.NetworkBuilder;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadBudget;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.format.input.TextInput;
import idpc.internal.network.Names;
import idpc.internal.network.Network;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Reads GraphML, with the labels and arrows that yEd draws. */
final class GraphMlReader {
    private record Key(String name, String scope, @Nullable String fallback) {}

    private final XmlElements xml;
    private final NetworkBuilder topology;
    private final boolean readsDrawing;
    private final Map<String, Key> keys = new LinkedHashMap<>();
    private final Map<String, Key> keysWithDefaults = new LinkedHashMap<>();
    private final ReadBudget budget;
    private final Attributes graph;
    private Direction direction = Direction.UNSTATED;
    private boolean graphSeen;
    private int arrowless;

    /** Makes a reader of XML that stands at the start of its root element. */
    GraphMlReader(XmlElements xml, ReadOptions options, Limits limits) {
        this.xml = xml;
        this.topology = NetworkBuilder.ofGraph(options, limits);
        this.readsDrawing = !options.firstRules();
        this.budget = limits.budget();
        this.graph = new Attributes(budget);
    }

    Network read(String name, TextInput text) throws XMLStreamException {
        xml.forEachChild(child -> {
            switch (child) {
                case "key" -> readKey();
                case "graph" -> readGraph();
                default -> xml.readText();
            }
        });
        xml.finish();
        Yed.warnOfArrowless(topology, arrowless, "edgedefault=\"undirected\"");
        return topology.build(name, "graphml", graph, direction, text);
    }

    private void readKey() throws XMLStreamException {
        Attributes own = xml.tagAttributes();
        String id = own.require("id", "key", xml.line());
        String fallback = null;
        for (String child = xml.nextChild(); !child.isEmpty(); child = xml.nextChild()) {
            String value = xml.readText();
            if (child.equals("default")) {
                budget.take(Names.bytesOf(value));
                fallback = value;
            }
        }
        // The tag's attributes are never released, because the key keeps them.
        Key key = new Key(
                requireNonNullElse(own.get("attrname"), id), requireNonNullElse(own.get("for"), "all"), fallback);
        keys.put(id, key);
        if (fallback == null) {
            keysWithDefaults.remove(id);
        } else {
            keysWithDefaults.put(id, key);
        }
    }

    private void readGraph() throws XMLStreamException {
        if (graphSeen) {
            throw xml.error("the file holds more than one graph");
        }
        graphSeen = true;
        direction = Direction.of(xml.tagAttributes().get("edgedefault"), xml.line());
        readChildren(graph, new Attributes(budget), "graph");
    }

    /**
     * Reads an element's children. A graph inside a node is a drawing tool's group, whose nodes and edges count as the
     * file's own.
     */
    private void readChildren(Attributes data, Attributes drawing, String scope) throws XMLStreamException {
        for (String child = xml.nextChild(); !child.isEmpty(); child = xml.nextChild()) {
            switch (child) {
                case "data" -> {
                    Attributes own = xml.tagAttributes();
                    String id = own.require("key", "data", xml.line());
                    String value = xml.readText(part -> readDrawing(part, drawing));
                    data.put(keys.containsKey(id) ? keys.get(id).name() : id, value);
                    own.release();
                }
                case "node", "edge" -> readItem(child);
                case "graph" -> {
                    Attributes group = new Attributes(budget);
                    readChildren(group, group, "graph");
                    group.release();
                }
                case "hyperedge" -> throw xml.error("hyperedges are not supported");
                default -> xml.readText();
            }
        }
        for (Key key : keysWithDefaults.values()) {
            if (key.fallback() != null
                    && (key.scope().equalsIgnoreCase(scope) || key.scope().equals("all"))) {
                data.put(key.name(), key.fallback());
            }
        }
    }

    /** Collects the first label, and the kinds of arrow at the source and the target, from yEd's elements. */
    private void readDrawing(String element, Attributes drawing) throws XMLStreamException {
        switch (readsDrawing ? element : "") {
            case "" -> xml.readText();
            case "nodelabel", "edgelabel", "label.text" -> drawing.put("label", xml.readText());
            case "arrows" -> {
                Attributes arrows = xml.tagAttributes();
                drawing.putAll(arrows);
                arrows.release();
                xml.readText();
            }
            default -> xml.forEachChild(child -> readDrawing(child, drawing));
        }
    }

    private void readItem(String kind) throws XMLStreamException {
        long line = xml.line();
        Attributes own = xml.tagAttributes();
        Attributes data = new Attributes(budget);
        Attributes drawing = new Attributes(budget);
        readChildren(data, drawing, kind);
        data.putAll(own);
        String drawnLabel = drawing.get("label");
        if (drawnLabel != null) {
            data.put("label", drawnLabel);
        }
        if (kind.equals("node")) {
            topology.addNode(own.require("id", kind, line), data, line);
        } else {
            Direction stated = Direction.of(own.get("directed"), line);
            boolean oneWay = (stated == Direction.UNSTATED ? direction : stated) == Direction.ONE_WAY;
            arrowless += oneWay && "none".equals(drawing.get("source")) && "none".equals(drawing.get("target")) ? 1 : 0;
            topology.addLink(own.require("source", kind, line), own.require("target", kind, line), data, stated, line);
        }
        drawing.release();
        own.release();
        data.release();
    }
}
