package idpc.bench;

import static java.util.Objects.requireNonNull;

import idpc.internal.actors.Solve;
import idpc.internal.actors.SolveEvent;
import idpc.internal.actors.Solver;
import idpc.internal.algorithm.Search;
import idpc.internal.algorithm.SolveOptions;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.algorithm.Workspace;
import idpc.internal.batch.Queries;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.network.Amount;
import idpc.internal.network.LinkAttribute;
import idpc.internal.network.Names;
import idpc.internal.network.Network;
import idpc.internal.placement.Placing;
import idpc.internal.result.Checkpoint;
import idpc.internal.result.PlacementResult;
import idpc.internal.result.Progress;
import idpc.internal.task.LinkValues;
import idpc.internal.task.Route;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Placements of traffic matrices, beside placing the demands in order and beside SCIP. The argument chooses one part:
 * {@code quality}, {@code scip}, {@code evaluators} or {@code large}.
 */
public final class PlacementBenchmark {
    private static final int LARGE_DEMANDS = 100_000;

    private static final int TIMED_ROUNDS = 8;

    private record Matrix(String name, Network network, List<Task> tasks, long millis) {}

    private PlacementBenchmark() {}

    public static void main(String[] args) throws IOException {
        List<String> parts = args.length > 0 ? List.of(args) : List.of("quality", "scip", "evaluators", "large");
        for (String part : parts) {
            switch (part) {
                case "quality" -> quality();
                case "scip" -> scip();
                case "evaluators" -> evaluators();
                case "large" -> large();
                default -> throw new IllegalArgumentException("There is no part " + part);
            }
        }
    }

    private static SolveOptions options(@Nullable Long millis) {
        return SolveOptions.of(null, null, millis, null, null, UnaryOperator.identity())
                .withPlacing(Placing.of("capacity", null));
    }

    private static List<Matrix> matrices() throws IOException {
        List<Matrix> matrices = new ArrayList<>();
        for (Path file : Bench.files("demands", "0.csv.gz")) {
            String name = file.getFileName().toString().replace(".csv.gz", "");
            Network network = Bench.network(file.resolveSibling(name.split("-", -1)[0] + ".csv.gz"));
            try (InputStream in = Files.newInputStream(file)) {
                List<Task> tasks = List.copyOf(Queries.read(
                        in,
                        List.of(network),
                        TaskSpec.between(null, null),
                        options(null),
                        ReadOptions.NONE,
                        Limits.NONE));
                matrices.add(new Matrix(name, network, tasks, tasks.size() > 20_000 ? 30_000 : 10_000));
            }
        }
        matrices.sort(Comparator.comparingInt(matrix -> matrix.tasks().size()));
        return matrices;
    }

    private static void quality() throws IOException {
        Bench.row("Matrix | Demands | In order: placed | Cost | Together: placed | Cost | First, ms | Within 1%%, ms");
        try (Solver solver = Bench.solver(0)) {
            for (Matrix matrix : matrices()) {
                compare(solver, matrix);
            }
        }
    }

    /**
     * Shares are of the placement's own bounds. Costs are for a unit of bandwidth, since the two may place other
     * amounts.
     */
    private static void compare(Solver solver, Matrix matrix) {
        long[] firstAndClose = {-1, -1};
        SolveEvent.Finished end = solver.submit(new SolveRequest(matrix.tasks(), options(matrix.millis())), event -> {
                    if (event instanceof SolveEvent.Advanced advanced) {
                        note(advanced.progress(), firstAndClose);
                    }
                })
                .finished()
                .join();
        note(requireNonNull(end.last()).progress(), firstAndClose);
        PlacementResult ours = requireNonNull(requireNonNull(end.result()).placement());
        double[] inOrder = inOrder(
                matrix,
                new LinkValues(matrix.network()).capacities("capacity").ofArc(),
                new double[matrix.network().graph().arcCount()]);
        double leastPerUnit = ours.lowerBound() / ours.placed();
        Bench.row(
                "%s | %,d | %.2f%% | %+.2f%% | %.2f%% | %+.3f%% | %d | %d",
                matrix.name(),
                matrix.tasks().size(),
                100 * inOrder[0] / ours.placedBound(),
                100 * (inOrder[1] / inOrder[0] / leastPerUnit - 1),
                100 * ours.placed() / ours.placedBound(),
                100 * (ours.cost() / ours.lowerBound() - 1),
                firstAndClose[0],
                firstAndClose[1]);
    }

    private static void note(Progress progress, long[] firstAndClose) {
        PlacementResult now = requireNonNull(progress.placement());
        if (firstAndClose[0] < 0 && now.placed() > 0) {
            firstAndClose[0] = progress.elapsedMs();
        }
        if (firstAndClose[1] < 0 && now.placed() >= 0.997 * now.placedBound() && now.gap() <= 0.01) {
            firstAndClose[1] = progress.elapsedMs();
        }
    }

    /** As routers do it: each demand in turn takes the cheapest route with room. Returns what that places and costs. */
    private static double[] inOrder(Matrix matrix, IntToDoubleFunction capacity, double[] loads) {
        Workspace workspace = Bench.workspace();
        SolveOptions auto = SolveOptions.of(null, null, null, null, null, UnaryOperator.identity());
        double[] placedAndCost = new double[2];
        for (Task task : matrix.tasks()) {
            double size = requireNonNull(task.asked().bandwidth()).value();
            Task withRoom = task.onArcs("room", arc -> loads[arc] + size <= capacity.applyAsDouble(arc));
            Checkpoint found = Search.briefly(
                    new SolveRequest(List.of(withRoom), auto),
                    MemoryBudget.unlimited(),
                    workspace,
                    Duration.ofSeconds(1));
            int[] links = found == null ? null : found.tasks().get(0).route();
            if (links != null) {
                Route route = Route.ofLinks(matrix.network(), task.source(), links);
                Arrays.stream(route.arcs()).forEach(arc -> loads[arc] += size);
                placedAndCost[0] += size;
                placedAndCost[1] += size * route.cost();
            }
        }
        return placedAndCost;
    }

    /** SCIP gets only the matrices for which its model has fewer than a million variables. */
    private static void scip() throws IOException {
        Bench.row("Matrix | SCIP's time, s | Placed, of ours | Cost, of ours");
        try (Solver solver = Bench.solver(0)) {
            for (Matrix matrix : matrices()) {
                if ((long) matrix.tasks().size() * matrix.network().graph().arcCount() < 1_000_000) {
                    PlacementResult ours = requireNonNull(Bench.solve(solver, matrix.tasks(), options(matrix.millis()))
                            .placement());
                    PlacementModel.Outcome theirs = PlacementModel.solve(matrix.tasks(), 3 * matrix.millis());
                    Bench.row(
                            "%s | %.0f | %.2f%% | %.2f%%",
                            matrix.name(),
                            theirs.seconds(),
                            100 * theirs.placed() / ours.placed(),
                            100 * theirs.cost() / ours.cost());
                }
            }
        }
    }

    /**
     * The time for the first rounds and the dives beside them, on one evaluator and two by turns. The first pair warms
     * up.
     */
    private static void evaluators() throws IOException {
        Bench.row("Matrix | Demands | One evaluator, ms | Two, ms | Ratio");
        List<Matrix> matrices = matrices();
        for (Matrix matrix : List.of(matrices.get(matrices.size() - 1), seeded(LARGE_DEMANDS / 20))) {
            List<List<Double>> millis = List.of(new ArrayList<>(), new ArrayList<>());
            try (Solver one = Bench.solver(1);
                    Solver two = Bench.solver(2)) {
                for (int run = 0; run < 8; run++) {
                    millis.get(run % 2).add(millisForRounds(run % 2 == 0 ? one : two, matrix));
                }
            }
            double one = Bench.median(millis.get(0).subList(1, 4));
            double two = Bench.median(millis.get(1).subList(1, 4));
            Bench.row(
                    "%s | %,d | %.0f | %.0f | %.2f",
                    matrix.name(), matrix.tasks().size(), one, two, one / two);
        }
    }

    private static double millisForRounds(Solver solver, Matrix matrix) {
        CompletableFuture<Long> reached = new CompletableFuture<>();
        Solve solve = solver.submit(new SolveRequest(matrix.tasks(), options(600_000L)), event -> {
            if (event instanceof SolveEvent.Advanced advanced
                    && advanced.progress().generation() >= TIMED_ROUNDS) {
                reached.complete(advanced.progress().elapsedMs());
            } else if (event instanceof SolveEvent.Finished) {
                reached.completeExceptionally(new IllegalStateException("The solve has ended too soon to be timed"));
            }
        });
        long millis = reached.join();
        solve.cancel();
        solve.finished().join();
        return (double) millis;
    }

    /** Run it with a heap of 1 GB, as in {@code JAVA_OPTS=-Xmx1g}. */
    private static void large() throws IOException {
        Bench.row("Heap of %,d MB", Runtime.getRuntime().maxMemory() >> 20);
        try (Solver solver = Bench.solver(0)) {
            compare(solver, seeded(LARGE_DEMANDS));
        }
    }

    /**
     * Demands of 1 to 10 between random nodes of {@code rocketfuel-as}. Each link has 0.8 to 2 times the load that it
     * would carry with unlimited room, and at least 50, so that about one in six is too small.
     */
    private static Matrix seeded(int count) throws IOException {
        Network plain =
                Bench.network(Bench.files("real", "rocketfuel-as.csv.gz").get(0));
        SplittableRandom random = new SplittableRandom(1);
        Names nodes = plain.nodes();
        List<TaskSpec> specs = Stream.generate(() -> TaskSpec.between(
                                nodes.id(random.nextInt(nodes.size())), nodes.id(random.nextInt(nodes.size())))
                        .with(draft -> draft.bandwidth = Amount.of(random.nextInt(1, 11))))
                .limit(count)
                .toList();
        double[] loads = new double[plain.graph().arcCount()];
        inOrder(matrixOf(plain, specs), arc -> Double.POSITIVE_INFINITY, loads);
        double[] capacities = new double[plain.links().count()];
        for (int arc = 0; arc < loads.length; arc++) {
            capacities[plain.links().of(arc)] =
                    Math.max(capacities[plain.links().of(arc)], loads[arc]);
        }
        Arrays.setAll(capacities, link -> Math.max(50, Math.ceil(capacities[link] * random.nextDouble(0.8, 2))));
        return matrixOf(
                plain.revised(
                        plain.graph(), Map.of("capacity", new LinkAttribute.Numeric(capacities, null, "capacity"))),
                specs);
    }

    private static Matrix matrixOf(Network network, List<TaskSpec> specs) {
        return new Matrix(
                "rocketfuel-as",
                network,
                specs.stream().map(spec -> Task.resolve(spec, network)).toList(),
                30_000);
    }
}
