package idpc.internal.format.operator;

import idpc.internal.format.builder.Attributes;
import idpc.internal.format.builder.Direction;
import idpc.internal.format.input.JsonValue;
import idpc.internal.format.input.Limits;
import idpc.internal.format.operator.Topology.End;
import idpc.internal.format.operator.Topology.Link;
import idpc.internal.message.Numbers;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads AtlanticWave-SDX topologies. A link has its two ports whole in version 1, and their ids in version 2. */
final class SdxReader implements OperatorFormats.Reader {
    /** A node's or a port's URN. The group is the exchange point that runs it. */
    private static final Pattern URN = Pattern.compile("urn:(?:ogf:network:)?sdx:(?:node|port):([^:]++):");

    private static final int MOST_LIKELY_GBPS = 10_000;

    private final Topology topology;
    private boolean recognised;
    private int withoutLatency;
    private int tooFast;

    SdxReader(Limits limits) {
        this.topology = new Topology(Direction.BOTH_WAYS, limits);
    }

    void addNode(JsonValue node, long line) {
        String id = node.member("id").text().strip();
        Matcher urn = URN.matcher(id);
        if (!urn.lookingAt()) {
            topology.refuse(line, "the node needs an id such as urn:sdx:node:example.net:name");
            return;
        }
        Attributes attributes = new Attributes();
        attributes.put("label", node.textAt("name"));
        attributes.put("domain", urn.group(1));
        node.member("location").forEachMember((name, value) -> attributes.put(name, value.text()));
        topology.addNode(id, id, attributes, isDown(node), line);
        node.all("ports").forEach(port -> topology.addPort(idOf(port), id, "", isDown(port)));
    }

    /** Adds the link and returns true, unless the file shows no sign of being SDX. */
    boolean addLink(JsonValue link, long line) {
        List<JsonValue> ports = link.member("ports").entries();
        recognised |= ports.stream().anyMatch(port -> URN.matcher(idOf(port)).lookingAt());
        if (recognised && ports.size() != 2) {
            topology.refuse(line, "the link must have two ports");
        } else if (recognised) {
            boolean down = isDown(link) || ports.stream().anyMatch(SdxReader::isDown);
            topology.addLink(Link.between(end(ports.get(0)), end(ports.get(1)), down, line), attributesOf(link));
        }
        return recognised;
    }

    private Attributes attributesOf(JsonValue link) {
        String latency = link.textAt("latency");
        String bandwidth = link.textAt("bandwidth");
        withoutLatency += Numbers.parse(latency) == 0 ? 1 : 0;
        tooFast += Numbers.parse(bandwidth) > MOST_LIKELY_GBPS ? 1 : 0;
        Attributes attributes = new Attributes();
        for (String name : List.of("id", "name", "residual_bandwidth", "packet_loss", "availability")) {
            attributes.put(name, link.textAt(name));
        }
        List.of("latency", "delay").forEach(name -> attributes.put(name, Amounts.in(latency, "ms")));
        List.of("bandwidth", "capacity").forEach(name -> attributes.put(name, Amounts.in(bandwidth, "Gbit/s")));
        return attributes;
    }

    private static End end(JsonValue port) {
        return new End(port.textAt("node"), idOf(port));
    }

    private static String idOf(JsonValue port) {
        return port instanceof JsonValue.Members ? port.textAt("id") : port.text();
    }

    private static boolean isDown(JsonValue item) {
        return Topology.isDown(item.textAt("status"), item.textAt("state"));
    }

    @Override
    public boolean isRecognised() {
        return recognised;
    }

    @Override
    public Topology finish() {
        if (withoutLatency > 0) {
            topology.warn("The latency of " + Numbers.count(withoutLatency, "link")
                    + " is 0, which in SDX may mean that it was not measured.");
        }
        if (tooFast > 0) {
            topology.warn("Bandwidth was read in Gbit/s, as SDX specifies. That gives " + Numbers.count(tooFast, "link")
                    + " more than 10 Tbit/s, so the file may mean another unit.");
        }
        return topology;
    }
}
