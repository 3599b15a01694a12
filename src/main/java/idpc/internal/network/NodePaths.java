package idpc.internal.network;

import java.util.Arrays;
import java.util.BitSet;

/** Operations on paths, which are arrays of nodes. */
public final class NodePaths {
    private NodePaths() {}

    /** The domains that the path enters more than once. */
    public static BitSet reentered(Graph graph, int[] path) {
        BitSet entered = new BitSet();
        BitSet again = new BitSet();
        for (int domain : crossings(graph, path)) {
            if (entered.get(domain)) {
                again.set(domain);
            }
            entered.set(domain);
        }
        return again;
    }

    /** The path's domains in order, once for each time it enters one. */
    public static int[] crossings(Graph graph, int[] path) {
        int[] domains = new int[path.length];
        int count = 0;
        for (int node : path) {
            if (count == 0 || domains[count - 1] != graph.domainOf(node)) {
                domains[count++] = graph.domainOf(node);
            }
        }
        return Arrays.copyOf(domains, count);
    }

    public static int[] reversed(int[] path) {
        int[] reversed = new int[path.length];
        Arrays.setAll(reversed, i -> path[path.length - 1 - i]);
        return reversed;
    }
}
