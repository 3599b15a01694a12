package idpc.internal.generate;

import idpc.internal.message.InputException;
import idpc.internal.network.ArcList;
import idpc.internal.network.Network;
import idpc.internal.paper.Mutation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The paper's instances (its section 5.1): a path of weight-1 arcs through every domain, hidden in noise. The noise is
 * weight-1 arcs that lead off the path and never back, and arcs that each weigh more than the whole path. The planted
 * path is therefore the optimum.
 */
public final class Planted {
    private static final double DECOY_SHARE = 0.1;
    private static final int NOISE_WEIGHTS = 100;

    private Planted() {}

    /** An instance whose source and target each have a domain of their own. */
    public static Network generate(int nodes, int domains, int arcCount, long seed) {
        InputException.checkRange("nodes", nodes, 3, Instances.MOST_NODES);
        InputException.checkRange("domains", domains, 3, nodes);
        SplittableRandom random = new SplittableRandom(seed);
        int[] domainOf = Instances.randomDomains(nodes, domains, random);
        int[] path = plant(domainOf, random);
        int pathCost = path.length - 1;
        InputException.checkRange("arcs", arcCount, pathCost, Instances.MOST_ARCS);
        BitSet onPath = new BitSet();
        ArcList arcs = new ArcList();
        for (int i = 0; i < path.length; i++) {
            onPath.set(path[i]);
            if (i > 0) {
                arcs.add(path[i - 1], path[i], 1);
            }
        }
        while (arcs.size() < arcCount) {
            int tail = random.nextInt(nodes - 1);
            int head = 1 + random.nextInt(nodes - 1);
            if (tail != head) {
                boolean decoy = !onPath.get(head) && random.nextDouble() < DECOY_SHARE;
                arcs.add(tail, head, decoy ? 1 : pathCost + 1 + random.nextInt(NOISE_WEIGHTS));
            }
        }
        return Instances.firstToLast("planted_" + nodes + "_" + domains, arcs, domainOf);
    }

    /** Draws the planted path: one or two nodes of each domain, the inner domains in random order. */
    private static int[] plant(int[] domainOf, SplittableRandom random) {
        Map<Integer, List<Integer>> nodesIn = new LinkedHashMap<>();
        for (int inner : Mutation.shuffled(domainOf.length - 2, random)) {
            List<Integer> chosen = nodesIn.computeIfAbsent(domainOf[inner + 1], domain -> new ArrayList<>());
            if (chosen.size() < 2) {
                chosen.add(inner + 1);
            }
        }
        IntStream.Builder path = IntStream.builder().add(0);
        for (List<Integer> chosen : nodesIn.values()) {
            chosen.stream().limit(1 + random.nextInt(2)).forEach(path::add);
        }
        return path.add(domainOf.length - 1).build().toArray();
    }
}
