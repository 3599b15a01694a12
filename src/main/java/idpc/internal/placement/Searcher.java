package idpc.internal.placement;

import static java.util.Objects.requireNonNull;

import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.constrained.ExactSolver;
import idpc.internal.exact.PlainSearch;
import idpc.internal.exact.QueryScratch;
import idpc.internal.network.Network;
import idpc.internal.shortest.PreparedGraphs;
import idpc.internal.task.Task;
import org.jspecify.annotations.Nullable;

/** Runs one exact search at a time, in scratch of its own, on any weights. Not thread-safe. */
public final class Searcher {
    private final Network network;
    private final MemoryBudget memory;
    /** Made at the first search, because its size grows with the network and a supervisor makes searchers. */
    private @Nullable QueryScratch scratch;

    private MemoryBudget labels;
    private @Nullable Task task;
    private double incumbent;
    private @Nullable ExactSolver running;

    public Searcher(Network network, MemoryBudget memory) {
        this.network = network;
        this.memory = memory;
        labels = memory.child();
    }

    /** The next search needs no answer that costs as much as {@code toBeat}. */
    void begin(Task next, double toBeat) {
        task = next;
        incumbent = toBeat;
        running = null;
    }

    boolean isBusy() {
        return task != null;
    }

    /**
     * Searches until the slice is over. Returns the search once it has ended, and otherwise null.
     *
     * @param waiting about how many more searches on these weights will follow
     */
    @Nullable
    ExactSolver advance(PreparedGraphs prepared, TimeSlice slice, int waiting) {
        Task own = requireNonNull(task);
        scratch = scratch == null ? new QueryScratch(network) : scratch;
        ExactSolver search = running == null
                ? new ExactSolver(own, prepared::of, scratch, incumbent, PlainSearch.usualLabels(own), labels)
                : running;
        // The search is put back only if it did not throw.
        running = null;
        if (!search.advance(slice)) {
            running = search;
            return null;
        }
        if (waiting > 0) {
            prepared.noteQuestion(own.network().graph(), search.prepared(), search.nodesSettled(), waiting);
        }
        task = null;
        labels.close();
        labels = memory.child();
        return search;
    }
}
