package idpc.internal.format.operator;

import idpc.internal.format.builder.Attributes;
import idpc.internal.format.builder.Direction;
import idpc.internal.format.input.JsonValue;
import idpc.internal.format.input.Limits;
import idpc.internal.format.operator.Topology.End;
import idpc.internal.format.operator.Topology.Link;
import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads GNPy's topologies. ROADMs and transceivers are nodes, and each chain of fibres and amplifiers is a link. */
final class GnpyReader implements OperatorFormats.Reader {
    private static final class Element {
        final String uid;
        final String type;
        final double km;
        final String attributes;
        final long line;
        final List<Element> next = new ArrayList<>(1);
        int entries;

        Element(String uid, String type, double km, String attributes, long line) {
            this.uid = uid;
            this.type = type;
            this.km = km;
            this.attributes = attributes;
            this.line = line;
        }

        /** Where chains branch or merge there is a node too. */
        boolean isNode() {
            return type.equals("Roadm") || type.equals("Transceiver") || entries > 1 || next.size() > 1;
        }
    }

    private record Connection(String from, String to) {}

    private final Topology topology;
    private final Limits limits;
    private final Map<String, Element> elements = new LinkedHashMap<>();
    private final Map<Connection, Long> lineOfConnection = new LinkedHashMap<>();
    private boolean recognised;

    GnpyReader(Limits limits) {
        this.topology = new Topology(Direction.ONE_WAY, limits);
        this.limits = limits;
    }

    void addElement(JsonValue item, long line) {
        String uid = topology.require(item.member("uid").text().strip(), "element", "uid", line);
        if (uid.isEmpty()) {
            return;
        }
        String type = JsonValue.localName(topology.require(item.textAt("type"), "element", "type", line));
        Attributes attributes = new Attributes();
        attributes.put("type", type);
        // A site's transceiver is in the same city, and a label should find one node.
        attributes.put("label", type.equals("Roadm") ? item.textAt("metadata/location/city") : "");
        item.member("metadata").member("location").forEachMember((name, value) -> attributes.put(name, value.text()));
        Element element =
                new Element(uid, type, type.endsWith("Fiber") ? kilometres(item, line) : 0, attributes.packed(), line);
        topology.count(uid, type, element.attributes);
        if (elements.put(uid, element) != null) {
            topology.refuse(line, "element " + InputException.quote(uid) + " is declared twice");
        }
    }

    private double kilometres(JsonValue fibre, long line) {
        double length = Numbers.parse(fibre.textAt("params/length"));
        String unit = fibre.textAt("params/length_units");
        if (!(length >= 0 && Double.isFinite(length)) || !(unit.equals("km") || unit.equals("m"))) {
            topology.refuse(line, "the fibre needs a length, and km or m as its length_units");
        }
        return unit.equals("m") ? length / 1000 : length;
    }

    void addConnection(JsonValue item, long line) {
        limits.checkArcs(lineOfConnection.size() + 1L, line);
        Connection connection = new Connection(
                topology.require(item.textAt("from_node"), "connection", "from_node", line),
                topology.require(item.textAt("to_node"), "connection", "to_node", line));
        recognised |= !connection.from().isEmpty();
        topology.count(connection.from(), connection.to());
        lineOfConnection.putIfAbsent(connection, line);
    }

    @Override
    public boolean isRecognised() {
        return recognised;
    }

    @Override
    public Topology finish() {
        lineOfConnection.forEach((connection, line) -> {
            Element from = elements.get(connection.from());
            Element to = elements.get(connection.to());
            if (from == null || to == null) {
                String uid = from == null ? connection.from() : connection.to();
                topology.refuse(line, "there is no element " + InputException.quote(uid));
            } else {
                from.next.add(to);
                to.entries++;
            }
        });
        for (Element element : elements.values()) {
            if (element.isNode()) {
                topology.addNode(
                        element.uid, element.uid, Attributes.unpacked(element.attributes), false, element.line);
                element.next.forEach(first -> addChain(element, first));
            }
        }
        elements.clear();
        lineOfConnection.clear();
        return topology;
    }

    /** Follows a chain to the next node. It cannot loop, because an element that is entered twice is a node. */
    private void addChain(Element start, Element first) {
        Attributes attributes = new Attributes();
        double km = start.km;
        Element at = first;
        while (!at.isNode() && !at.next.isEmpty()) {
            attributes.put("id", at.type.endsWith("Fiber") ? at.uid : "");
            km += at.km;
            at = at.next.get(0);
        }
        attributes.put("id", first.isNode() ? start.uid + " -> " + at.uid : first.uid);
        attributes.put("length", Amounts.ofKilometres(km));
        topology.addLink(Link.between(new End(start.uid, ""), new End(at.uid, ""), false, first.line), attributes);
    }
}
