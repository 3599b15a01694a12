package idpc.cli;

import com.typesafe.config.Config;
import idpc.algorithm.Algorithm;
import idpc.algorithm.SolveOptions;
import idpc.algorithm.SolveRequest;
import idpc.format.Limits;
import idpc.network.InputException;
import idpc.network.Network;
import idpc.network.Task;
import idpc.result.Json;
import idpc.result.SolveResult;
import idpc.result.SolveState;
import idpc.solver.Configuration;
import idpc.solver.Solve;
import idpc.solver.SolveEvent;
import idpc.solver.Solver;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "solve",
        description = "Finds the cheapest legal path. Each file is one task of one solve.",
        footer = "%nExit status: 0, every task has a path; 3, some task has none; 2, bad input; 1, our fault."
                + "%nCtrl-C stops the search and prints the best paths so far.")
final class SolveCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @CommandLine.Parameters(arity = "1..*", paramLabel = "FILE", description = "A network, or example:NAME.")
    List<String> files;

    @Mixin
    TaskOptions taskOptions;

    @Mixin
    InputOptions input;

    @Option(names = "--algorithm", paramLabel = "NAME", description = "One of ${COMPLETION-CANDIDATES}. Default: auto.")
    @Nullable
    Algorithm algorithm;

    @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
    @Nullable
    Long seed;

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            converter = Milliseconds.class,
            description = "Such as 500ms or 2m. Default: 10s; none for dmfea2.")
    @Nullable
    Long timeLimitMs;

    @Option(names = "--evaluations", paramLabel = "N", description = "For the whole solve. Default for dmfea2: 50000.")
    @Nullable
    Long evaluations;

    @Option(names = "--stagnation", paramLabel = "N", description = "Stop after N generations with no improvement.")
    @Nullable
    Long stagnation;

    @Option(names = "--evaluators", paramLabel = "N", description = "Default: one for each core.")
    @Nullable
    Integer evaluators;

    @Option(names = "--json", description = "Print the result as JSON.")
    boolean json;

    @CommandLine.ArgGroup(validate = false, heading = "%nEvolution:%n")
    EvolutionOptions evolution = new EvolutionOptions();

    @Override
    public Integer call() {
        SolveOptions options = SolveOptions.of(algorithm, seed, timeLimitMs, evaluations, stagnation, evolution::over);
        if (evaluators != null) {
            InputException.checkRange("--evaluators", evaluators, 1, 1024);
        }
        Config config =
                Configuration.load(evaluators == null ? Map.of() : Map.of("idpc.solver.evaluators", evaluators));
        SolveRequest request = new SolveRequest(tasks(Limits.from(config)), options);
        ProgressBar bar = new ProgressBar(spec.commandLine().getErr());
        try (Solver solver = new Solver(config)) {
            Solve solve = solver.submit(request, bar);
            Shutdown shutdown = Shutdown.onSignal(solve::cancel);
            try (shutdown) {
                return report(solve.finished().join());
            }
        }
    }

    private List<Task> tasks(Limits limits) {
        Map<String, Network> networks = new HashMap<>();
        List<Task> tasks = new ArrayList<>();
        for (String file : files) {
            Network network = networks.computeIfAbsent(file, name -> input.read(name, limits));
            try {
                tasks.add(Task.of(network, taskOptions.source, taskOptions.target));
            } catch (InputException e) {
                throw e.in(InputException.printable(file));
            }
        }
        return tasks;
    }

    private int report(SolveEvent.Finished end) {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        SolveResult result = end.result();
        if (result != null) {
            result.warnings().forEach(warning -> err.println("warning: " + InputException.printable(warning)));
            out.print(json ? Json.write(result) + "\n" : ResultText.of(result));
            out.flush();
        }
        if (end.state() == SolveState.FAILED) {
            err.println("idpc: " + end.error());
            return Main.OUR_FAULT;
        }
        if (end.state() == SolveState.CANCELLED) {
            err.println("Interrupted: this is the best so far.");
        }
        return result != null && result.tasks().stream().allMatch(task -> task.cost() != null) ? Main.OK : Main.NO_PATH;
    }
}
