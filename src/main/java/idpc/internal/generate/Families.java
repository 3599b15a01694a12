package idpc.internal.generate;

import static java.util.Objects.requireNonNull;

import idpc.internal.message.InputException;
import idpc.internal.network.ArcList;
import idpc.internal.network.Network;
import idpc.internal.paper.Mutation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/** Three families of instances in which the no-re-entry rule binds hard. */
public final class Families {
    private static final int LAYER_WIDTH = 30;
    private static final int ARCS_PER_NODE = 8;
    private static final int HEAVIEST = 100;
    private static final double STRIP_LENGTH = 12_000;
    private static final double STRIP_WIDTH = 3_000;
    private static final int NODES_PER_REGION = 8;

    private Families() {}

    /** Layers of 30 nodes, each with 8 arcs into the next layer; weights from 1 to 100; domains at random. */
    public static Network layered(int layers, int domains, long seed) {
        InputException.checkRange("size", layers, 1, Instances.MOST_NODES / (LAYER_WIDTH + 1.0));
        int nodes = layers * LAYER_WIDTH + 2;
        InputException.checkRange("domains", domains, 3, nodes);
        SplittableRandom random = new SplittableRandom(seed);
        ArcList arcs = new ArcList();
        for (int i = 1; i <= LAYER_WIDTH; i++) {
            arcs.add(0, i, weight(random));
            arcs.add(nodes - 1 - i, nodes - 1, weight(random));
        }
        for (int tail = 1; tail <= (layers - 1) * LAYER_WIDTH; tail++) {
            int nextLayer = 1 + ((tail - 1) / LAYER_WIDTH + 1) * LAYER_WIDTH;
            int[] heads = Mutation.shuffled(LAYER_WIDTH, random);
            for (int i = 0; i < ARCS_PER_NODE; i++) {
                arcs.add(tail, nextLayer + heads[i], weight(random));
            }
        }
        return Instances.firstToLast(
                "layered_" + layers + "_" + domains, arcs, Instances.randomDomains(nodes, domains, random));
    }

    /**
     * A square grid with diagonals, crossed from corner to corner; weights from 1 to 100 each way; domains at random.
     */
    public static Network grid(int side, int domains, long seed) {
        InputException.checkRange("size", side, 2, 3000);
        InputException.checkRange("domains", domains, 3, side * side);
        SplittableRandom random = new SplittableRandom(seed);
        ArcList arcs = new ArcList();
        for (int node = 0; node < side * side; node++) {
            int row = node / side;
            int column = node % side;
            for (int toRow = Math.max(0, row - 1); toRow <= Math.min(side - 1, row + 1); toRow++) {
                for (int toColumn = Math.max(0, column - 1); toColumn <= Math.min(side - 1, column + 1); toColumn++) {
                    if (toRow != row || toColumn != column) {
                        arcs.add(node, toRow * side + toColumn, weight(random));
                    }
                }
            }
        }
        return Instances.firstToLast(
                "grid_" + side + "_" + domains, arcs, Instances.randomDomains(side * side, domains, random));
    }

    /** Points on a long strip, linked to their 8 nearest neighbours. Each carrier owns several separate regions. */
    public static Network carriers(int nodes, int domains, long seed) {
        InputException.checkRange("size", nodes, ARCS_PER_NODE + 1, 1_000_000);
        InputException.checkRange("domains", domains, 1, nodes);
        SplittableRandom random = new SplittableRandom(seed);
        double[] x = random.doubles(nodes, 0, STRIP_LENGTH).sorted().toArray();
        double[] y = random.doubles(nodes, 0, STRIP_WIDTH).toArray();
        int[] centres = Arrays.copyOf(Mutation.shuffled(nodes, random), Math.max(domains, nodes / NODES_PER_REGION));
        Map<Integer, Integer> carrierAt = new HashMap<>();
        for (int region = 0; region < centres.length; region++) {
            carrierAt.put(centres[region], region < domains ? region : random.nextInt(domains));
        }
        int[] domainOf = new int[nodes];
        Set<Long> links = new LinkedHashSet<>();
        for (int node = 0; node < nodes; node++) {
            int here = node;
            domainOf[node] = requireNonNull(
                    carrierAt.get(nearest(node, 1, x, y, carrierAt::containsKey).get(0)));
            for (int other : nearest(node, ARCS_PER_NODE, x, y, candidate -> candidate != here)) {
                links.add((long) Math.min(node, other) * nodes + Math.max(node, other));
            }
        }
        ArcList arcs = new ArcList();
        for (long link : links) {
            int one = (int) (link / nodes);
            int other = (int) (link % nodes);
            double length = Math.max(1, Math.rint(distance(one, other, x, y)));
            arcs.add(one, other, length);
            arcs.add(other, one, length);
        }
        return Instances.firstToLast("carriers_" + nodes + "_" + domains, arcs, domainOf);
    }

    /**
     * A node's nearest neighbours. The points are sorted by x, so the search spreads both ways until x alone rules out
     * the rest.
     */
    private static List<Integer> nearest(int node, int count, double[] x, double[] y, IntPredicate eligible) {
        PriorityQueue<Integer> farthestFirst =
                new PriorityQueue<>(Comparator.comparingDouble(other -> -distance(node, other, x, y)));
        double radius = Double.POSITIVE_INFINITY;
        for (int offset = 0, inRange = 1; inRange > 0; offset++) {
            inRange = 0;
            for (int other : offset == 0 ? new int[] {node} : new int[] {node - offset, node + offset}) {
                if (other < 0 || other >= x.length || Math.abs(x[other] - x[node]) >= radius) {
                    continue;
                }
                inRange++;
                if (distance(node, other, x, y) < radius && eligible.test(other)) {
                    farthestFirst.add(other);
                    if (farthestFirst.size() > count) {
                        farthestFirst.remove();
                    }
                    radius = farthestFirst.size() == count ? distance(node, farthestFirst.element(), x, y) : radius;
                }
            }
        }
        return farthestFirst.stream().sorted().toList();
    }

    private static double distance(int one, int other, double[] x, double[] y) {
        double across = x[one] - x[other];
        double up = y[one] - y[other];
        return Math.sqrt(across * across + up * up);
    }

    private static int weight(SplittableRandom random) {
        return 1 + random.nextInt(HEAVIEST);
    }
}
