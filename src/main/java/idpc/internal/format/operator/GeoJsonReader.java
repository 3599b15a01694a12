package idpc.internal.format.operator;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import idpc.internal.format.builder.Attributes;
import idpc.internal.format.builder.Direction;
import idpc.internal.format.builder.DomainChoice;
import idpc.internal.format.builder.ListValues;
import idpc.internal.format.builder.NodeTable;
import idpc.internal.format.input.JsonValue;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.format.operator.Topology.End;
import idpc.internal.format.operator.Topology.Link;
import idpc.internal.message.Numbers;
import idpc.internal.network.Coordinates;
import idpc.internal.network.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads GeoJSON. Lines are links and Points are nodes. A position is a port, at which a line finds its node. */
final class GeoJsonReader implements OperatorFormats.Reader {
    private record EndKeys(String from, String to) {}

    private static final List<EndKeys> END_KEYS = Stream.of(
                    "source target", "from to", "u v", "src dst", "start end", "origin destination", "node1 node2")
            .map(pair -> pair.split(" ", -1))
            .flatMap(pair -> Stream.of("id", "node", "nodeid", "")
                    .map(suffix -> new EndKeys(pair[0] + suffix, pair[1] + suffix)))
            .toList();

    private static final List<String> POINT_ID = List.of("id", "nodeid", "osmid");
    private static final List<String> POINT_NAMES = List.of("name", "label", "code");

    private record Position(double longitude, double latitude) {
        /** The position to about a centimetre. It is also the id of a node that has no other. */
        String key() {
            return Numbers.plain(Math.rint(longitude * 1e7) / 1e7) + " "
                    + Numbers.plain(Math.rint(latitude * 1e7) / 1e7);
        }

        boolean isInDegrees() {
            return Math.abs(longitude) <= 360 && Math.abs(latitude) <= 90;
        }

        Attributes attributes() {
            Attributes attributes = new Attributes();
            attributes.put("longitude", Numbers.plain(longitude));
            attributes.put("latitude", Numbers.plain(latitude));
            return attributes;
        }
    }

    /** The node that a line's end needs if no Point turns out to be there. */
    private record Implied(End end, String attributes, long line) {}

    private final Topology topology;
    private final ListValues lists;
    private final Map<String, Implied> endsByName = new LinkedHashMap<>();
    private final Map<String, Implied> endsByPosition = new LinkedHashMap<>();
    private boolean recognised;
    private int otherFeatures;
    private int splitFeatures;

    GeoJsonReader(ReadOptions options, Limits limits) {
        this.topology = new Topology(Direction.UNSTATED, limits);
        this.lists = new ListValues(options);
    }

    void addFeature(JsonValue feature, long line) {
        Attributes properties = new Attributes();
        feature.member("properties").forEachMember((name, value) -> properties.put(name, lists.textOf(name, value)));
        String id = feature.textAt("id");
        JsonValue coordinates = feature.member("geometry").member("coordinates");
        switch (feature.textAt("geometry/type")) {
            case "Point" -> addPoint(properties, id, position(coordinates, line), line);
            case "LineString" -> addLine(properties, id, List.of(coordinates), line);
            case "MultiLineString" -> addLine(properties, id, coordinates.entries(), line);
            case "" -> addLine(properties, id, List.of(), line);
            default -> otherFeatures++;
        }
    }

    private Position position(JsonValue coordinates, long line) {
        double[] numbers = coordinates.entries().stream()
                .limit(2)
                .mapToDouble(number -> Numbers.parse(number.text()))
                .filter(Double::isFinite)
                .toArray();
        if (numbers.length < 2) {
            topology.refuse(line, "each position must be a longitude and a latitude");
            return new Position(0, 0);
        }
        return new Position(numbers[0], numbers[1]);
    }

    private void addPoint(Attributes properties, String featureId, Position position, long line) {
        String id = nameOf(requireNonNullElse(properties.get(POINT_ID), featureId));
        if (id.isEmpty()) {
            // Unlike ids, names and positions may repeat.
            id = Stream.of(nameOf(requireNonNullElse(properties.get(NodeTable.LABEL), "")), position.key())
                    .filter(name -> !name.isEmpty() && !topology.has(new End(name, "")))
                    .findFirst()
                    .orElse("point " + (topology.nodeCount() + 1));
        }
        Attributes attributes = position.attributes();
        attributes.putAll(properties);
        topology.addNode(id, id, attributes, isDown(properties), line);
        topology.addPort(position.key(), id, "", false);
        for (String key : POINT_NAMES) {
            String name = properties.get(key);
            if (name != null) {
                topology.addAlias(nameOf(name), id);
            }
        }
    }

    private void addLine(Attributes properties, String featureId, List<JsonValue> lines, long line) {
        properties.put("id", featureId);
        List<List<Position>> parts = lines.stream()
                .map(part ->
                        part.entries().stream().map(at -> position(at, line)).toList())
                .filter(part -> !part.isEmpty())
                .toList();
        EndKeys named = END_KEYS.stream()
                .filter(keys -> properties.get(keys.from()) != null && properties.get(keys.to()) != null)
                .findFirst()
                .orElse(new EndKeys("", ""));
        if (!named.from().isEmpty() || (!parts.isEmpty() && isUnbroken(parts))) {
            addLink(properties, named, parts, line);
        } else if (parts.isEmpty()) {
            otherFeatures++;
        } else {
            splitFeatures++;
            String id = properties.get("id");
            for (int part = 0; part < parts.size(); part++) {
                Attributes own = new Attributes();
                own.put("id", id == null ? "" : id + "/" + (part + 1));
                own.putAll(properties);
                addLink(own, named, List.of(parts.get(part)), line);
            }
        }
    }

    private static boolean isUnbroken(List<List<Position>> parts) {
        return IntStream.range(1, parts.size())
                .allMatch(part -> last(parts.get(part - 1))
                        .key()
                        .equals(parts.get(part).get(0).key()));
    }

    private void addLink(Attributes properties, EndKeys named, List<List<Position>> parts, long line) {
        recognised = true;
        List<Position> tips = parts.isEmpty() ? List.of() : List.of(parts.get(0).get(0), last(last(parts)));
        if (!parts.isEmpty() && parts.stream().flatMap(List::stream).allMatch(Position::isInDegrees)) {
            properties.put(
                    "km",
                    Amounts.ofKilometres(parts.stream()
                            .mapToDouble(GeoJsonReader::kilometres)
                            .sum()));
        }
        List<End> ends = new ArrayList<>();
        for (String key : List.of(named.from(), named.to())) {
            String name = key.isEmpty() ? "" : nameOf(requireNonNull(properties.get(key)));
            End end = new End(name, tips.isEmpty() ? "" : tips.get(ends.size()).key());
            Map<String, Implied> known = name.isEmpty() ? endsByPosition : endsByName;
            String id = name.isEmpty() ? end.port() : name;
            if (!known.containsKey(id)) {
                Attributes node = tips.isEmpty()
                        ? new Attributes()
                        : tips.get(ends.size()).attributes();
                String side =
                        !key.isEmpty() ? key.replaceFirst("(node)?(id)?$", "") : ends.isEmpty() ? "source" : "target";
                DomainChoice.USUAL.forEach(
                        domain -> node.put(domain, requireNonNullElse(properties.get(side + domain), "")));
                Implied implied = new Implied(end, node.packed(), line);
                topology.count(implied.attributes());
                known.put(id, implied);
            }
            ends.add(end);
        }
        topology.addLink(Link.between(ends.get(0), ends.get(1), isDown(properties), line), properties);
    }

    private static double kilometres(List<Position> part) {
        Coordinates places = new Coordinates(
                part.stream().mapToDouble(Position::latitude).toArray(),
                part.stream().mapToDouble(Position::longitude).toArray());
        return IntStream.range(1, part.size())
                .mapToDouble(at -> places.kilometres(at - 1, at))
                .sum();
    }

    private static boolean isDown(Attributes properties) {
        return Topology.isDown(requireNonNullElse(properties.get("status"), ""));
    }

    /** GIS tools write a whole number as 7.0 in a column that has gaps. */
    private static String nameOf(String text) {
        return Names.withoutZeroFraction(Attributes.clean(text));
    }

    private static <T> T last(List<T> list) {
        return list.get(list.size() - 1);
    }

    @Override
    public boolean isRecognised() {
        return recognised;
    }

    @Override
    public Topology finish() {
        int points = topology.nodeCount();
        endsByName.forEach(this::addIfMissing);
        endsByPosition.forEach(this::addIfMissing);
        if (!endsByPosition.isEmpty()) {
            topology.warn("Lines without a source and a target were joined where their ends have the same coordinates,"
                    + " and not where they cross or touch.");
        }
        if (points > 0 && topology.nodeCount() > points) {
            topology.warn("Added " + Numbers.count(topology.nodeCount() - points, "node")
                    + " for the ends of lines that match no Point.");
        }
        if (splitFeatures > 0) {
            topology.warn("Split " + Numbers.count(splitFeatures, "MultiLineString")
                    + " whose parts do not follow each other into a link for each part, with all the properties.");
        }
        if (otherFeatures > 0) {
            topology.warn("Passed over " + Numbers.count(otherFeatures, "feature") + " other than lines and Points.");
        }
        endsByName.clear();
        endsByPosition.clear();
        return topology;
    }

    private void addIfMissing(String id, Implied implied) {
        if (!topology.has(implied.end())) {
            if (!topology.has(new End(id, ""))) {
                topology.addNode(id, id, Attributes.unpacked(implied.attributes()), false, implied.line());
            }
            topology.addPort(implied.end().port(), id, "", false);
        }
    }
}
