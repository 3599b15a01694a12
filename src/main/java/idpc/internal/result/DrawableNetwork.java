package idpc.internal.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import idpc.internal.network.Graph;
import idpc.internal.network.LinkLists;
import idpc.internal.network.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * As much of a network as a page can draw: its nodes if they are few, or have coordinates and are not too many for a
 * map, and otherwise its domains.
 *
 * @param level "nodes" or "domains"; "none" for a large network whose edges carry the domains
 * @param nodes at the level of domains, one for each, placed at its first node
 * @param links pairs of indexes into the nodes, each pair once whichever way it is joined
 * @param complete false if the smallest domains or the weakest links between domains were left out
 * @param places for each of the links, the places of the file's links that it stands for, from 1. Null unless the level
 *     is "nodes" and the network has no more arcs than a map may.
 * @param risks those of the links in {@code places}; null unless they were asked for
 */
public record DrawableNetwork(
        String level,
        List<NodeInfo> nodes,
        List<int[]> links,
        boolean complete,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<int[]> places,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Risk> risks) {
    private static final int MOST_NODES = 1000;
    private static final int MOST_LINKS = 3000;
    private static final int MOST_NODES_ON_MAP = 25_000;
    private static final int MOST_ARCS_ON_MAP = 250_000;
    private static final int MOST_DOMAINS = 400;
    private static final int LINKS_PER_DOMAIN = 4;

    /** A shared risk, and the places among the file's links of the drawn links that have it. */
    public record Risk(String name, List<Integer> places) {}

    public static DrawableNetwork of(Network network) {
        Graph graph = network.graph();
        if (network.coordinates() != null
                && graph.nodeCount() <= MOST_NODES_ON_MAP
                && graph.arcCount() <= MOST_ARCS_ON_MAP) {
            return ofNodes(network, linksOf(graph), true);
        }
        if (graph.nodeCount() <= MOST_NODES) {
            int[] arcsBetween = countArcs(graph, graph.nodeCount(), node -> node);
            List<int[]> links = strongest(arcsBetween, graph.nodeCount(), MOST_LINKS + 1);
            if (links.size() <= MOST_LINKS || network.edgeDomains() != null) {
                return ofNodes(network, links, links.size() <= MOST_LINKS);
            }
        }
        return network.edgeDomains() == null
                ? ofDomains(network)
                : new DrawableNetwork("none", List.of(), List.of(), false, null, null);
    }

    /** A copy that lists the risks of its links. */
    public DrawableNetwork withRisks(LinkLists lists) {
        Map<Integer, List<Integer>> placesOfRisk = new TreeMap<>();
        Stream.ofNullable(places)
                .flatMap(List::stream)
                .flatMapToInt(Arrays::stream)
                .sorted()
                .forEach(place -> lists.of(place - 1)
                        .forEach(risk -> placesOfRisk
                                .computeIfAbsent(risk, absent -> new ArrayList<>())
                                .add(place)));
        List<Risk> named = placesOfRisk.entrySet().stream()
                .map(risk -> new Risk(lists.name(risk.getKey()), risk.getValue()))
                .toList();
        return new DrawableNetwork(level, nodes, links, complete, places, named);
    }

    private static DrawableNetwork ofNodes(Network network, List<int[]> links, boolean complete) {
        List<NodeInfo> nodes = IntStream.range(0, network.graph().nodeCount())
                .mapToObj(node -> NodeInfo.of(network, node))
                .toList();
        List<int[]> places = network.graph().arcCount() <= MOST_ARCS_ON_MAP ? placesOf(network, links) : null;
        return new DrawableNetwork("nodes", nodes, links, complete, places, null);
    }

    private static List<int[]> placesOf(Network network, List<int[]> links) {
        Graph graph = network.graph();
        long nodes = graph.nodeCount();
        Map<Long, IntStream.Builder> placesOfPair = new LinkedHashMap<>();
        links.forEach(link -> placesOfPair.put(pairOf(link[0], link[1], nodes), IntStream.builder()));
        for (int tail = 0; tail < nodes; tail++) {
            for (int arc = graph.firstArc(tail); arc < graph.endArc(tail); arc++) {
                IntStream.Builder drawn = placesOfPair.get(pairOf(tail, graph.head(arc), nodes));
                if (drawn != null) {
                    drawn.add(network.links().of(arc) + 1);
                }
            }
        }
        return placesOfPair.values().stream()
                .map(drawn -> drawn.build().sorted().distinct().toArray())
                .toList();
    }

    /** One number for two nodes, in either order. */
    private static long pairOf(int one, int other, long nodeCount) {
        return Math.min(one, other) * nodeCount + Math.max(one, other);
    }

    private static List<int[]> linksOf(Graph graph) {
        long nodes = graph.nodeCount();
        LongStream.Builder pairs = LongStream.builder();
        for (int tail = 0; tail < nodes; tail++) {
            for (int arc = graph.firstArc(tail); arc < graph.endArc(tail); arc++) {
                if (graph.head(arc) != tail) {
                    pairs.add(pairOf(tail, graph.head(arc), nodes));
                }
            }
        }
        return pairs.build()
                .sorted()
                .distinct()
                .mapToObj(pair -> new int[] {(int) (pair / nodes), (int) (pair % nodes)})
                .toList();
    }

    private static DrawableNetwork ofDomains(Network network) {
        Graph graph = network.graph();
        List<DomainInfo> all = DomainInfo.allOf(network);
        int[] kept = IntStream.range(0, all.size())
                .boxed()
                .sorted(Comparator.comparingInt(domain -> -all.get(domain).size()))
                .limit(MOST_DOMAINS)
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
        int[] placeOf = IntStream.range(0, all.size())
                .map(domain -> Arrays.binarySearch(kept, domain))
                .toArray();
        int[] firstNode = new int[all.size()];
        for (int node = graph.nodeCount() - 1; node >= 0; node--) {
            firstNode[graph.domainOf(node)] = node;
        }
        List<NodeInfo> domains = Arrays.stream(kept)
                .mapToObj(domain -> {
                    NodeInfo first = NodeInfo.of(network, firstNode[domain]);
                    return new NodeInfo(
                            all.get(domain).id(), null, all.get(domain).id(), first.latitude(), first.longitude());
                })
                .toList();
        int most = LINKS_PER_DOMAIN * kept.length;
        List<int[]> links =
                strongest(countArcs(graph, kept.length, node -> placeOf[graph.domainOf(node)]), kept.length, most + 1);
        return new DrawableNetwork(
                "domains",
                domains,
                links.stream().limit(most).toList(),
                kept.length == all.size() && links.size() <= most,
                null,
                null);
    }

    /** A square table, filled above its diagonal. Nodes with a negative place are left out. */
    private static int[] countArcs(Graph graph, int places, IntUnaryOperator placeOf) {
        int[] counts = new int[places * places];
        for (int tail = 0; tail < graph.nodeCount(); tail++) {
            int from = placeOf.applyAsInt(tail);
            for (int arc = graph.firstArc(tail); from >= 0 && arc < graph.endArc(tail); arc++) {
                int to = placeOf.applyAsInt(graph.head(arc));
                if (to >= 0 && to != from) {
                    counts[Math.min(from, to) * places + Math.max(from, to)]++;
                }
            }
        }
        return counts;
    }

    private static List<int[]> strongest(int[] counts, int places, int most) {
        return IntStream.range(0, counts.length)
                .filter(pair -> counts[pair] > 0)
                .boxed()
                .sorted(Comparator.comparingInt(pair -> -counts[pair]))
                .limit(most)
                .map(pair -> new int[] {pair / places, pair % places})
                .toList();
    }
}
