package idpc.internal.generate;

import idpc.internal.network.ArcList;
import idpc.internal.network.Network;
import idpc.internal.paper.Mutation;
import java.util.Arrays;
import java.util.SplittableRandom;

/** What the generators share. */
final class Instances {
    static final int MOST_NODES = 10_000_000;
    static final int MOST_ARCS = 100_000_000;

    private Instances() {}

    /**
     * Draws each node's domain. The first and the last node each get their own; the rest share the others, none of them
     * empty.
     */
    static int[] randomDomains(int nodes, int domains, SplittableRandom random) {
        int[] domainOf = new int[nodes];
        int[] order = Mutation.shuffled(nodes - 2, random);
        for (int i = 0; i < order.length; i++) {
            domainOf[1 + order[i]] = 1 + (i < domains - 2 ? i : random.nextInt(domains - 2));
        }
        domainOf[nodes - 1] = domains - 1;
        return domainOf;
    }

    /** A network to be crossed from its first node to its last. */
    static Network firstToLast(String name, ArcList arcs, int[] domainOf) {
        ArcList.Sorted sorted =
                arcs.sort(domainOf, Arrays.stream(domainOf).max().orElseThrow() + 1);
        return Network.numbered(name, sorted, new Network.Ends(0, domainOf.length - 1));
    }
}
