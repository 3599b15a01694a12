package idpc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import idpc.Fixtures;
import idpc.Processes;
import idpc.internal.actors.Solver;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The exit status of a process that runs until a signal, as a server and a worker do. */
@Timeout(120)
class ShutdownTest {
    /** Starts a solver, and gives it the fault that the last argument names. */
    static final class Faulty {
        public static void main(String[] args) {
            Runnable outOfMemory = () -> {
                throw new OutOfMemoryError("for a test");
            };
            Shutdown.runUntilSignal(() -> {
                Solver solver = Fixtures.solver(1);
                switch (args[0]) {
                    case "actor" -> solver.system().executionContext().execute(outOfMemory);
                    case "thread" -> new Thread(outOfMemory).start();
                    case "system" -> solver.system().terminate();
                    default -> System.out.println("ready");
                }
                return solver::close;
            });
            Shutdown.exit(Main.OK);
        }
    }

    @ParameterizedTest
    @CsvSource({"actor, 255", "thread, 1", "system, 1", "signal, 0"})
    void onlyASignalEndsItWithZero(String cause, int status) throws IOException, InterruptedException {
        ProcessBuilder command = Processes.idpc(List.of(), cause).redirectError(ProcessBuilder.Redirect.DISCARD);
        command.command().replaceAll(word -> word.equals(Main.class.getName()) ? Faulty.class.getName() : word);
        Process process = command.start();
        try {
            if (cause.equals("signal")) {
                assertThat(process.inputReader().lines().anyMatch("ready"::equals))
                        .isTrue();
                process.toHandle().destroy();
            }
            assertThat(process.waitFor()).isEqualTo(status);
        } finally {
            process.destroyForcibly();
        }
    }
}
