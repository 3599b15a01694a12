package idpc.internal.format.graph;

import idpc.internal.format.builder.Attributes;
import idpc.internal.format.builder.Direction;
import idpc.internal.format.builder.ListValues;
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
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads GML: nested lists of keys and values, of which {@code graph}, {@code node} and {@code edge} matter. */
public final class GmlReader {
    /** NetworkX writes this value first where a list has only one entry. */
    private static final String LIST_MARKER = "_networkx_list_start";

    /** The different values of a key that an edge repeats, which is how GML writes a list. */
    private record Repeated(String name, Set<String> values) {}

    private final GmlTokens tokens;
    private final ListValues lists;
    private final NetworkBuilder topology;
    private final Limits limits;
    private final boolean firstRules;
    private int arrowless;
    /** Whether the edge that is being read has graphics without an arrow. */
    private boolean drawnPlain;

    private GmlReader(TextInput text, ReadOptions options, Limits limits) {
        this.tokens = new GmlTokens(text);
        this.topology = NetworkBuilder.ofGraph(options, limits);
        this.lists = new ListValues(options);
        this.limits = limits;
        this.firstRules = options.firstRules();
    }

    /**
     * Reads a GML file. The opening is the text up to and including the graph's bracket. Whatever precedes that is a
     * title.
     */
    public static Network read(String name, TextInput text, String opening, ReadOptions options, Limits limits)
            throws IOException {
        GmlReader reader = new GmlReader(text, options, limits);
        reader.tokens.skip(opening.length());
        Attributes graph = reader.readList(1, false);
        if (reader.tokens.next() != GmlTokens.Kind.END) {
            throw reader.tokens.error("the file goes on after its graph has ended");
        }
        Direction direction = Direction.of(graph.get("directed"), 1);
        if (direction == Direction.ONE_WAY && opening.contains("yFiles") && !options.firstRules()) {
            Yed.warnOfArrowless(reader.topology, reader.arrowless, "directed 0");
        }
        return reader.topology.build(name, "gml", graph, direction, text);
    }

    /** Reads up to a list's closing bracket. */
    private Attributes readList(int depth, boolean inEdge) throws IOException {
        limits.checkNesting(depth, tokens.line());
        Attributes attributes = new Attributes(limits.budget());
        Attributes nested = new Attributes(limits.budget());
        Map<String, Repeated> repeated = new LinkedHashMap<>();
        long repeatedBytes = 0;
        for (GmlTokens.Kind kind = tokens.next(); kind != GmlTokens.Kind.CLOSE; kind = tokens.next()) {
            if (kind == GmlTokens.Kind.END) {
                throw tokens.error("the file ends before a ']'");
            }
            String key = tokens.text();
            long line = tokens.line();
            if (kind != GmlTokens.Kind.WORD || !(Character.isLetter(key.charAt(0)) || key.charAt(0) == '_')) {
                throw tokens.error("expected a key but found " + InputException.quote(key));
            }
            switch (tokens.next()) {
                case OPEN -> {
                    // The keys of the lists that are open stay in memory.
                    limits.budget().take(Names.bytesOf(key));
                    Attributes list = readList(depth + 1, inEdge || key.equalsIgnoreCase("edge"));
                    take(key, list, depth, line);
                    if (depth == 2 && !firstRules && NodeLinkReader.WRAPPERS.contains(Links.key(key))) {
                        nested.putAll(list);
                    }
                    list.release();
                    limits.budget().release(Names.bytesOf(key));
                }
                case WORD, STRING -> {
                    String first = inEdge ? attributes.get(Links.key(key)) : null;
                    if (first != null && lists.mayBeList(key)) {
                        long bytes =
                                4L * ReadBudget.MAP_ENTRY_BYTES + Names.bytesOf(key) + Names.bytesOf(tokens.text());
                        limits.budget().take(bytes);
                        repeatedBytes += bytes;
                        repeated.computeIfAbsent(
                                        Links.key(key),
                                        absent -> new Repeated(key, new LinkedHashSet<>(List.of(first))))
                                .values()
                                .add(Attributes.clean(tokens.text()));
                    }
                    attributes.put(key, tokens.text());
                }
                case CLOSE, END -> throw InputException.atLine(line, InputException.quote(key) + " has no value");
            }
        }
        for (Repeated list : repeated.values()) {
            if (list.values().remove(LIST_MARKER) || list.values().size() > 1) {
                attributes.replace(list.name(), ListValues.of(list.values()));
            }
        }
        limits.budget().release(repeatedBytes);
        attributes.putAll(nested);
        nested.release();
        return attributes;
    }

    private void take(String key, Attributes list, int depth, long line) {
        if (depth == 2 && key.equals("graphics")) {
            drawnPlain = list.keys().stream().noneMatch(part -> part.endsWith("arrow"));
        }
        boolean node = key.equalsIgnoreCase("node");
        if (!node && !key.equalsIgnoreCase("edge")) {
            return;
        }
        if (depth > 1) {
            throw InputException.atLine(line, "a ']' is missing before this " + key);
        }
        if (node) {
            topology.addNode(list.require("id", "node", line), list, line);
        } else {
            topology.addLink(
                    list.require("source", "edge", line),
                    list.require("target", "edge", line),
                    list,
                    Direction.UNSTATED,
                    line);
            arrowless += drawnPlain ? 1 : 0;
        }
        drawnPlain = false;
    }
}
