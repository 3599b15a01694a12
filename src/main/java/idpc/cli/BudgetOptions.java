package idpc.cli;

import com.typesafe.config.Config;
import idpc.network.InputException;
import idpc.solver.Configuration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how long a solve may take, and on how many cores. */
final class BudgetOptions {
    @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
    @Nullable
    Long seed;

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            converter = Milliseconds.class,
            description = "Such as 500ms or 2m. Default: 10s (auto, exact, memetic), else none.")
    @Nullable
    Long timeLimitMs;

    @Option(
            names = "--evaluations",
            paramLabel = "N",
            description = "For a whole solve. Default: none (auto, exact, memetic), else 50000.")
    @Nullable
    Long evaluations;

    @Option(names = "--evaluators", paramLabel = "N", description = "Default: one for each core.")
    @Nullable
    Integer evaluators;

    Config config() {
        if (evaluators != null) {
            InputException.checkRange("--evaluators", evaluators, 1, 1024);
        }
        return Configuration.load(evaluators == null ? Map.of() : Map.of("idpc.solver.evaluators", evaluators));
    }
}
