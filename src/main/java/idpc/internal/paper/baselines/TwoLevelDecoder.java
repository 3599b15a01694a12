package idpc.internal.paper.baselines;

import static java.util.Objects.requireNonNull;

import idpc.internal.network.ArcList;
import idpc.internal.network.Graph;
import idpc.internal.paper.LGraphEvaluator;
import idpc.internal.paper.LGraphTemplate;
import idpc.internal.shortest.Dijkstra;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * TLGA's evaluation. The first half of the genes is an order of the domains, and the second picks, for each domain, the
 * one arc by which it is entered. A domain that no arc reaches from the current one is passed over. Inside a domain the
 * path is the shortest. It ends once it is in the target's domain, which is tried again after the last in the order.
 */
public final class TwoLevelDecoder implements Decoder {
    /** How many distances inside domains may be remembered. */
    private static final long MOST_REMEMBERED = 1 << 20;

    /**
     * The distances from one node to each node of its domain. Final, so threads may pass it through the table with no
     * lock.
     */
    private record Distances(double[] toMember) {}

    private final LGraphTemplate template;
    private final Graph graph;
    private final int source;
    private final InterDomainArcs borders;
    private final int[][] members;
    private final int[] placeInDomain;

    /** Each domain as a graph of its own. */
    private final Graph[] insides;

    private final @Nullable Distances[] remembered;
    private final AtomicLong rememberedCount = new AtomicLong();

    public TwoLevelDecoder(LGraphTemplate template, int source) {
        this.template = template;
        this.graph = template.graph();
        this.source = source;
        this.borders = new InterDomainArcs(template);
        this.remembered = new Distances[graph.nodeCount()];
        this.placeInDomain = new int[graph.nodeCount()];
        int[] sizes = new int[graph.domainCount()];
        Arrays.setAll(placeInDomain, node -> sizes[graph.domainOf(node)]++);
        this.members = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
        for (int node = 0; node < placeInDomain.length; node++) {
            members[graph.domainOf(node)][placeInDomain[node]] = node;
        }
        this.insides = Arrays.stream(members).map(this::inside).toArray(Graph[]::new);
    }

    private Graph inside(int[] nodes) {
        ArcList arcs = new ArcList();
        for (int tail : nodes) {
            for (int arc = template.firstArc(tail); arc < template.endArc(tail); arc++) {
                if (template.headDomain(arc) == graph.domainOf(tail)) {
                    arcs.add(placeInDomain[tail], placeInDomain[template.head(arc)], template.reducedCost(arc));
                }
            }
        }
        return arcs.toGraph(new int[nodes.length], 1);
    }

    @Override
    public double cost(int[] genes, LGraphEvaluator scratch) {
        return follow(genes, null);
    }

    @Override
    public int[] path(int[] genes, LGraphEvaluator scratch) {
        IntStream.Builder path = IntStream.builder();
        follow(genes, path);
        return path.build().toArray();
    }

    /** Reduced costs add up to the true cost less the source's distance to the target. */
    private double follow(int[] genes, IntStream.@Nullable Builder path) {
        int domains = genes.length / 2;
        int targetDomain = graph.domainOf(template.target());
        int node = source;
        double cost = template.distanceToTarget(source);
        for (int i = 0; i <= domains && graph.domainOf(node) != targetDomain && cost < Double.POSITIVE_INFINITY; i++) {
            int next = i < domains ? genes[i] : targetDomain;
            int border = Arrays.binarySearch(borders.neighbours[graph.domainOf(node)], next);
            if (border >= 0 && next != graph.domainOf(source)) {
                long[] joining = borders.arcs[graph.domainOf(node)][border];
                long chosen = joining[genes[domains + next] % joining.length];
                cost += cross(node, (int) (chosen >> 32), path) + template.reducedCost((int) chosen);
                node = template.head((int) chosen);
            }
        }
        return graph.domainOf(node) == targetDomain
                ? cost + cross(node, template.target(), path)
                : Double.POSITIVE_INFINITY;
    }

    private double cross(int from, int to, IntStream.@Nullable Builder path) {
        Distances distances = remembered[from];
        if (distances == null || path != null) {
            int[] nodes = members[graph.domainOf(from)];
            Dijkstra paths = new Dijkstra(insides[graph.domainOf(from)]);
            distances = new Distances(paths.distancesFrom(placeInDomain[from]));
            if (path != null) {
                Arrays.stream(requireNonNull(paths.pathTo(placeInDomain[to]))).forEach(place -> path.add(nodes[place]));
            } else if (rememberedCount.addAndGet(nodes.length) <= MOST_REMEMBERED) {
                remembered[from] = distances;
            }
        }
        return distances.toMember()[placeInDomain[to]];
    }
}
