package idpc.internal.service.solves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import idpc.Processes;
import idpc.internal.actors.SolveEvent;
import idpc.internal.budget.Share;
import idpc.internal.result.Checkpoint;
import idpc.internal.result.SolveResult;
import idpc.internal.result.SolveState;
import idpc.internal.store.Attempts;
import java.nio.file.Path;
import java.time.Duration;
import java.util.AbstractList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class SolveFaultsTest {
    private static final UnaryOperator<SolveRunner> NEVER_RUNS = runner -> (spec, request, listener) -> () -> {};

    @TempDir
    Path folder;

    private static SolveView outcome(FaultyService server, String id) {
        return await().atMost(Duration.ofSeconds(60))
                .until(() -> server.view(id), view -> view.state().isFinal());
    }

    private static <T> List<T> outOfMemory() {
        return new AbstractList<>() {
            @Override
            public T get(int index) {
                throw new OutOfMemoryError("made up");
            }

            @Override
            public int size() {
                return 1;
            }
        };
    }

    @Test
    void anErrorWhileStartingShowingOrRecordingFailsTheSolveAndFreesItsMemory() {
        UnaryOperator<SolveRunner> faults = runner -> (spec, request, listener) -> {
            long seed = request.options().seed();
            if (seed == 1) {
                throw new OutOfMemoryError("made up");
            }
            return runner.start(spec, request, event -> {
                if (event instanceof SolveEvent.Finished end) {
                    SolveResult broken = seed == 2
                            ? new SolveResult("auto", seed, 0, 0, List.of(), outOfMemory())
                            : new SolveResult(
                                    "auto",
                                    seed,
                                    0,
                                    0,
                                    outOfMemory(),
                                    end.result().tasks());
                    SolveEvent.Advanced last = new SolveEvent.Advanced(
                            end.last().progress(), broken, end.last().checkpoint(), List.of());
                    listener.accept(seed == 2 ? last : new SolveEvent.Finished(end.state(), last, null));
                }
            });
        };
        try (FaultyService server = FaultyService.start(folder, faults)) {
            for (int seed = 1; seed <= 3; seed++) {
                String id = server.submit("'seed': " + seed);
                SolveView view = outcome(server, id);
                assertThat(view.state()).isEqualTo(SolveState.FAILED);
                assertThat(view.error()).contains("OutOfMemoryError");
                assertThat(server.store().solves().unfinished().join()).isEmpty();
                server.service().solves().remove(id).toCompletableFuture().join();
            }
            assertThat(server.solver().memory().used(Share.SOLVES)).isZero();
            assertThat(server.solver().memory().used(Share.ROUTES)).isZero();
        }
    }

    @Test
    void aCancelWithoutFiguresGivesTheCheckpointThatWasNeverShown() {
        UnaryOperator<SolveRunner> lostWorker =
                runner -> (spec, request, listener) -> runner.start(spec, request, event -> {
                    if (event instanceof SolveEvent.Finished end) {
                        Checkpoint reached = end.last().checkpoint();
                        listener.accept(new SolveEvent.Checkpointed(reached));
                        listener.accept(SolveEvent.Finished.cancelledWithoutResult());
                    }
                });
        try (FaultyService server = FaultyService.start(folder, lostWorker)) {
            assertThat(outcome(server, server.submit("'seed': 1"))
                            .result()
                            .tasks()
                            .get(0)
                            .cost())
                    .isEqualTo(12);
        }
    }

    @Test
    void aSolveThatKeepsKillingTheProcessFailsAndThoseBesideItFinish() throws Exception {
        List<String> ids;
        try (FaultyService server = FaultyService.start(folder, NEVER_RUNS)) {
            String slow = "'algorithm': 'dmfea2', 'evaluations': 1000000000, 'timeLimitMs': 800";
            ids = List.of(
                    server.submit(slow), server.submit("'seed': " + FaultyService.DEADLY_SEED), server.submit(slow));
        }
        for (int crash = 0; crash < CrashGuard.MOST_CRASHES; crash++) {
            ProcessBuilder command = Processes.idpc(List.of("-Dorg.sqlite.tmpdir=" + folder), folder.toString());
            command.command().replaceAll(word -> word.endsWith(".cli.Main") ? FaultyService.class.getName() : word);
            Process process = command.redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try {
                assertThat(process.waitFor(60, TimeUnit.SECONDS)).isTrue();
                assertThat(process.exitValue()).isEqualTo(FaultyService.DIED);
            } finally {
                process.destroyForcibly();
            }
        }
        try (FaultyService server = FaultyService.start(folder, UnaryOperator.identity())) {
            assertThat(ids.stream().map(id -> outcome(server, id).state()))
                    .containsExactly(SolveState.COMPLETED, SolveState.FAILED, SolveState.COMPLETED);
            assertThat(server.view(ids.get(1)).error()).contains("died 5 times", "not run again");
        }
    }

    @Test
    void aCrashCountsOnlyAgainstASolveThatWasUnderWayAndGotNoFurther() {
        try (FaultyService server = FaultyService.start(folder, NEVER_RUNS)) {
            server.submit("'seed': 1");
            Attempts attempts = server.store().solves().attempts();
            CrashGuard guard = new CrashGuard(attempts, Duration.ZERO);
            assertThat(guard.crashesOf(1, 0)).isZero();
            attempts.begin(1, 3, 5000).join();
            assertThat(guard.crashesOf(1, 5200)).isEqualTo(4);
            assertThat(guard.crashesOf(1, 6200)).isZero();
            guard.stop();
            assertThat(guard.crashesOf(1, 5200)).isEqualTo(3);
        }
        try (FaultyService server = FaultyService.start(folder, NEVER_RUNS)) {
            await("a solve in the queue is excused")
                    .until(
                            () -> server.store()
                                    .solves()
                                    .attempts()
                                    .last(1)
                                    .join()
                                    .orElseThrow(),
                            new Attempts.Attempt(0, 0, false)::equals);
        }
    }
}
