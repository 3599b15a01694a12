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
import idpc.internal.generate.Roads;
import idpc.internal.network.Network;
import idpc.internal.shortest.PreparedGraph;
import idpc.internal.task.Route;
import idpc.internal.task.RouteChecker;
import idpc.internal.task.SearchProblem;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainSearchTest {
    private static final double NONE = Double.POSITIVE_INFINITY;
    private static final TimeSlice AT_ONCE = TimeSlice.of(Duration.ZERO);
    /** One for all the cases, so that what one leaves must not disturb the next. */
    private final QueryScratch scratch = new QueryScratch(RandomNetworks.strip(1, 3000, false));

    private PlainSearch finished(Task task, int parts, long mostLabels, double optimum) {
        PlainSearch search = new PlainSearch(
                task,
                PlainLoop.prepared(task.network().graph(), parts),
                scratch,
                NONE,
                mostLabels,
                new MemoryBudget(1 << 28));
        PlainLoop.until(() -> {
            boolean done = search.advance(AT_ONCE);
            assertThat(search.bound()).isLessThanOrEqualTo(optimum + 1e-7);
            return done;
        });
        if (search.route() != null) {
            assertThat(RouteChecker.check(task, search.route())).isInstanceOf(RouteChecker.Legal.class);
            assertThat(IntStream.rangeClosed(0, search.route().hops()).map(search.route()::node))
                    .doesNotHaveDuplicates();
        }
        return search;
    }

    private static double cost(Route route) {
        return route == null ? NONE : route.cost();
    }

    private static Task task(long seed) {
        Network network = RandomNetworks.any(seed);
        SplittableRandom random = new SplittableRandom(seed);
        TaskSpec spec = TaskSpec.between(null, null);
        return Task.resolve(
                random.nextInt(4) > 0
                        ? spec
                        : spec.avoiding(
                                List.of(network.nodes()
                                        .id(random.nextInt(network.nodes().size()))),
                                random.nextBoolean()
                                        ? List.of()
                                        : List.of(network.domains()
                                                .id(random.nextInt(
                                                        network.domains().size())))),
                network);
    }

    @Test
    void provesWhatBruteForceFindsWithAndWithoutPreparation() {
        Map<String, Integer> kinds = new HashMap<>();
        for (long seed = 0; seed < 4000; seed++) {
            Task task = task(seed);
            double optimum = BruteForce.optimum(task);
            for (int parts = 0; parts <= 2; parts++) {
                PlainSearch search = finished(task, parts, Long.MAX_VALUE, optimum);
                assertThat(cost(search.route())).as("seed %d", seed).isCloseTo(optimum, within(1e-9));
                assertThat(search.bound()).as("seed %d", seed).isCloseTo(optimum, within(1e-9));
                if (parts == 0 && optimum > cost(search.shortest()) + 1e-9) {
                    kinds.merge(
                            (task.network().edgeDomains() == null ? "nodes " : "edges ")
                                    + (optimum < NONE ? "detour" : "infeasible"),
                            1,
                            Integer::sum);
                }
            }
        }
        assertThat(kinds)
                .hasSize(4)
                .allSatisfy(
                        (kind, count) -> assertThat(count).as(kind).isGreaterThan(kind.endsWith("detour") ? 200 : 10));
    }

    /**
     * These are too long for brute force, and have memories that are local and span several words. Label setting with
     * prices is the rival.
     */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void agreesWithThePricedProofOnLongRoutes(boolean onEdges) {
        int agreed = 0;
        for (long seed = 0; seed < 60; seed++) {
            Task task = Fixtures.task(RandomNetworks.strip(seed, 30, onEdges));
            Prover prover = Prover.of(task, false, new MemoryBudget(1 << 28), PlainLoop.room(task));
            PreparedGraph prepared = PreparedGraph.unshared();
            while (!prover.isFinished()) {
                prover.advance(AT_ONCE, NONE, graph -> prepared);
            }
            PlainSearch search = finished(task, (int) (seed % 3), Long.MAX_VALUE, prover.bound());
            assertThat(cost(search.route())).isCloseTo(prover.bound(), within(1e-7));
            agreed += search.route() != null
                            && search.route().crossings().length > 10
                            && search.bound() > search.shortest().cost()
                    ? 1
                    : 0;
        }
        assertThat(agreed).isGreaterThan(25);
    }

    /** Each block offers a cheap way that re-enters its first domain, and a dear one that does not. */
    @Test
    void remembersMoreDomainsThanAWordHolds() {
        int blocks = 200;
        StringBuilder text = new StringBuilder("source,target,weight,source_domain,target_domain,directed");
        for (int i = 0; i < blocks; i++) {
            text.append("|a#,x#,1,A#,X#,true|x#,b#,1,X#,A#,true|a#,b#,5,A#,A#,true|b#,a@,1,A#,A@,true"
                    .replace("#", "" + i)
                    .replace("@", "" + (i + 1)));
        }
        Task task = Task.resolve(TaskSpec.between("a0", "a" + blocks), Fixtures.parse(text.toString()));
        assertThat(finished(task, 1, Long.MAX_VALUE, 6 * blocks).bound()).isEqualTo(6 * blocks);
    }

    @Test
    void aSearchThatIsCutShortClaimsNoProofAndStillFindsARoute() {
        Network network = Roads.generate(5000, 150, 1);
        SplittableRandom random = new SplittableRandom(1);
        int cutShort = 0;
        for (int i = 0; i < 150; i++) {
            Task task = new Task(
                    network,
                    random.nextInt(network.nodes().size()),
                    random.nextInt(network.nodes().size()));
            PlainSearch search = finished(
                    task, 0, 1, cost(finished(task, 0, Long.MAX_VALUE, NONE).route()));
            assertThat(search.route()).isNotNull();
            cutShort += search.isCutShort() ? 1 : 0;
        }
        assertThat(cutShort).isGreaterThan(20);
    }

    @Test
    void givesUpSoonWhereTheRuleBindsHard() {
        PlainSearch search = finished(Fixtures.task(Families.layered(60, 76, 1)), 0, Long.MAX_VALUE, NONE);
        assertThat(search.isCutShort()).isFalse();
        assertThat(search.bound()).isStrictlyBetween(search.shortest().cost(), cost(search.route()));
    }

    @Test
    void narrowingToTheNodesWithinACostKeepsTheOptimum() {
        int narrowed = 0;
        for (long seed = 0; seed < 2000; seed++) {
            Task task = task(seed);
            double optimum = BruteForce.optimum(task);
            if (optimum == NONE || task.source() == task.target()) {
                continue;
            }
            NodesWithinCost finder = new NodesWithinCost(
                    task, PlainLoop.prepared(task.network().graph(), (int) (seed % 3)), optimum + seed % 5);
            int[] nodes = Stream.generate(() -> finder.advance(AT_ONCE))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseThrow();
            SearchProblem problem = new SearchProblem(task);
            PrunedGraph pruned = PrunedGraph.within(problem, problem.nodesFor(nodes));
            LabelSetting labels = new LabelSetting(
                    new PricedGraph(pruned), LabelSetting.UNLIMITED, LabelSetting.UNLIMITED, new MemoryBudget(1 << 26));
            labels.advance(TimeSlice.of(Duration.ofHours(1)), NONE);
            assertThat(Fixtures.checkedCost(task, pruned.outerPath(labels.path())))
                    .isCloseTo(optimum, within(1e-9));
            narrowed += nodes.length < task.network().nodes().size() ? 1 : 0;
        }
        assertThat(narrowed).isGreaterThan(500);
    }
}
