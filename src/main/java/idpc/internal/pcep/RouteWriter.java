package idpc.internal.pcep;

import idpc.internal.live.Revision;
import idpc.internal.pcep.wire.Hop;
import idpc.internal.pcep.wire.Setup;
import idpc.internal.task.Route;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a route as hops that leave a router no other way. */
record RouteWriter(Revision revision, Addresses addresses) {
    /**
     * A route's hops.
     *
     * @param followsIgp whether some are node labels, which hold only while the IGP's paths stay as they are
     */
    record Written(List<Hop> hops, boolean followsIgp) {}

    /** Null if the network lacks an address or a label for it, or it needs more labels than the router takes. */
    @Nullable
    Written write(Route route, Question question) {
        return question.setup() == Setup.SEGMENT_ROUTING ? labels(route, question.depth()) : ipHops(route);
    }

    private @Nullable Written ipHops(Route route) {
        List<Hop> hops = new ArrayList<>();
        for (int hop = 0; hop < route.hops(); hop++) {
            int head = route.node(hop + 1);
            InetAddress address = addresses.addressOf(Addresses.REMOTE_ADDRESS, route.arc(hop));
            // A router id names a link only if no other joins the two nodes.
            if (address == null
                    && addresses
                                    .arcsFrom(route.node(hop))
                                    .filter(arc -> route.network().graph().head(arc) == head)
                                    .count()
                            == 1) {
                address = addresses.addressOf(head);
            }
            if (address == null) {
                return null;
            }
            hops.add(new Hop.Address(address, 8 * address.getAddress().length, false));
        }
        return new Written(hops, false);
    }

    /** Adjacency labels, with node labels only where those are missing or too many. */
    private @Nullable Written labels(Route route, int depth) {
        List<Hop> labels = new ArrayList<>();
        boolean followsIgp = false;
        for (int stop = 0; stop < route.hops(); ) {
            int adjacency = adjacencyLabel(route, stop);
            boolean restFits = labels.size() + route.hops() - stop <= depth;
            int reach = adjacency >= 0 && restFits ? stop : reachOfNodeLabel(route, stop);
            if (labels.size() == depth || (reach == stop && adjacency < 0)) {
                return null;
            }
            boolean takesNodeLabel = reach > stop + 1 || adjacency < 0;
            labels.add(new Hop.Label(takesNodeLabel ? addresses.nodeLabel(route.node(reach)) : adjacency));
            followsIgp |= takesNodeLabel;
            stop = takesNodeLabel ? reach : stop + 1;
        }
        return new Written(labels, followsIgp);
    }

    /** -1 if the hop has none, or another link of its node has the same, so that the router could take either. */
    private int adjacencyLabel(Route route, int hop) {
        int label = addresses.adjacencyLabel(route.arc(hop));
        return label >= 0
                        && addresses
                                        .arcsFrom(route.node(hop))
                                        .filter(arc -> addresses.adjacencyLabel(arc) == label)
                                        .count()
                                == 1
                ? label
                : -1;
    }

    /**
     * The furthest stop with a node label to which the route stays in one domain, and is the one shortest path. Paths
     * through other domains count against that, because several domains may share an IGP.
     */
    private int reachOfNodeLabel(Route route, int from) {
        IgpPaths paths = new IgpPaths(revision, addresses, route.node(from));
        int domain = route.domain(route.network().edgeDomains() == null ? from : from + 1);
        int reach = from;
        for (int stop = from + 1;
                stop <= route.hops() && route.domain(stop) == domain && paths.isOnlyWayIn(route.arc(stop - 1));
                stop++) {
            reach = addresses.nodeLabel(route.node(stop)) >= 0 ? stop : reach;
        }
        return reach;
    }
}
