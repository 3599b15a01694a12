package idpc.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import idpc.BruteForce;
import idpc.Fixtures;
import idpc.PlainLoop;
import idpc.RandomNetworks;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.generate.Families;
import idpc.internal.memetic.BeamSearch;
import idpc.internal.memetic.BeliefPropagation;
import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import idpc.internal.task.SearchProblem;
import idpc.internal.task.Task;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LabelSettingTest {
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final TimeSlice AT_ONCE = TimeSlice.of(Duration.ZERO);

    /** A task with a pruned graph, its optimum, and its final prices. */
    private record Case(Task task, PrunedGraph pruned, double optimum, LagrangianBound ascent) {
        static Optional<Case> of(Network network) {
            Task task = Fixtures.task(network);
            if (task.source() == task.target()) {
                return Optional.empty();
            }
            double optimum = BruteForce.optimum(task);
            PrunedGraph pruned = PrunedGraph.of(new SearchProblem(task));
            if (pruned == null) {
                assertThat(optimum).isInfinite();
                return Optional.empty();
            }
            LagrangianBound ascent = new LagrangianBound(pruned);
            while (!ascent.advance(AT_ONCE)) {
                assertThat(ascent.bound()).isLessThanOrEqualTo(optimum);
            }
            return Optional.of(new Case(task, pruned, optimum, ascent));
        }

        LabelSetting finish(LabelSetting search) {
            while (search.advance(AT_ONCE, NONE) == LabelSetting.State.PAUSED) {
                assertThat(search.bound()).isLessThanOrEqualTo(optimum + 1e-9);
            }
            assertThat(search.bound()).isLessThanOrEqualTo(optimum + 1e-9);
            return search;
        }

        double checkedCost(int[] path) {
            return path == null ? NONE : Fixtures.checkedCost(task, pruned.outerPath(path));
        }
    }

    private static Network network(long seed) {
        return Math.floorMod(seed, 4) == 0 ? RandomNetworks.manyDomains(seed) : RandomNetworks.small(seed);
    }

    /**
     * Those of some seeded networks that pruning alone does not settle. Most must be left, or the tests would show
     * little.
     */
    private static List<Case> cases(int count) {
        List<Case> cases = LongStream.range(0, count)
                .mapToObj(seed -> Case.of(network(seed)))
                .flatMap(Optional::stream)
                .toList();
        assertThat(cases).hasSizeGreaterThan(count / 3);
        return cases;
    }

    @Test
    void provesTheOptimumWithAndWithoutPrices() {
        cases(6000).forEach(test -> {
            assertThat(test.ascent().bound()).isLessThanOrEqualTo(test.optimum());
            for (PricedGraph priced : List.of(test.ascent().result(), new PricedGraph(test.pruned()))) {
                LabelSetting search = test.finish(new LabelSetting(
                        priced, LabelSetting.UNLIMITED, LabelSetting.UNLIMITED, new MemoryBudget(1 << 26)));
                assertThat(test.checkedCost(search.path())).isCloseTo(test.optimum(), within(1e-9));
                assertThat(search.bound()).isCloseTo(test.optimum(), within(1e-9));
            }
        });
    }

    /** With so few labels from each end, many proofs rest on the perimeter. */
    @Test
    void aSearchFromBothEndsProvesTheOptimum() {
        SplittableRandom random = new SplittableRandom(4);
        for (long seed = 0; seed < 8000; seed++) {
            Case.of(seed % 2 == 0 ? RandomNetworks.layered(seed) : network(seed / 2))
                    .ifPresent(test -> {
                        PricedGraph priced =
                                random.nextBoolean() ? test.ascent().result() : new PricedGraph(test.pruned());
                        TwoEndedSearch search =
                                new TwoEndedSearch(priced, random.nextInt(60), new MemoryBudget(1 << 26));
                        double incumbent = random.nextBoolean() ? NONE : test.optimum() + 1 + random.nextInt(20);
                        while (search.advance(AT_ONCE, incumbent) == LabelSetting.State.PAUSED) {
                            assertThat(search.bound()).isLessThanOrEqualTo(test.optimum() + 1e-9);
                        }

                        assertThat(search.bound()).isCloseTo(test.optimum(), within(1e-9));
                        assertThat(test.checkedCost(search.takePath())).isCloseTo(test.optimum(), within(1e-9));
                    });
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void thePerimeterChangesNoOptimumWhereNodesHaveManyLabels(long seed) {
        Network network = seed == 1 ? Families.grid(16, 24, seed) : Families.layered(20, 25, seed);
        PrunedGraph pruned = PrunedGraph.of(new SearchProblem(Fixtures.task(network)));
        LagrangianBound ascent = new LagrangianBound(pruned);
        PlainLoop.until(() -> ascent.advance(AT_ONCE));
        LabelSetting oneEnded = new LabelSetting(
                ascent.result(), LabelSetting.UNLIMITED, LabelSetting.UNLIMITED, new MemoryBudget(1 << 28));
        TwoEndedSearch twoEnded = new TwoEndedSearch(ascent.result(), 1000, new MemoryBudget(1 << 28));

        PlainLoop.until(() -> oneEnded.advance(AT_ONCE, NONE) == LabelSetting.State.EXHAUSTED);
        PlainLoop.until(() -> twoEnded.advance(AT_ONCE, NONE) == LabelSetting.State.EXHAUSTED);

        assertThat(oneEnded.labelCount()).isGreaterThan(1500);
        assertThat(twoEnded.bound()).isEqualTo(oneEnded.bound());
    }

    @Test
    void provesNothingFalseUnderTinyLimits() {
        SplittableRandom random = new SplittableRandom(2);
        cases(6000).forEach(test -> {
            PricedGraph priced = test.ascent().result();
            for (LabelSetting search : List.of(
                    new LabelSetting(priced, 1 + random.nextInt(2), LabelSetting.UNLIMITED, new MemoryBudget(1 << 26)),
                    new LabelSetting(priced, LabelSetting.UNLIMITED, random.nextInt(20), new MemoryBudget(1 << 26)),
                    new LabelSetting(
                            priced,
                            LabelSetting.UNLIMITED,
                            LabelSetting.UNLIMITED,
                            new MemoryBudget(random.nextInt(40_000))))) {
                assertThat(test.checkedCost(test.finish(search).path())).isGreaterThanOrEqualTo(test.optimum() - 1e-9);
            }
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBeamFindsOnlyLegalPathsEitherWayRound(boolean backward) {
        SplittableRandom random = new SplittableRandom(3);
        int solvable = 0;
        int found = 0;
        for (Case test : cases(2000)) {
            PrunedGraph stretch =
                    test.pruned().stretch(0, test.pruned().target(), node -> true, Graph.ArcFilter.ALL, 0, backward);
            int[] path = beam(stretch, test.ascent().hopCost(), 1 + random.nextInt(50));
            solvable += test.optimum() < NONE ? 1 : 0;
            if (path != null) {
                found++;
                assertThat(test.checkedCost(stretch.outerPath(path))).isGreaterThanOrEqualTo(test.optimum() - 1e-9);
            }
        }
        assertThat(found).isGreaterThan(500).isGreaterThan(solvable / 2);
    }

    /** Enough labels at a node that its hash table, and not only its rivals, is at work. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aBeamThatDropsNothingAgreesWithLabelSetting(long seed) {
        PrunedGraph pruned = PrunedGraph.of(new SearchProblem(Fixtures.task(Families.layered(12, 14, seed))));
        LabelSetting search = new LabelSetting(
                new PricedGraph(pruned), LabelSetting.UNLIMITED, LabelSetting.UNLIMITED, new MemoryBudget(1 << 28));
        assertThat(search.advance(TimeSlice.of(Duration.ofHours(1)), NONE)).isEqualTo(LabelSetting.State.EXHAUSTED);
        assertThat(pruned.graph().costOf(beam(pruned, 10, 400_000))).isEqualTo(search.bound());
    }

    /** Path weights here are far below the smallest double. */
    @Test
    void theGuideSurvivesAVeryLongPath() {
        PrunedGraph pruned = PrunedGraph.of(new SearchProblem(Fixtures.task(Families.layered(900, 2000, 1))));
        assertThat(BeamSearch.suits(pruned)).isTrue();
        assertThat(pruned.graph().costOf(beam(pruned, 3, 50))).isLessThan(900 * 12);
    }

    private static int[] beam(PrunedGraph pruned, double temperature, int width) {
        BeliefPropagation beliefs = new BeliefPropagation(pruned, temperature, 10);
        assertThat(beliefs.advance(TimeSlice.of(Duration.ofHours(1)))).isTrue();
        BeamSearch beam = new BeamSearch(beliefs, width, NONE);
        assertThat(beam.advance(TimeSlice.of(Duration.ofHours(1)))).isTrue();
        return beam.path();
    }
}
