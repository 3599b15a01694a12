package idpc.internal.constrained;

import idpc.internal.network.Network;
import idpc.internal.task.Route;

/**
 * The borders that some routes cross, each in its direction. A path that keeps to the borders of legal routes seldom
 * re-enters a domain. Where edges carry the domains, an arc does not tell which border it crosses, and only the routes'
 * domains count.
 */
final class Crossings {
    private final Network network;
    private final StateIds allowed = new StateIds();

    Crossings(Network network) {
        this.network = network;
    }

    /** Tells whether the route has any that are new. */
    boolean add(Route route) {
        int before = allowed.size();
        for (int hop = 0; hop < route.hops(); hop++) {
            allowed.add(key(route.node(hop), route.arc(hop)));
        }
        return allowed.size() > before;
    }

    boolean allows(int tail, int arc) {
        boolean stays = network.edgeDomains() == null && network.graph().domainOf(tail) == network.domainAfter(arc);
        return stays || allowed.find(key(tail, arc)) >= 0;
    }

    private long key(int tail, int arc) {
        long from = network.edgeDomains() == null ? network.graph().domainOf(tail) : 0;
        return from << 32 | network.domainAfter(arc);
    }
}
