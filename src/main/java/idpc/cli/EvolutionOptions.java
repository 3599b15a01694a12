package idpc.cli;

import idpc.evolution.Crossover;
import idpc.evolution.Mutation;
import idpc.evolution.Parameters;
import picocli.CommandLine.Option;

/** The flags for the paper's Table 3. */
final class EvolutionOptions {
    @Option(names = "--population", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}; grows with the tasks.")
    int population = Parameters.PAPER.population();

    @Option(names = "--crossover-rate", paramLabel = "P", description = "Default: ${DEFAULT-VALUE}.")
    double crossoverRate = Parameters.PAPER.crossoverRate();

    @Option(names = "--mutation-rate", paramLabel = "P", description = "Default: ${DEFAULT-VALUE}.")
    double mutationRate = Parameters.PAPER.mutationRate();

    @Option(names = "--initial-rmp", paramLabel = "P", description = "Default: ${DEFAULT-VALUE}.")
    double initialRmp = Parameters.PAPER.initialRmp();

    @Option(
            names = "--rmp-increase",
            paramLabel = "X",
            description = "Success divides by it. Default: ${DEFAULT-VALUE}.")
    double rmpIncrease = Parameters.PAPER.rmpIncrease();

    @Option(
            names = "--rmp-decrease",
            paramLabel = "X",
            description = "Failure multiplies by it. Default: ${DEFAULT-VALUE}.")
    double rmpDecrease = Parameters.PAPER.rmpDecrease();

    @Option(names = "--rmp-floor", paramLabel = "P", description = "Default: ${DEFAULT-VALUE}.")
    double rmpFloor = Parameters.PAPER.rmpFloor();

    @Option(names = "--window", paramLabel = "W", description = "dOX's cutting window. Default: ${DEFAULT-VALUE}.")
    double window = Parameters.PAPER.window();

    @Option(names = "--tournament-size", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    int tournamentSize = Parameters.PAPER.tournamentSize();

    @Option(names = "--intra-task-crossover", paramLabel = "NAME", description = "ox (default) or dox.")
    Crossover intraTaskCrossover = Parameters.PAPER.intraTaskCrossover();

    @Option(names = "--inter-task-crossover", paramLabel = "NAME", description = "dox (default) or ox.")
    Crossover interTaskCrossover = Parameters.PAPER.interTaskCrossover();

    @Option(names = "--mutation", paramLabel = "NAME", description = "2-opt (default) or swap.")
    Mutation mutation = Parameters.PAPER.mutation();

    Parameters parameters() {
        return new Parameters(
                population,
                crossoverRate,
                mutationRate,
                initialRmp,
                rmpIncrease,
                rmpDecrease,
                rmpFloor,
                window,
                tournamentSize,
                intraTaskCrossover,
                interTaskCrossover,
                mutation);
    }
}
