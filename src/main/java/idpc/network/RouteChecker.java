package idpc.network;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Checks a path against the network's own arcs. It shares no code with the searches whose answers it checks. */
public final class RouteChecker {
    /** What the check found. */
    public sealed interface Verdict {}

    /** The path obeys every rule. */
    public record Legal(Route route) implements Verdict {}

    /** The first rule that the path breaks, in a sentence. */
    public record Violation(String cause) implements Verdict {}

    private RouteChecker() {}

    public static Verdict check(Task task, int[] path) {
        Network network = task.network();
        Names names = network.nodes();
        if (path.length == 0) {
            return new Violation("the path is empty");
        }
        if (path[0] != task.source()) {
            return new Violation("the path starts at " + names.describe(path[0]) + ", but the source is "
                    + names.describe(task.source()));
        }
        int[] domains = Arrays.stream(path).map(network.graph()::domainOf).toArray();
        double[] costs = new double[path.length];
        Map<Integer, Integer> leftAt = new HashMap<>();
        for (int hop = 1; hop < path.length; hop++) {
            double weight = cheapestArc(network.graph(), path[hop - 1], path[hop]);
            if (weight == Double.POSITIVE_INFINITY) {
                return violation(names, path, hop, "is not an arc of the network");
            }
            Integer left = leftAt.get(domains[hop]);
            if (left != null) {
                return violation(
                        names,
                        path,
                        hop,
                        "re-enters domain " + network.domains().describe(domains[hop]) + ", which the path left at hop "
                                + left);
            }
            if (domains[hop] != domains[hop - 1]) {
                leftAt.put(domains[hop - 1], hop);
            }
            costs[hop] = costs[hop - 1] + weight;
        }
        int last = path[path.length - 1];
        if (last != task.target()) {
            return new Violation("the path ends at " + names.describe(last) + ", but the target is "
                    + names.describe(task.target()));
        }
        return new Legal(new Route(path, domains, costs));
    }

    private static double cheapestArc(Graph graph, int from, int to) {
        double cheapest = Double.POSITIVE_INFINITY;
        for (int arc = graph.firstArc(from); arc < graph.endArc(from); arc++) {
            if (graph.head(arc) == to && graph.weight(arc) < cheapest) {
                cheapest = graph.weight(arc);
            }
        }
        return cheapest;
    }

    private static Violation violation(Names names, int[] path, int hop, String fault) {
        return new Violation("hop " + hop + ", from " + names.describe(path[hop - 1]) + " to "
                + names.describe(path[hop]) + ", " + fault);
    }
}
