package idpc.internal.format.builder;

import idpc.internal.format.input.ReadBudget;
import idpc.internal.message.Numbers;
import idpc.internal.network.ArcList;
import idpc.internal.network.Components;
import idpc.internal.network.Coordinates;
import idpc.internal.network.Graph;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fills in the coordinates and domains that real files leave out, with one warning for each kind of guess. */
final class MissingNodeData {
    /** The heap that placing nodes takes for each link: two arcs in a list and in a graph. */
    private static final int PLACING_BYTES_PER_LINK = 56;
    /** The heap that placing takes for each node: its place in a wave and in the wave's set, and its centre. */
    private static final int PLACING_BYTES_PER_NODE = 96;
    /** The heap that a hash set takes with its first table and its entry in a map. */
    private static final int BYTES_PER_SET = 144 + ReadBudget.MAP_ENTRY_BYTES;

    private final int nodeCount;
    private final ArcList links;
    private final List<String> warnings;
    private final ReadBudget budget;

    MissingNodeData(int nodeCount, ArcList links, List<String> warnings, ReadBudget budget) {
        this.nodeCount = nodeCount;
        this.links = links;
        this.warnings = warnings;
        this.budget = budget;
    }

    /** Puts each node without coordinates at the centre of its placed neighbours, in waves from the known nodes. */
    void place(Coordinates where) {
        double[] latitudes = where.latitudes();
        int[] known = IntStream.range(0, nodeCount)
                .filter(node -> !Double.isNaN(latitudes[node]))
                .toArray();
        if (known.length == nodeCount) {
            return;
        }
        budget.checkRoomFor((long) PLACING_BYTES_PER_LINK * links.size() + (long) PLACING_BYTES_PER_NODE * nodeCount);
        Graph both = bothWays();
        int placed = 0;
        for (int[] wave = known; wave.length > 0; placed += wave.length) {
            wave = Arrays.stream(wave)
                    .flatMap(node -> neighbours(both, node))
                    .filter(node -> Double.isNaN(latitudes[node]))
                    .distinct()
                    .toArray();
            List<double[]> centres = Arrays.stream(wave)
                    .mapToObj(node ->
                            centre(neighbours(both, node).filter(other -> !Double.isNaN(latitudes[other])), where))
                    .toList();
            for (int i = 0; i < wave.length; i++) {
                put(wave[i], centres.get(i), where);
            }
        }
        double[] middle = centre(Arrays.stream(known), where);
        IntStream.range(0, nodeCount)
                .filter(node -> Double.isNaN(latitudes[node]))
                .forEach(node -> put(node, middle, where));
        warn(placed, "Placed %s without coordinates from the neighbours.");
        warn(
                nodeCount - known.length - placed,
                "Placed %s at the network's centre, for lack of any connected node with coordinates.");
    }

    /**
     * Gives every node a domain. A connected group of nodes without one joins its neighbours' domain if they share one,
     * or else gets its own.
     */
    int[] assignDomains(List<@Nullable String> given, DomainNames names) {
        int[] domainOf = given.stream()
                .mapToInt(name -> name == null ? -1 : names.number(name))
                .toArray();
        Components groups = new Components(nodeCount);
        for (int link = 0; link < links.size(); link++) {
            if (domainOf[links.tail(link)] < 0 && domainOf[links.head(link)] < 0) {
                groups.join(links.tail(link), links.head(link));
            }
        }
        Map<Integer, Set<Integer>> domainsAround = new HashMap<>();
        for (int link = 0; link < links.size(); link++) {
            int tail = links.tail(link);
            int head = links.head(link);
            if ((domainOf[tail] < 0) != (domainOf[head] < 0)) {
                Set<Integer> around = domainsAround.computeIfAbsent(
                        groups.first(domainOf[tail] < 0 ? tail : head), group -> new HashSet<>());
                // It only matters whether there is one domain or more.
                if (around.size() < 2 && around.add(Math.max(domainOf[tail], domainOf[head]))) {
                    budget.take(ReadBudget.MAP_ENTRY_BYTES + (around.size() == 1 ? BYTES_PER_SET : 0));
                }
            }
        }
        int joined = 0;
        int apart = 0;
        for (int node = 0; node < nodeCount; node++) {
            if (domainOf[node] >= 0) {
                continue;
            }
            int first = groups.first(node);
            Set<Integer> around = domainsAround.getOrDefault(first, Set.of());
            if (around.size() == 1) {
                domainOf[node] = around.iterator().next();
                joined++;
            } else {
                domainOf[node] = first == node ? names.invent() : domainOf[first];
                apart++;
            }
        }
        warn(joined, "Put %s without a domain into the one that all the neighbours share.");
        // A file with no domain at all has a warning of its own.
        warn(apart == nodeCount ? 0 : apart, "Put %s without a domain into new domains, one for each connected group.");
        return domainOf;
    }

    private Graph bothWays() {
        ArcList arcs = new ArcList();
        for (int link = 0; link < links.size(); link++) {
            arcs.add(links.tail(link), links.head(link), 0);
            arcs.add(links.head(link), links.tail(link), 0);
        }
        return arcs.toGraph(new int[nodeCount], 1);
    }

    /** A node's neighbours, sorted so that the order of a file's links cannot change a sum. */
    private static IntStream neighbours(Graph graph, int node) {
        return IntStream.range(graph.firstArc(node), graph.endArc(node))
                .map(graph::head)
                .sorted()
                .distinct();
    }

    /** The mean latitude and longitude. Longitudes count the short way round from the first, across the date line. */
    private static double[] centre(IntStream nodes, Coordinates where) {
        int[] all = nodes.toArray();
        double first = where.longitudes()[all[0]];
        double east = Arrays.stream(all)
                .mapToDouble(node -> Math.IEEEremainder(where.longitudes()[node] - first, 360))
                .average()
                .orElseThrow();
        double north = Arrays.stream(all)
                .mapToDouble(node -> where.latitudes()[node])
                .average()
                .orElseThrow();
        return new double[] {north, Math.IEEEremainder(first + east, 360)};
    }

    private static void put(int node, double[] point, Coordinates where) {
        where.latitudes()[node] = point[0];
        where.longitudes()[node] = point[1];
    }

    private void warn(int nodes, String sentence) {
        if (nodes > 0) {
            warnings.add(sentence.replace("%s", Numbers.count(nodes, "node")));
        }
    }
}
