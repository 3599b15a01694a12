package idpc;

import idpc.internal.network.ArcList;
import idpc.internal.network.Network;
import idpc.internal.paper.Mutation;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Small random networks in which the rule often binds, with every awkward case mixed in. */
public final class RandomNetworks {
    private RandomNetworks() {}

    /**
     * A chain of about 200 nodes in more than 64 domains of two nodes each, where only a few cheap shortcuts give a
     * choice. That keeps brute force quick, while the sets of domains span several words.
     */
    public static Network manyDomains(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int chain = 160 + 2 * random.nextInt(20);
        int shortcuts = 8;
        int[] domainOf = new int[chain + shortcuts];
        int[] order = Mutation.shuffled(chain / 2, random);
        ArcList arcs = new ArcList();
        for (int node = 0; node < chain; node++) {
            domainOf[shortcuts + node] = order[node / 2];
            if (node > 0) {
                arcs.add(shortcuts + node - 1, shortcuts + node, random.nextInt(1, 10));
            }
        }
        for (int shortcut = 0; shortcut < shortcuts; shortcut++) {
            domainOf[shortcut] = random.nextInt(chain / 2);
            int from = shortcuts + random.nextInt(chain - 12);
            arcs.add(from, shortcut, random.nextInt(3));
            arcs.add(shortcut, from + random.nextInt(2, 12), random.nextInt(3));
            // Half the shortcuts borrow a domain that the chain can skip, at a price.
            int borrowed = shortcuts + 2 * random.nextInt(1, chain / 2 - 1);
            if (random.nextBoolean()) {
                domainOf[shortcut] = domainOf[borrowed];
                arcs.add(borrowed - 1, borrowed + 2, random.nextInt(10, 50));
            }
        }
        return Network.numbered(
                "chain", arcs.sort(domainOf, chain / 2), new Network.Ends(shortcuts, domainOf.length - 1));
    }

    /**
     * Nine layers of four nodes, with few domains to spare. The rule binds hard, and prices alone often leave a gap.
     */
    public static Network layered(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int nodes = 9 * 4 + 2;
        int[] domainOf = IntStream.range(0, nodes)
                .map(node -> node == 0 ? 0 : node == nodes - 1 ? 1 : random.nextInt(2, 11))
                .toArray();
        ArcList arcs = new ArcList();
        for (int tail = 0; tail < nodes - 1; tail++) {
            int nextLayer = 1 + (tail + 3) / 4 * 4;
            for (int i = 0; i < 3; i++) {
                arcs.add(tail, Math.min(nodes - 1, nextLayer + random.nextInt(4)), random.nextInt(1, 50));
            }
        }
        return Network.numbered("layered", arcs.sort(domainOf, 11), new Network.Ends(0, nodes - 1));
    }

    /**
     * A strip of two-way links, two nodes wide, whose nodes or edges carry domains that overlap their neighbours. Paths
     * cross many of them and re-enter some, and a detour is never far.
     */
    public static Network strip(long seed, int length, boolean onEdges) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] domainOf = IntStream.range(0, 2 * length)
                .map(node -> (node / 2 + random.nextInt(3)) / 2)
                .toArray();
        boolean fractional = random.nextBoolean();
        StringBuilder text = new StringBuilder(
                onEdges ? "source,target,weight,domain" : "source,target,weight,source_domain,target_domain");
        for (int tail = 0; tail < 2 * length; tail++) {
            for (int head = tail + 1; head < Math.min(2 * length, tail / 2 * 2 + 4); head++) {
                if (head == tail + 2 || random.nextInt(length > 20 ? 8 : 3) > 0) {
                    double weight =
                            random.nextInt(10) == 0 ? 0 : fractional ? random.nextDouble(10) : random.nextInt(1, 20);
                    String domains = onEdges
                            ? "d" + (tail / 2 + random.nextInt(4)) / 2
                            : "d" + domainOf[tail] + ",d" + domainOf[head];
                    text.append("|" + tail + "," + head + "," + weight + "," + domains);
                }
            }
        }
        Network network = Fixtures.parse(text.toString());
        return network.withEnds(new Network.Ends(0, network.nodes().size() - 1));
    }

    /** Each of the families here in turn. */
    public static Network any(long seed) {
        return switch (Math.floorMod(seed, 8)) {
            case 0 -> manyDomains(seed);
            case 1 -> edgeOwned(seed);
            case 2, 3 -> layered(seed);
            case 4 -> strip(seed, 7, false);
            case 5 -> strip(seed, 7, true);
            default -> small(seed);
        };
    }

    /** A few nodes whose edges carry five domains. */
    public static Network edgeOwned(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int nodes = 4 + random.nextInt(7);
        StringBuilder text = new StringBuilder(nodes + " 6|1 " + (random.nextInt(20) == 0 ? 1 : nodes));
        for (int i = 0; i < 4 * nodes; i++) {
            int tail = 1 + random.nextInt(nodes);
            text.append("|%d %d %d %d"
                    .formatted(
                            tail,
                            Math.max(1, Math.min(nodes, tail + random.nextInt(-1, 3))),
                            random.nextInt(20),
                            1 + random.nextInt(5)));
        }
        return Fixtures.parse(text.toString());
    }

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
        return Network.numbered("random", arcs.sort(domainOf, domains), ends);
    }
}
