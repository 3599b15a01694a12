package idpc.internal.result;

import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * As much of a network as a page can draw: its nodes if they are few, or have coordinates and are not too many for a
 * map, and otherwise its domains.
 *
 * @param level "nodes" or "domains"; "none" for a large network whose edges carry the domains
 * @param nodes at the level of domains, one for each, placed at its first node
 * @param links pairs of indexes into the nodes, each pair once whichever way it is joined
 * @param complete false if the smallest domains or the weakest links between domains were left out
 */
public record DrawableNetwork(String level, List<NodeInfo> nodes, List<int[]> links, boolean complete) {
    private static final int MOST_NODES = 1000;
    private static final int MOST_LINKS = 3000;
    private static final int MOST_NODES_ON_MAP = 25_000;
    private static final int MOST_ARCS_ON_MAP = 250_000;
    private static final int MOST_DOMAINS = 400;
    private static final int LINKS_PER_DOMAIN = 4;

    public static DrawableNetwork of(Network network) {
        Graph graph = network.graph();
        if (network.coordinates() != null
                && graph.nodeCount() <= MOST_NODES_ON_MAP
                && graph.arcCount() <= MOST_ARCS_ON_MAP) {
            return new DrawableNetwork("nodes", nodesOf(network), linksOf(graph), true);
        }
        if (graph.nodeCount() <= MOST_NODES) {
            int[] arcsBetween = countArcs(graph, graph.nodeCount(), node -> node);
            List<int[]> links = strongest(arcsBetween, graph.nodeCount(), MOST_LINKS + 1);
            if (links.size() <= MOST_LINKS || network.edgeDomains() != null) {
                return new DrawableNetwork("nodes", nodesOf(network), links, links.size() <= MOST_LINKS);
            }
        }
        return network.edgeDomains() == null
                ? ofDomains(network)
                : new DrawableNetwork("none", List.of(), List.of(), false);
    }

    private static List<NodeInfo> nodesOf(Network network) {
        return IntStream.range(0, network.graph().nodeCount())
                .mapToObj(node -> NodeInfo.of(network, node))
                .toList();
    }

    private static List<int[]> linksOf(Graph graph) {
        long nodes = graph.nodeCount();
        LongStream.Builder pairs = LongStream.builder();
        for (int tail = 0; tail < nodes; tail++) {
            for (int arc = graph.firstArc(tail); arc < graph.endArc(tail); arc++) {
                if (graph.head(arc) != tail) {
                    pairs.add(Math.min(tail, graph.head(arc)) * nodes + Math.max(tail, graph.head(arc)));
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
                kept.length == all.size() && links.size() <= most);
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
