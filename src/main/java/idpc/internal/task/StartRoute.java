package idpc.internal.task;

import idpc.internal.network.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A route to begin from, as its nodes. The network may have changed since it was found, so it need not be legal, nor
 * even joined up. Immutable.
 */
public final class StartRoute {
    /** Negative where the network has no such node. */
    private final int[] nodes;

    StartRoute(int[] nodes) {
        this.nodes = nodes;
    }

    /** The route, if it still answers the task. Otherwise null. */
    public @Nullable Route ifLegal(Task task) {
        List<Route> pieces = pieces(task);
        boolean legal = pieces.size() == 1
                && task.required().apart() == null
                && RouteChecker.check(task, pieces.get(0)) instanceof RouteChecker.Legal;
        return legal ? pieces.get(0) : null;
    }

    /** The route in the problem's graph, with -1 at each gap. */
    public int[] pathWithGaps(SearchProblem problem) {
        return pieces(problem.task()).stream()
                .flatMapToInt(piece -> IntStream.concat(IntStream.of(-1), Arrays.stream(problem.path(piece))))
                .skip(1)
                .toArray();
    }

    /**
     * Its longest stretches whose hops the task allows. Of parallel links, each hop takes the cheapest that re-enters
     * no domain.
     */
    private List<Route> pieces(Task task) {
        Network network = task.network();
        List<Route> pieces = new ArrayList<>();
        Set<Integer> left = new HashSet<>();
        int[] arcs = new int[nodes.length];
        for (int first = 0, stop = 0; stop < nodes.length; stop++) {
            int domain = stop > first ? network.domainAfter(arcs[stop - 1]) : Route.NO_DOMAIN;
            arcs[stop] = arcFrom(stop, task, left);
            if (arcs[stop] < 0) {
                if (nodes[first] >= 0) {
                    pieces.add(new Route(network, nodes[first], Arrays.copyOfRange(arcs, first, stop)));
                }
                first = stop + 1;
            } else if (network.domainAfter(arcs[stop]) != domain) {
                left.add(domain);
            }
        }
        return pieces;
    }

    private int arcFrom(int stop, Task task, Set<Integer> left) {
        if (stop + 1 == nodes.length || nodes[stop] < 0) {
            return -1;
        }
        Network network = task.network();
        int legal = network.graph()
                .cheapestArc(
                        nodes[stop],
                        nodes[stop + 1],
                        (tail, arc) -> task.allowsArc(tail, arc) && !left.contains(network.domainAfter(arc)));
        return legal >= 0 ? legal : network.graph().cheapestArc(nodes[stop], nodes[stop + 1], task::allowsArc);
    }
}
