package idpc.internal.algorithm;

import static idpc.internal.budget.StoppingRules.NO_LIMIT;
import static java.util.Objects.requireNonNullElse;

import idpc.internal.budget.StoppingRules;
import idpc.internal.message.InputException;
import idpc.internal.paper.Parameters;
import idpc.internal.placement.Placing;
import idpc.internal.task.WhatIf;
import java.time.Duration;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How to solve, and for how long.
 *
 * @param shareBounds whether tasks inherit one another's bounds; null to follow {@link #transfers}
 */
public record SolveOptions(
        Algorithm algorithm,
        long seed,
        StoppingRules stopping,
        Parameters parameters,
        @Nullable WhatIf whatIf,
        @Nullable Boolean shareBounds,
        @Nullable Placing placing) {

    private static final long PAPER_EVALUATIONS = 50_000;
    private static final long ANYTIME_MS = 10_000;
    /** Every child is compared with every member, on the supervisor. */
    private static final int MOST_MEMETIC_POPULATION = 200;

    private static final long ONE_YEAR_MS = Duration.ofDays(365).toMillis();

    /**
     * Checks what was given, and fills in the algorithm's defaults for the rest.
     *
     * @param changes makes the parameters from the algorithm's own
     */
    public static SolveOptions of(
            @Nullable Algorithm chosen,
            @Nullable Long seed,
            @Nullable Long timeLimitMs,
            @Nullable Long evaluations,
            @Nullable Long stagnation,
            UnaryOperator<Parameters> changes) {
        Algorithm algorithm = requireNonNullElse(chosen, Algorithm.AUTO);
        Parameters parameters = changes.apply(algorithm.defaults());
        boolean paper = algorithm.isFromPaper();
        if (!paper) {
            InputException.checkRange("population", parameters.population(), 2, MOST_MEMETIC_POPULATION);
        }
        // An evaluation budget promises a reproducible result, which a default time limit could cut short.
        boolean untimed = paper || (algorithm == Algorithm.MEMETIC && evaluations != null);
        return new SolveOptions(
                algorithm,
                requireNonNullElse(seed, 1L),
                new StoppingRules(
                        limit("timeLimitMs", timeLimitMs, ONE_YEAR_MS, NO_LIMIT),
                        untimed || timeLimitMs != null ? NO_LIMIT : ANYTIME_MS,
                        limit("evaluations", evaluations, 1L << 53, paper ? PAPER_EVALUATIONS : NO_LIMIT),
                        limit("stagnation", stagnation, Integer.MAX_VALUE, NO_LIMIT)),
                parameters,
                null,
                null,
                null);
    }

    /** A copy with no more time than this. */
    public SolveOptions withinMs(long mostMs) {
        return with(stopping.withinMs(mostMs));
    }

    public SolveOptions with(StoppingRules others) {
        return new SolveOptions(algorithm, seed, others, parameters, whatIf, shareBounds, placing);
    }

    /** A copy with a what-if analysis of each task, or none. */
    public SolveOptions withWhatIf(@Nullable WhatIf kind) {
        if (kind != null && algorithm.isFromPaper()) {
            throw new InputException(algorithm + " cannot run a what-if analysis. Use auto, exact or memetic.");
        }
        return new SolveOptions(algorithm, seed, stopping, parameters, kind, shareBounds, placing);
    }

    /** A copy with the sharing of bounds on, off, or for null as the RMP has it. */
    public SolveOptions withShareBounds(@Nullable Boolean on) {
        if (Boolean.TRUE.equals(on) && algorithm.isFromPaper()) {
            throw new InputException(algorithm + " cannot share bounds. Use auto, exact or memetic.");
        }
        return new SolveOptions(algorithm, seed, stopping, parameters, whatIf, on, placing);
    }

    /** A copy that places its tasks together, or for null does not. */
    public SolveOptions withPlacing(@Nullable Placing how) {
        if (how != null && algorithm.isFromPaper()) {
            throw new InputException(algorithm + " cannot place demands under a capacity. Use auto.");
        }
        if (how != null && whatIf != null) {
            throw new InputException("a what-if analysis does not go with capacity");
        }
        return new SolveOptions(algorithm, seed, stopping, parameters, whatIf, shareBounds, how);
    }

    /** Whether tasks pass routes and prices to one another. An RMP that is held at 0 turns that off. */
    boolean transfers() {
        return !algorithm.isFromPaper() && (parameters.initialRmp() > 0 || parameters.rmpFloor() > 0);
    }

    boolean sharesBounds() {
        return requireNonNullElse(shareBounds, transfers());
    }

    private static long limit(String name, @Nullable Long given, long most, long otherwise) {
        if (given == null) {
            return otherwise;
        }
        InputException.checkRange(name, given.doubleValue(), 1, (double) most);
        return given;
    }
}
