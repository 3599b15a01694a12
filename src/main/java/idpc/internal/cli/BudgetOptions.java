package idpc.internal.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how long a solve may take, and its seed. */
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
}
