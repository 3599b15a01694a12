package idpc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import idpc.PlainLoop;
import idpc.internal.actors.Solver;
import idpc.internal.algorithm.Algorithm;
import idpc.internal.algorithm.SolveOptions;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.config.Configuration;
import idpc.internal.format.input.Limits;
import idpc.internal.format.output.ResultFormat;
import idpc.internal.network.Network;
import idpc.internal.result.Json;
import idpc.internal.result.SolveResult;
import idpc.internal.result.SolveState;
import idpc.internal.result.Status;
import idpc.internal.result.TaskResult;
import idpc.internal.result.TaskResults;
import idpc.internal.task.Task;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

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
                in -> Queries.read(in, List.of(small), TaskSpec.between(null, null), 5000, Limits.from(config)));
        try (Solver solver = new Solver(config)) {
            Batch batch = new Batch(solver, rows, AUTO, new EtaLine(new PrintWriter(Writer.nullWriter())));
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

    @ParameterizedTest
    @EnumSource(ResultFormat.class)
    void rowsThatAreFilledInLaterReadAsIfWrittenAtOnce(ResultFormat format) throws IOException {
        Network europe = new InputOptions().read("example:europe");
        List<Task> tasks = IntStream.range(1, 9)
                .mapToObj(node -> new Task(europe, 0, node))
                .toList();
        List<TaskResult> results =
                PlainLoop.solve(new SolveRequest(tasks, AUTO)).tasks();
        StringWriter expected = new StringWriter();
        StringWriter out = new StringWriter();
        try (OrderedOutput output = new OrderedOutput(format.newWriter(), out)) {
            for (int row = 0; row < results.size(); row++) {
                format.newWriter().task(row + 1, results.get(row), expected);
                if (row == 2 || row == 3) {
                    output.addOpen(known(null, 0));
                } else if (row == 6) {
                    output.addOpen(results.get(row));
                } else {
                    output.addFinal(results.get(row));
                }
            }
            assertThat(output.finishAdding()).containsExactly(2, 3, 6);
            output.fillIn(6, Map.of(2, results.get(2), 3, results.get(3)));
            output.fillIn(8, Map.of());
            assertThat(output.everyTaskHasAPath()).isTrue();
        }
        assertThat(out.toString()).isEqualTo(expected.toString());
    }

    @Test
    void twoSearchesGiveTheCheaperRouteAndTheHigherBound() {
        assertThat(TaskResults.bestOf(known(10.0, 5), known(20.0, 8))).isEqualTo(known(10.0, 8));
        assertThat(TaskResults.bestOf(known(null, 8), known(10.0, 5))).isEqualTo(known(10.0, 8));
        assertThat(TaskResults.bestOf(known(10.0, 5), known(null, 10))).isEqualTo(known(10.0, 10));
        assertThat(TaskResults.bestOf(known(null, 5), known(null, 0))).isEqualTo(known(null, 5));
    }

    private static TaskResult known(Double cost, double bound) {
        Status status = cost == null ? Status.UNKNOWN : cost == bound ? Status.OPTIMAL : Status.FEASIBLE;
        Double gap = cost == null ? null : (cost - bound) / cost;
        List<String> path = cost == null ? List.of() : List.of("a", "by " + cost, "b");
        return new TaskResult(
                "test", "a", "b", status, cost, bound, gap, null, path, List.of(), null, null, List.of(), null, null,
                List.of(), null, null, null, null, null);
    }
}
