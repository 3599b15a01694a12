package idpc.internal.algorithm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import idpc.BruteForce;
import idpc.Fixtures;
import idpc.PlainLoop;
import idpc.RandomNetworks;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.generate.Families;
import idpc.internal.network.Network;
import idpc.internal.result.Checkpoint;
import idpc.internal.result.Json;
import idpc.internal.result.SolveResult;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Going on from a checkpoint, and the bound on the memory for routes. */
class ResumeTest {
    private static final Network HARD = Families.layered(60, 76, 1);

    /** The checkpoint after some steps, as it comes back from the store. */
    private static Checkpoint checkpointAfter(SolveRequest request, int steps, List<SolveResult> seen) {
        Workspace workspace = PlainLoop.workspace();
        try (Search search = Search.of(request, new MemoryBudget(1 << 28))) {
            for (int i = 0; i < steps && !search.isFinished(); i++) {
                Step step = search.nextStep(1);
                step.run(workspace, TimeSlice.of(Duration.ZERO));
                step.commit();
            }
            seen.add(search.result(4000));
            return Json.read(Json.write(search.checkpoint(4000)), Checkpoint.class);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aCheckpointKeepsAllThatWasSeenAndTheSolveGoesOnSoundly(Algorithm algorithm) {
        int withRoute = 0;
        for (long seed = 0; seed < 120; seed++) {
            SolveRequest request =
                    Fixtures.request(algorithm, seed, 200L, RandomNetworks.any(seed), RandomNetworks.any(seed + 1001));
            List<SolveResult> seen = new ArrayList<>();
            SolveRequest resumed = request.resumedFrom(checkpointAfter(request, (int) (seed * seed % 90), seen));
            assertThat(Json.write(resumed.resultSoFar().tasks()))
                    .isEqualTo(Json.write(seen.get(0).tasks()));
            withRoute += seen.get(0).tasks().get(0).cost() == null ? 0 : 1;
            SolveResult result = PlainLoop.solve(resumed);
            SearchTest.assertSound(
                    result.tasks().get(0), BruteForce.optimum(request.tasks().get(0)));
            if (algorithm.isFromPaper()) {
                assertThat(result).isEqualTo(PlainLoop.solve(request));
            }
        }
        assertThat(withRoute).isGreaterThan(20);
    }

    @Test
    void onlyWhatIsLeftOfTheBudgetIsSpent() {
        SolveRequest request = new SolveRequest(
                List.of(Fixtures.task(HARD)),
                SolveOptions.of(Algorithm.MEMETIC, 1L, 10_000L, 60L, null, UnaryOperator.identity()));
        Checkpoint checkpoint = checkpointAfter(request, 3000, new ArrayList<>());
        assertThat(checkpoint.evaluations()).isStrictlyBetween(0L, 60L);
        SolveRequest resumed = request.resumedFrom(checkpoint);
        assertThat(resumed.stoppingLeft().deadline()).contains(Duration.ofSeconds(6));
        SolveResult result = PlainLoop.solve(resumed);
        assertThat(result.evaluations()).isEqualTo(60);
        assertThat(result.elapsedMs()).isEqualTo(4000);
    }

    @Test
    void aCheckpointOfAnotherNetworkIsRefused() {
        SolveRequest request = Fixtures.request(Algorithm.AUTO, 1, null, HARD);
        Checkpoint.TaskState foreign = new Checkpoint.TaskState(new int[] {0, 0}, null, 0.0, List.of());
        assertThatThrownBy(() -> request.resumedFrom(new Checkpoint(0, 0, 0, List.of(foreign))))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void aSolveWhoseRoutesArePastTheLimitFailsAndOthersWaitInTurn() {
        Network[] networks = Collections.nCopies(10, Fixtures.read(Fixtures.example("small")))
                .toArray(Network[]::new);
        SolveRequest request = Fixtures.request(Algorithm.AUTO, 1, null, networks);
        assertThatThrownBy(() -> PlainLoop.solve(request.withResultMemory(new MemoryBudget(500))))
                .hasMessageContaining("idpc.solver.result-memory");

        MemoryBudget memory = new MemoryBudget(1000);
        List<MemoryBudget> accounts = List.of(memory.child(), memory.child(), memory.child());
        List<Long> proved = accounts.stream()
                .map(account -> PlainLoop.solve(request.withResultMemory(account)).tasks().stream()
                        .filter(task -> task.status().isProved())
                        .count())
                .toList();
        assertThat(proved).containsExactly(10L, 10L, 1L);
        accounts.get(1).close();
        assertThat(accounts.get(2).mayGrow()).isTrue();
    }
}
