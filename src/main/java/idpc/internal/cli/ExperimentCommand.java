package idpc.internal.cli;

import static java.util.Objects.requireNonNullElse;

import com.typesafe.config.Config;
import idpc.internal.actors.Solver;
import idpc.internal.algorithm.Algorithm;
import idpc.internal.experiment.Backend;
import idpc.internal.experiment.Experiment;
import idpc.internal.experiment.Instance;
import idpc.internal.experiment.LocalBackend;
import idpc.internal.experiment.ServerBackend;
import idpc.internal.experiment.Settings;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadOptions;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "experiment",
        description = "Runs algorithms many times on many instances, and compares them.",
        footer = "%nThe same command resumes an experiment that was interrupted.")
final class ExperimentCommand implements Callable<Integer> {
    private static final int INTERRUPTED = 130;

    @Spec
    CommandSpec spec;

    @CommandLine.Parameters(
            arity = "1..*",
            paramLabel = "FILE_OR_FOLDER",
            description = "The instances. A folder gives its files in order of name.")
    List<Path> paths;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where the results go.")
    Path folder = Path.of("");

    @Option(
            names = "--algorithms",
            split = ",",
            paramLabel = "NAME",
            defaultValue = "dmfea2,pga,tlga",
            description = "Default: ${DEFAULT-VALUE}.")
    List<Algorithm> algorithms = List.of();

    @Option(names = "--runs", paramLabel = "N", description = "Default: 30.")
    int runs = 30;

    @Option(names = "--group-size", paramLabel = "N", description = "Instances in each solve. Default: 2.")
    int groupSize = 2;

    @Mixin
    BudgetOptions budget;

    @Mixin
    MachineOptions machine;

    @Option(
            names = "--server",
            paramLabel = "URL",
            description = "Run on this server and its workers, with IDPC_TOKEN if it needs one.")
    @Nullable
    URI server;

    @Mixin
    InputOptions input;

    @CommandLine.ArgGroup(validate = false, heading = "%nEvolution:%n")
    EvolutionOptions evolution = new EvolutionOptions();

    @Override
    public Integer call() throws InterruptedException {
        Config config = machine.config(Map.of());
        long seed = requireNonNullElse(budget.seed, 1L);
        ReadOptions reading = Experiment.reading(input.options(), folder);
        Path nodeTable = input.nodeTable == null ? null : Path.of(input.nodeTable);
        List<Instance> instances = Instance.readAll(
                paths,
                nodeTable,
                reading,
                Experiment.digestsIn(folder),
                Limits.from(config),
                seed,
                warning -> Main.warn(spec, List.of(warning)));
        Settings settings = new Settings(
                Main.version(),
                algorithms.stream().distinct().toList(),
                runs,
                seed,
                groupSize,
                budget.evaluations,
                budget.timeLimitMs,
                evolution.changes(),
                reading,
                reading.rules(),
                instances.stream().map(Settings.Input::of).toList());
        Experiment experiment = new Experiment(settings, instances, folder);
        PrintWriter err = spec.commandLine().getErr();
        long start = System.nanoTime();
        Shutdown shutdown = Shutdown.onSignal(experiment::stop);
        try (shutdown;
                Backend backend = server == null
                        ? new LocalBackend(new Solver(config))
                        : new ServerBackend(
                                server, config.getString("idpc.server.token"), instances, nodeTable, reading)) {
            String overview;
            try (EtaLine line = new EtaLine(err)) {
                overview = experiment.run(
                        backend, commandLine(), pace -> line.show(pace.done(), pace.total(), "solves", pace.left()));
            }
            if (overview == null) {
                err.println("Interrupted. The same command resumes the experiment.");
                return INTERRUPTED;
            }
            spec.commandLine()
                    .getOut()
                    .println(overview + "\nDone in " + EtaLine.time(Duration.ofNanos(System.nanoTime() - start))
                            + ". Open " + folder.resolve("report.html"));
            return Main.OK;
        }
    }

    private String commandLine() {
        return spec.root().commandLine().getParseResult().originalArgs().stream()
                .map(word -> word.matches("[\\w./,:=@+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" ", "idpc ", ""));
    }
}
