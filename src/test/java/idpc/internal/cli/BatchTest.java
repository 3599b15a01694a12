package idpc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import idpc.internal.actors.Solver;
import idpc.internal.algorithm.Algorithm;
import idpc.internal.algorithm.SolveOptions;
import idpc.internal.batch.Batch;
import idpc.internal.batch.Queries;
import idpc.internal.config.Configuration;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.format.output.ResultFormat;
import idpc.internal.network.Network;
import idpc.internal.result.Json;
import idpc.internal.result.SolveResult;
import idpc.internal.result.SolveState;
import idpc.internal.result.Status;
import idpc.internal.result.TaskResult;
import idpc.internal.task.TaskSpec;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.output.BrokenWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchTest {
    private static final SolveOptions AUTO = SolveOptions.of(Algorithm.AUTO, null, null, null, null, same -> same);

    @TempDir
    Path folder;

    /** The pairs of example:small's eight nodes, again and again. */
    private Path queries(int rows) throws IOException {
        return Files.writeString(
                folder.resolve("q.csv"),
                IntStream.range(0, rows)
                        .mapToObj(row -> (1 + row % 8) + "," + (1 + row / 8 % 8) + "\n")
                        .collect(Collectors.joining("", "source,target\n", "")));
    }

    @Test
    void moreRowsThanOneSolveTakesGetTheSameAnswersInOrder() throws IOException {
        JsonNode few = Cli.run("solve", "example:small", "--queries", queries(64), "--avoid-node", 6, "--json")
                .tasks();
        Cli run = Cli.run("solve", "example:small", "--queries", queries(10_050), "--avoid-node", 6, "--json");
        assertThat(run.status()).isEqualTo(3);
        JsonNode many = run.tasks();
        assertThat(many.size()).isEqualTo(10_050);
        for (int row = 0; row < many.size(); row++) {
            for (String field : List.of("source", "target", "status", "cost", "reason")) {
                assertThat(many.get(row).get(field)).isEqualTo(few.get(row % 64).get(field));
            }
        }
    }

    @Test
    void aRowThatItsFirstSearchLeavesOpenIsSearchedAgainAndKeepsItsPlace() throws IOException {
        Path file = Files.writeString(folder.resolve("q.csv"), "source,target\n1,2\n1,4502\n" + "1,3\n".repeat(1000));
        JsonNode tasks = Cli.run("solve", "example:maze", "--queries", file, "--evaluations", 50, "--json")
                .tasks();
        assertThat(tasks.size()).isEqualTo(1002);
        assertThat(tasks.at("/1/target").asText()).isEqualTo("4502");
        assertThat(tasks.at("/1/improvements").findValues("evaluations")).anyMatch(count -> count.asLong() > 0);
        assertThat(tasks.at("/1001/status").asText()).isEqualTo("optimal");
    }

    @Test
    void rowsThatTheTimeLimitNeverReachesAreUnknown() throws IOException {
        Cli run = Cli.run("solve", "example:small", "--queries", queries(20_000), "--time-limit", "1ms", "--json");
        assertThat(run.tasks().size()).isEqualTo(20_000);
        assertThat(run.tasks().at("/19999/status").asText()).isEqualTo("unknown");
    }

    @Test
    void aCancelStillWritesEveryRow() throws IOException {
        var config = Configuration.load(Map.of());
        Network small = new InputOptions().read("example:small");
        Queries rows = InputOptions.open(
                queries(5000).toString(),
                in -> Queries.read(
                        in, List.of(small), TaskSpec.between(null, null), AUTO, ReadOptions.NONE, Limits.from(config)));
        try (Solver solver = new Solver(config)) {
            Batch batch = new Batch(solver, rows, AUTO, (done, total, things, left) -> {});
            StringWriter out = new StringWriter() {
                @Override
                public void flush() {
                    batch.cancel();
                }
            };
            assertThat(batch.run(ResultFormat.JSON.newWriter(), out).state()).isEqualTo(SolveState.CANCELLED);
            List<TaskResult> tasks =
                    Json.read(out.toString(), SolveResult.class).tasks();
            assertThat(tasks).hasSize(5000);
            assertThat(tasks.get(0).status()).isEqualTo(Status.OPTIMAL);
            assertThat(tasks.get(4999).status()).isEqualTo(Status.UNKNOWN);
        }
    }

    @Test
    void aClosedPipeEndsTheRunAtTheFirstWrite() throws IOException {
        int[] writes = {0};
        Writer closed = new BrokenWriter() {
            @Override
            public void write(char[] text, int from, int length) throws IOException {
                writes[0]++;
                super.write(text, from, length);
            }
        };
        StringWriter err = new StringWriter();
        String[] args = {"solve", "example:small", "--queries", queries(20_000).toString()};
        assertThat(Main.run(new PrintWriter(closed), new PrintWriter(err), args))
                .isEqualTo(1);
        assertThat(writes[0]).isEqualTo(1);
        assertThat(err.toString()).isEqualTo("idpc: the results could not be written to standard output\n");
    }

    @Test
    void aBadLastRowOrOneTooManyIsRefusedBeforeAnyOutput() throws IOException {
        Path file = queries(10_001);
        assertThat(Cli.run("solve", "example:small", "--queries", file, "--algorithm", "memetic"))
                .isEqualTo(new Cli(
                        2, "", "idpc: " + file + ": line 10002: there are more queries than the limit of 10000\n"));
        Files.writeString(file, Files.readString(file) + "1,9\n");
        assertThat(Cli.run("solve", "example:small", "--queries", file))
                .isEqualTo(
                        new Cli(2, "", "idpc: " + file + ": line 10003: there is no node '9'; the nodes are 1 to 8\n"));
    }
}
