package idpc.internal.algorithm;

import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.StoppingRules;
import idpc.internal.budget.TimeSlice;
import idpc.internal.memetic.MemeticEvolution;
import idpc.internal.memetic.Offspring;
import idpc.internal.paper.CostStatistics;
import idpc.internal.paper.RmpMatrix;
import idpc.internal.task.SearchProblem;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.LongConsumer;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** Turns the generations of the memetic algorithm into steps. Several steps may draw on one generation at once. */
final class Breeding implements EvolutionState {
    private final MemeticEvolution memetic;
    private final TaskTable table;
    private final StoppingRules stopping;
    private final Exchange exchange;
    private final ObjLongConsumer<EvolutionState> afterGeneration;
    private final Deque<Offspring> unborn = new ConcurrentLinkedDeque<>();
    private List<Offspring> brood = List.of();
    /** Children count in their order, whichever is born first, so that no result depends on timing. */
    private int counted;

    private boolean improved;
    private int generation;
    private int stagnant;
    private long evaluations;

    private final MemoryBudget memory;
    private int stepsOut;
    /** The memory that is reserved for the children that are being made. Each step works on one at a time. */
    private long bytesForChildren;

    Breeding(SearchContext search, Exchange exchange) {
        SolveOptions options = search.request().options();
        this.table = search.table();
        this.memory = search.memory();
        this.afterGeneration = search.afterGeneration();
        this.exchange = exchange;
        this.evaluations = search.request().spent().evaluations();
        this.memetic = new MemeticEvolution(options.parameters(), options.seed() + evaluations);
        this.stopping = options.stopping();
    }

    MemeticEvolution population() {
        return memetic;
    }

    /** Puts each task's best route into its population, if a prover or another task found it. */
    void adoptNewRoutes() {
        memetic.adoptIfNew(task -> table.row(task).best.route());
    }

    @Override
    public int generation() {
        return generation;
    }

    @Override
    public long evaluations() {
        return evaluations;
    }

    @Override
    public @Nullable RmpMatrix rmp() {
        return generation == 0 ? null : memetic.rmp().grownTo(table.size());
    }

    @Override
    public int stagnant() {
        return stagnant;
    }

    @Override
    public @Nullable CostStatistics costsOf(int task) {
        return memetic.costsOf(task);
    }

    boolean mustStop() {
        return stopping.stopEvolution(evaluations, stagnant);
    }

    boolean isBetweenGenerations() {
        return brood.isEmpty();
    }

    /**
     * Null while other steps are working on all the children that are left. The step reports its time to
     * {@code charge}.
     */
    @Nullable
    Step nextStep(LongConsumer charge) {
        if (brood.isEmpty()) {
            brood = memetic.breed(stopping.evaluations() - evaluations);
            unborn.addAll(brood);
        }
        if (unborn.isEmpty() || !hasMemoryForAnotherStep()) {
            return null;
        }
        stepsOut++;
        return new Births(charge);
    }

    private boolean hasMemoryForAnotherStep() {
        // The first step's child is counted in what the open tasks have reserved.
        long lacking = stepsOut * memetic.mostBytesPerChild() - bytesForChildren;
        if (lacking > 0 && !memory.tryReserve(lacking)) {
            return false;
        }
        bytesForChildren += Math.max(0, lacking);
        return true;
    }

    private void countBorn() {
        while (counted < brood.size() && brood.get(counted).isBorn()) {
            Offspring child = brood.get(counted++);
            evaluations++;
            TaskTable.Row row = table.row(child.task());
            BestKnown best = row.best;
            if (child.cost() < Double.POSITIVE_INFINITY) {
                exchange.offer(row, child.cost(), () -> List.of(new SearchProblem(best.task()).route(child.path())));
            }
            if (child.cost() < best.cost() && best.offer(child.path(), evaluations)) {
                improved = true;
                memetic.noteOwn(child.task(), best.route());
                if (table.areAllSettled()) {
                    // The rest of the generation has nothing to add.
                    unborn.clear();
                    brood = List.of();
                    counted = 0;
                }
            }
        }
        if (counted > 0 && counted == brood.size()) {
            memetic.survive(brood);
            generation++;
            stagnant = improved ? 0 : stagnant + 1;
            brood = List.of();
            counted = 0;
            improved = false;
            afterGeneration.accept(this, System.nanoTime());
        }
    }

    private final class Births extends TimedStep {
        private final LongConsumer charge;
        /** The child that is being worked on. If that throws, the next run of this step takes it up again. */
        private @Nullable Offspring inHand;

        Births(LongConsumer charge) {
            this.charge = charge;
        }

        @Override
        void work(Workspace workspace, TimeSlice slice) {
            do {
                Offspring child = inHand == null ? unborn.pollFirst() : inHand;
                if (child == null) {
                    return;
                }
                inHand = child;
                child.advance(slice, workspace.orders(), workspace.templates());
                inHand = null;
                if (!child.isBorn()) {
                    unborn.addFirst(child);
                }
            } while (!slice.isOver());
        }

        @Override
        void commit(long nanos) {
            stepsOut--;
            countBorn();
            charge.accept(nanos);
        }
    }
}
