package idpc.internal.format.operator;

import idpc.internal.format.builder.Attributes;
import idpc.internal.format.builder.Direction;
import idpc.internal.format.input.JsonInput;
import idpc.internal.format.input.JsonValue;
import idpc.internal.format.input.Limits;
import idpc.internal.format.operator.Topology.End;
import idpc.internal.format.operator.Topology.Link;
import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the topologies of RFC 8345 with the L3 (RFC 8346), TE (RFC 8795) and OpenROADM augmentations, and the draft of
 * it that OpenDaylight calls network-topology. Of several networks it keeps the one with the most links.
 */
final class Rfc8345Reader implements OperatorFormats.Reader {
    private static final int MOST_NAMES_LISTED = 10;
    private static final String TE = "te/te-link-attributes/";
    /** The draft has the TE values under isis-link-attributes or ospf-link-attributes. */
    private static final String TED = "igp-link-attributes/*/ted/";

    private static final String SPANS = "OMS-attributes/span/link-concatenation/";
    private static final String AMPLIFIED_SPANS =
            "OMS-attributes/amplified-link/amplified-link/section-element/span/link-concatenation/";

    private static final Set<String> IN_SITE =
            Set.of("EXPRESS-LINK", "ADD-LINK", "DROP-LINK", "XPONDER-INPUT", "XPONDER-OUTPUT");
    private static final Pattern AS_IN_BGP_LS_ID = Pattern.compile("bgpls://.*?[&/]as=(\\d++)");
    private static final Pattern HEX_STRING = Pattern.compile("\\p{XDigit}{2}(:\\p{XDigit}{2}){0,63}");

    /** One of the file's networks. */
    private final class Layer {
        final Topology topology = new Topology(Direction.ONE_WAY, limits);
        String name = "(unnamed)";
    }

    private final JsonInput json;
    private final Limits limits;
    /** The network of a file that has its nodes and links outermost. */
    private final Layer outermost;

    private final List<String> others = new ArrayList<>();
    private int otherCount;
    private @Nullable Layer largest;
    private boolean recognised;

    Rfc8345Reader(JsonInput json, Limits limits) {
        this.json = json;
        this.limits = limits;
        this.outermost = new Layer();
    }

    /** Reads or skips one of the file's outermost members. */
    void readMember(String name) throws IOException {
        readMember(name, outermost);
    }

    private void readMember(String name, Layer layer) throws IOException {
        switch (JsonValue.localName(name)) {
            case "data", "networks", "network", "network-topology", "topology" ->
                json.forEachEntry(unnamed -> {
                    Layer inner = new Layer();
                    json.forEachMember(member -> readMember(member, inner));
                    keepIfLargest(inner);
                });
            case "network-id", "topology-id" ->
                layer.name = InputException.quote(json.readItem().text());
            case "node" -> json.forEachItem((node, line) -> addNode(node, layer.topology, line));
            case "link" -> json.forEachItem((link, line) -> addLink(link, layer.topology, line));
            default -> json.skip();
        }
    }

    private void keepIfLargest(Layer layer) {
        if (layer.topology.nodeCount() + layer.topology.linkCount() == 0) {
            return;
        }
        Layer other = layer;
        if (largest == null || layer.topology.linkCount() > largest.topology.linkCount()) {
            other = largest;
            largest = layer;
        }
        if (other != null) {
            if (otherCount++ < MOST_NAMES_LISTED) {
                others.add(other.name + " (" + Numbers.count(other.topology.linkCount(), "link") + ")");
            }
            other.topology.release();
        }
    }

    private void addNode(JsonValue node, Topology topology, long line) {
        String id = topology.require(node.textAt("node-id"), "node", "node-id", line);
        recognised |= !id.isEmpty();
        Attributes attributes = new Attributes();
        attributes.put(
                "label",
                node.textAt("l3-node-attributes/name", "te/te-node-attributes/name", "igp-node-attributes/name"));
        attributes.put(
                "router_id",
                node.textAt(
                        "te-node-id",
                        "l3-node-attributes/router-id",
                        "igp-node-attributes/*/ted/te-router-id-ipv4",
                        "igp-node-attributes/router-id"));
        attributes.put("domain", node.textAt("te/te-node-attributes/domain-id"));
        Matcher as = AS_IN_BGP_LS_ID.matcher(id);
        attributes.put("domain", as.lookingAt() ? as.group(1) : "");
        attributes.put("latitude", node.textAt("te/geolocation/latitude"));
        attributes.put("longitude", node.textAt("te/geolocation/longitude"));
        attributes.put("site", node.textAt("supporting-node/node-ref"));
        topology.addNode(id, id, attributes, isDown(node, "te/te-node-attributes/"), line);
        node.all("termination-point").forEach(point -> {
            String address = point.textAt(
                    "l3-termination-point-attributes/ip-address",
                    "igp-termination-point-attributes/ip-address",
                    "te-tp-id");
            boolean isAddress = address.contains(".") || address.contains(":");
            boolean down = isDown(point, "te/");
            if (isAddress || down) {
                topology.addPort(portKey(id, point.textAt("tp-id")), id, isAddress ? address : "", down);
            }
        });
    }

    private void addLink(JsonValue link, Topology topology, long line) {
        String id = link.textAt("link-id");
        recognised |= !id.isEmpty();
        End from = end(link.textAt("source/source-node"), link.textAt("source/source-tp"));
        End to = end(link.textAt("destination/dest-node"), link.textAt("destination/dest-tp"));
        String opposite = link.textAt("opposite-link");
        String pair = (opposite.isEmpty() ? Stream.of(from.port(), to.port()) : Stream.of(id, opposite))
                .sorted()
                .collect(Collectors.joining(" "));
        String kind = link.textAt("link-type");
        Attributes attributes = attributesOf(link);
        attributes.put("id", id);
        attributes.put("kind", kind);
        topology.addLink(new Link(from, to, pair, IN_SITE.contains(kind), isDown(link, TE), line), attributes);
    }

    private static Attributes attributesOf(JsonValue link) {
        Attributes attributes = new Attributes();
        attributes.put(
                "metric",
                link.textAt("l3-link-attributes/metric1", TE + "te-igp-metric", "igp-link-attributes/metric"));
        attributes.put("metric2", link.textAt("l3-link-attributes/metric2"));
        attributes.put("te_metric", link.textAt(TE + "te-default-metric", TED + "te-default-metric", "TE-metric"));
        attributes.put("delay", Amounts.in(link.textAt(TE + "te-delay-metric"), "us"));
        attributes.put("delay", Amounts.in(link.textAt("link-latency"), "ms"));
        attributes.put("capacity", rate(link, "max-link-bandwidth"));
        attributes.put("reservable", rate(link, "max-resv-link-bandwidth"));
        attributes.put("admin_group", mask(link.textAt(TE + "administrative-group")));
        attributes.put("admin_group", link.textAt(TED + "color"));
        attributes.put(
                "srlg",
                Stream.of(
                                TE + "te-srlgs/value",
                                TED + "srlg/srlg-values/srlg-value",
                                SPANS + "SRLG-Id",
                                AMPLIFIED_SPANS + "SRLG-Id")
                        .flatMap(link::all)
                        .map(JsonValue::text)
                        .collect(Collectors.joining(";")));
        link.all("l3-link-attributes/sr-mpls/sids")
                .filter(sid -> !sid.textAt("value-type").equals("index")
                        && !sid.textAt("is-backup").equals("true"))
                .forEach(sid -> attributes.put("adj_sid", sid.textAt("sid")));
        Stream.of(SPANS, AMPLIFIED_SPANS)
                .flatMap(spans -> link.all(spans + "SRLG-length"))
                .map(metres -> Numbers.parse(metres.text()))
                .reduce(Double::sum)
                .ifPresent(metres -> attributes.put("length", Amounts.ofKilometres(metres / 1000)));
        return attributes;
    }

    private static String rate(JsonValue link, String name) {
        return Amounts.ofBytesPerSecond(link.textAt(TE + name + "/te-bandwidth/generic", TE + name, TED + name));
    }

    /** The number that bytes such as 00:00:01:02 stand for. */
    private static String mask(String bytes) {
        return HEX_STRING.matcher(bytes).matches() ? new BigInteger(bytes.replace(":", ""), 16).toString() : bytes;
    }

    private static boolean isDown(JsonValue item, String teAttributes) {
        return Topology.isDown(
                item.textAt("te/oper-status"),
                item.textAt(teAttributes + "admin-status"),
                item.textAt("operational-state"),
                item.textAt("administrative-state"));
    }

    private static End end(String node, String point) {
        return new End(node, portKey(node, point));
    }

    /** A termination point's id is unique only within its node. */
    private static String portKey(String node, String point) {
        return node + "\n" + point;
    }

    @Override
    public boolean isRecognised() {
        return recognised;
    }

    @Override
    public Topology finish() {
        keepIfLargest(outermost);
        Layer chosen = largest == null ? outermost : largest;
        if (otherCount > 0) {
            chosen.topology.warn("Read the network " + chosen.name + ", which has the most links, and passed over "
                    + String.join(", ", others) + (otherCount > others.size() ? " and more" : "")
                    + ". To read another, export it alone.");
        }
        return chosen.topology;
    }
}
