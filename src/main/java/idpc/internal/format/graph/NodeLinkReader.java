package idpc.internal.format.graph;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import idpc.internal.format.builder.Attributes;
import idpc.internal.format.builder.Direction;
import idpc.internal.format.builder.NetworkBuilder;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadBudget;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.format.input.TextInput;
import idpc.internal.message.InputException;
import idpc.internal.network.Links;
import idpc.internal.network.Names;
import idpc.internal.network.Network;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.ObjLongConsumer;

/**
 * Reads the node-link JSON of NetworkX and D3, and its kin from Cytoscape and graphology, one node or link at a time.
 */
public final class NodeLinkReader {
    /** The members whose contents count as the node's or the link's own attributes. */
    static final Set<String> WRAPPERS = Set.of("data", "attributes", "properties");

    private static final List<String> SOURCE = List.of("source", "from", "start", "startnode");
    private static final List<String> TARGET = List.of("target", "to", "end", "endnode");
    /** The members that identify a node which a link holds whole, as after D3 has laid it out. */
    private static final List<String> REFERENCE = List.of("id", "index", "name");

    private final JsonParser parser;
    private final TextInput text;
    private final NetworkBuilder topology;
    private final ReadBudget budget;
    private final boolean firstRules;
    private Attributes graph = new Attributes();
    private Direction direction = Direction.UNSTATED;
    private boolean linksSeen;
    private int nodeCount;
    private boolean nodesHaveIds;

    private NodeLinkReader(JsonParser parser, TextInput text, ReadOptions options, Limits limits) {
        this.parser = parser;
        this.text = text;
        this.topology = NetworkBuilder.ofGraph(options, limits);
        this.budget = limits.budget();
        this.firstRules = options.firstRules();
    }

    public static Network read(String name, TextInput text, ReadOptions options, Limits limits) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                // Python writes NaN for a missing number, and hands write the rest.
                .enable(
                        JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                        JsonReadFeature.ALLOW_TRAILING_COMMA,
                        JsonReadFeature.ALLOW_JAVA_COMMENTS,
                        JsonReadFeature.ALLOW_YAML_COMMENTS)
                // The table of known field names would keep thousands of them, however long.
                .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(limits.nesting() + 1)
                        .build())
                .build();
        JsonParser parser = factory.createParser(text);
        try (parser) {
            return new NodeLinkReader(parser, text, options, limits).readDocument(name);
        } catch (JsonProcessingException e) {
            long line = (e.getLocation() == null ? parser.currentLocation() : e.getLocation()).getLineNr();
            limits.checkNesting(parser.getParsingContext().getNestingDepth(), line);
            String cause = e.getOriginalMessage().replaceFirst("(?s) \\((start marker|for \\w+ starting).*", "");
            throw InputException.atLine(line, "the JSON is broken: " + InputException.printable(cause));
        }
    }

    private Network readDocument(String name) throws IOException {
        parser.nextToken();
        readElements();
        if (!linksSeen) {
            throw InputException.atLine(
                    line(), "the JSON has no list of \"links\" or \"edges\", as node-link data must");
        }
        if (parser.nextToken() != null) {
            throw InputException.atLine(line(), "the file goes on after its JSON has ended");
        }
        if (!firstRules) {
            topology.resolveEnds(nodesHaveIds);
        }
        return topology.build(name, "json", graph, direction, text);
    }

    /** Reads an object with lists of nodes and links, or Cytoscape's one list of both. */
    private void readElements() throws IOException {
        if (parser.isExpectedStartArrayToken()) {
            readList("element", this::addElement);
            return;
        }
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            // The parser remembers these names, to find a duplicate.
            budget.take(ReadBudget.MAP_ENTRY_BYTES + Names.bytesOf(parser.currentName()));
            String field = Links.key(parser.currentName());
            parser.nextToken();
            switch (field) {
                case "nodes" -> readList("node", this::addNode);
                case "links", "edges" -> readLinks();
                case "directed" -> direction = Direction.of(readValue(), line());
                case "graph" -> graph = readObject();
                default -> readOtherDialect(field);
            }
        }
    }

    private void readOtherDialect(String field) throws IOException {
        boolean isList = parser.isExpectedStartArrayToken();
        if (firstRules || !(isList || parser.isExpectedStartObjectToken())) {
            parser.skipChildren();
        } else if (field.equals("elements") && nodeCount == 0) {
            readElements();
        } else if (isList && !linksSeen && (field.equals("relationships") || field.equals("rels"))) {
            readLinks();
        } else if (field.equals("options") && direction == Direction.UNSTATED) {
            Attributes options = readObject();
            // In graphology's mixed graphs a link is one-way unless it says that it is undirected.
            direction = switch (requireNonNullElse(options.get("type"), "")) {
                case "directed", "mixed" -> Direction.ONE_WAY;
                case "undirected" -> Direction.BOTH_WAYS;
                default -> Direction.UNSTATED;
            };
            options.release();
        } else {
            parser.skipChildren();
        }
    }

    private void readLinks() throws IOException {
        linksSeen = true;
        readList("link", this::addLink);
    }

    private void readList(String kind, ObjLongConsumer<Attributes> add) throws IOException {
        if (!parser.isExpectedStartArrayToken()) {
            throw InputException.atLine(line(), InputException.quote(parser.currentName()) + " must be a list");
        }
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            long line = line();
            if (!parser.isExpectedStartObjectToken()) {
                throw InputException.atLine(line, "each " + kind + " must be an object");
            }
            text.startItem(line);
            Attributes item = readObject(kind.equals("node"));
            add.accept(item, line);
            item.release();
        }
    }

    private void addElement(Attributes item, long line) {
        String group = item.get("group");
        if ("edges".equals(group)
                || (!"nodes".equals(group) && item.get("source") != null && item.get("target") != null)) {
            linksSeen = true;
            addLink(item, line);
        } else {
            addNode(item, line);
        }
    }

    /** Adds a node. Without ids, links name nodes by their place in the list, as in D3. */
    private void addNode(Attributes node, long line) {
        String id = node.get("id");
        nodesHaveIds |= id != null;
        topology.addNode(requireNonNullElse(id, Integer.toString(nodeCount)), node, line);
        nodeCount++;
    }

    private void addLink(Attributes link, long line) {
        boolean undirected = !firstRules && "true".equals(link.get("undirected"));
        topology.addLink(
                end(link, SOURCE, line),
                end(link, TARGET, line),
                link,
                undirected ? Direction.BOTH_WAYS : Direction.UNSTATED,
                line);
    }

    private static String end(Attributes link, List<String> keys, long line) {
        String end = link.get(keys);
        return end != null ? end : link.require(keys.get(0), "link", line);
    }

    private Attributes readObject() throws IOException {
        return readObject(false);
    }

    /** Reads an object's attributes. Any other JSON value has none. */
    private Attributes readObject(boolean isNode) throws IOException {
        Attributes attributes = new Attributes(budget);
        if (!parser.isExpectedStartObjectToken()) {
            parser.skipChildren();
            return attributes;
        }
        Attributes nested = new Attributes(budget);
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            if (parser.nextToken() == JsonToken.START_OBJECT && !firstRules) {
                readNested(name, nested);
            } else {
                attributes.put(name, readValue());
            }
        }
        // The key is graphology's id, and an id among the nested attributes must not replace it.
        String key = attributes.get("key");
        if (isNode && key != null && !firstRules) {
            attributes.put("id", key);
        }
        attributes.putAll(nested);
        nested.release();
        return attributes;
    }

    private void readNested(String name, Attributes into) throws IOException {
        String key = Links.key(name);
        if (!WRAPPERS.contains(key) && !SOURCE.contains(key) && !TARGET.contains(key)) {
            parser.skipChildren();
            return;
        }
        Attributes inner = readObject();
        if (WRAPPERS.contains(key)) {
            into.putAll(inner);
        } else {
            into.put(name, requireNonNullElse(inner.get(REFERENCE), ""));
        }
        inner.release();
    }

    /**
     * Reads a value as text. A list, which is how a tuple is saved, becomes "(1, 2)". An object, null or NaN is no
     * value.
     */
    private String readValue() throws IOException {
        if (parser.isExpectedStartArrayToken()) {
            StringJoiner tuple = new StringJoiner(", ", "(", ")");
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                tuple.add(readValue());
            }
            return tuple.toString();
        }
        boolean none = parser.isExpectedStartObjectToken()
                || parser.hasToken(JsonToken.VALUE_NULL)
                || (parser.hasToken(JsonToken.VALUE_NUMBER_FLOAT)
                        && parser.getText().equals("NaN"));
        parser.skipChildren();
        return none ? "" : parser.getText();
    }

    private long line() {
        return parser.currentTokenLocation().getLineNr();
    }
}
