package idpc.internal.algorithm;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import idpc.BruteForce;
import idpc.Fixtures;
import idpc.PlainLoop;
import idpc.RandomNetworks;
import idpc.internal.actors.Solver;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.generate.Families;
import idpc.internal.network.Network;
import idpc.internal.paper.Parameters;
import idpc.internal.result.Checkpoint;
import idpc.internal.result.Failure;
import idpc.internal.result.Json;
import idpc.internal.result.SolveResult;
import idpc.internal.result.Status;
import idpc.internal.result.TaskResult;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import idpc.internal.task.WhatIf;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Tasks that help each other, on networks where the rule binds hard. */
class RelatedTasksTest {
    private static final Network HARD = Families.layered(70, 86, 1);
    private static final TaskSpec PLAIN = TaskSpec.between(null, null);
    private static final TaskResult GOOD =
            solve(List.of(Task.ofFile(HARD)), memetic(150)).tasks().get(0);

    private static SolveOptions memetic(long evaluations) {
        return SolveOptions.of(Algorithm.MEMETIC, 1L, null, evaluations, null, UnaryOperator.identity());
    }

    private static SolveResult solve(List<Task> tasks, SolveOptions options) {
        return PlainLoop.solve(new SolveRequest(tasks, options));
    }

    private static List<Task> avoidingEach(List<String> domains, Network network) {
        return domains.subList(1, domains.size() - 1).stream()
                .map(domain -> Task.resolve(PLAIN.avoiding(List.of(), List.of(domain)), network))
                .toList();
    }

    private static double meanCost(SolveResult result) {
        return result.tasks().stream()
                .mapToDouble(task -> requireNonNullElse(task.cost(), Double.POSITIVE_INFINITY))
                .average()
                .orElseThrow();
    }

    @Test
    void aFamilyDoesBetterThanItsTasksDoWithTheRmpAtZero() {
        List<Task> tasks = avoidingEach(GOOD.domains(), HARD);
        SolveOptions apart = SolveOptions.of(
                Algorithm.MEMETIC,
                1L,
                null,
                250L,
                null,
                usual -> Json.MAPPER.convertValue(
                        Json.MAPPER
                                .<ObjectNode>valueToTree(usual)
                                .put("initialRmp", 0)
                                .put("rmpFloor", 0),
                        Parameters.class));

        double together = meanCost(solve(tasks, memetic(250)));

        assertThat(together).isLessThan(1.1 * GOOD.cost()).isLessThan(meanCost(solve(tasks, apart)));
    }

    @Test
    void aTaskInheritsTheBoundAndTheOptimumOfOneThatItIncludes() {
        Network network = Families.layered(20, 26, 1);
        SolveOptions exact = SolveOptions.of(Algorithm.EXACT, 1L, null, null, null, UnaryOperator.identity());
        TaskResult optimum = solve(List.of(Task.ofFile(network)), exact).tasks().get(0);
        String unused = optimum.path().contains("2") ? "3" : "2";
        List<Task> tasks = Stream.of(
                        List.<String>of(),
                        List.of(unused),
                        List.of(optimum.path().get(5)))
                .map(nodes -> Task.resolve(PLAIN.avoiding(nodes, List.of()), network))
                .toList();
        Checkpoint.TaskState proved = new Checkpoint.TaskState(
                optimum.links().stream().mapToInt(link -> link - 1).toArray(), null, optimum.cost(), List.of());
        Checkpoint checkpoint =
                new Checkpoint(0, 0, 1, List.of(proved, Checkpoint.TaskState.NOTHING, Checkpoint.TaskState.NOTHING));

        // Its one evaluation is spent, and memetic proves nothing by itself.
        SolveResult result = PlainLoop.solve(new SolveRequest(tasks, memetic(1)).resumedFrom(checkpoint));

        assertThat(result.tasks())
                .map(TaskResult::status)
                .containsExactly(Status.OPTIMAL, Status.OPTIMAL, Status.UNKNOWN);
        assertThat(result.tasks()).map(TaskResult::lowerBound).containsOnly(optimum.cost());
    }

    @Test
    void aFamilyWhoseLeaderIsProvedAlreadyStillMendsItsRoute() {
        Network network = Families.layered(30, 38, 1);
        SolveOptions exact = SolveOptions.of(Algorithm.EXACT, 1L, null, null, null, UnaryOperator.identity());
        TaskResult optimum = solve(List.of(Task.ofFile(network)), exact).tasks().get(0);
        Checkpoint.TaskState proved = new Checkpoint.TaskState(
                optimum.links().stream().mapToInt(link -> link - 1).toArray(), null, optimum.cost(), List.of());
        SolveRequest request =
                new SolveRequest(List.of(Task.ofFile(network)), memetic(40).withWhatIf(WhatIf.LINKS));

        Workspace workspace = PlainLoop.workspace();
        try (Search search =
                Search.of(request.resumedFrom(new Checkpoint(0, 0, 0, List.of(proved))), new MemoryBudget(1 << 28))) {
            while (!search.isFinished()) {
                Step step = search.nextStep(1);
                step.run(workspace, TimeSlice.of(Duration.ofMillis(1)));
                step.commit();
            }

            assertThat(IntStream.rangeClosed(1, optimum.links().size())
                            .filter(task -> search.table().row(task).follows != null)
                            .count())
                    .isGreaterThan(20);
            assertThat(search.result(0).tasks().get(0).failures()).allMatch(failure -> failure.cost() != null);
        }
    }

    @Test
    void followersAreProvedAsTheyWouldBeAlone() {
        Network network = Families.layered(22, 26, 2);
        SolveOptions auto = SolveOptions.of(Algorithm.AUTO, 1L, null, null, null, UnaryOperator.identity());
        List<Task> tasks = avoidingEach(List.of("1", "5", "6", "7", "8", "2"), network);

        List<TaskResult> together = solve(tasks, auto).tasks();

        assertThat(together).map(TaskResult::status).containsOnly(Status.OPTIMAL);
        assertThat(together)
                .map(TaskResult::cost)
                .isEqualTo(tasks.stream()
                        .map(task -> solve(List.of(task), auto).tasks().get(0).cost())
                        .toList());
    }

    @Test
    void aFamilyGetsItsRoutesInMemoryThatHoldsFewOfItsTasks() {
        SolveRequest request = new SolveRequest(avoidingEach(GOOD.domains(), HARD), memetic(150));

        assertThat(meanCost(PlainLoop.solve(request, 6 << 20, Integer.MAX_VALUE)))
                .isLessThan(1.25 * GOOD.cost());
    }

    @Test
    void aFamilyAndAWhatIfGiveTheSameResultOnAnyNumberOfEvaluators() {
        for (SolveRequest request : List.of(
                new SolveRequest(avoidingEach(GOOD.domains(), HARD), memetic(301)),
                new SolveRequest(List.of(Task.ofFile(HARD)), memetic(301).withWhatIf(WhatIf.NODES)))) {
            Set<String> results = new HashSet<>();
            for (int evaluators : new int[] {1, 2, 8}) {
                try (Solver solver = Fixtures.solver(evaluators)) {
                    results.add(Json.write(solver.submit(request, event -> {})
                            .finished()
                            .join()
                            .result()
                            .tasks()));
                }
            }
            assertThat(results).hasSize(1);
        }
    }

    @Test
    void theRmpMatrixEndsWithABlockForEachFamily() {
        Network other = Families.layered(70, 86, 2);
        List<String> domains = GOOD.domains().subList(0, 6);
        List<Task> tasks = Stream.concat(avoidingEach(domains, HARD).stream(), avoidingEach(domains, other).stream())
                .toList();

        double[][] rmp;
        try (Solver solver = Fixtures.solver(2)) {
            rmp = solver.submit(new SolveRequest(tasks, memetic(1500)), event -> {})
                    .finished()
                    .join()
                    .last()
                    .progress()
                    .rmp();
        }

        DoubleSummaryStatistics inside = new DoubleSummaryStatistics();
        DoubleSummaryStatistics between = new DoubleSummaryStatistics();
        for (int row = 0; row < 8; row++) {
            for (int column = 0; column < row; column++) {
                (row / 4 == column / 4 ? inside : between).accept(rmp[row][column]);
            }
        }
        assertThat(inside.getAverage()).isGreaterThan(2 * between.getAverage());
    }

    /** The best route changes here, and each report and checkpoint must be about the newest. */
    @ParameterizedTest
    @EnumSource(names = {"DOMAINS", "NODES", "LINKS"})
    void aWhatIfFollowsTheBestRouteAndSurvivesACheckpoint(WhatIf parts) {
        List<String> poor = solve(List.of(Task.resolve(PLAIN.with(task -> task.minimize = "hops"), HARD)), memetic(4))
                .tasks()
                .get(0)
                .path();
        SolveRequest request = new SolveRequest(
                List.of(Task.resolve(PLAIN.with(task -> task.startFrom = poor), HARD)),
                memetic(250).withWhatIf(parts));
        Workspace workspace = PlainLoop.workspace();
        Set<Double> costs = new HashSet<>();
        try (Search search = Search.of(request, new MemoryBudget(1 << 28))) {
            while (!search.isFinished()) {
                Step step = search.nextStep(1);
                step.run(workspace, TimeSlice.of(Duration.ofNanos(200_000)));
                step.commit();
                TaskResult task = search.result(0).tasks().get(0);
                if (task.cost() != null && (costs.add(task.cost()) || search.isFinished())) {
                    assertIsAbout(task, parts);
                    Checkpoint stored = Json.read(Json.write(search.checkpoint(0)), Checkpoint.class);
                    assertThat(Json.write(
                                    request.resumedFrom(stored).resultSoFar().tasks()))
                            .isEqualTo(Json.write(List.of(task)));
                }
            }
            assertThat(costs).hasSizeGreaterThan(1);
            SolveRequest more = new SolveRequest(request.tasks(), memetic(350).withWhatIf(parts));
            TaskResult last = PlainLoop.solve(more.resumedFrom(search.checkpoint(0)))
                    .tasks()
                    .get(0);
            assertIsAbout(last, parts);
            assertThat(last.failures()).allMatch(failure -> failure.status() == Status.FEASIBLE && !failure.proved());
            assertThat(last.failures().get(last.failures().size() / 2).cost()).isLessThan(1.15 * last.cost());
        }
    }

    private static void assertIsAbout(TaskResult task, WhatIf parts) {
        assertThat(task.failures())
                .hasSize(
                        switch (parts) {
                            case DOMAINS -> task.domains().size() - 2;
                            case NODES -> task.path().size() - 2;
                            default -> task.links().size();
                        });
        for (Failure failure : task.failures()) {
            assertThat(task.domains().contains(failure.domain())
                            || task.path().contains(failure.node())
                            || task.links().contains(failure.link()))
                    .isTrue();
            assertThat(failure.routes())
                    .allMatch(route -> route.cost() >= task.cost()
                            && !route.domains().contains(failure.domain())
                            && !route.path().contains(failure.node())
                            && !route.links().contains(failure.link()));
        }
    }

    private static TaskResult startingFrom(List<String> route, TaskSpec spec, long evaluations) {
        return solve(List.of(Task.resolve(spec.with(task -> task.startFrom = route), HARD)), memetic(evaluations))
                .tasks()
                .get(0);
    }

    @Test
    void aRouteToStartFromIsKeptOrRepaired() {
        assertThat(startingFrom(GOOD.path(), PLAIN, 1).cost()).isLessThanOrEqualTo(GOOD.cost());

        TaskResult around =
                startingFrom(GOOD.path(), PLAIN.avoiding(List.of(GOOD.path().get(20)), List.of()), 4);
        List<String> renamed = new ArrayList<>(GOOD.path());
        renamed.set(10, "gone");
        TaskResult across = startingFrom(renamed, PLAIN, 4);

        for (TaskResult repaired : List.of(around, across)) {
            assertThat(repaired.cost()).isLessThan(1.12 * GOOD.cost());
            assertThat(repaired.path().stream().filter(GOOD.path()::contains)).hasSizeGreaterThan(30);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "EXACT", "MEMETIC", "DMFEA2"})
    void noRouteToStartFromIsAnErrorOrMakesAResultFalse(Algorithm algorithm) {
        for (long seed = 0; seed < 600; seed++) {
            Network network = RandomNetworks.any(seed);
            SplittableRandom random = new SplittableRandom(seed);
            Task plain = Task.ofFile(network);
            SolveOptions options = SolveOptions.of(algorithm, seed, null, 40L, null, UnaryOperator.identity());
            TaskResult usual = solve(List.of(plain), options).tasks().get(0);
            List<String> route = new ArrayList<>(usual.path());
            for (int change = random.nextInt(4); change > 0; change--) {
                String node = random.nextInt(4) == 0
                        ? "unknown"
                        : network.nodes().id(random.nextInt(network.nodes().size()));
                route.add(random.nextInt(route.size() + 1), node);
                Collections.swap(route, random.nextInt(route.size()), random.nextInt(route.size()));
            }

            TaskResult result = solve(
                            List.of(Task.resolve(PLAIN.with(task -> task.startFrom = route), network)), options)
                    .tasks()
                    .get(0);

            SearchTest.assertSound(result, BruteForce.optimum(plain));
            assertThat(result.status().isProved() || !algorithm.proves()).isTrue();
            assertThat(result.equals(usual) || !algorithm.isFromPaper()).isTrue();
        }
    }
}
