package idpc.internal.shortest;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Exact distances between any two nodes, with no search (pruned landmark labelling, Akiba, Iwata and Yoshida 2013).
 * Each node lists some hubs that it reaches, and some that reach it. Any two connected nodes both list a hub on a
 * shortest path between them. Immutable.
 */
public final class HubLabels {
    /**
     * Each node's hubs in ascending order, with the distance of each hub, and the node's neighbour on the shortest path
     * to or from it.
     */
    record Lists(int[][] hubs, double[][] distances, int[][] neighbours) {}

    private final Lists toHubs;
    private final Lists fromHubs;
    private final long bytes;

    HubLabels(Lists toHubs, Lists fromHubs, long bytes) {
        this.toHubs = toHubs;
        this.fromHubs = fromHubs;
        this.bytes = bytes;
    }

    long bytes() {
        return bytes;
    }

    /** The nodes of a shortest path, or null if there is none. Over arcs of no weight it may pass a node twice. */
    public int @Nullable [] path(int source, int target) {
        int[] out = toHubs.hubs()[source];
        int[] in = fromHubs.hubs()[target];
        double shortest = Double.POSITIVE_INFINITY;
        int hub = -1;
        for (int i = 0, j = 0; i < out.length && j < in.length; ) {
            int order = out[i] - in[j];
            if (order == 0 && toHubs.distances()[source][i] + fromHubs.distances()[target][j] < shortest) {
                shortest = toHubs.distances()[source][i] + fromHubs.distances()[target][j];
                hub = out[i];
            }
            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }
        if (hub < 0) {
            return null;
        }
        int[] first = wayTo(hub, source, toHubs);
        int[] second = wayTo(hub, target, fromHubs);
        int[] whole = Arrays.copyOf(first, first.length + second.length - 1);
        for (int i = 0; i < second.length - 1; i++) {
            whole[whole.length - 1 - i] = second[i];
        }
        return whole;
    }

    /** Follows the neighbours to the hub. This works because each node on the way lists the hub too. */
    private static int[] wayTo(int hub, int from, Lists lists) {
        int[] nodes = new int[16];
        int count = 0;
        for (int node = from;
                node >= 0;
                node = lists.neighbours()[node][Arrays.binarySearch(lists.hubs()[node], hub)]) {
            nodes = count == nodes.length ? Arrays.copyOf(nodes, 2 * count) : nodes;
            nodes[count++] = node;
        }
        return Arrays.copyOf(nodes, count);
    }

    /** The distance from each node to a target, valid until the lookup is used again. */
    public Potential to(int target, Lookup lookup) {
        return lookup.ofHubs.start(fromHubs, target, toHubs);
    }

    /** The distance from a source to each node, valid until the lookup is used again. */
    public Potential from(int source, Lookup lookup) {
        return lookup.ofHubs.start(toHubs, source, fromHubs);
    }

    /** Its part of a {@link Lookup}. */
    static final class Scratch {
        /** The fixed node's distance to or from each hub, and infinity for those that it does not list. */
        private double[] viaHub = {};

        private int[] listed = {};
        private double[] known = {};
        private int[] stamp = {};
        private int epoch;

        private Potential start(Lists ofFixed, int fixed, Lists ofOthers) {
            int nodes = ofFixed.hubs().length;
            if (stamp.length < nodes || epoch == Integer.MAX_VALUE) {
                viaHub = new double[nodes];
                Arrays.fill(viaHub, Double.POSITIVE_INFINITY);
                listed = new int[0];
                known = new double[nodes];
                stamp = new int[nodes];
                epoch = 0;
            }
            epoch++;
            for (int hub : listed) {
                viaHub[hub] = Double.POSITIVE_INFINITY;
            }
            listed = ofFixed.hubs()[fixed];
            for (int i = 0; i < listed.length; i++) {
                viaHub[listed[i]] = ofFixed.distances()[fixed][i];
            }
            return node -> {
                if (stamp[node] != epoch) {
                    stamp[node] = epoch;
                    known[node] = shortestVia(viaHub, ofOthers.hubs()[node], ofOthers.distances()[node]);
                }
                return known[node];
            };
        }
    }

    private static double shortestVia(double[] viaHub, int[] hubs, double[] distances) {
        // Non-negative doubles sort as their bits do, and the minimum of longs needs no branch.
        long least = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY);
        for (int i = 0; i < hubs.length; i++) {
            least = Math.min(least, Double.doubleToRawLongBits(viaHub[hubs[i]] + distances[i]));
        }
        return Double.longBitsToDouble(least);
    }
}
