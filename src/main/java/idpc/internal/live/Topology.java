package idpc.internal.live;

import static java.util.Objects.requireNonNull;

import idpc.internal.budget.TimeSlice;
import idpc.internal.message.InputException;
import idpc.internal.network.Graph;
import idpc.internal.network.LinkIds;
import idpc.internal.network.Links;
import idpc.internal.network.Names;
import idpc.internal.network.Network;
import idpc.internal.shortest.PreparedGraph;
import idpc.internal.shortest.ReversedGraph;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A stored network, with the lookups that changes need. All revisions of it share its numbers. Immutable. */
final class Topology {
    final Network network;
    private final int[] tails;
    /** Two entries for each link, with -1 where it has no such arc. */
    private final int[] arcsOfLinks;

    private final ReversedGraph incoming;
    private final LinkIds ids;

    Topology(Network network) {
        this.network = network;
        Graph graph = network.graph();
        Links links = network.links();
        tails = new int[graph.arcCount()];
        arcsOfLinks = new int[2 * links.count()];
        Arrays.fill(arcsOfLinks, -1);
        for (int tail = 0; tail < graph.nodeCount(); tail++) {
            for (int arc = graph.firstArc(tail); arc < graph.endArc(tail); arc++) {
                tails[arc] = tail;
                arcsOfLinks[2 * links.of(arc) + (links.isBackward(arc) ? 1 : 0)] = arc;
            }
        }
        incoming = requireNonNull(PreparedGraph.unshared().reverse(graph, TimeSlice.of(Duration.ofDays(1))));
        ids = new LinkIds(links);
    }

    int arcCount() {
        return tails.length;
    }

    int tail(int arc) {
        return tails[arc];
    }

    int head(int arc) {
        return network.graph().head(arc);
    }

    int linkOf(int arc) {
        return network.links().of(arc);
    }

    /** The forward arc first. */
    IntStream arcsOf(int link) {
        return Arrays.stream(arcsOfLinks, 2 * link, 2 * link + 2).filter(arc -> arc >= 0);
    }

    ReversedGraph incoming() {
        return incoming;
    }

    IntStream arcsAt(int node) {
        return IntStream.concat(
                IntStream.range(network.graph().firstArc(node), network.graph().endArc(node)),
                Arrays.stream(
                        incoming.originalArc(),
                        incoming.graph().firstArc(node),
                        incoming.graph().endArc(node)));
    }

    private IntStream arcsFrom(int tail, int head) {
        return IntStream.range(network.graph().firstArc(tail), network.graph().endArc(tail))
                .filter(arc -> head(arc) == head);
    }

    String idOf(int link) {
        return ids.of(link);
    }

    /** The links that a change names. */
    int[] linksOf(Change change) {
        if (change.link() instanceof List<?> ends) {
            return linksBetween(ends);
        }
        int count = network.links().count();
        if (change.place() != null) {
            InputException.checkRange("place", change.place(), 1, count);
            return new int[] {change.place() - 1};
        }
        return new int[] {ids.find(String.valueOf(change.link()))};
    }

    private int[] linksBetween(List<?> ends) {
        if (ends.size() != 2) {
            throw new InputException("link must be an id, or two nodes as in [\"A\", \"B\"]");
        }
        Names nodes = network.nodes();
        int one = nodes.find(String.valueOf(ends.get(0)), "node");
        int other = nodes.find(String.valueOf(ends.get(1)), "node");
        int[] links = IntStream.concat(arcsFrom(one, other), arcsFrom(other, one))
                .map(this::linkOf)
                .distinct()
                .toArray();
        if (links.length == 0) {
            throw new InputException("no link joins " + nodes.describe(one) + " and " + nodes.describe(other));
        }
        return links;
    }

    /**
     * The arc that stands for one of an earlier topology, or -1. It joins nodes with the same ids, and has the same
     * link id if both files give ids. Otherwise parallel links are matched in their order.
     */
    int arcLike(Topology earlier, int arc) {
        int tail = network.nodes().indexOf(earlier.network.nodes().id(earlier.tail(arc)));
        int head = network.nodes().indexOf(earlier.network.nodes().id(earlier.head(arc)));
        if (tail < 0 || head < 0) {
            return -1;
        }
        IntStream alike = ids.arePlaces() || earlier.ids.arePlaces()
                ? arcsFrom(tail, head)
                        .skip(earlier.arcsFrom(earlier.tail(arc), earlier.head(arc))
                                .filter(other -> other < arc)
                                .count())
                : arcsFrom(tail, head).filter(own -> idOf(linkOf(own)).equals(earlier.idOf(earlier.linkOf(arc))));
        return alike.findFirst().orElse(-1);
    }

    long bytes() {
        return 8L * tails.length + 4L * arcsOfLinks.length + network.graph().bytes() + ids.bytes();
    }
}
