package idpc.internal.memetic;

import idpc.internal.exact.PricedProblem;
import idpc.internal.network.NodePaths;
import java.util.Arrays;

/**
 * An individual. Its order is the domains that its path uses, followed by all others. Its arrays are never changed.
 *
 * @param path in its pruned graph's nodes
 * @param sortedNodes the network's nodes in ascending order, for comparing paths
 * @param domains the network's domains that the path crosses, in order
 * @param strategy how it was made, which its children mostly inherit
 */
record PathIndividual(
        int[] path, int[] networkPath, int[] sortedNodes, int[] domains, double cost, StrategyParameters strategy) {
    static PathIndividual of(PricedProblem task, int[] path, StrategyParameters strategy) {
        int[] networkPath = task.pruned().outerPath(path);
        int[] sorted = networkPath.clone();
        Arrays.sort(sorted);
        return new PathIndividual(
                path,
                networkPath,
                sorted,
                NodePaths.crossings(task.problem().graph(), networkPath),
                task.pruned().graph().costOf(path),
                strategy);
    }

    /** The share of the shorter path's nodes that the other visits too. */
    double overlap(PathIndividual other) {
        int shared = 0;
        for (int i = 0, j = 0; i < sortedNodes.length && j < other.sortedNodes.length; ) {
            int order = Integer.compare(sortedNodes[i], other.sortedNodes[j]);
            shared += order == 0 ? 1 : 0;
            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }
        return (double) shared / Math.min(path.length, other.path.length);
    }
}
