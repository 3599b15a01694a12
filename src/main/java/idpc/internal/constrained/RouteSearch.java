package idpc.internal.constrained;

import idpc.internal.budget.TimeSlice;
import idpc.internal.task.Resource;
import idpc.internal.task.Route;
import java.util.List;
import java.util.Set;

/** The search of a task that is not plain. One thread at a time may use it. */
interface RouteSearch {
    /**
     * Works until the slice is over, and tells whether it has finished. Unless it was cut short, its answer is then
     * proved.
     */
    boolean advance(TimeSlice slice);

    /** The best answer so far, cheapest route first. */
    List<Route> routes();

    /** No answer costs less than this. */
    double bound();

    /** Whether it stopped for lack of labels or memory. */
    boolean isCutShort();

    /** What every route is proved to use, of what the answer's routes share. */
    default List<Resource> bottlenecks() {
        return List.of();
    }

    /** The resources that its proof rests on, besides links and nodes. */
    default Set<Resource> contested() {
        return Set.of();
    }
}
