package idpc.internal.algorithm;

import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.exact.Proof;
import idpc.internal.task.Route;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** A task that its first search did not settle, during one of its turns with the memory. */
final class OpenTask {
    /** Hears of a prover's step. */
    interface Listener {
        void afterStep(boolean improved, long nanos);
    }

    final int number;
    final BestKnown best;
    /** How much of the evaluators' time it may use before it makes way for a task that waits for memory. */
    final long turnNanos;

    /** Whether it was proved before this turn, and is open only because its followers need its prices. */
    final boolean isOnlyForPrices;

    private final MemoryBudget memory;
    private final Proof prover;
    /** While a step has the prover, nobody else may touch it. The next fields are copies for that time. */
    private boolean running;

    private boolean proverFinished;
    private long bytesWanted;
    private boolean narrowingConflict;
    private List<Route> offered = List.of();

    /** The evaluators' time that its proof and its evolution have used in this turn. */
    long nanosUsed;
    /** The time that its prover has been charged, in nanoseconds. The prover with the least goes next. */
    double timeCharged;

    OpenTask(int number, BestKnown best, long turnNanos, MemoryBudget memory, Proof prover) {
        this.number = number;
        this.best = best;
        this.isOnlyForPrices = best.isSettled();
        this.turnNanos = turnNanos;
        this.memory = memory;
        this.prover = prover;
    }

    boolean isRunning() {
        return running;
    }

    boolean hasUsedItsTurns(int count) {
        return !running && nanosUsed >= count * turnNanos;
    }

    /** Whether it needs no more work, or none is possible: its proof has ended, and there are no prices to evolve by. */
    boolean isOver() {
        if (isOnlyForPrices) {
            return proverFinished;
        }
        return (best.isSettled() && !narrowingConflict)
                || (proverFinished && prover.priced().isEmpty());
    }

    boolean isProverFinished() {
        return proverFinished;
    }

    /** If its proof has run out of memory, how much it needs for another try. Otherwise 0. */
    long bytesWanted() {
        return bytesWanted;
    }

    /** Whether its prover is at work, or could be. */
    boolean isProving() {
        return !proverFinished && bytesWanted == 0;
    }

    /** Only while it is not running. */
    Proof prover() {
        return prover;
    }

    /** A step of its prover. Once that is committed, the listener is told what it did. */
    Step nextStep(LongSupplier evaluations, Listener listener) {
        running = true;
        bytesWanted = 0;
        double incumbent = best.cost();
        return new TimedStep() {
            private BestKnown.@Nullable Checked found;

            @Override
            void work(Workspace workspace, TimeSlice slice) {
                prover.advance(slice, incumbent, workspace.prepared()::of);
                List<Route> routes = prover.routes();
                found = routes.equals(offered) ? null : BestKnown.checked(best.task(), routes);
            }

            @Override
            void commit(long nanos) {
                running = false;
                proverFinished = prover.isFinished();
                bytesWanted = prover.bytesWanted();
                nanosUsed += nanos;
                offered = prover.routes();
                boolean improved = found != null && best.offer(found, evaluations.getAsLong());
                best.noteProof(prover.bound(), prover.hasAllAlternatives(), prover.conflict());
                narrowingConflict = prover.conflict() != null && !proverFinished;
                listener.afterStep(improved, nanos);
            }
        };
    }

    void close() {
        memory.close();
    }
}
