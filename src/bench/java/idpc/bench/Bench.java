package idpc.bench;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import idpc.internal.actors.Solver;
import idpc.internal.algorithm.SolveOptions;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.algorithm.Workspace;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.config.Configuration;
import idpc.internal.format.NetworkFiles;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import idpc.internal.paper.LGraphTemplateCache;
import idpc.internal.result.SolveResult;
import idpc.internal.result.TaskResult;
import idpc.internal.shortest.PreparedGraphs;
import idpc.internal.task.Task;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** What the benchmarks share. Each prints a Markdown table. */
public final class Bench {
    private static final Limits LIMITS = Limits.from(Configuration.load(Map.of()));

    private Bench() {}

    /**
     * Runs one JMH method briefly in this JVM. Rivals are measured in turn, seconds apart, because on a shared machine
     * that gives steadier ratios than long runs in separate forks do.
     */
    static RunResult jmh(Class<?> benchmark, String method, String input, long millis) throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include(benchmark.getName() + "." + method + "$")
                        .param("input", input)
                        .forks(0)
                        .warmupIterations(1)
                        .warmupTime(TimeValue.milliseconds(millis / 2))
                        .measurementIterations(1)
                        .measurementTime(TimeValue.milliseconds(millis))
                        .addProfiler(GCProfiler.class)
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .runSingle();
    }

    /** The instances in a folder of the public data, smallest first. */
    static List<Path> instances(String folder) throws IOException {
        return files(folder, ".txt");
    }

    static List<Path> files(String folder, String ending) throws IOException {
        String root = requireNonNull(System.getenv("IDPC_DATA"), "IDPC_DATA must name the folder of public data");
        try (Stream<Path> files = Files.list(Path.of(root, folder))) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .sorted(Comparator.comparingLong(file -> file.toFile().length()))
                    .toList();
        }
    }

    static Task task(Path file) {
        return Task.ofFile(network(file));
    }

    static Network network(Path file) {
        try {
            return NetworkFiles.read(file, ReadOptions.NONE, LIMITS);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static DirectedWeightedPseudograph<Integer, DefaultWeightedEdge> forJGraphT(Graph graph) {
        DirectedWeightedPseudograph<Integer, DefaultWeightedEdge> copy =
                new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
        IntStream.range(0, graph.nodeCount()).forEach(copy::addVertex);
        for (int tail = 0; tail < graph.nodeCount(); tail++) {
            for (int arc = graph.firstArc(tail); arc < graph.endArc(tail); arc++) {
                copy.setEdgeWeight(copy.addEdge(tail, graph.head(arc)), graph.weight(arc));
            }
        }
        return copy;
    }

    /** For a plain loop. A preparation is made at once, by whichever question finds that it pays. */
    static Workspace workspace() {
        return new Workspace(
                new LGraphTemplateCache(new MemoryBudget(1L << 30)),
                new PreparedGraphs(new MemoryBudget(1L << 30), preparation -> {
                    boolean ended = false;
                    while (!ended) {
                        ended = preparation.advance(TimeSlice.of(Duration.ofHours(1)));
                    }
                }),
                1);
    }

    static Solver solver(int evaluators) {
        return new Solver(Configuration.load(Map.of("idpc.solver.evaluators", evaluators)));
    }

    static SolveResult solve(Solver solver, List<Task> tasks, SolveOptions options) {
        return solver.submit(new SolveRequest(tasks, options), event -> {})
                .finished()
                .join()
                .result();
    }

    static double cost(TaskResult result) {
        return requireNonNullElse(result.cost(), Double.POSITIVE_INFINITY);
    }

    static double geometricMean(Collection<Double> values) {
        return Math.exp(values.stream().mapToDouble(Math::log).average().orElseThrow());
    }

    static double median(Collection<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }

    static void row(String format, Object... cells) {
        System.out.println("| " + String.format(Locale.ROOT, format, cells) + " |");
    }
}
