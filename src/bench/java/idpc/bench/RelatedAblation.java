package idpc.bench;

import static java.util.Objects.requireNonNull;

import idpc.internal.actors.SolveEvent;
import idpc.internal.actors.Solver;
import idpc.internal.algorithm.Algorithm;
import idpc.internal.algorithm.SolveOptions;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.generate.Families;
import idpc.internal.network.Network;
import idpc.internal.paper.Parameters;
import idpc.internal.result.SolveResult;
import idpc.internal.result.TaskResult;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import idpc.internal.task.WhatIf;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The parts of {@link AblationBenchmark} on related tasks: those that each avoid one domain of a good route. */
record RelatedAblation(Solver solver) {
    private static final int SEEDS = 5;
    private static final long MILLIS = 10_000;
    private static final long MILLIS_FOR_GOOD_ROUTE = 2000;
    private static final long MILLIS_FOR_TWO_FAMILIES = 4000;
    private static final int FAMILY_SIZE = 8;

    /** Each task's cost at one moment, infinite where it has no path. */
    private record Moment(long elapsedMs, double[] costs) {
        static Moment of(long elapsedMs, List<TaskResult> tasks) {
            return new Moment(elapsedMs, tasks.stream().mapToDouble(Bench::cost).toArray());
        }

        int[] found() {
            return IntStream.range(0, costs.length)
                    .filter(task -> costs[task] < Double.POSITIVE_INFINITY)
                    .toArray();
        }

        double meanOf(int[] tasks) {
            return Math.exp(Arrays.stream(tasks)
                    .mapToDouble(task -> Math.log(costs[task]))
                    .average()
                    .orElse(0));
        }
    }

    /** One way of solving, over the seeds. */
    private static final class Tally {
        final List<Double> costs = new ArrayList<>();
        final List<Double> sooner = new ArrayList<>();
        final DoubleSummaryStatistics found = new DoubleSummaryStatistics();

        /**
         * Transfer has caught up once it has as many paths, and they are as cheap on the tasks for which this way has
         * any.
         */
        void add(Moment end, double goodCost, List<Moment> withTransfer) {
            int[] tasks = end.found();
            found.accept(100.0 * tasks.length / end.costs().length);
            if (tasks.length > 0) {
                costs.add(end.meanOf(tasks) / goodCost);
            }
            sooner.add(withTransfer.stream()
                    .filter(moment -> moment.found().length >= Math.max(1, tasks.length)
                            && moment.meanOf(tasks) <= end.meanOf(tasks))
                    .map(moment -> (double) MILLIS / moment.elapsedMs())
                    .findFirst()
                    .orElse(0.0));
        }

        String quality() {
            return String.format(
                    Locale.ROOT,
                    "%.0f%% at %.3f",
                    found.getAverage(),
                    costs.isEmpty() ? Double.NaN : Bench.geometricMean(costs));
        }

        String speed() {
            return String.format(
                    Locale.ROOT,
                    "%.1f (%.1f to %.1f)",
                    Bench.median(sooner),
                    Collections.min(sooner),
                    Collections.max(sooner));
        }
    }

    void transfer() {
        Bench.row("Family | With transfer | Without | Times sooner | One after another | Times sooner");
        transfer("layered", seed -> Families.layered(100, 122, seed));
        transfer("grid", seed -> Families.grid(100, 320, seed));
        transfer("carriers", seed -> Families.carriers(12_000, 330, seed));
    }

    private void transfer(String family, LongFunction<Network> networks) {
        Tally with = new Tally();
        Tally without = new Tally();
        Tally inTurn = new Tally();
        for (long seed = 1; seed <= SEEDS; seed++) {
            Network network = networks.apply(seed);
            TaskResult good = alone(Task.ofFile(network), seed, MILLIS_FOR_GOOD_ROUTE);
            List<Task> tasks = avoidingEachDomain(good, network);
            List<Moment> moments = new ArrayList<>();
            SolveResult last = solver.submit(
                            new SolveRequest(tasks, options(seed, MILLIS, UnaryOperator.identity())), event -> {
                                if (event instanceof SolveEvent.Advanced advanced) {
                                    moments.add(Moment.of(
                                            advanced.best().elapsedMs(),
                                            advanced.best().tasks()));
                                }
                            })
                    .finished()
                    .join()
                    .result();
            with.add(Moment.of(MILLIS, last.tasks()), Bench.cost(good), moments);
            SolveOptions apart =
                    options(seed, MILLIS, usual -> AblationBenchmark.changed(usual, 0, "initialRmp", "rmpFloor"));
            without.add(Moment.of(MILLIS, Bench.solve(solver, tasks, apart).tasks()), Bench.cost(good), moments);
            List<TaskResult> each = new ArrayList<>();
            for (Task task : tasks) {
                each.add(alone(task, seed, MILLIS / tasks.size()));
            }
            inTurn.add(Moment.of(MILLIS, each), Bench.cost(good), moments);
        }
        Bench.row(
                "%s | %s | %s | %s | %s | %s",
                family, with.quality(), without.quality(), without.speed(), inTurn.quality(), inTurn.speed());
    }

    /** Two families that cross one grid along its two diagonals, so that they have next to nothing in common. */
    void rmp() {
        Bench.row("Seed | Adaptive over fixed, cost | RMP inside a family | RMP between families");
        for (long seed = 1; seed <= SEEDS; seed++) {
            Network grid = Families.grid(40, 70, seed);
            List<Task> tasks = new ArrayList<>();
            for (Network network : List.of(grid, grid.withEnds(new Network.Ends(39, 39 * 40)))) {
                tasks.addAll(avoidingEachDomain(alone(Task.ofFile(network), seed, 500), network)
                        .subList(0, FAMILY_SIZE));
            }
            SolveEvent.Advanced adaptive = requireNonNull(solver.submit(
                            new SolveRequest(tasks, options(seed, MILLIS_FOR_TWO_FAMILIES, UnaryOperator.identity())),
                            event -> {})
                    .finished()
                    .join()
                    .last());
            SolveResult fixed = Bench.solve(
                    solver,
                    tasks,
                    options(
                            seed,
                            MILLIS_FOR_TWO_FAMILIES,
                            usual -> AblationBenchmark.changed(usual, 1, "rmpIncrease", "rmpDecrease")));
            DoubleSummaryStatistics inside = new DoubleSummaryStatistics();
            DoubleSummaryStatistics between = new DoubleSummaryStatistics();
            for (int row = 0; row < tasks.size(); row++) {
                for (int column = 0; column < row; column++) {
                    (row / FAMILY_SIZE == column / FAMILY_SIZE ? inside : between)
                            .accept(adaptive.progress().rmp()[row][column]);
                }
            }
            Bench.row(
                    "%d | %.3f | %.2f | %.2f",
                    seed, meanCost(adaptive.best()) / meanCost(fixed), inside.getAverage(), between.getAverage());
        }
    }

    /** The first question also pays for loading and compiling the code. */
    void whatIf() throws IOException {
        Bench.row("Network | Failures, mean | Proved | Median, ms | Slowest of 50, ms");
        for (Path file : Bench.files("real", ".csv.gz")) {
            Network network = Bench.network(file);
            SplittableRandom random = new SplittableRandom(1);
            List<Double> millis = new ArrayList<>();
            List<Boolean> proved = new ArrayList<>();
            while (millis.size() < 50) {
                Task task = new Task(
                        network,
                        random.nextInt(network.nodes().size()),
                        random.nextInt(network.nodes().size()));
                long start = System.nanoTime();
                SolveResult result = Bench.solve(
                        solver,
                        List.of(task),
                        options(1, MILLIS, UnaryOperator.identity()).withWhatIf(WhatIf.LINKS));
                millis.add((System.nanoTime() - start) / 1e6);
                requireNonNull(result.tasks().get(0).failures()).forEach(failure -> proved.add(failure.proved()));
            }
            Bench.row(
                    "%s | %.0f | %.1f%% | %.1f | %.0f",
                    network.name(),
                    proved.size() / 50.0,
                    100.0 * Collections.frequency(proved, true) / proved.size(),
                    Bench.median(millis),
                    Collections.max(millis));
        }
    }

    private static double meanCost(SolveResult result) {
        return Bench.geometricMean(result.tasks().stream().map(Bench::cost).toList());
    }

    private static List<Task> avoidingEachDomain(TaskResult good, Network network) {
        return good.domains().subList(1, good.domains().size() - 1).stream()
                .map(domain -> Task.resolve(TaskSpec.between(null, null).avoiding(List.of(), List.of(domain)), network))
                .toList();
    }

    private TaskResult alone(Task task, long seed, long millis) {
        return Bench.solve(solver, List.of(task), options(seed, millis, UnaryOperator.identity()))
                .tasks()
                .get(0);
    }

    private static SolveOptions options(long seed, long millis, UnaryOperator<Parameters> parameters) {
        return SolveOptions.of(Algorithm.AUTO, seed, millis, null, null, parameters);
    }
}
