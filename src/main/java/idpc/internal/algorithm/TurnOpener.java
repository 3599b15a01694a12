package idpc.internal.algorithm;

import idpc.internal.algorithm.TaskTable.Row;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.constrained.ConstrainedProof;
import idpc.internal.exact.Proof;
import idpc.internal.exact.Prover;
import idpc.internal.exact.QueryScratch;
import idpc.internal.memetic.MemeticEvolution;
import idpc.internal.network.Network;
import idpc.internal.task.Task;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Reserves the memory for a task's {@link Turn}, and chooses its prover. */
final class TurnOpener {
    /** Each turn of a task is four times as long as its last, up to this many times. */
    private static final int MOST_LENGTHENINGS = 10;

    private final TaskTable table;
    private final MemoryBudget memory;
    private final Thresholds thresholds;
    private final boolean proves;
    private final boolean evolves;
    /** The tasks share the memory for one child in the making, which the solve keeps to its end. */
    private long bytesForChild;

    TurnOpener(TaskTable table, MemoryBudget memory, Algorithm algorithm, Thresholds thresholds) {
        this.table = table;
        this.memory = memory;
        this.thresholds = thresholds;
        this.proves = algorithm.proves();
        this.evolves = algorithm != Algorithm.EXACT;
    }

    /** False if there is no memory for it now. */
    boolean open(Row row) {
        MemoryBudget own = memory.child();
        Prover.Room room = reserve(row, own);
        if (room == null) {
            own.close();
            return false;
        }
        long nanos = thresholds.firstTurnNanos().applyAsLong(row.task())
                << (2 * Math.min(row.turnsHad(), MOST_LENGTHENINGS));
        table.open(row, new Turn(row.best, nanos, own, proofOf(row, own, room)));
        return true;
    }

    private Proof proofOf(Row row, MemoryBudget own, Prover.Room room) {
        Task task = row.task();
        if (!task.isPlain()) {
            return new ConstrainedProof(task, own, room);
        }
        if (row.follows != null) {
            return row.follows.proverOf(task, own, room);
        }
        return proves && !row.best.isSettled()
                ? Prover.of(task, row.best.wasFirstSearchCutShort(), own, room)
                : Prover.ofPrices(task, own, room);
    }

    /**
     * Reserves what an open task holds besides its labels: its pruned graph, prices and population, and its row of the
     * RMP matrix. On a large graph it reserves only the scratch, and the prover reserves the rest once it knows how
     * much of the graph matters. Null if it is refused.
     */
    private Prover.@Nullable Room reserve(Row row, MemoryBudget own) {
        Network network = row.task().network();
        long graphBytes = network.searchGraph().bytes();
        int perGraphByte = Prover.BYTES_PER_GRAPH_BYTE + (evolves ? MemeticEvolution.BYTES_PER_GRAPH_BYTE : 0);
        boolean narrows = thresholds.narrows(row.task());
        boolean whole = !(proves && narrows) && graphBytes * perGraphByte <= memory.beginCapacity();
        long ofGraph = whole
                ? Prover.BYTES_PER_GRAPH_BYTE * graphBytes
                : 2 * QueryScratch.bytesBeforeLabels(network) + row.bytesRefused;
        long forChild = evolves && whole ? Math.max(0, MemeticEvolution.bytesPerChild(graphBytes) - bytesForChild) : 0;
        LongPredicate ofTask =
                table.in(TaskTable.State.OPEN).isEmpty() ? own::tryReserveToBegin : own::tryReserveLeavingHalf;
        if (!ofTask.test(ofGraph + (evolves ? 16L * table.size() : 0))
                || !memory.tryReserveToBegin(Math.min(forChild, memory.beginCapacity() - memory.used()))) {
            return null;
        }
        bytesForChild += forChild;
        // A leader's graph must also hold its followers' routes, which are dearer than its own.
        double reach = !narrows ? Prover.Room.WHOLE_GRAPH : row.leads == null ? 1 : Family.FARTHEST;
        return new Prover.Room(reach, whole ? graphBytes : row.bytesRefused / perGraphByte, perGraphByte);
    }
}
