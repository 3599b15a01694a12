package idpc.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that turn a network into a task. */
final class TaskOptions {
    @Option(
            names = "--source",
            paramLabel = "NODE",
            description = "An id, or a label in any case. Default: the file's own.")
    @Nullable
    String source;

    @Option(names = "--target", paramLabel = "NODE", description = "Likewise.")
    @Nullable
    String target;
}
