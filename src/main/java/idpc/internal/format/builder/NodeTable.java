package idpc.internal.format.builder;

import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadBudget;
import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import idpc.internal.network.ArcList;
import idpc.internal.network.Coordinates;
import idpc.internal.network.Names;
import idpc.internal.network.Reading;
import idpc.internal.network.RouterIds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/** The nodes of a file that describes them by attributes, in the order in which it first mentions them. */
public final class NodeTable {
    public static final List<String> LABEL = List.of("label", "name");
    public static final List<String> LATITUDE = List.of("latitude", "lat");
    public static final List<String> LONGITUDE = List.of("longitude", "lon", "lng", "long");

    /** The attributes that identify a node or say where it is drawn, and so cannot group nodes. */
    private static final Set<String> STRUCTURAL = Stream.of(
                    LABEL, LATITUDE, LONGITUDE, List.of("", "id", "key", "index", "x", "y", "z", "pos"))
            .flatMap(List::stream)
            .collect(Collectors.toUnmodifiableSet());

    private static final Pattern PAIR =
            Pattern.compile("[(\\[]?\\s*+([^\\s,]++)[\\s,]++([^\\s,)\\]!]++)!?\\s*+[)\\]]?");
    private static final int MOST_NAMES = 64;
    private static final int LONGEST_NAME = 100;
    /** The heap that a node takes, with its array of domains and its places in the list and the map. */
    private static final int BYTES_PER_NODE = 88 + ReadBudget.MAP_ENTRY_BYTES;

    private static final String[] NO_DOMAINS = {};

    private static final class Node {
        final long firstLine;
        String id;

        /** A value for each attribute that might turn out to be the domain. */
        @Nullable
        String[] domains = NO_DOMAINS;

        /** The node's place in the file's list of nodes, or -1. */
        int place = -1;

        boolean described;
        String label = "";
        double latitude = Double.NaN;
        double longitude = Double.NaN;
        /** Whether the two numbers are a y and an x, which may be a drawing's. */
        boolean position;

        Node(String id, long firstLine) {
            this.id = id;
            this.firstLine = firstLine;
        }
    }

    /** An attribute that might turn out to be the domain. */
    private static final class Candidate {
        final String name;
        /** The attribute's place in each node's array of domains. */
        final int slot;

        @Nullable
        InputException contradiction;

        Candidate(String name, int slot) {
            this.name = name;
            this.slot = slot;
        }
    }

    private final Set<String> domainKeys;
    private final Rules rules;
    private final Limits limits;
    private final Spellings domainNames;
    private final RouterColumns<Node> routers;
    private final List<Node> nodes = new ArrayList<>();
    private final Map<String, Integer> numberOf = new HashMap<>();
    private final Map<String, Candidate> candidates = new HashMap<>();
    /** The attributes' names by key. */
    private final Map<String, String> attributeNames = new TreeMap<>();

    /** The links that stand in for a table's rows that lack an end. */
    private final BitSet linksWithoutEnd = new BitSet();

    /** A graph's own labels where others were chosen, since its links may name their ends by them. */
    private final Map<Node, String> ownLabels = new HashMap<>();

    private @Nullable String chosenLabel;
    private int declared;
    private boolean haveLatitudes;
    private boolean positionsAreDegrees;
    private String positionName = "";
    private @Nullable String labelName;
    private @Nullable String firstFractionalId;
    private @Nullable InputException badCoordinate;

    NodeTable(List<String> domainKeys, Rules rules, Limits limits) {
        this.domainKeys = Set.copyOf(domainKeys);
        this.rules = rules;
        this.limits = limits;
        this.domainNames = new Spellings(limits.budget());
        this.routers = new RouterColumns<>(limits.budget());
    }

    /** Takes the labels from the attribute with this key, for the nodes that are described from now on. */
    public void labelBy(String key) {
        chosenLabel = key;
    }

    /** Notes that a link only keeps the place of a row that does not name both its ends. No route takes it. */
    public void noteMissingEnd(int link) {
        linksWithoutEnd.set(link);
    }

    BitSet linksWithoutEnd() {
        return linksWithoutEnd;
    }

    int size() {
        return nodes.size();
    }

    public Stream<String> ids() {
        return nodes.stream().map(node -> node.id);
    }

    /** A node's number. A link may mention a node before the file declares it. */
    int mention(String spelled, long line) {
        String id = idOf(spelled);
        if (firstFractionalId == null && id.length() < spelled.length()) {
            firstFractionalId = spelled;
        }
        return numberOf.computeIfAbsent(id, key -> {
            limits.checkNodes(nodes.size() + 1, line);
            limits.budget().take(BYTES_PER_NODE);
            limits.budget().takeForNames(Names.bytesOf(id));
            nodes.add(new Node(id, line));
            return nodes.size() - 1;
        });
    }

    private String idOf(String spelled) {
        return rules.first() ? spelled : Names.withoutZeroFraction(spelled);
    }

    /** The node's number, or -1. */
    public int find(@Nullable String id) {
        return id == null ? -1 : numberOf.getOrDefault(idOf(id), -1);
    }

    void declare(String id, Attributes attributes, long line) {
        Node node = nodes.get(mention(id, line));
        if (node.place >= 0) {
            throw InputException.atLine(line, "node " + InputException.quote(id) + " is declared twice");
        }
        node.place = declared++;
        String ownLabel = chosenLabel == null || rules.table() ? null : attributes.get(LABEL);
        if (ownLabel != null) {
            limits.budget().take(ReadBudget.MAP_ENTRY_BYTES + Names.bytesOf(ownLabel));
            ownLabels.put(node, ownLabel);
        }
        describe(node, attributes, line);
    }

    /** Whether the file has a list or a table of nodes, and does not only describe the ends of its links. */
    boolean areDeclared() {
        return declared > 0;
    }

    /** Adds to what is known of a node. A link list does so on every row. */
    public void describe(String id, Attributes attributes, long line) {
        describe(nodes.get(mention(id, line)), attributes, line);
    }

    private void describe(Node node, Attributes attributes, long line) {
        node.described = true;
        Attributes.Entry label = attributes.first(chosenLabel == null ? LABEL : List.of(chosenLabel));
        if (label != null && !label.value().equals(node.label)) {
            limits.budget().takeForNames(Names.bytesOf(label.value()) - Names.bytesOf(node.label));
            node.label = label.value();
            labelName = labelName == null ? label.name() : labelName;
        }
        attributes.forEach((key, attribute) -> {
            if (attributeNames.size() < MOST_NAMES && attribute.name().length() <= LONGEST_NAME) {
                attributeNames.putIfAbsent(key, attribute.name());
            }
            if (domainKeys.contains(key)) {
                noteDomain(node, key, attribute, line);
            }
        });
        routers.note(node, attributes);
        if (Double.isNaN(node.latitude) || node.position) {
            locate(node, attributes, line);
        }
    }

    private void noteDomain(Node node, String key, Attributes.Entry attribute, long line) {
        String given = DomainChoice.name(attribute.value(), rules);
        if (given == null) {
            return;
        }
        Candidate candidate = candidates.get(key);
        if (candidate == null) {
            candidate = new Candidate(attribute.name(), candidates.size());
            candidates.put(key, candidate);
        }
        if (node.domains.length <= candidate.slot) {
            limits.budget().take(4L * (candidates.size() - node.domains.length));
            node.domains = Arrays.copyOf(node.domains, candidates.size());
        }
        String known = node.domains[candidate.slot];
        if (known == null || (mayBeGap(known, key) && !known.equalsIgnoreCase(given))) {
            node.domains[candidate.slot] = domainNames.shared(given);
        } else if (!given.equalsIgnoreCase(known) && !mayBeGap(given, key) && candidate.contradiction == null) {
            candidate.contradiction = InputException.atLine(
                    line,
                    "node " + InputException.quote(node.id) + " is in domain " + InputException.quote(given)
                            + " here, but in " + InputException.quote(known) + " on an earlier line");
        }
    }

    private boolean mayBeGap(String domain, String key) {
        return domain.equals(Values.NA) && !rules.first() && !DomainChoice.isCountry(key);
    }

    private void locate(Node node, Attributes attributes, long line) {
        String latitude = attributes.get(LATITUDE);
        String longitude = attributes.get(LONGITUDE);
        if (latitude != null
                && longitude != null
                && (rules.first() || !(Values.isMissingNumber(latitude) || Values.isMissingNumber(longitude)))) {
            node.latitude = degrees(latitude, 90, "latitude", line);
            double east = degrees(longitude, 360, "longitude", line);
            node.longitude = Math.abs(east) > 180 ? east - Math.copySign(360, east) : east;
            node.position = false;
            haveLatitudes = true;
        } else if (!rules.first() && !haveLatitudes && !node.position) {
            String pos = attributes.get("pos");
            Matcher pair = pos == null ? null : PAIR.matcher(pos);
            if (pair != null && pair.matches()) {
                position(node, pair.group(1), pair.group(2), "pos values");
            } else {
                position(node, attributes.get("x"), attributes.get("y"), "x and y");
            }
        }
    }

    private void position(Node node, @Nullable String x, @Nullable String y, String name) {
        double east = x == null ? Double.NaN : Numbers.parse(x);
        double north = y == null ? Double.NaN : Numbers.parse(y);
        if (!Double.isNaN(east) && !Double.isNaN(north)) {
            node.longitude = east;
            node.latitude = north;
            node.position = true;
            positionName = name;
        }
    }

    private double degrees(String text, int most, String what, long line) {
        double value = Numbers.parse(text.replace(',', '.').replace('\u2212', '-'));
        if (!(Math.abs(value) <= most) && badCoordinate == null) {
            badCoordinate =
                    InputException.atLine(line, InputException.quote(text) + " is not a " + what + " in degrees");
        }
        return value;
    }

    /**
     * Finds the nodes of links that name their ends by place in the list of nodes, as D3 and NetworkX 1 do, or by
     * label.
     *
     * @param haveIds false if the nodes were given their places as ids
     * @return each node's new number, or null if the links use ids or fit neither way
     */
    int @Nullable [] resolveEnds(ArcList links, boolean haveIds, List<String> warnings) {
        if (declared == 0) {
            // A file that lists only links has the nodes that they name.
            nodes.forEach(node -> node.described = true);
        }
        if (declared == 0 || declared == nodes.size()) {
            return null;
        }
        limits.budget().checkRoomFor((2L * ReadBudget.MAP_ENTRY_BYTES) * nodes.size());
        BitSet ends = new BitSet();
        for (int link = 0; link < links.size(); link++) {
            ends.set(links.tail(link));
            ends.set(links.head(link));
        }
        List<Node> listed = nodes.stream()
                .filter(node -> node.place >= 0)
                .sorted(Comparator.comparingInt(node -> node.place))
                .toList();
        Map<String, Integer> placeOfLabel = new HashMap<>();
        listed.forEach(node -> placeOfLabel.merge(idOf(ownLabel(node)), node.place, (one, other) -> -1));
        int[] byLabel = places(ends, id -> placeOfLabel.getOrDefault(id, -1));
        int[] places = byLabel != null ? byLabel : places(ends, id -> NumberUtils.toInt(id, -1));
        if (places == null) {
            return null;
        }
        if (haveIds) {
            warnings.add("Some links' ends are no node's id, so all were read as "
                    + (byLabel != null ? "labels." : "places in the list of nodes, from 0."));
        } else if (placeOfLabel.size() == declared && !placeOfLabel.containsKey("")) {
            listed.forEach(node -> node.id = idOf(ownLabel(node)));
        }
        nodes.clear();
        nodes.addAll(listed);
        numberOf.clear();
        listed.forEach(node -> numberOf.put(node.id, node.place));
        return places;
    }

    private String ownLabel(Node node) {
        return ownLabels.getOrDefault(node, node.label);
    }

    /** The place of each end's node, or null unless every end has one. */
    private int @Nullable [] places(BitSet ends, ToIntFunction<String> placeOf) {
        int[] places = new int[nodes.size()];
        ends.stream().forEach(end -> places[end] = placeOf.applyAsInt(nodes.get(end).id));
        return ends.stream().allMatch(end -> places[end] >= 0 && places[end] < declared) ? places : null;
    }

    Names names(List<String> warnings) {
        for (Node node : nodes) {
            if (!node.described) {
                throw InputException.atLine(node.firstLine, "there is no node " + InputException.quote(node.id));
            }
        }
        if (chosenLabel != null && labelName == null) {
            throw NetworkBuilder.noAttribute("node", chosenLabel, attributeNames())
                    .in("--label");
        }
        if (firstFractionalId != null) {
            warnings.add("Node ids that end in .0 were read as whole numbers, such as "
                    + InputException.quote(firstFractionalId) + " as " + InputException.quote(idOf(firstFractionalId))
                    + ".");
        }
        limits.budget().take((long) Names.BYTES_TO_INDEX * nodes.size());
        return Names.of(ids().toList(), nodes.stream().map(node -> node.label).toList());
    }

    RouterIds routers(List<String> warnings) {
        return routers.of(nodes, node -> node.id, warnings);
    }

    /** An attribute's values as a column of domains, or null if no node has the attribute. */
    DomainChoice.@Nullable Column domains(String key) {
        Candidate candidate = candidates.get(key);
        if (candidate == null) {
            return null;
        }
        return new DomainChoice.Column(key, candidate.name, false, nodes.size(), number -> {
            @Nullable String[] domains = nodes.get(number).domains;
            return candidate.slot < domains.length ? domains[candidate.slot] : null;
        });
    }

    /** Refuses the attribute as the domain if the file gives one node two values of it. */
    void checkConsistent(String key) {
        Candidate candidate = candidates.get(key);
        if (candidate != null && candidate.contradiction != null) {
            throw candidate.contradiction;
        }
    }

    List<String> attributeNames() {
        return List.copyOf(attributeNames.values());
    }

    /** The attributes that might group the nodes. */
    List<String> groupingNames() {
        return attributeNames.entrySet().stream()
                .filter(attribute -> !STRUCTURAL.contains(attribute.getKey()))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** The attribute that gave the labels, and the other one that could have. */
    Reading.Choice label() {
        return new Reading.Choice(
                labelName,
                LABEL.stream()
                        .flatMap(key -> Stream.ofNullable(attributeNames.get(key)))
                        .filter(name -> !name.equals(labelName))
                        .toList());
    }

    /** Whether any node has a latitude and a longitude under those names, be they sound or not. */
    boolean haveLatitudes() {
        return haveLatitudes;
    }

    /** Whether the nodes have x and y, or pos, and all of them could be a longitude and a latitude. */
    boolean havePositionsWithinDegrees() {
        return !haveLatitudes
                && !positionName.isEmpty()
                && nodes.stream().noneMatch(node -> Math.abs(node.latitude) > 90 || Math.abs(node.longitude) > 180);
    }

    /** Makes the positions the nodes' coordinates, if they can be. */
    boolean takePositionsAsDegrees() {
        positionsAreDegrees = havePositionsWithinDegrees();
        return positionsAreDegrees;
    }

    String positionName() {
        return positionName;
    }

    /** The nodes' coordinates: NaN where a node has none, and null if no node has any. */
    @Nullable
    Coordinates coordinates() {
        if (!haveLatitudes && !positionsAreDegrees) {
            return null;
        }
        return new Coordinates(column(node -> node.latitude), column(node -> node.longitude));
    }

    private double[] column(ToDoubleFunction<Node> degrees) {
        return nodes.stream()
                .mapToDouble(node -> node.position && haveLatitudes ? Double.NaN : degrees.applyAsDouble(node))
                .toArray();
    }

    /** The first coordinate that made no sense. It is an error only if the weights depend on it. */
    @Nullable
    InputException badCoordinate() {
        return badCoordinate;
    }
}
