package idpc.bench;

import static java.util.Objects.requireNonNullElse;

import idpc.internal.algorithm.Search;
import idpc.internal.algorithm.SolveOptions;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.algorithm.Step;
import idpc.internal.algorithm.Workspace;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.generate.Roads;
import idpc.internal.network.Network;
import idpc.internal.result.GroupResult;
import idpc.internal.result.SolveResult;
import idpc.internal.result.Status;
import idpc.internal.result.TaskResult;
import idpc.internal.task.Task;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Seeded questions of each kind on real networks and a road-like one. Each gets a second of {@code auto} on one thread,
 * after preparation.
 *
 * <p>The arguments are the number of questions of each kind (200), a pattern for the kinds, and files to take the place
 * of the networks. The word {@code small} in place of files stands for the {@link SmallShapes}.
 */
public final class ConstraintsBenchmark {
    private static final long LIMIT_NANOS = 1_000_000_000;
    private static final SolveOptions AUTO = SolveOptions.of(null, null, null, null, null, UnaryOperator.identity());

    /**
     * What became of a task or a group, and the time that it took. Infinity stands for no cost, and for no route's
     * bound.
     */
    record Timed(TaskResult first, Status status, double cost, double bound, double millis) {}

    private final Network network;
    private final Workspace workspace = Bench.workspace();

    ConstraintsBenchmark(Network network) {
        this.network = SeededRisks.addedTo(network);
        boolean more = true;
        while (more) {
            more = workspace.prepared().prepareNext(network.graph());
        }
    }

    public static void main(String[] args) throws IOException {
        int count = args.length > 0 ? Integer.parseInt(args[0]) : 200;
        List<Network> networks = new ArrayList<>();
        for (String file : List.of(args).subList(Math.min(2, args.length), args.length)) {
            networks.addAll(file.equals("small") ? SmallShapes.all() : List.of(Bench.network(Path.of(file))));
        }
        if (networks.isEmpty()) {
            for (String name : List.of("rocketfuel-as", "grid-countries", "atlas-carriers-edu")) {
                networks.add(Bench.network(Bench.files("real", name + ".csv.gz").get(0)));
            }
            networks.add(Bench.network(Bench.files("real", "european-nrens.gml").get(0)));
            networks.addAll(SmallShapes.all());
            networks.add(Roads.generate(100_000, 60, 1));
        }
        Bench.row(
                "Network | Kind | Proved in 1 s | Of those, infeasible | Open, with a route | Their mean gap | Median, ms");
        for (Network network : networks) {
            ConstraintsBenchmark benchmark = new ConstraintsBenchmark(network);
            Arrays.stream(QuestionKind.values())
                    .filter(kind -> args.length < 2 || kind.toString().matches(args[1]))
                    .forEach(kind -> benchmark.measure(kind, count));
        }
    }

    List<List<Task>> questions(QuestionKind kind, int count) {
        SplittableRandom random = new SplittableRandom(1);
        int nodes = network.nodes().size();
        IntSupplier end = () -> random.ints(0, nodes)
                .filter(node -> kind.suitsAsEnd(network.graph(), node))
                .findFirst()
                .orElseThrow();
        return Stream.generate(() -> solve(List.of(new Task(network, end.getAsInt(), end.getAsInt())))
                        .first())
                .filter(plain -> plain.path().size() > 1)
                .limit(count)
                .map(plain -> kind.draw(network, plain, random).stream()
                        .map(spec -> Task.resolve(spec, network))
                        .toList())
                .toList();
    }

    private void measure(QuestionKind kind, int count) {
        List<Timed> all = questions(kind, count).stream().map(this::solve).toList();
        List<Timed> feasible = all.stream()
                .filter(result -> result.status() == Status.FEASIBLE)
                .toList();
        Bench.row(
                "%s | %s | %d | %d | %d | %.1f%% | %.2f",
                network.name(),
                kind,
                all.stream().filter(result -> result.status().isProved()).count(),
                all.stream()
                        .filter(result -> result.status() == Status.INFEASIBLE)
                        .count(),
                feasible.size(),
                100
                        * feasible.stream()
                                .mapToDouble(result -> 1 - result.bound() / result.cost())
                                .average()
                                .orElse(0),
                Bench.median(all.stream().map(Timed::millis).toList()));
    }

    Timed solve(List<Task> tasks) {
        long start = System.nanoTime();
        try (Search search = Search.of(new SolveRequest(tasks, AUTO), new MemoryBudget(1L << 31))) {
            while (!search.isFinished() && System.nanoTime() - start < LIMIT_NANOS) {
                Step step = search.nextStep(1);
                step.run(workspace, TimeSlice.of(Duration.ofMillis(15)));
                step.commit();
            }
            SolveResult result = search.result(0);
            TaskResult first = result.tasks().get(0);
            GroupResult group = result.groups() == null ? null : result.groups().get(0);
            return new Timed(
                    first,
                    group == null ? first.status() : group.status(),
                    requireNonNullElse(group == null ? first.cost() : group.cost(), Double.POSITIVE_INFINITY),
                    requireNonNullElse(
                            group == null ? first.lowerBound() : group.lowerBound(), Double.POSITIVE_INFINITY),
                    (System.nanoTime() - start) / 1e6);
        }
    }
}
