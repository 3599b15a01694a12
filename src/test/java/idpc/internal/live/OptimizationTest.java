package idpc.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import idpc.Fixtures;
import idpc.PlainLoop;
import idpc.internal.algorithm.Search;
import idpc.internal.algorithm.SolveOptions;
import idpc.internal.algorithm.Step;
import idpc.internal.algorithm.Workspace;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.network.Amount;
import idpc.internal.placement.Placing;
import idpc.internal.result.Checkpoint;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OptimizationTest {
    /** The link x-y is everyone's cheapest way and holds one circuit. The detour of a costs 1 more, and that of b 8. */
    private static final String NETWORK =
            "source,target,weight,capacity,directed|x,y,1,10,true|a,x,1,10,true|a,y,3,10,true"
                    + "|b,x,1,10,true|b,y,10,10,true|c,x,1,10,true";

    private final Driver driver = new Driver(Fixtures.parse(NETWORK), "capacity");

    private void put(String source, double bandwidth, boolean sticky) {
        driver.put(source, "'source': '" + source + "', 'target': 'y'", bandwidth, sticky);
        driver.settle();
    }

    private static Checkpoint solve(Optimization optimization) {
        SolveOptions options = SolveOptions.of(null, null, null, null, 10L, UnaryOperator.identity())
                .withPlacing(Placing.of("capacity", null));
        try (Search search = Search.of(optimization.request(options), MemoryBudget.unlimited())) {
            Workspace workspace = PlainLoop.workspace();
            for (Step step = search.nextStep(1); step != null; step = search.nextStep(1)) {
                step.run(workspace, TimeSlice.of(Duration.ofMillis(5)));
                step.commit();
            }
            return search.checkpoint(0);
        }
    }

    private String optimize(Runnable meanwhile) {
        Optimization optimization = driver.live.beginOptimization();
        Checkpoint found = solve(optimization);
        meanwhile.run();
        String outcome = driver.live.apply(optimization, found);
        assertThat(driver.live.report().loads(100)).allMatch(arc -> arc.load() <= arc.capacity());
        driver.settle();
        return outcome;
    }

    @Test
    void twoCircuitsSwapWhereNeitherWouldByItself() {
        put("a", 10, false);
        put("b", 10, false);
        assertThat(optimize(() -> {})).contains("was applied", "moved 2 circuits");
        assertThat(driver.routes()).isEqualTo(Map.of("a", "[3]", "b", "[4, 1]"));
        assertThat(optimize(() -> {})).contains("not applied", "no better");
    }

    @Test
    void aCircuitMakesWayForOneThatIsDown() {
        put("a", 10, false);
        put("c", 10, false);
        assertThat(optimize(() -> {})).contains("moved 1 circuit", "brought 1 circuit up");
        assertThat(driver.routes()).isEqualTo(Map.of("a", "[3]", "c", "[6, 1]"));
    }

    @Test
    void aStickyCircuitStaysAndASmallOneIsNotPutDownForALargeOne() {
        put("a", 4, true);
        put("c", 1, false);
        put("x", 6, false);
        assertThat(optimize(() -> {})).contains("not applied");
        assertThat(driver.routes()).isEqualTo(Map.of("a", "[2, 1]", "c", "[6, 1]", "x", "down"));
    }

    @Test
    void movesThatAChangeHasRuledOutAreNotMade() {
        put("a", 10, false);
        put("b", 10, false);
        assertThat(optimize(() -> driver.change("{'link': '3', 'set': {'capacity': 5}}")))
                .contains("not applied", "ruled out 2 routes");
        assertThat(driver.routes()).isEqualTo(Map.of("a", "[2, 1]", "b", "[5]"));
    }

    @Test
    void itNeedsACircuitThatMayMove() {
        put("a", 4, true);
        assertThatThrownBy(driver.live::beginOptimization).hasMessageContaining("no circuit can be placed");
    }

    @Test
    void inRandomHistoriesItNeverOverbooksOrPutsACircuitDown() {
        int applied = 0;
        for (int seed = 0; seed < 24; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            World world = new World(random);
            Driver own = new Driver(world.stored, "capacity");
            IntStream.range(0, seed % 2 == 0 ? 20 : 100).forEach(number -> {
                CircuitSpec circuit = world.circuit("c" + number);
                if (circuit.task().group() == null) {
                    own.live.put(List.of(
                            new CircuitSpec(circuit.task(), Amount.of(random.nextInt(1, 5)), circuit.sticky())));
                }
            });
            own.settle();
            Optimization optimization = own.live.beginOptimization();
            Checkpoint found = solve(optimization);
            if (seed % 3 == 0) {
                own.change(world.change(true));
                own.settle();
            }
            List<Circuit> before = own.circuits();
            Map<String, String> routes = own.routes();
            applied += own.live.apply(optimization, found).contains("was applied") ? 1 : 0;
            assertThat(own.live.report().loads(1000))
                    .as("seed %d", seed)
                    .allMatch(arc -> arc.load() == 0 || (arc.up() && arc.load() <= arc.capacity()));
            own.settle();
            Map<String, String> after = own.routes();
            assertThat(before.stream().filter(circuit -> circuit.state() == Circuit.State.UP))
                    .as("seed %d", seed)
                    .allMatch(circuit -> circuit.sticky()
                            ? after.get(circuit.id()).equals(routes.get(circuit.id()))
                            : !after.get(circuit.id()).equals("down"));
        }
        assertThat(applied).isGreaterThan(7);
    }
}
