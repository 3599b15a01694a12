package idpc.internal.live;

import static java.util.Objects.requireNonNullElse;

import idpc.internal.result.Checkpoint;
import idpc.internal.task.Explanation;
import idpc.internal.task.Route;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a bundle's last search has proved. It goes on holding while links fail, fill up or get dearer, because it is
 * about the network without the blockers alone: an arc that the search never asked for could not have changed its
 * outcome.
 *
 * @param bound no answer that keeps off the blockers costs less
 * @param ofOtherRoute for a pair, the least that one route costs if it keeps off the blockers; otherwise 0
 * @param isComplete as in {@link Findings}
 * @param shortest the arcs of the plain shortest path, kept only to say why there is no route
 * @param blockers the arcs that the search asked for and found down or full; null if they are too many to list
 */
record Proof(
        double bound,
        double ofOtherRoute,
        boolean isComplete,
        int @Nullable [] shortest,
        Explanation why,
        int @Nullable [] blockers) {
    static final Proof NONE = new Proof(0, 0, false, null, Explanation.NONE, new int[0]);

    private static final int MOST_BLOCKERS = 4096;

    /** That some closed arcs part a source from its target. */
    static Proof ofCut(BitSet cut, boolean isGroup) {
        List<TaskSpec> conflict = isGroup ? List.of() : List.of(TaskSpec.between(null, null));
        return new Proof(Double.POSITIVE_INFINITY, 0, false, null, new Explanation(conflict, List.of()), listed(cut));
    }

    /** What a search has proved. The task is its first. */
    static Proof of(Checkpoint.TaskState found, Task first, BitSet blockers) {
        Function<int[], Route> along = links -> Route.ofLinks(first.network(), first.source(), links);
        Double bound = found.bound();
        int[] shortest = found.shortest();
        // A state leaves out a shortest path that ties with its first route.
        int[] cheapest = shortest == null ? found.route() : shortest;
        return new Proof(
                requireNonNullElse(bound, Double.POSITIVE_INFINITY),
                cheapest != null && first.group() == null && first.routesPerAnswer() == 2
                        ? along.apply(cheapest).cost()
                        : 0,
                found.hasAllAlternatives() != null,
                bound == null && shortest != null ? along.apply(shortest).arcs() : null,
                found.explanation(),
                listed(blockers));
    }

    private static int @Nullable [] listed(BitSet blockers) {
        return blockers.cardinality() > MOST_BLOCKERS ? null : blockers.stream().toArray();
    }

    Proof withBound(double other, boolean complete) {
        return new Proof(other, ofOtherRoute, complete, shortest, why, blockers);
    }
}
