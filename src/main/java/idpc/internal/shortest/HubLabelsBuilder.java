package idpc.internal.shortest;

import idpc.internal.budget.TimeSlice;
import idpc.internal.network.Graph;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Builds {@link HubLabels} in slices. Each node in turn becomes a hub, and is listed by the nodes whose distance from
 * it the earlier hubs do not yet give. The lists are short if the early hubs lie on many shortest paths, so nodes go in
 * order of their betweenness in a sample of shortest-path trees.
 */
final class HubLabelsBuilder {
    private static final int SAMPLED_TREES = 64;
    private static final int BYTES_PER_ENTRY = 16;
    /** Lists that are longer than this on average take too long to make and to read. */
    private static final int LONGEST_LISTS = 150;

    /** The lists of one direction, while they grow. */
    private static final class GrowingLists {
        final int[][] hubs;
        final double[][] distances;
        final int[][] neighbours;
        final int[] sizes;

        GrowingLists(int nodes) {
            hubs = new int[nodes][4];
            distances = new double[nodes][4];
            neighbours = new int[nodes][4];
            sizes = new int[nodes];
        }

        void add(int node, int hub, double distance, int neighbour) {
            if (sizes[node] == hubs[node].length) {
                resize(node, sizes[node] + sizes[node] / 2);
            }
            hubs[node][sizes[node]] = hub;
            neighbours[node][sizes[node]] = neighbour;
            distances[node][sizes[node]++] = distance;
        }

        HubLabels.Lists trimmed() {
            for (int node = 0; node < sizes.length; node++) {
                resize(node, sizes[node]);
            }
            return new HubLabels.Lists(hubs, distances, neighbours);
        }

        private void resize(int node, int size) {
            hubs[node] = Arrays.copyOf(hubs[node], size);
            distances[node] = Arrays.copyOf(distances[node], size);
            neighbours[node] = Arrays.copyOf(neighbours[node], size);
        }
    }

    private final Graph graph;
    private final Graph reversed;
    private final boolean symmetric;
    private final long mostBytes;
    private final GrowingLists toHubs;
    private final GrowingLists fromHubs;
    private final AStar search;
    private final double[] betweenness;
    private final double[] viaHub;
    private final SplittableRandom random = new SplittableRandom(1);
    private int treesSampled;
    private int[] order = {};
    private int nextHub;
    private long entries;

    HubLabelsBuilder(Graph graph, Graph reversed, boolean symmetric, long mostBytes) {
        this.mostBytes = mostBytes;
        int nodes = graph.nodeCount();
        this.graph = graph;
        this.reversed = reversed;
        this.symmetric = symmetric;
        toHubs = new GrowingLists(nodes);
        fromHubs = symmetric ? toHubs : new GrowingLists(nodes);
        search = new AStar(nodes);
        betweenness = new double[nodes];
        viaHub = new double[nodes];
        Arrays.fill(viaHub, Double.POSITIVE_INFINITY);
    }

    /**
     * Whether the builder has given up, because the lists are too long or take too much memory. Growing lists take up
     * to 1.5 times their final size.
     */
    boolean hasGivenUp() {
        return entries > (symmetric ? 1L : 2L) * LONGEST_LISTS * graph.nodeCount() || bytes() * 3 / 2 > mostBytes;
    }

    private long bytes() {
        return BYTES_PER_ENTRY * entries + (symmetric ? 64L : 128L) * graph.nodeCount();
    }

    /** Builds until the slice is over. Returns null if the labels are unfinished, or the builder has given up. */
    @Nullable
    HubLabels advance(TimeSlice slice) {
        do {
            if (treesSampled < SAMPLED_TREES) {
                sampleTree();
            } else if (order.length == 0) {
                order = IntStream.range(0, graph.nodeCount())
                        .boxed()
                        .sorted(Comparator.comparingDouble(node -> -betweenness[node]))
                        .mapToInt(Integer::intValue)
                        .toArray();
            } else if (nextHub < order.length) {
                spread(graph, toHubs, fromHubs);
                if (!symmetric) {
                    spread(reversed, fromHubs, toHubs);
                }
                nextHub++;
            } else {
                HubLabels.Lists to = toHubs.trimmed();
                return new HubLabels(to, symmetric ? to : fromHubs.trimmed(), bytes());
            }
        } while (!slice.isOver() && !hasGivenUp());
        return null;
    }

    /**
     * Adds one shortest-path tree to the betweenness scores. A node scores mostly for the descendants outside its
     * largest branch. Otherwise all the nodes of one trunk road would score alike, though the first of them to become a
     * hub covers most of the others' paths.
     */
    private void sampleTree() {
        Graph searched = treesSampled++ % 2 == 0 ? graph : reversed;
        AStar.Tree tree =
                search.start(searched, random.nextInt(graph.nodeCount()), Potential.ZERO, Graph.ArcFilter.ALL);
        int[] settled = IntStream.generate(tree::settleNext)
                .takeWhile(node -> node >= 0)
                .toArray();
        int[] descendants = new int[graph.nodeCount()];
        int[] largestBranch = new int[graph.nodeCount()];
        for (int i = settled.length - 1; i > 0; i--) {
            int node = settled[i];
            int parent = tree.parent(node);
            descendants[parent] += descendants[node] + 1;
            largestBranch[parent] = Math.max(largestBranch[parent], descendants[node] + 1);
            betweenness[node] +=
                    Math.sqrt(descendants[node] - largestBranch[node]) + 0.1 * Math.sqrt(descendants[node]);
        }
    }

    /** Searches from the next hub, and stops at each node whose distance the lists already give. */
    private void spread(Graph searched, GrowingLists ofHub, GrowingLists ofOthers) {
        int root = order[nextHub];
        for (int i = 0; i < ofHub.sizes[root]; i++) {
            viaHub[ofHub.hubs[root][i]] = ofHub.distances[root][i];
        }
        AStar.Tree tree = search.start(searched, root, Potential.ZERO, Graph.ArcFilter.ALL);
        for (double distance = 0; distance < Double.POSITIVE_INFINITY; distance = tree.frontier()) {
            if (isCovered(ofOthers, tree.next(), distance)) {
                tree.skipNext();
            } else {
                int node = tree.settleNext();
                ofOthers.add(node, nextHub, distance, tree.parent(node));
                entries++;
            }
        }
        for (int i = 0; i < ofHub.sizes[root]; i++) {
            viaHub[ofHub.hubs[root][i]] = Double.POSITIVE_INFINITY;
        }
    }

    private boolean isCovered(GrowingLists lists, int node, double distance) {
        int[] hubs = lists.hubs[node];
        double[] distances = lists.distances[node];
        for (int i = lists.sizes[node] - 1; i >= 0; i--) {
            if (viaHub[hubs[i]] + distances[i] <= distance) {
                return true;
            }
        }
        return false;
    }
}
