package idpc.internal.batch;

import static org.assertj.core.api.Assertions.assertThat;

import idpc.Fixtures;
import idpc.PlainLoop;
import idpc.internal.algorithm.Algorithm;
import idpc.internal.algorithm.SolveOptions;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.format.output.ResultFormat;
import idpc.internal.network.Network;
import idpc.internal.result.Status;
import idpc.internal.result.TaskResult;
import idpc.internal.result.TaskResults;
import idpc.internal.task.Task;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OrderedOutputTest {
    private static final SolveOptions AUTO = SolveOptions.of(Algorithm.AUTO, null, null, null, null, same -> same);

    @ParameterizedTest
    @EnumSource(ResultFormat.class)
    void rowsThatAreFilledInLaterReadAsIfWrittenAtOnce(ResultFormat format) throws IOException {
        Network europe = Fixtures.read(Fixtures.example("europe"));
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
                List.of(), null, null, null, null, null, null, null, null, null);
    }
}
