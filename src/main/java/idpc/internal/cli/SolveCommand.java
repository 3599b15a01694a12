package idpc.internal.cli;

import static java.util.Objects.requireNonNullElse;

import com.typesafe.config.Config;
import idpc.internal.actors.Solve;
import idpc.internal.actors.SolveEvent;
import idpc.internal.actors.Solver;
import idpc.internal.algorithm.Algorithm;
import idpc.internal.algorithm.Search;
import idpc.internal.algorithm.SolveOptions;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.batch.Batch;
import idpc.internal.batch.Outcome;
import idpc.internal.batch.Queries;
import idpc.internal.format.input.Limits;
import idpc.internal.format.output.ResultFormat;
import idpc.internal.format.output.ResultWriter;
import idpc.internal.message.InputException;
import idpc.internal.network.Network;
import idpc.internal.placement.Placing;
import idpc.internal.result.SolveResult;
import idpc.internal.result.SolveState;
import idpc.internal.task.Task;
import idpc.internal.task.WhatIf;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "solve",
        description = {
            "Finds the cheapest legal path. Each file is one task of one solve.",
            "",
            "  idpc solve example:europe --source Marseille --target Berlin",
            "  idpc solve example:europe --via-domain Belgium --alternatives 3",
            "  idpc solve links.csv --queries pairs.csv -o routes.csv",
            ""
        },
        footer = "%nExit status: 0, every task has a path; 3, some task has none; 2, bad input; 1, our fault."
                + "%nCtrl-C stops the search and prints the best paths so far.")
final class SolveCommand implements Callable<Integer> {
    /** So many arcs, over all tasks, take milliseconds: less than starting the actors, and too little to cancel. */
    private static final long FEW_ARCS = 500_000;

    @Spec
    CommandSpec spec;

    @CommandLine.Parameters(arity = "1..*", paramLabel = "FILE", description = InputOptions.FILE_HELP)
    List<String> files;

    @Mixin
    TaskOptions taskOptions;

    @Option(
            names = "--queries",
            paramLabel = "TABLE",
            description =
                    "CSV or .xlsx with the header source,target. Each row is a task; auto and exact take 1,000,000.")
    @Nullable
    String queries;

    @Option(
            names = "--what-if",
            paramLabel = "PARTS",
            description = "Rank what the failure of each of the route's domains, nodes, links or risks would cost.")
    @Nullable
    WhatIf whatIf;

    @Option(
            names = "--capacity",
            paramLabel = "ATTRIBUTE",
            description = "Place the tasks together, each with its bandwidth, within this capacity of the links.")
    @Nullable
    String capacity;

    @Option(
            names = "--scale",
            paramLabel = "FACTOR",
            description = "With --capacity: multiply every bandwidth, as by 1.5.")
    @Nullable
    Double scale;

    @Mixin
    InputOptions input;

    @Option(names = "--algorithm", paramLabel = "NAME", description = "One of ${COMPLETION-CANDIDATES}. Default: auto.")
    @Nullable
    Algorithm algorithm;

    @Mixin
    BudgetOptions budget;

    @Option(names = "--stagnation", paramLabel = "N", description = "Stop after N generations with no improvement.")
    @Nullable
    Long stagnation;

    @Option(
            names = "--share-bounds",
            negatable = true,
            description = "Let tasks inherit one another's bounds. Default: yes, unless the RMP is held at 0.")
    @Nullable
    Boolean shareBounds;

    @Mixin
    MachineOptions machine;

    @Option(names = "--json", description = "Print the result as JSON.")
    boolean json;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "text, json, csv, geojson, or a placement's loads. Default: by the output's name, else text.")
    @Nullable
    ResultFormat chosenFormat;

    @Mixin
    OutputOptions output;

    @CommandLine.ArgGroup(validate = false, heading = "%nEvolution:%n")
    EvolutionOptions evolution = new EvolutionOptions();

    private List<String> queryWarnings = List.of();

    @Override
    public Integer call() {
        SolveOptions options = SolveOptions.of(
                        algorithm, budget.seed, budget.timeLimitMs, budget.evaluations, stagnation, evolution::over)
                .withWhatIf(whatIf)
                .withShareBounds(shareBounds)
                .withPlacing(Placing.of(capacity, scale));
        if (json && chosenFormat != null && chosenFormat != ResultFormat.JSON) {
            throw new InputException("give --json or --format, not both");
        }
        if (format() == ResultFormat.LOADS && options.placing() == null) {
            throw new InputException("only a placement has loads; give --capacity, or another --format");
        }
        if (!json && chosenFormat == null) {
            output.checkIsNoWorkbook();
        }
        output.checkWritable();
        Config config = machine.config(Map.of());
        List<Task> tasks = tasks(Limits.from(config), options);
        if (options.placing() != null) {
            return solveAsOne(new SolveRequest(tasks, options), config);
        }
        SolveResult settled = isSmall(tasks) ? Search.settleAtOnce(new SolveRequest(tasks, options)) : null;
        if (settled != null) {
            return print(SolveState.COMPLETED, null, settled);
        }
        return tasks instanceof Queries rows
                        && options.algorithm().proves()
                        && whatIf == null
                        && !rows.hasGroups()
                        && rows.size() > Batch.MOST_TASKS_OF_ONE_SOLVE
                ? solveInChunks(rows, options, config)
                : solveAsOne(new SolveRequest(tasks, options), config);
    }

    private List<Task> tasks(Limits limits, SolveOptions options) {
        if (queries != null && (taskOptions.source != null || taskOptions.target != null)) {
            throw new InputException("give --queries, or --source and --target, not both");
        }
        Map<String, Network> read = new HashMap<>();
        Function<String, Network> networkOf = file -> read.computeIfAbsent(file, name -> input.read(name, limits));
        if (queries == null) {
            return files.stream()
                    .map(file -> resolve(networkOf.apply(file), file))
                    .toList();
        }
        List<Network> networks = files.stream().map(networkOf).toList();
        Queries rows = InputOptions.open(
                queries, in -> Queries.read(in, networks, taskOptions.spec(), options, input.options(), limits));
        queryWarnings = rows.warnings();
        return rows;
    }

    private Task resolve(Network network, String file) {
        try {
            return Task.resolve(taskOptions.spec(), network);
        } catch (InputException e) {
            throw e.in(InputOptions.shown(file));
        }
    }

    private static boolean isSmall(List<Task> tasks) {
        return tasks.size() <= SolveRequest.MOST_TASKS
                && tasks.stream()
                                .mapToLong(task -> task.network().searchGraph().arcCount())
                                .sum()
                        <= FEW_ARCS;
    }

    private int solveAsOne(SolveRequest request, Config config) {
        return withSolver(config, solver -> {
            Solve solve = solver.submit(request, new ProgressBar(err()));
            Shutdown shutdown = Shutdown.onSignal(solve::cancel);
            try (shutdown) {
                SolveEvent.Finished end = solve.finished().join();
                return print(end.state(), end.error(), end.result());
            }
        });
    }

    private int solveInChunks(Queries rows, SolveOptions options, Config config) {
        return withSolver(config, solver -> {
            // A progress line would break into the results where both go to one place.
            EtaLine progress = new EtaLine(output.sharesStandardError() ? new PrintWriter(Writer.nullWriter()) : err());
            Batch batch = new Batch(solver, rows, options, progress::show);
            AtomicReference<@Nullable Outcome> ended = new AtomicReference<>();
            Shutdown shutdown = Shutdown.onSignal(batch::cancel);
            try (shutdown;
                    progress) {
                output.write(spec, out -> ended.set(batch.run(writer(), out)));
            }
            Outcome outcome = ended.get();
            return outcome == null ? Main.OUR_FAULT : report(outcome);
        });
    }

    /** Closes the solver in the background, so that the exit does not wait for an evaluator that is still in a step. */
    private static int withSolver(Config config, ToIntFunction<Solver> work) {
        Solver solver = new Solver(config);
        try {
            return work.applyAsInt(solver);
        } finally {
            Thread closing = new Thread(solver::close, "idpc-close");
            closing.setDaemon(true);
            closing.start();
        }
    }

    private int print(SolveState state, @Nullable String error, @Nullable SolveResult result) {
        if (result != null) {
            output.write(spec, out -> writer().write(result, out));
        }
        return report(Outcome.of(state, error, result));
    }

    /** Tells of a failure or an interruption, and returns the exit status. */
    private int report(Outcome outcome) {
        if (outcome.state() == SolveState.FAILED) {
            err().println("idpc: " + outcome.error());
            return Main.OUR_FAULT;
        }
        if (outcome.state() == SolveState.CANCELLED) {
            err().println("Interrupted: this is the best so far.");
        }
        return outcome.everyTaskHasAPath() ? Main.OK : Main.NO_PATH;
    }

    private ResultFormat format() {
        ResultFormat byName = requireNonNullElse(output.formatByName(ResultFormat.class), ResultFormat.TEXT);
        return json ? ResultFormat.JSON : requireNonNullElse(chosenFormat, byName);
    }

    private ResultWriter writer() {
        return new WarningWriter(spec, format(), queryWarnings);
    }

    private PrintWriter err() {
        return spec.commandLine().getErr();
    }
}
