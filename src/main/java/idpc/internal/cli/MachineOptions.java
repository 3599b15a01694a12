package idpc.internal.cli;

import com.typesafe.config.Config;
import idpc.internal.config.Configuration;
import idpc.internal.message.InputException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How much of the machine a command uses. */
final class MachineOptions {
    @Option(names = "--evaluators", paramLabel = "N", description = "Default: one for each core.")
    @Nullable
    Integer evaluators;

    /** Loads the configuration, overridden by these options and the command's other flags. Null means "not given". */
    Config config(Map<String, ? extends @Nullable Object> others) {
        Map<String, @Nullable Object> flags = new HashMap<>(others);
        if (evaluators != null) {
            InputException.checkRange("--evaluators", evaluators, 1, 1024);
            flags.put("idpc.solver.evaluators", evaluators);
        }
        flags.values().removeIf(Objects::isNull);
        return Configuration.load(flags);
    }
}
