package idpc.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import idpc.BruteForce;
import idpc.Fixtures;
import idpc.PlainLoop;
import idpc.RandomNetworks;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.shortest.Dijkstra;
import idpc.internal.shortest.PreparedGraph;
import idpc.internal.task.SearchProblem;
import idpc.internal.task.Task;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** A solve's first search settles nearly every small task, so here the prover gets them all directly. */
class ProverTest {
    @Test
    void provesWhatBruteForceFinds() {
        int settledByPrices = 0;
        int settledByLabels = 0;
        for (long seed = 0; seed < 6000; seed++) {
            Task task = Fixtures.task(RandomNetworks.any(seed));
            if (task.source() == task.target()
                    || Dijkstra.shortestPath(new SearchProblem(task)) == null && seed % 10 == 0) {
                continue;
            }
            double optimum = BruteForce.optimum(task);
            Prover prover = Prover.of(task, seed % 10 == 0, new MemoryBudget(1 << 26), PlainLoop.room(task));
            PreparedGraph prepared = PreparedGraph.unshared();
            double pricedBound = 0;
            while (!prover.isFinished()) {
                boolean pricing = prover.priced().isEmpty();
                prover.advance(TimeSlice.of(Duration.ZERO), Double.POSITIVE_INFINITY, graph -> prepared);
                pricedBound = pricing ? prover.bound() : pricedBound;
                assertThat(prover.bound()).as("seed %d", seed).isLessThanOrEqualTo(optimum + 1e-9);
            }
            assertThat(prover.bound()).as("seed %d", seed).isCloseTo(optimum, within(1e-9));
            if (optimum < Double.POSITIVE_INFINITY) {
                assertThat(Fixtures.checkedCost(
                                task,
                                new SearchProblem(task).path(prover.routes().get(0))))
                        .isCloseTo(optimum, within(1e-9));
                settledByPrices += pricedBound >= optimum - 1e-6 ? 1 : 0;
                settledByLabels += pricedBound < optimum - 1e-6 ? 1 : 0;
            }
        }
        assertThat(settledByPrices).isGreaterThan(1000);
        assertThat(settledByLabels).isGreaterThan(200);
    }
}
