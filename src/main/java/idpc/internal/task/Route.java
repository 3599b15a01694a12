package idpc.internal.task;

import static java.util.Objects.requireNonNull;

import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A list of links from a source, each taken in one direction and so given as an arc of the network's graph. Stop 0 is
 * the source, and hop {@code i} leads to stop {@code i + 1}. Immutable.
 */
public final class Route {
    /** The domain of a route with no hop, where edges carry the domains. */
    public static final int NO_DOMAIN = -1;

    private static final int NOT_YET_KNOWN = -2;

    private final Network network;
    private final int source;
    private final int[] arcs;
    private final double cost;
    /** Worked out at the first call. Two threads may both do so, with the same result. */
    private int firstReentry = NOT_YET_KNOWN;

    /** Takes over the array. The route is not known to be legal until {@link RouteChecker} says so. */
    public Route(Network network, int source, int[] arcs) {
        this.network = network;
        this.source = source;
        this.arcs = arcs;
        double sum = 0;
        for (int arc : arcs) {
            sum += network.graph().weight(arc);
        }
        this.cost = sum;
    }

    /**
     * The route along some links, each given by its place in the file, or by its twin's.
     *
     * @throws IllegalArgumentException if they do not join up
     */
    public static Route ofLinks(Network network, int source, int[] links) {
        Graph graph = network.graph();
        int[] arcs = new int[links.length];
        for (int hop = 0, at = source; hop < links.length; at = graph.head(arcs[hop++])) {
            int arc = graph.firstArc(at);
            while (arc < graph.endArc(at) && network.links().of(arc) != links[hop]) {
                arc++;
            }
            if (arc == graph.endArc(at)
                    && links[hop] >= 0
                    && links[hop] < network.links().count()) {
                int twin = network.links().twinOf(links[hop]);
                arc = IntStream.range(graph.firstArc(at), arc)
                        .filter(other -> network.links().of(other) == twin)
                        .findFirst()
                        .orElse(arc);
            }
            if (arc == graph.endArc(at)) {
                throw new IllegalArgumentException("link " + (links[hop] + 1) + " does not leave node "
                        + network.nodes().describe(at));
            }
            arcs[hop] = arc;
        }
        return new Route(network, source, arcs);
    }

    /** Each hop's link, by its place in the file from 0. */
    public int[] links() {
        int[] links = new int[arcs.length];
        Arrays.setAll(links, this::link);
        return links;
    }

    public int[] arcs() {
        return arcs.clone();
    }

    public Network network() {
        return network;
    }

    public double cost() {
        return cost;
    }

    public int hops() {
        return arcs.length;
    }

    public int arc(int hop) {
        return arcs[hop];
    }

    /** The place of a hop's link among the file's links, from 0. */
    public int link(int hop) {
        return network.links().of(arcs[hop]);
    }

    public int node(int stop) {
        return stop == 0 ? source : network.graph().head(arcs[stop - 1]);
    }

    /** The route's domains in order, once for each time that it enters one. */
    public int[] crossings() {
        int[] domains = new int[8];
        int count = 0;
        for (int stop = 0; stop <= arcs.length; stop++) {
            int domain = domain(stop);
            if (domain != NO_DOMAIN && (count == 0 || domains[count - 1] != domain)) {
                domains = count == domains.length ? Arrays.copyOf(domains, 2 * count) : domains;
                domains[count++] = domain;
            }
        }
        return Arrays.copyOf(domains, count);
    }

    /** The first domain that the route enters a second time, or {@link #NO_DOMAIN}. */
    public int firstReentry() {
        if (firstReentry == NOT_YET_KNOWN) {
            firstReentry = findFirstReentry();
        }
        return firstReentry;
    }

    private int findFirstReentry() {
        Set<Integer> entered = new HashSet<>();
        for (int domain : crossings()) {
            if (!entered.add(domain)) {
                return domain;
            }
        }
        return NO_DOMAIN;
    }

    /** Whether some hop costs nothing, or so little that rounding could hide it, as a loop would have to. */
    public boolean hasFreeHop() {
        for (int arc : arcs) {
            if (network.graph().weight(arc) <= 1e-9 * cost) {
                return true;
            }
        }
        return false;
    }

    /** The route with each return to a node cut out, which keeps a legal route legal. */
    public Route withoutLoops() {
        Map<Integer, Integer> lastStopAt = new HashMap<>();
        for (int stop = 0; stop <= arcs.length; stop++) {
            lastStopAt.put(node(stop), stop);
        }
        int[] kept = new int[arcs.length];
        int hops = 0;
        for (int stop = requireNonNull(lastStopAt.get(source));
                stop < arcs.length;
                stop = requireNonNull(lastStopAt.get(node(stop + 1)))) {
            kept[hops++] = arcs[stop];
        }
        return hops == arcs.length ? this : new Route(network, source, Arrays.copyOf(kept, hops));
    }

    /**
     * Where edges carry the domains, it is that of the edge that arrives there, and at the source that of the first
     * edge.
     */
    public int domain(int stop) {
        if (network.edgeDomains() == null) {
            return network.graph().domainOf(node(stop));
        }
        return arcs.length == 0 ? NO_DOMAIN : network.domainAfter(arcs[Math.max(0, stop - 1)]);
    }
}
