package idpc.internal.algorithm;

import idpc.internal.algorithm.TaskTable.Row;
import idpc.internal.algorithm.TaskTable.State;
import idpc.internal.exact.PricedProblem;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The long search of {@code auto} and {@code memetic}: provers find each open task's prices, and the task then evolves.
 *
 * <p>In {@code auto} the provers go on to raise the bounds while evolution lowers the costs, until the two meet.
 * Whichever has been charged less time goes next. In {@code memetic} the provers stop at the prices, and tasks join,
 * leave and share only between generations, so that the result does not depend on timing.
 */
final class EvolutionPhase implements Phase {
    private final TaskTable table;
    private final ProofPhase proofs;
    private final Breeding breeding;
    private final TaskFamilies families;
    private final boolean formsFamilies;
    private final boolean isReproducible;
    /** The turn from whose prices each task evolves, unless it follows. */
    private final Map<Row, Turn> evolving = new LinkedHashMap<>();

    /** The evaluators' time that evolution has had for each open task, in nanoseconds. */
    private double timeCharged;

    EvolutionPhase(SearchContext search, Exchange exchange) {
        table = search.table();
        proofs = new ProofPhase(search, exchange);
        breeding = new Breeding(search, exchange);
        families = new TaskFamilies(table, breeding.population(), search.memory());
        formsFamilies = search.request().options().transfers();
        isReproducible = search.request().algorithmToRun() == Algorithm.MEMETIC;
    }

    @Override
    public void update() {
        if (formsFamilies) {
            families.admit();
        }
        // A leader that is open only for its prices must hand them on before its turn ends.
        matchPopulationToTurns();
        proofs.update();
        matchPopulationToTurns();
        families.update();
        breeding.adoptNewRoutes();
    }

    private void matchPopulationToTurns() {
        evolving.entrySet().removeIf(entry -> {
            Row row = entry.getKey();
            boolean ended = row.state() != State.OPEN || !row.turn().equals(entry.getValue());
            if (ended) {
                breeding.population().retire(row.number);
            }
            return ended;
        });
        for (Row row : table.in(State.OPEN)) {
            PricedProblem priced = row.turn().priced();
            if (priced != null && row.follows == null && evolving.putIfAbsent(row, row.turn()) == null) {
                breeding.population().admit(row.number, priced);
            }
        }
    }

    @Override
    public boolean hasWork() {
        return isMidRound() || (!breeding.mustStop() && proofs.hasWork());
    }

    @Override
    public boolean isMidRound() {
        return isReproducible && (!breeding.isBetweenGenerations() || proofs.isAnyProving());
    }

    @Override
    public @Nullable Step nextStep(int evaluators) {
        if (!isMidRound()) {
            proofs.takeTurns(evaluators, timeCharged);
            matchPopulationToTurns();
        }
        Row prover = proofs.leastServed();
        boolean evolutionIsDue = prover == null
                ? !(isReproducible && proofs.isAnyProving())
                : !isReproducible && timeCharged < prover.timeCharged;
        Step step = evolutionIsDue ? breeding.nextStep(this::charge) : null;
        if (step != null || prover == null) {
            return step;
        }
        if (evolutionIsDue) {
            // Evolution cannot save up the time that it has no use for.
            timeCharged = prover.timeCharged;
        }
        return proofs.stepOf(prover);
    }

    private void charge(long nanos) {
        timeCharged += (double) nanos / Math.max(1, table.in(State.OPEN).size());
        proofs.spread(nanos);
    }

    @Override
    public boolean isWaitingForMemory() {
        return proofs.isWaitingForMemory();
    }

    @Override
    public EvolutionState evolution() {
        return breeding;
    }
}
