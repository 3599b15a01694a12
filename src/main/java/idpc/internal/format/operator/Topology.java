package idpc.internal.format.operator;

import static java.util.Objects.requireNonNullElse;

import idpc.internal.format.builder.Attributes;
import idpc.internal.format.builder.Direction;
import idpc.internal.format.builder.NetworkBuilder;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadBudget;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.format.input.TextInput;
import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import idpc.internal.network.Names;
import idpc.internal.network.Network;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The nodes, ports and links of an operator's file, held until its end. Only then is it known where each link ends and
 * whether it can be used, since the file may list them in any order. A missing text is empty.
 */
final class Topology {
    private static final Set<String> DOWN =
            Set.of("down", "testing", "maintenance", "preparing-maintenance", "outofservice", "disabled", "error");

    /** The heap that a record takes with its place in a list or a map, apart from its texts. */
    private static final int BYTES_PER_RECORD = 48 + ReadBudget.MAP_ENTRY_BYTES;

    /** A link's end: the key of a node, that of a port, or both. */
    record End(String node, String port) {}

    /**
     * A link.
     *
     * @param pair a text that only the link's opposite shares, if the file tells which that is
     * @param inSite whether it joins the parts of one site, and so has no length or delay to speak of
     */
    record Link(End from, End to, String pair, boolean inSite, boolean down, long line) {
        static Link between(End from, End to, boolean down, long line) {
            return new Link(from, to, "", false, down, line);
        }
    }

    private record Node(String id, String attributes, boolean down, long line) {}

    private record Port(String node, String address, boolean down) {}

    private record Row(Link link, String attributes) {}

    private static final Port NO_PORT = new Port("", "", false);

    private final Direction direction;
    private final Limits limits;
    private final Map<String, Node> nodes = new LinkedHashMap<>();
    private final Map<String, String> aliases = new HashMap<>();
    private final Map<String, Port> ports = new HashMap<>();
    private final List<Row> rows = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private @Nullable InputException fault;
    private long bytes;

    Topology(Direction direction, Limits limits) {
        this.direction = direction;
        this.limits = limits;
    }

    /** Whether any of these operational or administrative states rules out new paths. */
    static boolean isDown(String... states) {
        return Stream.of(states).anyMatch(state -> DOWN.contains(state.toLowerCase(Locale.ROOT)));
    }

    /** Counts a record with these texts against the budget. */
    void count(String... texts) {
        long added =
                BYTES_PER_RECORD + Stream.of(texts).mapToLong(Names::bytesOf).sum();
        limits.budget().take(added);
        bytes += added;
    }

    /** Gives all that was counted back to the budget. */
    void release() {
        limits.budget().release(bytes);
        bytes = 0;
    }

    /** Notes an error, which {@link #build} will throw. */
    void refuse(long line, String cause) {
        fault = fault == null ? InputException.atLine(line, cause) : fault;
    }

    /** Notes an error if the value is missing. */
    String require(String value, String owner, String name, long line) {
        if (value.isEmpty()) {
            refuse(line, "the " + owner + " has no " + name);
        }
        return value;
    }

    void warn(String sentence) {
        warnings.add(sentence);
    }

    /** Adds a node. Links name it by its key, and users by its id. */
    void addNode(String key, String id, Attributes attributes, boolean down, long line) {
        limits.checkNodes(nodes.size() + 1, line);
        Node node = new Node(Attributes.clean(id), attributes.packed(), down, line);
        count(key, node.id(), node.attributes());
        if (nodes.putIfAbsent(key, node) != null) {
            refuse(line, "node " + InputException.quote(key) + " is declared twice");
        }
    }

    /** Lets links name a node in another way, unless that is a node's key or would fit two nodes. */
    void addAlias(String alias, String key) {
        count(alias);
        aliases.merge(alias, key, (one, other) -> one.equals(other) ? one : "");
    }

    /** Adds a port. The first with a key stays. */
    void addPort(String key, String node, String address, boolean down) {
        if (!key.isEmpty() && ports.putIfAbsent(key, new Port(node, address, down)) == null) {
            count(key, address);
        }
    }

    void addLink(Link link, Attributes attributes) {
        limits.checkArcs(rows.size() + 1L, link.line());
        Row row = new Row(link, attributes.packed());
        count(
                link.from().node(),
                link.from().port(),
                link.to().node(),
                link.to().port(),
                link.pair());
        count(row.attributes());
        rows.add(row);
    }

    boolean has(End end) {
        return nodeAt(end) != null;
    }

    int nodeCount() {
        return nodes.size();
    }

    int linkCount() {
        return rows.size();
    }

    private Port portAt(End end) {
        return ports.getOrDefault(end.port(), NO_PORT);
    }

    private @Nullable Node nodeAt(End end) {
        String key = end.node().isEmpty() ? portAt(end).node() : end.node();
        return nodes.get(nodes.containsKey(key) ? key : aliases.getOrDefault(key, ""));
    }

    private boolean isDownAt(End end) {
        Node node = nodeAt(end);
        return portAt(end).down() || (node != null && node.down());
    }

    private String idAt(End end) {
        Node node = nodeAt(end);
        return node == null ? "" : node.id();
    }

    Network build(String name, ReadOptions options, TextInput text) {
        if (fault != null) {
            throw fault;
        }
        leaveOut(
                "that the file says cannot be used",
                link -> link.down() || isDownAt(link.from()) || isDownAt(link.to()));
        leaveOut("with an end that is not among the file's nodes", link -> !has(link.from()) || !has(link.to()));
        orderParallelLinks();

        DefaultWeight weights = new DefaultWeight();
        rows.forEach(row ->
                weights.add(Attributes.unpacked(row.attributes()), row.link().inSite()));
        String weight = options.weight() != null ? options.weight() : weights.choose(options, warnings);
        NetworkBuilder builder = NetworkBuilder.ofGraph(options.withWeightAndDomain(weight, options.domain()), limits);
        warnings.forEach(builder::warn);
        nodes.values().forEach(node -> builder.addNode(node.id(), Attributes.unpacked(node.attributes()), node.line()));
        for (Row row : rows) {
            Link link = row.link();
            Attributes attributes = Attributes.unpacked(row.attributes());
            attributes.put("local_address", portAt(link.from()).address());
            attributes.put("remote_address", portAt(link.to()).address());
            if (link.inSite()) {
                weights.putZeros(attributes);
            }
            builder.addLink(idAt(link.from()), idAt(link.to()), attributes, direction, link.line());
        }
        rows.clear();
        List.of(nodes, aliases, ports).forEach(Map::clear);
        release();
        return builder.build(name, "json", new Attributes(), direction, text);
    }

    /**
     * The builder pairs parallel one-way links of equal weight in the order in which it gets them. So parallel links
     * swap places until both directions have them in the same order. All others keep theirs.
     */
    private void orderParallelLinks() {
        Comparator<Row> byEnds = Comparator.comparing(
                        (Row row) -> row.link().from().node())
                .thenComparing(row -> row.link().to().node());
        List<Integer> places = IntStream.range(0, rows.size())
                .boxed()
                .sorted(Comparator.comparing(rows::get, byEnds))
                .toList();
        List<Row> ordered = rows.stream()
                .sorted(byEnds.thenComparing(row -> row.link().pair()))
                .toList();
        IntStream.range(0, places.size()).forEach(at -> rows.set(places.get(at), ordered.get(at)));
    }

    private void leaveOut(String why, Predicate<Link> unfit) {
        List<Row> out = rows.stream().filter(row -> unfit.test(row.link())).toList();
        if (!out.isEmpty()) {
            String id = requireNonNullElse(
                    Attributes.unpacked(out.get(0).attributes()).get("id"), "");
            warn("Left out " + Numbers.count(out.size(), "link") + " " + why + ", such as "
                    + (id.isEmpty() ? "that" : InputException.quote(id)) + " on line "
                    + out.get(0).link().line() + ".");
            rows.removeIf(row -> unfit.test(row.link()));
        }
    }
}
