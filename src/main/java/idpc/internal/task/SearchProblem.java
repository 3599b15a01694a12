package idpc.internal.task;

import idpc.internal.network.EdgeDomains;
import idpc.internal.network.Graph;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A task on a graph whose nodes carry the domains, which is what the paper's algorithms, the prices and the memetic
 * search need. Where edges carry them, the graph is the network's {@link EdgeDomains reduction}. A path is an array of
 * its nodes.
 */
public record SearchProblem(Task task) {
    public Graph graph() {
        return task.network().searchGraph();
    }

    public int source() {
        return task.source();
    }

    public int target() {
        EdgeDomains edges = task.network().edgeDomains();
        return edges == null ? task.target() : edges.finish(task.target());
    }

    public int sourceDomain() {
        return graph().domainOf(source());
    }

    public int targetDomain() {
        return graph().domainOf(target());
    }

    /** The arcs of the graph that the task allows. */
    public Graph.ArcFilter allowedArcs() {
        EdgeDomains edges = task.network().edgeDomains();
        if (task.excluded().isEmpty()) {
            return Graph.ArcFilter.ALL;
        }
        if (edges == null) {
            return task::allowsArc;
        }
        Graph graph = graph();
        return (tail, arc) -> edges.ownArc(arc) >= 0
                ? task.allowsArc(edges.ownNode(tail), edges.ownArc(arc))
                : allowsNode(tail) && allowsNode(graph.head(arc));
    }

    /** Whether the task allows a node of the graph. */
    public boolean allowsNode(int node) {
        return task.allowsVisit(ownNode(node), graph().domainOf(node));
    }

    /** A path as a route of the file's network. Loops are cut out, which keeps a legal path legal. */
    public Route route(int[] path) {
        int[] arcs = new int[path.length];
        int hops = 0;
        for (int i = 1; i < path.length; i++) {
            if (ownNode(path[i]) != ownNode(path[i - 1])) {
                arcs[hops++] = cheapestArc(ownNode(path[i - 1]), ownNode(path[i]), graph().domainOf(path[i]));
            }
        }
        return new Route(task.network(), ownNode(path[0]), Arrays.copyOf(arcs, hops)).withoutLoops();
    }

    /** A route of the file's network as a path. */
    public int[] path(Route route) {
        EdgeDomains edges = task.network().edgeDomains();
        if (edges == null) {
            return IntStream.rangeClosed(0, route.hops()).map(route::node).toArray();
        }
        IntStream.Builder path = IntStream.builder().add(route.node(0));
        for (int stop = 1; stop <= route.hops(); stop++) {
            if (stop == 1 || route.domain(stop) != route.domain(stop - 1)) {
                path.add(edges.copy(route.node(stop - 1), route.domain(stop)));
            }
            path.add(edges.copy(route.node(stop), route.domain(stop)));
        }
        return path.add(edges.finish(route.node(route.hops()))).build().toArray();
    }

    /** The nodes of the graph that stand for some of the file's, in ascending order. */
    public int[] nodesFor(int[] ownNodes) {
        EdgeDomains edges = task.network().edgeDomains();
        return (edges == null
                        ? Arrays.stream(ownNodes)
                        : Arrays.stream(ownNodes).flatMap(edges::copiesOf))
                .sorted()
                .toArray();
    }

    private int ownNode(int node) {
        EdgeDomains edges = task.network().edgeDomains();
        return edges == null ? node : edges.ownNode(node);
    }

    private int cheapestArc(int tail, int head, int domain) {
        int cheapest = task.network()
                .graph()
                .cheapestArc(
                        tail,
                        head,
                        (from, arc) -> task.network().domainAfter(arc) == domain && task.allowsArc(from, arc));
        if (cheapest < 0) {
            throw new IllegalStateException(
                    "A search went from node " + tail + " to node " + head + ", which no allowed link joins");
        }
        return cheapest;
    }
}
