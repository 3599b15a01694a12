package idpc.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import idpc.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
    @TempDir
    Path folder;

    @Test
    void printsThePathGroupedByDomain() {
        Cli run = Cli.run("solve", "example:small");
        assertThat(run.status()).isZero();
        assertThat(run.out())
                .contains("small: 1 -> 8", "cost 12, optimal", "domain 5: 7 > 8", "costs 9 but re-enters domain 2");
    }

    @Test
    void eachFileIsATaskInOrder() throws IOException {
        Cli run = Cli.run(
                "solve",
                "example:ladder",
                "example:small",
                "--json",
                "--algorithm",
                "dmfea2",
                "--population",
                20,
                "--mutation",
                "2-opt",
                "--evaluations",
                400);
        assertThat(run.tasks().findValuesAsText("name")).containsExactly("ladder", "small");
        assertThat(run.out())
                .contains(
                        "\"evaluations\":400",
                        "\"cost\":11.5,",
                        "\"cost\":12,",
                        "\"path\":[\"1\",\"3\",\"4\",\"5\",\"7\",\"8\"]");
    }

    @Test
    void aTaskWithoutAPathExitsWithThree() throws IOException {
        Cli run = Cli.run("solve", "example:small", "--source", 8, "--target", 1, "--json");
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.tasks().get(0).get("cost").isNull()).isTrue();
        assertThat(run.tasks().get(0).get("reason").asText()).isEqualTo("not-connected");
    }

    @Test
    void anInputErrorIsOneSentence() throws IOException {
        Path file = Files.writeString(folder.resolve("bad.txt"), "2 1\n1 2\n1 2\n1 2 -4\n");
        assertThat(Cli.run("solve", file))
                .isEqualTo(new Cli(2, "", "idpc: " + file + ": line 4: the weight -4 is negative\n"));
    }

    @ParameterizedTest
    @CsvSource({
        "solve missing.txt, no such file",
        "solve example:small --time-limit soon, is not a time",
        "solve example:small --crossover-rate 2, crossoverRate must be between 0 and 1",
        "solve example:small --evaluators 0, --evaluators must be between",
        "solve example:small --algorithm best, --algorithm",
        "solve example:small --source 99, the nodes are 1 to 8",
        "solve example:big, the examples are",
        "slove, Did you mean"
    })
    void badUsageExitsWithTwo(String command, String message) {
        Cli run = Cli.run((Object[]) command.split(" "));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message).doesNotContain("\tat ");
    }

    @Test
    void tellsThatEveryRouteReentersADomain() throws IOException {
        Path file = Files.writeString(folder.resolve("loop.txt"), "3 2\n1 3\n1 3\n2\n1 2 1\n2 3 1\n");
        assertThat(Cli.run("solve", file).out()).contains("infeasible (proved): every route re-enters a domain");
    }

    @Test
    void solvesWhatItGenerates() throws IOException {
        Path file = folder.resolve("made.txt");
        assertThat(Cli.run("generate", "layered", "--size", 10, "--seed", 4, "-o", file)
                        .status())
                .isZero();
        assertThat(Cli.run("solve", file, "--json").tasks().at("/0/status").asText())
                .isEqualTo("optimal");
    }

    @Test
    void verifiesAnyonesPath() {
        assertThat(Cli.run("verify", "example:small", "--path", "1,3,6,8").out())
                .startsWith("The path is legal and costs 17.");
        Cli illegal = Cli.run("verify", "example:small", "--path", "1,2,4,5,7,8");
        assertThat(illegal.status()).isEqualTo(3);
        assertThat(illegal.out()).contains("hop 3, from 4 to 5, re-enters domain 2");
    }

    @Test
    void ctrlCPrintsTheBestSoFar() throws Exception {
        Process process = Processes.idpc(
                        List.of("-Didpc.terminal=true"),
                        "solve",
                        "example:small",
                        "--json",
                        "--algorithm",
                        "dmfea2",
                        "--evaluations",
                        "1000000000000")
                .start();
        try {
            StringBuilder bar = new StringBuilder();
            while (bar.indexOf("cost 12") < 0) {
                int next = process.getErrorStream().read();
                assertThat(next).as("standard error: %s", bar).isNotNegative();
                bar.append((char) next);
            }
            // A process started in the background ignores SIGINT. SIGTERM takes the same way through the JVM.
            process.toHandle().destroy();
            assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
                    .contains("\"cost\":12,");
            assertThat(process.waitFor()).isZero();
        } finally {
            process.destroyForcibly();
        }
    }
}
