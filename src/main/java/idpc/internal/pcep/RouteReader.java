package idpc.internal.pcep;

import idpc.internal.live.Revision;
import idpc.internal.pcep.wire.Hop;
import idpc.internal.pcep.wire.Report;
import idpc.internal.task.Route;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows the hops that a router reports. Where they leave a choice, it takes one of the IGP's shortest paths. */
record RouteReader(Revision revision, Addresses addresses) {
    /** The recorded route if the network has that, or else the intended one. None if it has neither. */
    List<Route> routesOf(Report report, int source, int target) {
        return Stream.of(report.recorded(), report.route())
                .filter(hops -> !hops.isEmpty())
                .flatMap(hops -> Stream.ofNullable(follow(hops, source, target)))
                .limit(1)
                .toList();
    }

    private @Nullable Route follow(List<Hop> hops, int source, int target) {
        Set<Integer> arcs = new LinkedHashSet<>();
        int at = source;
        for (Hop hop : hops) {
            List<Integer> stretch = stretch(at, hop);
            if (stretch == null || !stretch.stream().allMatch(arcs::add)) {
                return null;
            }
            at = stretch.isEmpty() ? at : addresses.network.graph().head(stretch.get(stretch.size() - 1));
        }
        return at == target
                ? new Route(
                        addresses.network,
                        source,
                        arcs.stream().mapToInt(Integer::intValue).toArray())
                : null;
    }

    private @Nullable List<Integer> stretch(int from, Hop hop) {
        if (hop instanceof Hop.Label label) {
            return linkOrPath(
                    from, arc -> addresses.adjacencyLabel(arc) == label.label(), addresses.nodeWith(label.label()));
        }
        if (!(hop instanceof Hop.Address next)) {
            return null;
        }
        int node = addresses.nodeAt(next.address());
        IntPredicate hasAddress = arc -> Stream.of(Addresses.REMOTE_ADDRESS, Addresses.LOCAL_ADDRESS)
                .anyMatch(end -> next.address().equals(addresses.addressOf(end, arc)));
        // An address of the node that was just reached may be the interface by which the route came.
        if (node == from) {
            return List.of();
        }
        boolean namesLink = addresses.arcsFrom(from).anyMatch(hasAddress);
        return linkOrPath(
                from,
                namesLink
                        ? hasAddress
                        : arc -> !next.isLoose() && addresses.network.graph().head(arc) == node,
                node);
    }

    private @Nullable List<Integer> linkOrPath(int from, IntPredicate isLink, int node) {
        OptionalInt link = addresses.arcsFrom(from).filter(isLink).findFirst();
        if (link.isPresent()) {
            return List.of(link.getAsInt());
        }
        return node < 0 ? null : new IgpPaths(revision, addresses, from).arcsTo(node);
    }
}
