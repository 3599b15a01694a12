package idpc.internal.constrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import idpc.Fixtures;
import idpc.PlainLoop;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.exact.PlainSearch;
import idpc.internal.exact.QueryScratch;
import idpc.internal.network.Amount;
import idpc.internal.network.Network;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Questions whose answer a person sees at once. Each must be proved within the labels of a first search. */
class SmallNetworksTest {
    private static final TimeSlice AT_ONCE = TimeSlice.of(Duration.ZERO);
    private static final double NONE = Double.POSITIVE_INFINITY;

    private static ExactSolver searchOf(Task task) {
        return new ExactSolver(
                task,
                graph -> PlainLoop.prepared(graph, 0),
                new QueryScratch(task.network()),
                NONE,
                PlainSearch.usualLabels(task),
                new MemoryBudget(1 << 28));
    }

    private static double provedCost(TaskSpec spec, Network network) {
        Task task = Task.resolve(spec, network);
        ExactSolver search = searchOf(task);
        PlainLoop.until(() -> search.advance(AT_ONCE));
        assertThat(search.bound()).as("%s", spec).isEqualTo(task.costOf(search.routes()));
        return search.bound();
    }

    /** Links of weight 1 between nodes such as {@code a0_3}, which is in row 0 and column 3. */
    private static Stream<String> lattice(String name, int rows, int columns) {
        return IntStream.range(0, rows * columns).boxed().flatMap(node -> {
            int row = node / columns;
            int column = node % columns;
            String from = name + row + "_" + column + "," + name;
            return Stream.concat(
                    Stream.of(from + (row + 1) + "_" + column).filter(link -> row + 1 < rows),
                    Stream.of(from + row + "_" + (column + 1)).filter(link -> column + 1 < columns));
        });
    }

    private static Network of(Stream<String> links, boolean isOneDomain) {
        return Fixtures.parse(links.map(link -> link + "," + (isOneDomain ? "D,D" : link) + ",1")
                .collect(Collectors.joining("|", "source,target,source_domain,target_domain,weight|", "")));
    }

    @Test
    void theLegsBoundEveryRouteAndMostlyGiveTheBest() {
        int tried = 0;
        int settled = 0;
        for (ConstraintsTest.Case test : ConstraintsTest.cases(ConstraintsTest.Kind.ONE_ROUTE, 800)) {
            if (Legs.suit(test.task())) {
                double optimum =
                        test.all().bestCosts(test.spec()).stream().findFirst().orElse(NONE);
                Legs legs = new Legs(test.task(), SmallNetworksTest::searchOf);
                while (!legs.hasEnded()) {
                    legs.advance(AT_ONCE);
                    assertThat(legs.bound())
                            .as("seed %d, %s", test.seed(), test.spec())
                            .isLessThanOrEqualTo(optimum + 1e-8);
                }
                if (legs.bound() == test.task().costOf(legs.routes())) {
                    assertThat(legs.bound()).isCloseTo(optimum, within(1e-8));
                    settled++;
                }
                tried++;
            }
        }
        assertThat(tried).isGreaterThan(500);
        assertThat(settled).isGreaterThan(tried * 3 / 4);
    }

    /** The route goes out along one rail and comes back along the other. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aWaypointAlongALadderIsProved(boolean isOneDomain) {
        Network ladder = of(lattice("a", 2, 50), isOneDomain);
        for (int column : new int[] {1, 2, 10, 49}) {
            TaskSpec task = TaskSpec.between("a0_0", "a1_0").with(spec -> spec.via = List.of("a0_" + column));
            assertThat(provedCost(task, ladder)).isEqualTo(2 * column + 1);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void noRouteReturnsOverABridge(boolean isOneDomain) {
        Network network = of(
                Stream.of(lattice("a", 5, 10), lattice("b", 5, 40), Stream.of("a4_9,b0_0"))
                        .flatMap(links -> links),
                isOneDomain);
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 5; i++) {
            String beyond = "b" + random.nextInt(5) + "_" + random.nextInt(40);
            assertThat(provedCost(TaskSpec.between("a0_0", "a4_0").with(spec -> spec.via = List.of(beyond)), network))
                    .isInfinite();
        }
    }

    /** The target has two links. The way over the second takes 18 + 20 hops, and that over the first 19. */
    @ParameterizedTest
    @EnumSource(names = {"LINKS", "NODES"})
    void aPairWhoseSecondWayOutIsTooLongHasNoAnswer(TaskSpec.Disjoint disjoint) {
        Stream<String> ways = Stream.of("a9_9,t", "a9_8,b0_0", "b0_19,t");
        Network network =
                of(Stream.of(lattice("a", 10, 10), lattice("b", 1, 20), ways).flatMap(links -> links), true);
        for (int hops : new int[] {25, 37, 38}) {
            TaskSpec task = TaskSpec.between("a0_0", "t").with(spec -> {
                spec.disjoint = disjoint;
                spec.max = Map.of("hops", Amount.of(hops));
            });
            assertThat(provedCost(task, network)).isEqualTo(hops < 38 ? NONE : 19 + 38);
        }
    }
}
