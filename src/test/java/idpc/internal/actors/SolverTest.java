package idpc.internal.actors;

import static org.assertj.core.api.Assertions.assertThat;

import idpc.Fixtures;
import idpc.internal.algorithm.Algorithm;
import idpc.internal.algorithm.SolveOptions;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.config.Configuration;
import idpc.internal.generate.Families;
import idpc.internal.generate.Planted;
import idpc.internal.network.Network;
import idpc.internal.result.SolveState;
import idpc.internal.result.Status;
import idpc.internal.result.TaskResult;
import idpc.internal.task.Task;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolverTest {
    private static final Network CHEAP = Planted.generate(60, 8, 400, 1);
    private static final Network COSTLY = Planted.generate(1500, 30, 20_000, 2);

    private static SolveEvent.Finished await(Solve solve) {
        return solve.finished().orTimeout(60, TimeUnit.SECONDS).join();
    }

    private static SolveRequest endless() {
        return Fixtures.request(Algorithm.DMFEA2, 1, 1L << 50, CHEAP);
    }

    @ParameterizedTest
    @CsvSource({"DMFEA2, 3001", "MEMETIC, 101", "MFEA, 501", "GA, 501", "PGA, 501", "TLGA, 501"})
    void theSameSeedGivesTheSameResultOnAnyNumberOfEvaluators(Algorithm algorithm, long evaluations) {
        Network hard = Families.layered(40, 52, 1);
        Network[] networks = {CHEAP, COSTLY, hard, hard, Families.grid(20, 40, 1)};
        Set<List<Object>> outcomes = new HashSet<>();
        for (int evaluators : new int[] {1, 2, 8}) {
            try (Solver solver = Fixtures.solver(evaluators)) {
                SolveEvent.Advanced last = await(
                                solver.submit(Fixtures.request(algorithm, 5, evaluations, networks), event -> {}))
                        .last();
                assertThat(last.best().evaluations()).isEqualTo(evaluations);
                outcomes.add(List.of(
                        last.best().tasks(),
                        last.progress().tasks(),
                        Arrays.deepToString(last.progress().rmp())));
            }
        }
        assertThat(outcomes).hasSize(1);
    }

    @Test
    void stopsOnStagnationAndOnTime() {
        List<Task> tasks = List.of(Fixtures.task(CHEAP));
        try (Solver solver = Fixtures.solver(2)) {
            SolveOptions stagnating =
                    SolveOptions.of(Algorithm.DMFEA2, 1L, null, 1L << 50, 5L, UnaryOperator.identity());
            assertThat(await(solver.submit(new SolveRequest(tasks, stagnating), event -> {}))
                            .last()
                            .progress()
                            .generation())
                    .isBetween(6, 60);
            SolveOptions timed = SolveOptions.of(Algorithm.DMFEA2, 1L, 50L, 1L << 50, null, UnaryOperator.identity());
            assertThat(await(solver.submit(new SolveRequest(tasks, timed), event -> {}))
                            .state())
                    .isEqualTo(SolveState.COMPLETED);
        }
    }

    @Test
    void aQuestionGetsTheSameAnswerWhereverItIsSolved() {
        try (Solver solver = Fixtures.solver(1)) {
            // These end on the caller's thread, on an evaluator, and under a supervisor.
            for (Network network : List.of(CHEAP, Planted.generate(3000, 30, 60_000, 3), Families.layered(20, 26, 1))) {
                SolveRequest request = Fixtures.request(Algorithm.EXACT, 1, 1L << 50, network);
                TaskResult answer = solver.answer(request).join().tasks().get(0);

                assertThat(answer.status()).isEqualTo(Status.OPTIMAL);
                assertThat(answer.cost())
                        .isEqualTo(await(solver.submit(request, event -> {}))
                                .result()
                                .tasks()
                                .get(0)
                                .cost());
            }
            org.awaitility.Awaitility.await().until(() -> solver.searchBytes() == 0);
        }
    }

    @Test
    void cancelKeepsTheBestSoFar() {
        try (Solver solver = Fixtures.solver(2)) {
            CompletableFuture<Double> firstCost = new CompletableFuture<>();
            Solve solve = solver.submit(endless(), event -> {
                if (event instanceof SolveEvent.Advanced advanced
                        && advanced.best().tasks().get(0).cost() != null) {
                    firstCost.complete(advanced.best().tasks().get(0).cost());
                }
            });
            double seen = firstCost.orTimeout(60, TimeUnit.SECONDS).join();
            solve.cancel();
            assertThat(await(solve).state()).isEqualTo(SolveState.CANCELLED);
            assertThat(await(solve).result().tasks().get(0).cost()).isLessThanOrEqualTo(seen);
        }
    }

    @Test
    void aSolveThatFailsLeavesTheOthersRunning() {
        try (Solver solver = Fixtures.solver(1)) {
            Solve bystander = solver.submit(endless(), event -> {});
            Solve broken = solver.submit(
                    () -> {
                        throw new IllegalStateException("on purpose");
                    },
                    endless().options().stopping(),
                    event -> {});
            assertThat(await(broken).state()).isEqualTo(SolveState.FAILED);
            assertThat(await(broken).error()).contains("on purpose");
            assertThat(await(solver.submit(Fixtures.request(Algorithm.DMFEA2, 1, 500L, CHEAP), event -> {}))
                            .state())
                    .isEqualTo(SolveState.COMPLETED);
            assertThat(bystander.finished()).isNotDone();
        }
    }

    @Test
    void aSolveWaitsForSearchMemoryUntilOthersLeave() {
        try (Solver solver = new Solver(Configuration.load(Map.of("idpc.solver.search-memory", 4000)))) {
            Solve hog = solver.submit(endless(), event -> {});
            org.awaitility.Awaitility.await().until(() -> solver.searchBytes() == 3500);
            SolveOptions brief = SolveOptions.of(Algorithm.DMFEA2, 1L, 100L, null, null, UnaryOperator.identity());
            assertThat(await(solver.submit(new SolveRequest(endless().tasks(), brief), event -> {}))
                            .result()
                            .evaluations())
                    .isZero();
            Solve patient = solver.submit(Fixtures.request(Algorithm.DMFEA2, 1, 100L, CHEAP), event -> {});
            hog.cancel();
            assertThat(await(patient).result().evaluations()).isEqualTo(100);
        }
    }

    @Test
    void solvesPastTheBoundWaitAndCanBeCancelledThere() {
        try (Solver solver = new Solver(Configuration.load(Map.of("idpc.solver.max-running", 1)))) {
            Solve first = solver.submit(endless(), event -> {});
            Solve second = solver.submit(endless(), event -> {});
            Solve third = solver.submit(Fixtures.request(Algorithm.DMFEA2, 1, 100L, CHEAP), event -> {});
            second.cancel();
            assertThat(await(second)).isEqualTo(SolveEvent.Finished.cancelledWithoutResult());
            assertThat(third.finished()).isNotDone();
            first.cancel();
            assertThat(await(third).state()).isEqualTo(SolveState.COMPLETED);
        }
    }
}
