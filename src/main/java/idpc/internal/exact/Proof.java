package idpc.internal.exact;

import idpc.internal.budget.TimeSlice;
import idpc.internal.network.Graph;
import idpc.internal.shortest.PreparedGraph;
import idpc.internal.task.Explanation;
import idpc.internal.task.Route;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The long exact search of a task that its first search left open. One thread at a time may use it. */
public interface Proof {
    /**
     * Works until the slice is over, or some stage is. After an exception it may be called again.
     *
     * @param incumbent the cost of the best answer known elsewhere, or infinity
     */
    void advance(TimeSlice slice, double incumbent, Function<Graph, PreparedGraph> preparations);

    /** No answer costs less than this. Infinity proves that there is none. */
    double bound();

    /** The best answer that it has found, cheapest route first. */
    List<Route> routes();

    /** Whether it has proved that no other alternative belongs among those routes, or that none overlap less. */
    default boolean isComplete() {
        return false;
    }

    default Explanation explanation() {
        return Explanation.NONE;
    }

    /** What evolution needs. Empty until the prices are final. */
    Optional<PricedProblem> priced();

    /** Whether it has nothing left to try. */
    boolean isFinished();

    /** If it was refused memory, how much must be free for its next step. Otherwise 0. */
    long bytesWanted();

    /** How much time it deserves beside the evolution of its task, which has weight 1. */
    double weight(double incumbent);
}
