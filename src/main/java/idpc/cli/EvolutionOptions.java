package idpc.cli;

import static java.util.Objects.requireNonNullElse;

import idpc.evolution.Crossover;
import idpc.evolution.Mutation;
import idpc.evolution.Parameters;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for the paper's Table 3. One that is not given takes the algorithm's default. */
final class EvolutionOptions {
    @Option(
            names = "--population",
            paramLabel = "N",
            description = "Default: 100 in all for dmfea2, else 16 for each task.")
    @Nullable
    Integer population;

    @Option(names = "--crossover-rate", paramLabel = "P", description = "Default: 0.95 for dmfea2, else 0.3.")
    @Nullable
    Double crossoverRate;

    @Option(
            names = "--mutation-rate",
            paramLabel = "P",
            description = "Default: 0.05 for dmfea2, else 0.95 (local search).")
    @Nullable
    Double mutationRate;

    @Option(names = "--initial-rmp", paramLabel = "P", description = "Default: 0.95.")
    @Nullable
    Double initialRmp;

    @Option(
            names = "--rmp-increase",
            paramLabel = "X",
            description = "A successful transfer divides the RMP by it. Default: 0.99.")
    @Nullable
    Double rmpIncrease;

    @Option(
            names = "--rmp-decrease",
            paramLabel = "X",
            description = "Any other multiplies the RMP by it. Default: 0.99.")
    @Nullable
    Double rmpDecrease;

    @Option(names = "--rmp-floor", paramLabel = "P", description = "Default: 0.1.")
    @Nullable
    Double rmpFloor;

    @Option(names = "--tournament-size", paramLabel = "N", description = "Default: 2.")
    @Nullable
    Integer tournamentSize;

    @Option(names = "--window", paramLabel = "W", description = "dmfea2 only: dOX's cutting window. Default: 0.9.")
    @Nullable
    Double window;

    @Option(names = "--intra-task-crossover", paramLabel = "NAME", description = "dmfea2 only: ox (default) or dox.")
    @Nullable
    Crossover intraTaskCrossover;

    @Option(names = "--inter-task-crossover", paramLabel = "NAME", description = "dmfea2 only: dox (default) or ox.")
    @Nullable
    Crossover interTaskCrossover;

    @Option(names = "--mutation", paramLabel = "NAME", description = "dmfea2 only: 2-opt (default) or swap.")
    @Nullable
    Mutation mutation;

    Parameters over(Parameters defaults) {
        return new Parameters(
                requireNonNullElse(population, defaults.population()),
                requireNonNullElse(crossoverRate, defaults.crossoverRate()),
                requireNonNullElse(mutationRate, defaults.mutationRate()),
                requireNonNullElse(initialRmp, defaults.initialRmp()),
                requireNonNullElse(rmpIncrease, defaults.rmpIncrease()),
                requireNonNullElse(rmpDecrease, defaults.rmpDecrease()),
                requireNonNullElse(rmpFloor, defaults.rmpFloor()),
                requireNonNullElse(window, defaults.window()),
                requireNonNullElse(tournamentSize, defaults.tournamentSize()),
                requireNonNullElse(intraTaskCrossover, defaults.intraTaskCrossover()),
                requireNonNullElse(interTaskCrossover, defaults.interTaskCrossover()),
                requireNonNullElse(mutation, defaults.mutation()));
    }
}
