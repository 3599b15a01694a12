package idpc.internal.actors;

import com.typesafe.config.Config;
import idpc.internal.message.InputException;
import java.time.Duration;

/**
 * How a process shares its cores between solves.
 *
 * @param slice how long an evaluator works for one solve at a time
 * @param progressInterval the least time between two progress events of a solve, after its first moments
 * @param progressRate how many progress events all solves together may send in a second
 */
public record SolverSettings(
        int evaluators, int maxRunning, Duration slice, Duration progressInterval, int progressRate) {

    public SolverSettings {
        InputException.checkRange("evaluators", evaluators, 1, 1024);
        InputException.checkRange("idpc.solver.max-running", maxRunning, 1, 1_000_000);
        InputException.checkRange("idpc.solver.progress-rate", progressRate, 1, 1_000_000);
    }

    /** Reads {@code idpc.solver}, where zero evaluators means one for each core. */
    public static SolverSettings from(Config root) {
        Config config = root.getConfig("idpc.solver");
        int evaluators = config.getInt("evaluators");
        return new SolverSettings(
                evaluators == 0 ? Runtime.getRuntime().availableProcessors() : evaluators,
                config.getInt("max-running"),
                config.getDuration("slice"),
                config.getDuration("progress-interval"),
                config.getInt("progress-rate"));
    }
}
