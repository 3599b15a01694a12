package idpc.internal.algorithm;

import static org.assertj.core.api.Assertions.assertThat;

import idpc.Fixtures;
import idpc.PlainLoop;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.StoppingRules;
import idpc.internal.budget.TimeSlice;
import idpc.internal.generate.Families;
import idpc.internal.generate.Roads;
import idpc.internal.network.Network;
import idpc.internal.result.SolveResult;
import idpc.internal.result.Status;
import java.time.Duration;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** How the tasks of a solve share time and memory. */
class SharingTest {
    private static final TimeSlice AT_ONCE = TimeSlice.of(Duration.ZERO);

    private static void step(Search search, Workspace workspace) {
        Step step = search.nextStep(1);
        step.run(workspace, AT_ONCE);
        step.commit();
    }

    @Test
    void everyTaskHasItsFirstSearchBeforeAnyHasALongOne() {
        Network easy = Fixtures.read(Fixtures.example("small"));
        SolveRequest request = Fixtures.request(Algorithm.AUTO, 1, null, Families.layered(60, 76, 1), easy, easy);
        SolveRequest firstOnly = new SolveRequest(
                request.tasks(),
                request.options().with(request.options().stopping().withAfterFirstPassMs(0)));
        SolveResult result = PlainLoop.solve(firstOnly);
        assertThat(result.evaluations()).isZero();
        assertThat(result.tasks()).extracting(task -> task.status().isProved()).containsExactly(false, true, true);
    }

    @Test
    void theDefaultTimeBeginsAfterTheFirstSearchesAndTheUsersAtTheStart() {
        StoppingRules usual = SolveOptions.of(null, null, null, null, null, UnaryOperator.identity())
                .stopping();
        assertThat(usual.deadline()).isEmpty();
        assertThat(usual.deadlineAfterFirstPass()).contains(Duration.ofSeconds(10));
        StoppingRules own = SolveOptions.of(null, null, 60_000L, null, null, UnaryOperator.identity())
                .stopping();
        assertThat(own.deadline()).contains(Duration.ofMinutes(1));
        assertThat(own.deadlineAfterFirstPass()).isEmpty();
    }

    @Test
    void aFirstSearchThatCannotKeepItsScratchWaitsAndStartsAgain() {
        MemoryBudget memory = new MemoryBudget(1 << 24);
        MemoryBudget others = memory.child();
        PlainLoop.until(() -> !others.tryReserveScratch(1 << 20));
        Workspace workspace = PlainLoop.workspace();
        Search search = Search.of(Fixtures.request(Algorithm.EXACT, 1, null, Roads.generate(5000, 20, 1)), memory);
        step(search, workspace);
        assertThat(search.nextStep(1)).isNull();
        assertThat(search.isWaitingForMemory()).isTrue();
        others.close();
        while (!search.isFinished()) {
            step(search, workspace);
        }
        assertThat(search.result(0).tasks().get(0).status()).isEqualTo(Status.OPTIMAL);
    }

    @Test
    void aProofThatMetAFullBudgetTriesAgainOnceThereIsRoom() {
        MemoryBudget memory = new MemoryBudget(1 << 28);
        MemoryBudget others = memory.child();
        others.tryReserve(memory.labelCapacity() - (1 << 20));
        Workspace workspace = PlainLoop.workspace();
        Search search = Search.of(Fixtures.request(Algorithm.EXACT, 1, null, Families.layered(25, 27, 1)), memory);
        for (Step step = search.nextStep(1); step != null; step = search.nextStep(1)) {
            step.run(workspace, AT_ONCE);
            step.commit();
        }
        assertThat(search.isFinished()).isFalse();
        assertThat(search.isWaitingForMemory()).isTrue();
        others.close();
        while (!search.isFinished()) {
            step(search, workspace);
        }
        assertThat(search.result(0).tasks().get(0).status()).isEqualTo(Status.OPTIMAL);
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "EXACT", "MEMETIC"})
    void aTaskThatIsTooLargeForTheMemoryEndsWithAWarning(Algorithm algorithm) {
        SolveResult result = PlainLoop.solve(
                Fixtures.request(algorithm, 1, null, Families.layered(60, 76, 1)), 500_000, Integer.MAX_VALUE);
        assertThat(result.tasks().get(0).status().isProved()).isFalse();
        assertThat(result.warnings()).singleElement().asString().contains("idpc.solver.search-memory");
    }
}
