package idpc.internal.paper;

import idpc.internal.message.InputException;

/**
 * The settings of N-dMFEA-II. {@link #PAPER} holds the paper's Table 3.
 *
 * @param population the least population; see {@link #populationFor}
 * @param rmpIncrease the paper's Δinc, by which a successful transfer divides its RMP
 * @param rmpDecrease the paper's Δdec, by which a failed transfer multiplies its RMP
 * @param window the paper's W, the share of the genes that dOX may take from the other parent
 */
public record Parameters(
        int population,
        double crossoverRate,
        double mutationRate,
        double initialRmp,
        double rmpIncrease,
        double rmpDecrease,
        double rmpFloor,
        double window,
        int tournamentSize,
        Crossover intraTaskCrossover,
        Crossover interTaskCrossover,
        Mutation mutation) {

    public static final Parameters PAPER = new Parameters(
            100, 0.95, 0.05, 0.95, 0.99, 0.99, 0.1, 0.9, 2, Crossover.OX, Crossover.DOX, Mutation.TWO_OPT);

    /**
     * The parameters of MFEA. Algorithm 1 has no parent-centric crossover, and the paper gives no value for its fixed
     * RMP.
     */
    public static final Parameters MFEA =
            new Parameters(100, 0.95, 0.05, 0.3, 0.99, 0.99, 0.1, 0.9, 2, Crossover.OX, Crossover.OX, Mutation.TWO_OPT);

    /**
     * The parameters of the memetic algorithm. Its children take about a thousand times as long as the paper's. There
     * are far fewer, so each one moves the RMP further. The mutation rate is the share of children that get local
     * search.
     */
    public static final Parameters MEMETIC =
            new Parameters(16, 0.3, 0.95, 0.95, 0.2, 0.5, 0.1, 0.9, 2, Crossover.OX, Crossover.DOX, Mutation.TWO_OPT);

    private static final int LEAST_PER_TASK = 10;

    public Parameters {
        InputException.checkRange("population", population, 2, 100_000);
        InputException.checkRange("crossoverRate", crossoverRate, 0, 1);
        InputException.checkRange("mutationRate", mutationRate, 0, 1);
        InputException.checkRange("initialRmp", initialRmp, 0, 1);
        InputException.checkRange("rmpIncrease", rmpIncrease, 0.01, 1);
        InputException.checkRange("rmpDecrease", rmpDecrease, 0, 1);
        InputException.checkRange("rmpFloor", rmpFloor, 0, 1);
        InputException.checkRange("window", window, 0, 1);
        InputException.checkRange("tournamentSize", tournamentSize, 1, 100);
    }

    /** The size of the population. With several tasks it grows until each has ten individuals. */
    public int populationFor(int taskCount) {
        return taskCount == 1 ? population : Math.max(population, LEAST_PER_TASK * taskCount);
    }
}
