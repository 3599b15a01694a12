package idpc.internal.algorithm;

import static org.assertj.core.api.Assertions.assertThat;

import idpc.Fixtures;
import idpc.PlainLoop;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.generate.Planted;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class PaperPhaseTest {
    /** Throws from inside an evaluation now and then, as a broken evaluator would, by handing over no scratch. */
    @Test
    void aBatchThatIsRedoneGivesTheSameResult() {
        SolveRequest request = Fixtures.request(
                Algorithm.DMFEA2, 3, 2_000L, Planted.generate(300, 20, 3000, 1), Planted.generate(200, 12, 2000, 2));
        Workspace sound = PlainLoop.workspace();

        Search steady = Search.of(request, new MemoryBudget(0));
        Search troubled = Search.of(request, new MemoryBudget(0));
        int failures = 0;
        while (!steady.isFinished()) {
            Step step = steady.nextStep(1);
            step.run(sound, TimeSlice.of(Duration.ofSeconds(1)));
            step.commit();
        }
        while (!troubled.isFinished()) {
            Step step = troubled.nextStep(2);
            try {
                step.run(null, TimeSlice.of(Duration.ZERO));
            } catch (NullPointerException expected) {
                failures++;
                step.run(sound, TimeSlice.of(Duration.ZERO));
            }
            step.commit();
        }
        assertThat(failures).isGreaterThan(19);
        assertThat(troubled.result(0)).isEqualTo(steady.result(0));
        assertThat(troubled.progress(0).rmp()).isDeepEqualTo(steady.progress(0).rmp());
    }
}
