package idpc.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import idpc.BruteForce;
import idpc.Fixtures;
import idpc.RandomNetworks;
import idpc.internal.generate.Families;
import idpc.internal.network.Network;
import idpc.internal.network.RouteChecker;
import idpc.internal.network.Task;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LabelSearchTest {
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final Slice AT_ONCE = Slice.of(Duration.ZERO);

    /** A task with a corridor, its optimum, and its final prices. */
    private record Case(Task task, Corridor corridor, double optimum, PriceAscent ascent) {
        static Optional<Case> of(Network network) {
            Task task = Fixtures.task(network);
            if (task.source() == task.target()) {
                return Optional.empty();
            }
            double optimum = BruteForce.optimum(task);
            Corridor corridor = Corridor.of(Problem.of(task));
            if (corridor == null) {
                assertThat(optimum).isInfinite();
                return Optional.empty();
            }
            PriceAscent ascent = new PriceAscent(corridor);
            while (!ascent.advance(AT_ONCE)) {
                assertThat(ascent.bound()).isLessThanOrEqualTo(optimum);
            }
            return Optional.of(new Case(task, corridor, optimum, ascent));
        }

        LabelSearch finish(LabelSearch search) {
            while (search.advance(AT_ONCE, NONE) == LabelSearch.State.PAUSED) {
                assertThat(search.bound()).isLessThanOrEqualTo(optimum + 1e-9);
            }
            assertThat(search.bound()).isLessThanOrEqualTo(optimum + 1e-9);
            return search;
        }

        double checkedCost(int[] path) {
            return path == null
                    ? NONE
                    : ((RouteChecker.Legal) RouteChecker.check(task, corridor.outerPath(path)))
                            .route()
                            .cost();
        }
    }

    private static Network network(long seed) {
        return Math.floorMod(seed, 4) == 0 ? RandomNetworks.manyDomains(seed) : RandomNetworks.small(seed);
    }

    @Property(seed = "1", tries = 6000)
    void provesTheOptimumWithAndWithoutPrices(@ForAll long seed) {
        Case.of(network(seed)).ifPresent(test -> {
            assertThat(test.ascent().bound()).isLessThanOrEqualTo(test.optimum());
            for (PricedGraph priced : List.of(test.ascent().result(), new PricedGraph(test.corridor()))) {
                LabelSearch search = test.finish(new LabelSearch(
                        priced, LabelSearch.UNLIMITED, LabelSearch.UNLIMITED, new MemoryBudget(1 << 26)));
                assertThat(test.checkedCost(search.path())).isCloseTo(test.optimum(), within(1e-9));
                assertThat(search.bound()).isCloseTo(test.optimum(), within(1e-9));
            }
        });
    }

    @Property(seed = "2", tries = 6000)
    void provesNothingFalseUnderTinyLimits(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Case.of(network(seed)).ifPresent(test -> {
            PricedGraph priced = test.ascent().result();
            for (LabelSearch search : List.of(
                    new LabelSearch(priced, 1 + random.nextInt(2), LabelSearch.UNLIMITED, new MemoryBudget(1 << 26)),
                    new LabelSearch(priced, LabelSearch.UNLIMITED, random.nextInt(20), new MemoryBudget(1 << 26)),
                    new LabelSearch(
                            priced,
                            LabelSearch.UNLIMITED,
                            LabelSearch.UNLIMITED,
                            new MemoryBudget(random.nextInt(40_000))))) {
                assertThat(test.checkedCost(test.finish(search).path())).isGreaterThanOrEqualTo(test.optimum() - 1e-9);
            }
        });
    }

    @Property(seed = "3", tries = 3000)
    void aBeamFindsOnlyLegalPathsEitherWayRound(@ForAll long seed, @ForAll boolean backward) {
        Case.of(network(seed)).ifPresent(test -> {
            Corridor stretch = test.corridor().stretch(0, test.corridor().target(), node -> true, 0, backward);
            int[] path = beam(stretch, test.ascent().hopCost(), 1 + Math.floorMod(seed, 50));
            assertThat(test.checkedCost(path == null ? null : stretch.outerPath(path)))
                    .isGreaterThanOrEqualTo(test.optimum() - 1e-9);
        });
    }

    /** Enough labels at a node that its hash table, and not only its rivals, is at work. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aBeamThatDropsNothingAgreesWithLabelSetting(long seed) {
        Corridor corridor = Corridor.of(Problem.of(Fixtures.task(Families.layered(12, 14, seed))));
        LabelSearch search = new LabelSearch(
                new PricedGraph(corridor), LabelSearch.UNLIMITED, LabelSearch.UNLIMITED, new MemoryBudget(1 << 28));
        assertThat(search.advance(Slice.of(Duration.ofHours(1)), NONE)).isEqualTo(LabelSearch.State.EXHAUSTED);
        assertThat(corridor.graph().costOf(beam(corridor, 10, 400_000))).isEqualTo(search.bound());
    }

    /** Path weights here are far below the smallest double. */
    @Test
    void theGuideSurvivesAVeryLongPath() {
        Corridor corridor = Corridor.of(Problem.of(Fixtures.task(Families.layered(900, 2000, 1))));
        assertThat(Beam.suits(corridor)).isTrue();
        assertThat(corridor.graph().costOf(beam(corridor, 3, 50))).isLessThan(900 * 12);
    }

    private static int[] beam(Corridor corridor, double temperature, int width) {
        Guide guide = new Guide(corridor, temperature, 10);
        assertThat(guide.advance(Slice.of(Duration.ofHours(1)))).isTrue();
        Beam beam = new Beam(guide, width, NONE);
        assertThat(beam.advance(Slice.of(Duration.ofHours(1)))).isTrue();
        return beam.path();
    }
}
