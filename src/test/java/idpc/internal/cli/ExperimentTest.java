package idpc.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import idpc.Fixtures;
import idpc.Processes;
import idpc.internal.experiment.Instance;
import idpc.internal.experiment.Settings;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.result.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExperimentTest {
    @TempDir
    Path folder;

    private Path inputs;

    @BeforeEach
    void writeInstances() throws IOException {
        inputs = Files.createDirectories(folder.resolve("in"));
        Files.write(inputs.resolve("=a_<b>&.txt"), Fixtures.example("small"));
        Files.writeString(
                inputs.resolve("open.gml"),
                new String(Fixtures.example("europe"), UTF_8).replace("\n  source", "\n  from"));
        Files.writeString(inputs.resolve("notes.md"), "Not a network.");
        Cli.run("generate", "planted", "--size", 200, "-o", inputs.resolve("planted.txt"));
    }

    private String[] command(String out, String... more) {
        return Stream.concat(
                        Stream.of(
                                "experiment",
                                inputs.toString(),
                                "--out",
                                folder.resolve(out).toString(),
                                "--evaluations",
                                "1000"),
                        Arrays.stream(more))
                .toArray(String[]::new);
    }

    @Test
    void writesEveryRunEveryTableAndOneSelfContainedReport() throws IOException {
        Cli run = Cli.run((Object[])
                command("out", "--runs", "3", "--algorithms", "auto,dmfea2,mfea,ga,pga,tlga", "--mutation", "swap"));
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).contains("Passed over", "notes.md");
        Path out = folder.resolve("out");
        List<List<String>> rows = Cli.runs(out);
        assertThat(rows).hasSize(1 + 3 * 6 * 3).doesNotHaveDuplicates();
        assertThat(rows.get(0)).startsWith("instance", "algorithm", "run", "seed", "status", "cost");
        assertThat(rows.get(1)).startsWith("'=a_<b>&", "auto", "1").contains("optimal", "12", "'=a_<b>& + open");
        assertThat(rows.get(rows.size() - 1).get(10))
                .as("the odd instance borrows a partner")
                .startsWith("planted + ");
        assertThat(Files.readString(out.resolve("summary.csv"))).contains("'=a_<b>&,auto,3,12,12,0,0,12,optimum,0,");
        assertThat(Files.readString(out.resolve("summary.tex")))
                .contains("=a\\_\\textless{}b\\textgreater{}\\& & auto & 3");
        assertThat(Files.readString(out.resolve("summary.md")))
                .contains("Iman-Davenport", "Aligned Friedman", "Quade", "holland p", "\\<b>");
        assertThat(Files.readString(out.resolve("report.html")))
                .contains(
                        "critical difference",
                        "auto against tlga",
                        "median cost",
                        "&lt;b&gt;&amp;",
                        "swap",
                        "idpc experiment ")
                .doesNotContain("<b>", "<script", "src=", "href=", "NaN", "{{");
    }

    @Test
    void aRowsSeedAndGroupReproduceItWithSolve() throws IOException {
        Cli.run((Object[]) command("out", "--runs", "1", "--algorithms", "tlga", "--group-size", "1"));
        List<String> row = Cli.runs(folder.resolve("out")).get(3);
        assertThat(Cli.run(
                                "solve",
                                inputs.resolve("planted.txt"),
                                "--algorithm",
                                "tlga",
                                "--seed",
                                row.get(3),
                                "--evaluations",
                                1000,
                                "--json")
                        .tasks()
                        .at("/0/cost")
                        .asText())
                .isEqualTo(row.get(5));
    }

    @Test
    void resumesAfterAKillWithTheSameResults() throws Exception {
        Path journal = folder.resolve("killed/journal.jsonl");
        Process process = Processes.idpc(List.of(), command("killed", "--runs", "100000"))
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            await().atMost(Duration.ofSeconds(60))
                    .until(() ->
                            Files.exists(journal) && Files.readAllLines(journal).size() > 12);
            assertThat(Cli.run((Object[]) command("killed")).err()).contains("another experiment is running");
        } finally {
            process.destroyForcibly().waitFor();
        }
        List<String> kept = Files.readAllLines(journal).subList(0, 10);
        Files.writeString(journal, String.join("\n", kept) + "\n[{\"instance\": \"torn");
        assertThat(Cli.run((Object[]) command("killed", "--runs", "4")).status())
                .isZero();
        Cli.run((Object[]) command("whole", "--runs", "4", "--evaluators", "1"));
        assertThat(Cli.runs(folder.resolve("killed"))).isEqualTo(Cli.runs(folder.resolve("whole")));
        assertThat(Files.readAllLines(journal))
                .startsWith(kept.toArray(String[]::new))
                .hasSize(3 + 4 * 2 * 3);
        assertThat(Cli.run((Object[]) command("killed", "--seed", "2")).err()).contains("differs in its seed");
    }

    @Test
    void aResumedExperimentOpensAFileThatWouldNowBeRefused() throws IOException {
        String matrix = ",A,B,C\nA,0,2,9\nB,2,0,3\nC,9,3,0\n";
        Path file = Files.writeString(inputs.resolve("matrix.csv"), matrix);
        String[] command = command("out", "--runs", "1", "--algorithms", "auto", "--group-size", "1");
        for (int start = 0; start < 2; start++) {
            Cli run = Cli.run((Object[]) command);
            assertThat(run.status()).as(run.err()).isZero();
            assertThat(run.err()).containsPattern("Passed over .*matrix.csv");
        }

        // The settings are rewritten to those of a release that took the matrix for a list of links.
        Instance taken = Instance.readAll(
                        List.of(file),
                        null,
                        ReadOptions.NONE,
                        List.of(DigestUtils.sha256Hex(matrix)),
                        Fixtures.LIMITS,
                        1,
                        warning -> {})
                .get(0);
        Path settings = folder.resolve("out/settings.json");
        JsonNode saved = Json.MAPPER.readTree(settings.toFile());
        ((ArrayNode) saved.get("instances")).insertPOJO(1, Settings.Input.of(taken));
        Files.writeString(settings, Json.write(saved));

        Cli resumed = Cli.run((Object[]) command);
        assertThat(resumed.status()).as(resumed.err()).isZero();
        assertThat(resumed.err()).contains("matrix: This file would be refused today");
        assertThat(Cli.runs(folder.resolve("out"))).anyMatch(row -> row.get(0).equals("matrix"));
    }
}
