package idpc;

import idpc.network.ArcList;
import idpc.network.Network;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Small random networks in which the rule often binds, with every awkward case mixed in. */
public final class RandomNetworks {
    private RandomNetworks() {}

    /** Has parallel arcs, loops, zero and fractional weights, and ends that may coincide or share a domain. */
    public static Network small(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int nodes = 2 + random.nextInt(17);
        int domains = 1 + random.nextInt(Math.min(nodes, 9));
        int[] domainOf = IntStream.range(0, nodes)
                .map(node -> node < domains ? node : random.nextInt(domains))
                .toArray();
        boolean fractional = random.nextBoolean();
        ArcList arcs = new ArcList();
        for (int i = nodes * (2 + random.nextInt(3)); i > 0; i--) {
            int tail = random.nextInt(nodes);
            // Short hops make long paths, and long paths meet domains twice.
            int head = Math.max(0, Math.min(nodes - 1, tail + random.nextInt(-2, 4)));
            arcs.add(
                    tail,
                    head,
                    random.nextInt(8) == 0 ? 0 : fractional ? random.nextDouble(10) : random.nextInt(1, 20));
        }
        Network.Ends ends = random.nextInt(5) == 0
                ? new Network.Ends(random.nextInt(nodes), random.nextInt(nodes))
                : new Network.Ends(0, nodes - 1);
        return Network.numbered("random", arcs.toGraph(domainOf, domains), ends, List.of());
    }
}
