package idpc.internal.algorithm;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import idpc.BruteForce;
import idpc.Fixtures;
import idpc.PlainLoop;
import idpc.RandomNetworks;
import idpc.internal.algorithm.TaskTable.Row;
import idpc.internal.algorithm.TaskTable.State;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.generate.Families;
import idpc.internal.network.Network;
import idpc.internal.result.Failure;
import idpc.internal.result.SolveResult;
import idpc.internal.result.TaskResult;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import idpc.internal.task.WhatIf;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every unsettled task gets time, on both sides of each threshold and whatever the memory. */
class SchedulingTest {
    private static final int NEVER = Integer.MAX_VALUE;

    /** Each algorithm with graphs narrowed or whole, first searches whole or cut short, and short or long turns. */
    static Stream<Arguments> everySide() {
        return Stream.of(Algorithm.AUTO, Algorithm.EXACT, Algorithm.MEMETIC)
                .flatMap(algorithm -> IntStream.range(0, 8)
                        .mapToObj(bits -> Arguments.of(
                                algorithm,
                                bits % 2 == 0 ? 0 : NEVER,
                                bits / 2 % 2 == 0 ? 1 : 100_000,
                                bits / 4 == 0 ? 1 : 200_000_000)));
    }

    private static SolveOptions options(Algorithm algorithm, Long evaluations) {
        return SolveOptions.of(algorithm, 1L, null, evaluations, null, UnaryOperator.identity());
    }

    /** Keeps two steps out, as on two evaluators, and fails if the search stalls or is not done in time. */
    private static SolveResult run(SolveRequest request, Thresholds thresholds, long bytes, Predicate<Search> enough) {
        MemoryBudget memory = new MemoryBudget(bytes);
        Workspace workspace = PlainLoop.workspace();
        Deque<Step> out = new ArrayDeque<>();
        Search search = new Search(request, memory, thresholds);
        for (int steps = 0; !search.isFinished() && !enough.test(search); steps++) {
            assertThat(steps).as("steps").isLessThan(300_000);
            Stream.generate(() -> search.nextStep(2))
                    .limit(2 - out.size())
                    .filter(Objects::nonNull)
                    .forEach(out::add);
            assertThat(out)
                    .as("the steps of a search that has the memory to itself")
                    .isNotEmpty();
            Step step = out.remove();
            step.run(workspace, TimeSlice.of(Duration.ofNanos(100L * steps)));
            step.commit();
        }
        search.close();
        assertThat(memory.used()).isZero();
        return search.result(0);
    }

    @ParameterizedTest
    @MethodSource("everySide")
    void smallWhatIfsEndWithWhatBruteForceFinds(Algorithm algorithm, int leastToNarrow, long labels, long turn) {
        Thresholds thresholds = new Thresholds(leastToNarrow, task -> labels, task -> turn);
        int failures = 0;
        for (long seed = 0; seed < (algorithm.proves() ? 48 : 16); seed++) {
            Task task = Fixtures.task(seed % 2 == 0 ? RandomNetworks.layered(seed) : RandomNetworks.edgeOwned(seed));
            SolveRequest request = new SolveRequest(
                    List.of(task),
                    options(algorithm, algorithm.proves() ? null : 200L).withWhatIf(WhatIf.NODES));

            TaskResult result = run(request, thresholds, seed % 3 == 0 ? 1 << 26 : 600_000, search -> false)
                    .tasks()
                    .get(0);

            SearchTest.assertSound(result, BruteForce.optimum(task));
            assertThat(result.status().isProved() || !algorithm.proves()).isTrue();
            for (Failure failure : result.failures()) {
                double optimum = BruteForce.optimum(
                        WhatIf.NODES.without(task.network().nodes().find(failure.node(), "node"), task));
                assertThat(requireNonNullElse(failure.cost(), Double.POSITIVE_INFINITY))
                        .as("seed %d", seed)
                        .isBetween(optimum - 1e-9, algorithm.proves() ? optimum + 1e-9 : 2 * optimum);
                assertThat(failure.proved() || !algorithm.proves()).isTrue();
                failures++;
            }
        }
        assertThat(failures).isGreaterThan(40);
    }

    @ParameterizedTest
    @MethodSource("everySide")
    void everyFailureOfAHardRouteGetsARoute(Algorithm algorithm, int leastToNarrow, long labels, long turn) {
        SolveRequest request = new SolveRequest(
                List.of(Fixtures.task(Families.layered(12, 14, 1))),
                options(algorithm, null).withWhatIf(WhatIf.NODES));
        Predicate<TaskResult> isCovered =
                task -> task.cost() != null && task.failures().stream().allMatch(failure -> failure.cost() != null);

        SolveResult result = run(
                request,
                new Thresholds(leastToNarrow, task -> labels, task -> turn),
                1 << 28,
                search -> isCovered.test(search.result(0).tasks().get(0)));

        assertThat(result.tasks().get(0)).matches(isCovered);
        assertThat(result.tasks().get(0).failures()).hasSizeGreaterThan(10);
    }

    /** Tasks that no proof will settle, and that have a route to narrow by. The memory holds one or two of them. */
    @ParameterizedTest
    @CsvSource({"AUTO, 0, 6", "AUTO, 2147483647, 6", "AUTO, 0, 256", "EXACT, 0, 3", "EXACT, 2147483647, 3"})
    void noEndlessProofKeepsAnotherTaskFromItsPrices(Algorithm algorithm, int leastToNarrow, long megabytes) {
        List<Task> tasks = LongStream.range(0, 4)
                .mapToObj(seed -> {
                    Network network = Families.layered(40, 50, seed);
                    List<String> route = PlainLoop.solve(Fixtures.request(Algorithm.MEMETIC, 1, 4L, network))
                            .tasks()
                            .get(0)
                            .path();
                    return Task.resolve(TaskSpec.between(null, null).with(task -> task.startFrom = route), network);
                })
                .toList();
        Set<Row> priced = new HashSet<>();

        SolveResult result = run(
                new SolveRequest(tasks, options(algorithm, null)),
                new Thresholds(leastToNarrow, task -> 1, task -> 5_000_000),
                megabytes << 20,
                search -> {
                    search.table().in(State.OPEN).stream()
                            .filter(row -> row.turn().priced() != null)
                            .forEach(priced::add);
                    return priced.size() == tasks.size();
                });

        assertThat(priced).hasSize(4);
        assertThat(result.warnings()).isEmpty();
    }

    /** Such a task never has prices, and so is never paired with evolution. */
    @Test
    void oneHardPairDoesNotKeepTheNextFromItsProof() {
        TaskSpec pair = TaskSpec.between(null, null).with(task -> task.disjoint = TaskSpec.Disjoint.NODES);
        List<Task> tasks = Stream.of(Families.layered(60, 76, 1), Families.layered(4, 30, 1))
                .map(network -> Task.resolve(pair, network))
                .toList();

        SolveResult result = run(
                new SolveRequest(tasks, options(Algorithm.AUTO, null)),
                new Thresholds(NEVER, task -> 1, task -> 1_000_000),
                1 << 28,
                search -> search.table().row(1).best.isSettled());

        assertThat(result.tasks()).map(task -> task.status().isProved()).containsExactly(false, true);
    }

    @Test
    void tasksTakeEverLongerTurnsWithAMemoryThatHoldsOnlyOne() {
        SolveRequest request = Fixtures.request(Algorithm.EXACT, 1, null, Families.layered(60, 76, 1));
        TaskTable table = new TaskTable();
        IntStream.range(0, 3)
                .forEach(copy ->
                        table.queue(table.add(new BestKnown(request.tasks().get(0)))));
        ProofPhase proofs = new ProofPhase(
                new SearchContext(
                        request, table, new MemoryBudget(2 << 20), Thresholds.USUAL, () -> 0, (state, nanos) -> {}),
                new Exchange(table, request.options(), () -> 0));
        IntFunction<Integer> served = millis -> {
            proofs.takeTurns(1, 0);
            assertThat(table.in(State.OPEN)).hasSize(1);
            proofs.spread(1_000_000L * millis);
            return proofs.leastServed().number;
        };

        assertThat(IntStream.range(0, 9).mapToObj(step -> served.apply(400)))
                .containsExactly(0, 1, 2, 0, 0, 1, 1, 2, 2);
        // After any number of turns, a turn is still long, and still ends.
        IntStream.range(0, 300).forEach(step -> served.apply(Integer.MAX_VALUE));
        int last = served.apply(1);
        assertThat(List.of(served.apply(1), served.apply(Integer.MAX_VALUE))).containsOnly(last);
        assertThat(served.apply(1)).isNotEqualTo(last);
    }
}
