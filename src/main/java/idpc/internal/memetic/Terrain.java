package idpc.internal.memetic;

import idpc.internal.network.Graph;
import idpc.internal.search.Corridor;
import idpc.internal.search.Paths;
import idpc.internal.search.PricedGraph;
import idpc.internal.search.Problem;
import java.util.Arrays;

/** What the operators know of one task. Immutable. Their paths are in its corridor's nodes. */
public final class Terrain {
    final Problem problem;
    final PricedGraph priced;
    final Corridor corridor;
    final Graph graph;
    /** What a hop on a good path costs, which sets the scale of temperatures. */
    final double hopCost;
    /** For each node of the network, its number in the corridor, or -1. */
    private final int[] localNode;

    public Terrain(Problem problem, PricedGraph priced, double hopCost) {
        this.problem = problem;
        this.priced = priced;
        this.corridor = priced.corridor();
        this.graph = corridor.graph();
        this.hopCost = hopCost;
        localNode = new int[problem.graph().nodeCount()];
        Arrays.fill(localNode, -1);
        for (int node = 0; node < graph.nodeCount(); node++) {
            localNode[corridor.outerNode(node)] = node;
        }
    }

    /** The network's nodes in the corridor's numbers, with -1 for those outside it. */
    int[] localPath(int[] networkPath) {
        return Arrays.stream(networkPath).map(node -> localNode[node]).toArray();
    }

    Member member(int[] path, Tactics tactics) {
        int[] networkPath = corridor.outerPath(path);
        int[] sorted = path.clone();
        Arrays.sort(sorted);
        return new Member(
                path, networkPath, sorted, Paths.crossings(problem.graph(), networkPath), graph.costOf(path), tactics);
    }
}
