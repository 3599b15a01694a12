package idpc.internal.format.operator;

import idpc.internal.format.builder.Attributes;
import idpc.internal.format.builder.Direction;
import idpc.internal.format.input.JsonInput;
import idpc.internal.format.input.JsonValue;
import idpc.internal.format.input.Limits;
import idpc.internal.format.operator.Topology.End;
import idpc.internal.format.operator.Topology.Link;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;

/** Reads FRR's "show isis mpls-te database json" and "show ip ospf mpls-te database json", which are alike. */
final class FrrReader implements OperatorFormats.Reader {
    /** The flag of a prefix SID that is a label and no index, in both protocols (RFC 8665 and RFC 8667). */
    private static final int VALUE_FLAG = 0x08;
    /** The flag by which IS-IS says that a prefix SID stands for its router. */
    private static final int NODE_FLAG = 0x40;

    private static final String TE = "edge-attributes/";

    private record Vertex(String key, String routerId, String name, String as, long firstLabel, long line) {}

    private record Sid(long value, boolean isLabel) {}

    private final Topology topology;
    private final Limits limits;
    private final List<Vertex> vertices = new ArrayList<>();
    /** The SIDs by vertex and prefix, and also by the vertex alone if they are flagged as its own. */
    private final Map<String, Sid> sids = new HashMap<>();

    private boolean recognised;
    private boolean hasRisks;

    FrrReader(Limits limits) {
        this.topology = new Topology(Direction.ONE_WAY, limits);
        this.limits = limits;
    }

    /** Reads the member "ted". */
    void read(JsonInput json) throws IOException {
        json.forEachMember(name -> {
            recognised |= name.equals("vertices");
            switch (name) {
                case "vertices" -> json.forEachItem(this::addVertex);
                case "edges" -> json.forEachItem(this::addEdge);
                case "subnets" -> json.forEachItem((subnet, line) -> addSubnet(subnet));
                default -> json.skip();
            }
        });
    }

    private void addVertex(JsonValue item, long line) {
        limits.checkNodes(vertices.size() + 1, line);
        String routerId = item.textAt("router-id", "router-id-v6");
        Vertex vertex = new Vertex(
                topology.require(item.textAt("vertex-id"), "vertex", "vertex-id", line),
                routerId.equals("0.0.0.0") ? "" : routerId,
                item.textAt("name"),
                item.textAt("asn"),
                NumberUtils.toLong(item.textAt("segment-routing/srgb-lower"), -1),
                line);
        topology.count(vertex.key(), vertex.routerId(), vertex.name(), vertex.as());
        vertices.add(vertex);
    }

    private void addSubnet(JsonValue subnet) {
        long value = NumberUtils.toLong(subnet.textAt("segment-routing/pref-sid"), -1);
        if (value < 0 || NumberUtils.toInt(subnet.textAt("segment-routing/algo")) != 0) {
            return;
        }
        String hex = subnet.textAt("segment-routing/flags");
        int flags = hex.matches("0x\\p{XDigit}{1,4}") ? Integer.decode(hex) : 0;
        Sid sid = new Sid(value, (flags & VALUE_FLAG) != 0);
        String vertex = subnet.textAt("vertex-id");
        String key = vertex + " " + subnet.textAt("subnet-id");
        topology.count(key, vertex);
        sids.put(key, sid);
        if ((flags & NODE_FLAG) != 0 && subnet.textAt("origin").startsWith("ISIS")) {
            sids.putIfAbsent(vertex, sid);
        }
    }

    private void addEdge(JsonValue edge, long line) {
        String local = edge.textAt(TE + "local-address", TE + "local-address-v6");
        String remote = edge.textAt(TE + "remote-address", TE + "remote-address-v6");
        Attributes attributes = new Attributes();
        attributes.put("id", edge.textAt("edge-id"));
        attributes.put("metric", edge.textAt("metric"));
        attributes.put("te_metric", edge.textAt(TE + "te-metric"));
        attributes.put("delay", Amounts.in(edge.textAt(TE + "delay"), "us"));
        attributes.put("jitter", Amounts.in(edge.textAt(TE + "jitter"), "us"));
        attributes.put("capacity", Amounts.ofBytesPerSecond(edge.textAt(TE + "max-link-bandwidth")));
        attributes.put("reservable", Amounts.ofBytesPerSecond(edge.textAt(TE + "max-resv-link-bandwidth")));
        attributes.put("admin_group", edge.textAt(TE + "admin-group"));
        attributes.put("srlg", edge.all(TE + "srlgs/srlg").map(JsonValue::text).collect(Collectors.joining(";")));
        // The backup's label comes second.
        attributes.put("adj_sid", edge.textAt("segment-routing/adj-sid"));
        attributes.put("local_address", local);
        attributes.put("remote_address", remote);
        hasRisks |= edge.member("edge-attributes").member("srlgs") instanceof JsonValue.Array;
        topology.addLink(
                new Link(
                        new End(edge.textAt("local-vertex-id"), ""),
                        new End(edge.textAt("remote-vertex-id"), ""),
                        Stream.of(local, remote).sorted().collect(Collectors.joining(" ")),
                        false,
                        edge.textAt("status").equals("Delete"),
                        line),
                attributes);
    }

    @Override
    public boolean isRecognised() {
        return recognised;
    }

    @Override
    public Topology finish() {
        Set<String> taken = new HashSet<>();
        for (Vertex vertex : vertices) {
            String id = Stream.of(vertex.routerId(), vertex.name())
                    .filter(name -> !name.isEmpty() && !taken.contains(name))
                    .findFirst()
                    .orElse(vertex.key());
            taken.add(id);
            Attributes attributes = new Attributes();
            attributes.put("label", vertex.name());
            attributes.put("router_id", vertex.routerId());
            attributes.put("node_sid", labelOf(vertex));
            attributes.put("domain", vertex.as());
            topology.addNode(vertex.key(), id, attributes, false, vertex.line());
        }
        if (hasRisks) {
            topology.warn("Some versions of FRR leave each link's first risk group out of their JSON. Check 'srlg'"
                    + " against the routers' configuration.");
        }
        vertices.clear();
        sids.clear();
        return topology;
    }

    /** The MPLS label of a router's node SID. An index counts from the start of the router's own block. */
    private String labelOf(Vertex vertex) {
        Sid sid = sids.getOrDefault(vertex.key() + " " + vertex.routerId() + "/32", sids.get(vertex.key()));
        if (sid == null || (!sid.isLabel() && vertex.firstLabel() < 0)) {
            return "";
        }
        return Long.toString(sid.isLabel() ? sid.value() : vertex.firstLabel() + sid.value());
    }
}
