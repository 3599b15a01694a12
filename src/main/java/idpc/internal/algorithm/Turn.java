package idpc.internal.algorithm;

import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.exact.PricedProblem;
import idpc.internal.exact.Proof;
import idpc.internal.task.Route;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** An open task's prover and memory, from the task's opening until it ends or makes way for another. */
final class Turn {
    private final BestKnown best;
    private final MemoryBudget memory;
    private final Proof prover;
    private final long lengthNanos;
    /** Whether the task was proved before, and is open only because its followers need its prices. */
    private final boolean isOnlyForPrices;
    /** While a step has the prover, nobody else may touch it. The next fields are what it said after its last step. */
    private boolean running;

    private boolean proverFinished;
    private boolean narrowingConflict;
    private long bytesWanted;
    private double weight = 1;
    private @Nullable PricedProblem priced;
    private List<Route> offered = List.of();
    /** The evaluators' time that the task's proof and its evolution have used in this turn. */
    private long nanosUsed;

    /** Hears of a prover's step once it is committed. */
    interface Listener {
        void afterStep(boolean improved, long nanos);
    }

    Turn(BestKnown best, long lengthNanos, MemoryBudget memory, Proof prover) {
        this.best = best;
        this.isOnlyForPrices = best.isSettled();
        this.lengthNanos = lengthNanos;
        this.memory = memory;
        this.prover = prover;
    }

    boolean isRunning() {
        return running;
    }

    void use(long nanos) {
        nanosUsed += nanos;
    }

    /** Whether it has run for so many times its length. */
    boolean hasLasted(int lengths) {
        return nanosUsed / lengths >= lengthNanos;
    }

    /** Whether it needs no more work, or none is possible: its proof has ended, and left no prices to evolve by. */
    boolean isOver() {
        if (isOnlyForPrices) {
            return proverFinished;
        }
        return (best.isSettled() && !narrowingConflict) || (proverFinished && priced == null);
    }

    boolean isOnlyForPrices() {
        return isOnlyForPrices;
    }

    boolean isProverFinished() {
        return proverFinished;
    }

    /** If its prover was refused memory, how much it needs for another try. Otherwise 0. */
    long bytesWanted() {
        return bytesWanted;
    }

    long bytesHeld() {
        return memory.used();
    }

    /** Whether its prover is at work, or could be. */
    boolean isProving() {
        return !proverFinished && bytesWanted == 0;
    }

    /** What the task evolves on. Null until the prices are final. */
    @Nullable
    PricedProblem priced() {
        return priced;
    }

    /** How much time its proof deserves beside its evolution, which has weight 1. */
    double weight() {
        return weight;
    }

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
                boolean improved = found != null && best.offer(found, evaluations.getAsLong());
                best.noteProof(prover.bound(), prover.isComplete(), prover.explanation());
                running = false;
                proverFinished = prover.isFinished();
                narrowingConflict = !prover.explanation().conflict().isEmpty() && !proverFinished;
                bytesWanted = prover.bytesWanted();
                weight = prover.weight(best.cost());
                priced = prover.priced().orElse(null);
                offered = prover.routes();
                use(nanos);
                listener.afterStep(improved, nanos);
            }
        };
    }

    void close() {
        memory.close();
    }
}
