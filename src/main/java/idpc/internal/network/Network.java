package idpc.internal.network;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A graph together with what its file said about it.
 *
 * @param ends the source and target, where the file names them
 * @param edgeDomains present where the edges carry the domains, and the graph's own mean nothing
 * @param warnings a sentence for each guess made in reading it
 */
public record Network(
        String name,
        Graph graph,
        Links links,
        Names nodes,
        Names domains,
        @Nullable Ends ends,
        Traits traits,
        @Nullable Coordinates coordinates,
        @Nullable EdgeDomains edgeDomains,
        RouterIds routers,
        List<String> warnings) {

    /** A source and a target, by node number. */
    public record Ends(int source, int target) {}

    /**
     * How the file was understood.
     *
     * @param unit km, degrees, hops, or an attribute's unit or else its name; null if the weights have no name
     * @param directed false if every link goes both ways at one weight
     * @param reading null for a format that leaves nothing to choose
     */
    public record Traits(
            String format,
            @Nullable String unit,
            boolean directed,
            @Nullable Reading reading) {
        public Traits(String format, @Nullable String unit, boolean directed) {
            this(format, unit, directed, null);
        }
    }

    public Network {
        warnings = List.copyOf(warnings);
    }

    /** A network whose nodes and domains are called 1, 2, 3 and so on. */
    public static Network numbered(String name, ArcList.Sorted arcs, Ends ends) {
        Graph graph = arcs.graph();
        return new Network(
                name,
                graph,
                Links.oneForEachArc(arcs),
                Names.numbered(graph.nodeCount()),
                Names.numbered(graph.domainCount()),
                ends,
                new Traits("text", null, true),
                null,
                null,
                RouterIds.NONE,
                List.of());
    }

    public Network withEnds(Ends others) {
        return new Network(
                name, graph, links, nodes, domains, others, traits, coordinates, edgeDomains, routers, warnings);
    }

    /** A view of the network in which a name is a node's label before it is an id. */
    public Network withLabelsFirst() {
        return new Network(
                name,
                graph,
                links,
                nodes.withLabelsFirst(),
                domains,
                ends,
                traits,
                coordinates,
                edgeDomains,
                routers,
                warnings);
    }

    /** A view of the network under another metric. The graph differs from this one's only in its weights. */
    public Network withWeights(Graph weighed, String unit) {
        EdgeDomains edges = edgeDomains == null ? null : new EdgeDomains(edgeDomains, weighed);
        return new Network(
                name,
                weighed,
                links,
                nodes,
                domains,
                ends,
                new Traits(traits.format(), unit, traits.directed()),
                coordinates,
                edges,
                routers,
                warnings);
    }

    /** The network after some of its links' values have changed. The graph differs at most in its weights. */
    public Network revised(Graph weighed, Map<String, LinkAttribute> changed) {
        EdgeDomains edges =
                edgeDomains == null || weighed.equals(graph) ? edgeDomains : new EdgeDomains(edgeDomains, weighed);
        return new Network(
                name,
                weighed,
                links.revised(changed),
                nodes,
                domains,
                ends,
                traits,
                coordinates,
                edges,
                routers,
                warnings);
    }

    /** The domain in which a route is once it has taken this arc of the graph. */
    public int domainAfter(int arc) {
        return edgeDomains == null ? graph.domainOf(graph.head(arc)) : edgeDomains.domainOf(arc);
    }

    /** The node-defined graph on which its tasks are solved. */
    public Graph searchGraph() {
        return edgeDomains == null ? graph : edgeDomains.reduced();
    }

    /** About how much heap it takes. */
    public long bytes() {
        return graph.bytes()
                + links.bytes()
                + nodes.bytes()
                + domains.bytes()
                + routers.bytes()
                + (coordinates == null ? 0 : 16L * nodes.size())
                + (edgeDomains == null ? 0 : 2 * searchGraph().bytes());
    }
}
