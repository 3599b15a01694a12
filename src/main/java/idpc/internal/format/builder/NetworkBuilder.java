package idpc.internal.format.builder;

import static java.util.Objects.requireNonNull;

import idpc.internal.format.builder.WeightChoice.Weight;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadBudget;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.format.input.TextInput;
import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import idpc.internal.network.ArcList;
import idpc.internal.network.Coordinates;
import idpc.internal.network.EdgeDomains;
import idpc.internal.network.LinkAttribute;
import idpc.internal.network.Links;
import idpc.internal.network.Names;
import idpc.internal.network.Network;
import idpc.internal.network.Reading;
import idpc.internal.network.Unit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Makes a network of nodes and links with attributes. Every reader but that of the text formats feeds one, so that the
 * weight, the domain, the labels and the directions are chosen alike in all formats.
 */
public final class NetworkBuilder {
    private static final int MOST_NAMES_LISTED = 30;
    private static final int LONGEST_NAME_LISTED = 100;
    /** The attributes that tools write to tell links apart or to draw them. */
    private static final Set<String> BOOKKEEPING =
            Set.of("id", "key", "networkxkey", "index", "suid", "osmid", "selected");
    /** The coordinate system of longitudes and latitudes, as OSMnx and GeoPandas name it. */
    private static final Pattern WGS_84 = Pattern.compile("(?i)(\\+init=)?epsg:4326|wgs ?84");
    /**
     * The heap that building takes for each node: the columns of domains and coordinates, and the graph's own arrays.
     */
    private static final int BUILDING_BYTES_PER_NODE = 40;
    /** The heap that building takes for each arc: the arc in a list and in the graph, its link and its place. */
    private static final int BUILDING_BYTES_PER_ARC = 44;

    /** The arcs of the links that are used, each arc's link, and which arcs run against theirs. */
    private record Arcs(ArcList list, int[] links, BitSet backward, boolean directed) {}

    /** The graph with its domains. */
    private record Partition(
            ArcList.Sorted sorted, @Nullable EdgeDomains edges) {}

    public final NodeTable nodes;
    private final LinkTable table;
    private final LinkDirections directions;
    private final ReadOptions options;
    private final Rules rules;
    private final Limits limits;
    private final ReadBudget budget;
    private final List<String> warnings = new ArrayList<>();

    private NetworkBuilder(ReadOptions options, boolean isTable, boolean semicolons, Limits limits) {
        this.options = options;
        this.rules = new Rules(isTable, options.firstRules());
        this.limits = limits;
        this.budget = limits.budget();
        this.nodes = new NodeTable(DomainChoice.keys(options), rules, limits);
        this.table = new LinkTable(options, semicolons, limits);
        this.directions = new LinkDirections(table, rules, warnings);
        if (!isTable && options.label() != null) {
            nodes.labelBy(Links.key(options.label()));
        }
    }

    /** A builder for GML, GraphML, GEXF and JSON. */
    public static NetworkBuilder ofGraph(ReadOptions options, Limits limits) {
        return new NetworkBuilder(options, false, false, limits);
    }

    /**
     * A builder for a table of links. Its reader {@link NodeTable#describe describes} both ends of each link, and adds
     * the rows of a node table with {@link #addNode}, before or after the links.
     *
     * @param semicolons whether they part the cells, which makes a decimal comma likely
     */
    public static NetworkBuilder ofTable(ReadOptions options, boolean semicolons, Limits limits) {
        return new NetworkBuilder(options, true, semicolons, limits);
    }

    public void addNode(String id, Attributes attributes, long line) {
        nodes.declare(id, attributes, line);
    }

    /** Adds a link. The direction is what the format's own syntax says. A direction in the attributes is found here. */
    public void addLink(String source, String target, Attributes attributes, Direction direction, long line) {
        directions.add(table.size(), direction, attributes, line);
        table.add(nodes.mention(source, line), nodes.mention(target, line), attributes, line);
    }

    public void warn(String sentence) {
        warnings.add(sentence);
    }

    /** After the last link: if some links have the attribute, the others get the format's default. */
    public void fillLinkGaps(String key, String value) {
        table.fillGaps(key, value);
    }

    /**
     * After the last link: if some ends are no node's id, reads all as labels or as places in the list of nodes.
     *
     * @param nodesHaveIds false if the nodes were given their places as ids
     */
    public void resolveEnds(boolean nodesHaveIds) {
        int[] newNumbers = nodes.resolveEnds(table.ends(), nodesHaveIds, warnings);
        if (newNumbers != null) {
            table.renumberNodes(newNumbers);
        }
    }

    public Network build(String name, String format, Attributes graph, Direction stated, TextInput text) {
        warnings.addAll(text.warnings());
        return build(name, format, graph, stated);
    }

    /**
     * Ends the reading.
     *
     * @param graph the graph's own attributes, which name the ends if their source and target are nodes
     */
    public Network build(String name, String format, Attributes graph, Direction stated) {
        if (nodes.size() == 0) {
            throw new InputException("the network is empty: it has no nodes");
        }
        budget.take((long) BUILDING_BYTES_PER_NODE * nodes.size());
        Names nodeNames = nodes.names(warnings);
        boolean geographic =
                WGS_84.matcher(String.valueOf(graph.get("crs"))).matches() && nodes.takePositionsAsDegrees();
        if (!rules.first()) {
            table.nameDirections(warnings);
            table.nameIds();
        }
        WeightChoice weights = new WeightChoice(table, nodes, options, rules, warnings);
        Weight weight = weights.choose(geographic);
        directions.settle(stated, options.directed(), weight);
        DomainChoice.Column domain = new DomainChoice(nodes, table, options, rules, budget, warnings).choose();
        if (weight.measures() != null && (domain == null || !domain.key().equals(weight.key()))) {
            table.drop(weight.key());
        }

        MissingNodeData guesses = new MissingNodeData(nodes.size(), usedLinks(), warnings, budget);
        Coordinates coordinates = coordinates(weight.needsCoordinates(), guesses);
        IntToDoubleFunction weightOf = link ->
                weight.measures() == null ? measure(link, weight.key(), coordinates) : weight.measures().values[link];
        int[] twins = OppositeLinks.settle(table, directions, stated, weightOf, nodeNames, budget, warnings);
        Arcs arcs = arcs(weightOf);
        DomainNames domains = new DomainNames(budget);
        Partition partition = domain != null && domain.onLinks()
                ? byLinks(domain, arcs, domains)
                : byNodes(domain, arcs, domains, guesses);
        limits.checkDomains(domains.size(), 0);

        ArcList.Sorted sorted = partition.sorted();
        Links links = links(sorted, arcs, weight, twins, graph);
        Reading reading = reading(weight, domain, links);
        weights.warnOfOthers(weight, keysOf(links, LinkAttribute.Numeric.class));
        warnOfLinksDown(links);
        if (domain == null) {
            warnOfNoDomain(reading.domain().others());
        }
        int source = nodes.find(graph.get("source"));
        int target = nodes.find(graph.get("target"));
        return new Network(
                name,
                sorted.graph(),
                links,
                nodeNames,
                domains.names(warnings),
                source < 0 || target < 0 ? null : new Network.Ends(source, target),
                new Network.Traits(format, weight.unit(), arcs.directed(), reading),
                coordinates,
                partition.edges(),
                nodes.routers(warnings),
                warnings);
    }

    /** The links that were not dropped, since a dropped link must not make two nodes neighbours. */
    private ArcList usedLinks() {
        ArcList all = table.ends();
        if (IntStream.range(0, all.size()).allMatch(directions::isUsed)) {
            return all;
        }
        budget.take(16L * all.size());
        ArcList used = new ArcList();
        IntStream.range(0, all.size())
                .filter(directions::isUsed)
                .forEach(link -> used.add(all.tail(link), all.head(link), 0));
        return used;
    }

    private Links links(ArcList.Sorted sorted, Arcs arcs, Weight weight, int @Nullable [] twins, Attributes graph) {
        BitSet backward = new BitSet();
        for (int arc = 0; arc < arcs.list().size(); arc++) {
            if (arcs.backward().get(sorted.placeInList(arc))) {
                backward.set(arc);
            }
        }
        Measures measures = weight.measures();
        Unit unit = measures == null ? Unit.known(weight.key()) : LinkTable.unitOf(weight.key(), measures, graph);
        return new Links(
                table.size(),
                sorted.column(place -> arcs.links()[place]),
                backward,
                table.attributes(graph, warnings),
                unit,
                twins);
    }

    private Arcs arcs(IntToDoubleFunction weightOf) {
        ArcList links = table.ends();
        ArcList arcs = new ArcList();
        IntStream.Builder linksOfArcs = IntStream.builder();
        BitSet backwardArcs = new BitSet();
        boolean directed = false;
        for (int link = 0; link < links.size(); link++) {
            boolean forward = directions.goesForward(link);
            boolean backward = directions.goesBackward(link);
            double there = weightOf.applyAsDouble(link);
            double back = directions.weightBackward(link, there);
            directed |= forward != backward || (forward && there != back);
            budget.take((forward && backward ? 2L : 1L) * BUILDING_BYTES_PER_ARC);
            if (forward) {
                arcs.add(links.tail(link), links.head(link), there);
                linksOfArcs.add(link);
            }
            if (backward && !(forward && links.tail(link) == links.head(link))) {
                backwardArcs.set(arcs.size());
                arcs.add(links.head(link), links.tail(link), back);
                linksOfArcs.add(link);
            }
            limits.checkArcs(arcs.size(), 0);
        }
        return new Arcs(arcs, linksOfArcs.build().toArray(), backwardArcs, directed);
    }

    private Partition byNodes(
            DomainChoice.@Nullable Column domain, Arcs arcs, DomainNames domains, MissingNodeData guesses) {
        List<@Nullable String> given = new ArrayList<>(nodes.size());
        for (int node = 0; node < nodes.size(); node++) {
            given.add(domain == null ? null : domain.get(node));
        }
        if (domain != null) {
            nodes.checkConsistent(domain.key());
        }
        int[] domainOf = guesses.assignDomains(given, domains);
        return new Partition(arcs.list().sort(domainOf, domains.size()), null);
    }

    private Partition byLinks(DomainChoice.Column domain, Arcs arcs, DomainNames domains) {
        budget.take(4L * (table.size() + arcs.list().size()));
        Spellings spellings = new Spellings(budget);
        int[] domainOf = new int[table.size()];
        for (int link = 0; link < table.size(); link++) {
            String given = directions.isUsed(link) ? domain.get(link) : null;
            domainOf[link] = given == null ? -1 : domains.number(spellings.shared(given));
        }
        int named = domains.size();
        for (int link = 0; link < table.size(); link++) {
            if (domainOf[link] < 0 && directions.isUsed(link)) {
                domainOf[link] = domains.invent();
                limits.checkDomains(domains.size(), table.line(link));
            }
        }
        if (domains.size() > named) {
            warnings.add("Put " + Numbers.count(domains.size() - named, "link")
                    + " without a domain into new domains, one for each.");
        }
        // An attribute such as a carrier stays, so that tasks can filter links by it.
        if (domain.key().equals("domain")) {
            table.drop(domain.key());
        }
        ArcList.Sorted sorted = arcs.list().sort(new int[nodes.size()], 1);
        int[] domainOfArc = sorted.column(place -> domainOf[arcs.links()[place]]);
        return new Partition(
                sorted, new EdgeDomains(sorted.graph(), domainOfArc, domains.size(), limits.arcs(), budget::take));
    }

    private Reading reading(Weight weight, DomainChoice.@Nullable Column domain, Links links) {
        Stream<String> measured = nodes.haveLatitudes() || nodes.havePositionsWithinDegrees()
                ? Stream.of("km", "degrees", "hops")
                : Stream.of("hops");
        Stream<String> weights =
                Stream.concat(table.namesOf(keysOf(links, LinkAttribute.Numeric.class).stream()).stream(), measured);
        Stream<String> linkGroups = Stream.concat(
                keysOf(links, LinkAttribute.Text.class).stream(),
                DomainChoice.USUAL.stream().filter(links.attributes()::containsKey));
        Stream<String> domains = Stream.concat(nodes.groupingNames().stream(), table.namesOf(linkGroups).stream());
        List<String> deciding = directions.sources();
        Stream<String> idle =
                table.namesOf(Stream.of("oneway", "reversecost")).stream().filter(name -> !deciding.contains(name));
        return new Reading(
                choice(weight.name(), weights),
                choice(domain == null ? null : domain.name(), domains),
                nodes.label(),
                choice(String.join(", then ", deciding), idle));
    }

    private static Reading.Choice choice(@Nullable String taken, Stream<String> offered) {
        return new Reading.Choice(
                taken == null ? null : StringUtils.abbreviate(taken, LONGEST_NAME_LISTED),
                offered.filter(name -> !name.equals(taken) && name.length() <= LONGEST_NAME_LISTED)
                        .distinct()
                        .toList());
    }

    private static List<String> keysOf(Links links, Class<? extends LinkAttribute> kind) {
        return links.attributes().entrySet().stream()
                .filter(attribute -> kind.isInstance(attribute.getValue()))
                .map(Map.Entry::getKey)
                .filter(key -> !BOOKKEEPING.contains(key) && !key.equals("oneway"))
                .toList();
    }

    /** Outside the operators' formats a state is an attribute like any other, which a user may not expect. */
    private void warnOfLinksDown(Links links) {
        for (String key : List.of("status", "state", "operstatus", "operstate", "adminstatus", "adminstate")) {
            TextColumn column = table.columns().get(key);
            if (column != null && links.attributes().containsKey(key)) {
                long down = IntStream.range(0, table.size())
                        .filter(link -> directions.isUsed(link) && "down".equalsIgnoreCase(column.get(link)))
                        .count();
                if (down > 0) {
                    warnings.add("Routes may use " + Numbers.count(down, "link") + " whose "
                            + InputException.quote(column.name) + " is down. --links '" + key
                            + "!=down' leaves such links out.");
                }
            }
        }
    }

    private void warnOfNoDomain(List<String> candidates) {
        warnings.add("No node or link has a domain, so the rule against re-entering one was not applied. "
                + (candidates.isEmpty()
                        ? "--domain names the attribute to use."
                        : "--domain can name one of: " + listed(candidates) + "."));
    }

    private @Nullable Coordinates coordinates(boolean needed, MissingNodeData guesses) {
        InputException bad = nodes.badCoordinate();
        if (bad != null && needed) {
            throw bad;
        }
        if (bad != null) {
            warnings.add("The coordinates were ignored (" + bad.getMessage() + ").");
            return null;
        }
        Coordinates coordinates = nodes.coordinates();
        if (coordinates != null) {
            guesses.place(coordinates);
        }
        return coordinates;
    }

    private double measure(int link, String unit, @Nullable Coordinates coordinates) {
        int low = Math.min(table.ends().tail(link), table.ends().head(link));
        int high = Math.max(table.ends().tail(link), table.ends().head(link));
        return switch (unit) {
            case "km" -> requireNonNull(coordinates).kilometres(low, high);
            case "degrees" -> requireNonNull(coordinates).degrees(low, high);
            default -> 1;
        };
    }

    static InputException noAttribute(String owner, String wanted, List<String> names) {
        return new InputException("no " + owner + " has the attribute " + InputException.quote(wanted)
                + (names.isEmpty() ? "" : "; they have " + listed(names)));
    }

    /** Attributes' names, fit for a message. */
    static String listed(List<String> names) {
        return names.stream()
                .limit(MOST_NAMES_LISTED)
                .map(name -> InputException.printable(StringUtils.abbreviate(name, LONGEST_NAME_LISTED)))
                .collect(Collectors.joining(", ", "", names.size() > MOST_NAMES_LISTED ? " and more" : ""));
    }
}
