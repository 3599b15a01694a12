package idpc.internal.result;

import idpc.internal.network.EdgeDomains;
import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import java.util.List;
import java.util.stream.IntStream;

/** A domain, and how many nodes it has, or how many arcs where edges carry the domains. */
public record DomainInfo(String id, int size) {
    public static List<DomainInfo> allOf(Network network) {
        Graph graph = network.graph();
        EdgeDomains edges = network.edgeDomains();
        int[] sizes = new int[network.domains().size()];
        IntStream members = edges == null
                ? IntStream.range(0, graph.nodeCount()).map(graph::domainOf)
                : IntStream.range(0, graph.arcCount()).map(edges::domainOf);
        members.forEach(domain -> sizes[domain]++);
        return IntStream.range(0, sizes.length)
                .mapToObj(domain -> new DomainInfo(network.domains().id(domain), sizes[domain]))
                .toList();
    }
}
