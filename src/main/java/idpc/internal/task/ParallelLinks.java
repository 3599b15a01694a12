package idpc.internal.task;

import idpc.internal.message.InputException;
import idpc.internal.network.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A path that is given by its nodes leaves open which of some parallel links it takes. That may decide a limit, or
 * whether a pair is disjoint.
 */
public final class ParallelLinks {
    private static final int MOST_CHOICES = 100_000;

    private ParallelLinks() {}

    /**
     * The cheapest routes through the same nodes and domains as these that are legal, alone and together. Empty if
     * there are none.
     *
     * @throws InputException if there are too many choices to try
     */
    public static Optional<List<Route>> cheapestLegalChoice(Task task, List<Route> routes) {
        int[][] choices = IntStream.range(0, routes.size())
                .boxed()
                .flatMap(place -> IntStream.range(0, routes.get(place).hops())
                        .mapToObj(hop -> parallelArcs(task.member(place), routes.get(place), hop)))
                .toArray(int[][]::new);
        double count = Arrays.stream(choices).mapToDouble(arcs -> arcs.length).reduce(1, (one, other) -> one * other);
        if (count > MOST_CHOICES) {
            throw new InputException(
                    "parallel links leave more than " + MOST_CHOICES + " choices; name the links with --route-links");
        }
        return IntStream.range(0, (int) count)
                .mapToObj(number -> chosen(routes, choices, number))
                .filter(chosen -> RouteChecker.isAnswer(task, chosen))
                .reduce((best, next) -> task.isBetter(next, best) ? next : best);
    }

    private static int[] parallelArcs(Task task, Route route, int hop) {
        Network network = task.network();
        int tail = route.node(hop);
        return IntStream.range(network.graph().firstArc(tail), network.graph().endArc(tail))
                .filter(arc -> network.graph().head(arc) == route.node(hop + 1)
                        && network.domainAfter(arc) == route.domain(hop + 1)
                        && task.allowsArc(tail, arc))
                .toArray();
    }

    /** The choice with this number, which is read as a digit for each hop. */
    private static List<Route> chosen(List<Route> routes, int[][] choices, int number) {
        List<Route> chosen = new ArrayList<>();
        int place = 0;
        int digits = number;
        for (Route route : routes) {
            int[] arcs = new int[route.hops()];
            for (int hop = 0; hop < arcs.length; hop++, place++) {
                arcs[hop] = choices[place][digits % choices[place].length];
                digits /= choices[place].length;
            }
            chosen.add(new Route(route.network(), route.node(0), arcs));
        }
        return chosen;
    }
}
