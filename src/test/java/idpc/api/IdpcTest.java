package idpc.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import idpc.Fixtures;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IdpcTest {
    @TempDir
    Path folder;

    @Test
    void theManualsExampleCompilesAndRuns() throws Exception {
        String manual = Files.readString(Path.of("docs/embedding.md"));
        Path source = Files.writeString(
                folder.resolve("Example.java"), manual.split("```java\n")[1].split("```")[0]);
        Path network = Files.write(folder.resolve("europe.gml"), Fixtures.example("europe"));
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Dlogback.configurationFile=idpc/logback.xml",
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString(),
                        network.toString())
                .redirectErrorStream(true)
                .start();
        try {
            assertThat(java.waitFor(60, TimeUnit.SECONDS))
                    .as("it ends by itself")
                    .isTrue();
            assertThat(new String(java.getInputStream().readAllBytes(), UTF_8))
                    .contains("OPTIMAL: [Lisbon, Porto, Bilbao, Bordeaux, Paris, London, Amsterdam, Hamburg, Berlin]");
            assertThat(java.exitValue()).isZero();
        } finally {
            java.destroyForcibly();
        }
    }

    @Test
    void listensCancelsAndCloses() throws IOException {
        Solving abandoned;
        try (Idpc idpc = Idpc.start()) {
            Query maze = idpc.load("maze", new ByteArrayInputStream(Fixtures.example("maze")), Reading.defaults())
                    .query();
            Options patient = Options.defaults().timeLimit(Duration.ofHours(1));
            CompletableFuture<Double> heard = new CompletableFuture<>();
            Solving solving = idpc.solve(
                    List.of(maze), patient, answers -> answers.get(0).cost().ifPresent(heard::complete));
            double first = heard.orTimeout(60, TimeUnit.SECONDS).join();
            solving.cancel();
            Answer answer = solving.answers().join().get(0);
            assertThat(answer.status()).isEqualTo(Answer.Status.FEASIBLE);
            assertThat(answer.cost().orElseThrow()).isBetween(answer.lowerBound(), first);
            abandoned = idpc.solve(List.of(maze), patient);
        }
        assertThat(abandoned.answers().orTimeout(60, TimeUnit.SECONDS).join()).hasSize(1);
    }

    @Test
    void badInputNamesItsCause() throws IOException {
        try (Idpc idpc = Idpc.start()) {
            LoadedNetwork europe = idpc.load(
                    "europe",
                    new ByteArrayInputStream(Fixtures.example("europe")),
                    Reading.defaults().weight("hops"));
            assertThatThrownBy(() -> europe.query("Lisbon", "Oz"))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("no node 'Oz'");
            assertThatThrownBy(() -> idpc.solve(
                            List.of(europe.query()), Options.defaults().algorithm("best")))
                    .isInstanceOf(BadInputException.class);
            assertThatThrownBy(() -> idpc.load("blank", InputStream.nullInputStream(), Reading.defaults()))
                    .hasMessage("blank: the file is empty");
        }
    }
}
