package idpc.internal.cli;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.type.TypeReference;
import idpc.internal.paper.Crossover;
import idpc.internal.paper.Mutation;
import idpc.internal.paper.Parameters;
import idpc.internal.result.Json;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for the paper's Table 3. One that is not given takes the algorithm's default. */
@JsonInclude(JsonInclude.Include.NON_NULL)
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.ANY)
final class EvolutionOptions {
    @Option(
            names = "--population",
            paramLabel = "N",
            description = "Default: 16 for each task (auto, memetic), else 100 in all.")
    @Nullable
    Integer population;

    @Option(names = "--crossover-rate", paramLabel = "P", description = "Default: 0.3 (auto, memetic), else 0.95.")
    @Nullable
    Double crossoverRate;

    @Option(
            names = "--mutation-rate",
            paramLabel = "P",
            description = "Default: 0.95 (auto, memetic: local search), else 0.05.")
    @Nullable
    Double mutationRate;

    @Option(names = "--initial-rmp", paramLabel = "P", description = "Default: 0.3 (mfea, where it stays), else 0.95.")
    @Nullable
    Double initialRmp;

    @Option(
            names = "--rmp-increase",
            paramLabel = "X",
            description = "A successful transfer divides the RMP by it. Default: 0.2 (auto, memetic), else 0.99.")
    @Nullable
    Double rmpIncrease;

    @Option(
            names = "--rmp-decrease",
            paramLabel = "X",
            description = "Any other multiplies the RMP by it. Default: 0.5 (auto, memetic), else 0.99.")
    @Nullable
    Double rmpDecrease;

    @Option(names = "--rmp-floor", paramLabel = "P", description = "Default: 0.1.")
    @Nullable
    Double rmpFloor;

    @Option(names = "--tournament-size", paramLabel = "N", description = "Default: 2.")
    @Nullable
    Integer tournamentSize;

    @Option(names = "--window", paramLabel = "W", description = "dOX's cutting window. Default: 0.9.")
    @Nullable
    Double window;

    @Option(names = "--intra-task-crossover", paramLabel = "NAME", description = "ox (default) or dox.")
    @Nullable
    Crossover intraTaskCrossover;

    @Option(names = "--inter-task-crossover", paramLabel = "NAME", description = "dox (default) or ox.")
    @Nullable
    Crossover interTaskCrossover;

    @Option(names = "--mutation", paramLabel = "NAME", description = "2-opt (default) or swap.")
    @Nullable
    Mutation mutation;

    /** The flags that were given, under their names in the API, which these fields share. */
    Map<String, Object> changes() {
        return Json.MAPPER.convertValue(this, new TypeReference<TreeMap<String, Object>>() {});
    }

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
