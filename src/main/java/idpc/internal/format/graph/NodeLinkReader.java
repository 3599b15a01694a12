package idpc.internal.format.graph;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import idpc.internal.format.builder.Attributes;
import idpc.internal.format.builder.Direction;
import idpc.internal.format.builder.ListValues;
import idpc.internal.format.builder.NetworkBuilder;
import idpc.internal.format.input.JsonInput;
import idpc.internal.format.input.JsonValue;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadBudget;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.format.input.TextInput;
import idpc.internal.format.operator.OperatorFormats;
import idpc.internal.message.InputException;
import idpc.internal.network.Links;
import idpc.internal.network.Network;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.ObjLongConsumer;

/**
 * Reads the node-link JSON of NetworkX and D3, and its kin from Cytoscape and graphology, one node or link at a time.
 * Until it meets a list of links the file may be in one of the {@link OperatorFormats}, which see it in the same pass.
 */
public final class NodeLinkReader {
    /** The members whose contents count as the node's or the link's own attributes. */
    static final Set<String> WRAPPERS = Set.of("data", "attributes", "properties");

    private static final List<String> SOURCE = List.of("source", "from", "start", "startnode");
    private static final List<String> TARGET = List.of("target", "to", "end", "endnode");
    /** The members that identify a node which a link holds whole, as after D3 has laid it out. */
    private static final List<String> REFERENCE = List.of("id", "index", "name");

    private enum Owner {
        NODE,
        LINK,
        OTHER
    }

    private final JsonInput json;
    private final NetworkBuilder topology;
    private final OperatorFormats operators;
    private final ListValues lists;
    private final ReadBudget budget;
    private final boolean firstRules;
    private Attributes graph = new Attributes();
    private Direction direction = Direction.UNSTATED;
    private boolean linksSeen;
    private boolean linkAdded;
    private int nodeCount;
    private boolean nodesHaveIds;

    private NodeLinkReader(JsonInput json, ReadOptions options, Limits limits) {
        this.json = json;
        this.topology = NetworkBuilder.ofGraph(options, limits);
        this.operators = new OperatorFormats(json, options, limits);
        this.lists = new ListValues(options);
        this.budget = limits.budget();
        this.firstRules = options.firstRules();
    }

    public static Network read(String name, TextInput text, ReadOptions options, Limits limits) throws IOException {
        JsonInput json = new JsonInput(text, limits);
        try (json) {
            return new NodeLinkReader(json, options, limits).readDocument(name, text);
        } catch (JsonProcessingException e) {
            throw json.explain(e);
        }
    }

    private Network readDocument(String name, TextInput text) throws IOException {
        json.next();
        readElements();
        boolean isOperators = operators.hasSdxLinks() || (!linksSeen && operators.isRecognised());
        if (!linksSeen && !isOperators) {
            throw InputException.atLine(
                    json.line(),
                    "the JSON has no list of \"links\" or \"edges\", as node-link data must, and is no topology of"
                            + " RFC 8345, FRR or GNPy, nor GeoJSON with lines");
        }
        if (json.next()) {
            throw InputException.atLine(json.line(), "the file goes on after its JSON has ended");
        }
        if (isOperators) {
            return operators.build(name, text);
        }
        if (!firstRules) {
            topology.resolveEnds(nodesHaveIds);
        }
        return topology.build(name, "json", graph, direction, text);
    }

    /** Reads an object with lists of nodes and links, or Cytoscape's one list of both. */
    private void readElements() throws IOException {
        if (json.isList()) {
            readList("elements", "element", this::addElement);
            return;
        }
        json.forEachMember(name -> {
            switch (Links.key(name)) {
                case "nodes" -> readList(name, "node", this::addNode);
                case "links", "edges" -> readLinks(name);
                case "directed" -> direction = Direction.of(json.readItem().text(), json.line());
                case "graph" -> graph = attributesOf(json.readItem(), Owner.OTHER);
                default -> readOtherDialect(name);
            }
        });
    }

    private void readOtherDialect(String name) throws IOException {
        String field = Links.key(name);
        if (firstRules || !(json.isList() || json.isObject())) {
            json.skip();
        } else if (field.equals("elements") && nodeCount == 0) {
            readElements();
        } else if (json.isList() && !linksSeen && (field.equals("relationships") || field.equals("rels"))) {
            readLinks(name);
        } else if (field.equals("options") && direction == Direction.UNSTATED) {
            Attributes options = attributesOf(json.readItem(), Owner.OTHER);
            // In graphology's mixed graphs a link is one-way unless it says that it is undirected.
            direction = switch (requireNonNullElse(options.get("type"), "")) {
                case "directed", "mixed" -> Direction.ONE_WAY;
                case "undirected" -> Direction.BOTH_WAYS;
                default -> Direction.UNSTATED;
            };
            options.release();
        } else if (linksSeen) {
            json.skip();
        } else {
            operators.readMember(name);
        }
    }

    private void readLinks(String name) throws IOException {
        linksSeen = true;
        readList(name, "link", this::addLink);
    }

    private void readList(String name, String kind, ObjLongConsumer<JsonValue> add) throws IOException {
        if (!json.isList()) {
            throw InputException.atLine(json.line(), InputException.quote(name) + " must be a list");
        }
        json.forEachItem((item, line) -> {
            if (!(item instanceof JsonValue.Members)) {
                throw InputException.atLine(line, "each " + kind + " must be an object");
            }
            add.accept(item, line);
        });
    }

    private void addElement(JsonValue item, long line) {
        Attributes element = attributesOf(item, Owner.OTHER);
        String group = element.get("group");
        if ("edges".equals(group)
                || (!"nodes".equals(group) && element.get("source") != null && element.get("target") != null)) {
            linksSeen = true;
            addLink(item, line);
        } else {
            if (!linksSeen && !firstRules) {
                operators.offerElement(item, line);
            }
            declare(element, line);
        }
        element.release();
    }

    private void addNode(JsonValue item, long line) {
        if (!linkAdded && !firstRules) {
            operators.offerNode(item, line);
        }
        Attributes node = attributesOf(item, Owner.NODE);
        declare(node, line);
        node.release();
    }

    /** Adds a node. Without ids, links name nodes by their place in the list, as in D3. */
    private void declare(Attributes node, long line) {
        String id = node.get("id");
        nodesHaveIds |= id != null;
        topology.addNode(requireNonNullElse(id, Integer.toString(nodeCount)), node, line);
        nodeCount++;
    }

    private void addLink(JsonValue item, long line) {
        Attributes link = attributesOf(item, Owner.LINK);
        boolean mayBeSdx = !linkAdded && !firstRules && (link.get(SOURCE) == null || operators.hasSdxLinks());
        if (!mayBeSdx || !operators.offerLink(item, line)) {
            linkAdded = true;
            boolean undirected = !firstRules && "true".equals(link.get("undirected"));
            topology.addLink(
                    end(link, SOURCE, line),
                    end(link, TARGET, line),
                    link,
                    undirected ? Direction.BOTH_WAYS : Direction.UNSTATED,
                    line);
        }
        link.release();
    }

    private static String end(Attributes link, List<String> keys, long line) {
        String end = link.get(keys);
        return end != null ? end : link.require(keys.get(0), "link", line);
    }

    /** An object's attributes. Any other JSON value has none. */
    private Attributes attributesOf(JsonValue object, Owner owner) {
        Attributes attributes = new Attributes(budget);
        Attributes nested = new Attributes(budget);
        object.forEachMember((name, value) -> {
            if (value instanceof JsonValue.Members && !firstRules) {
                addNested(name, value, owner, nested);
            } else {
                attributes.put(name, owner == Owner.LINK ? lists.textOf(name, value) : value.text());
            }
        });
        // The key is graphology's id, and an id among the nested attributes must not replace it.
        String key = attributes.get("key");
        if (owner == Owner.NODE && key != null && !firstRules) {
            attributes.put("id", key);
        }
        attributes.putAll(nested);
        nested.release();
        return attributes;
    }

    private void addNested(String name, JsonValue object, Owner owner, Attributes into) {
        String key = Links.key(name);
        if (WRAPPERS.contains(key)) {
            Attributes inner = attributesOf(object, owner == Owner.LINK ? Owner.LINK : Owner.OTHER);
            into.putAll(inner);
            inner.release();
        } else if (SOURCE.contains(key) || TARGET.contains(key)) {
            Attributes end = attributesOf(object, Owner.OTHER);
            into.put(name, requireNonNullElse(end.get(REFERENCE), ""));
            end.release();
        }
    }
}
