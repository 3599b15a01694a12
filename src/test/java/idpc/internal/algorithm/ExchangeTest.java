package idpc.internal.algorithm;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import idpc.Fixtures;
import idpc.PlainLoop;
import idpc.internal.algorithm.TaskTable.Row;
import idpc.internal.budget.TimeSlice;
import idpc.internal.network.Network;
import idpc.internal.paper.Parameters;
import idpc.internal.result.Json;
import idpc.internal.task.SearchProblem;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExchangeTest {
    /** Three ways from s to t, by a, b or c, that cost 2, 4 and 6. */
    static final Network THREE_WAYS = Fixtures.parse("source,target,weight|s,a,1|a,t,1|s,b,2|b,t,2|s,c,3|c,t,3");

    private static final SolveOptions USUAL = SolveOptions.of(null, null, null, null, null, UnaryOperator.identity());

    private final TaskTable table = new TaskTable();

    static Task avoiding(String... nodes) {
        return Task.resolve(TaskSpec.between("s", "t").avoiding(List.of(nodes), List.of()), THREE_WAYS);
    }

    private Row add(Task task) {
        Row row = table.add(new BestKnown(task));
        table.queue(row);
        return row;
    }

    private static int[] by(String node) {
        return Stream.of("s", node, "t")
                .mapToInt(name -> THREE_WAYS.nodes().find(name, "node"))
                .toArray();
    }

    private static void runOut(Exchange exchange) {
        exchange.update();
        while (exchange.hasWork()) {
            Step step = exchange.nextStep(2);
            assertThat(exchange.nextStep(2)).as("a second step at once").isNull();
            step.run(PlainLoop.workspace(), TimeSlice.of(Duration.ZERO));
            step.commit();
        }
    }

    @Test
    void aRouteGoesOnlyToTasksForWhichItIsLegal() {
        add(avoiding("a")).best.offer(by("b"), 0);
        List<Row> others = Stream.of(
                        avoiding(), avoiding("c"), avoiding("b"), avoiding().withEnds(by("a")[1], by("a")[2]))
                .map(this::add)
                .toList();

        runOut(new Exchange(table, USUAL, () -> 0));

        assertThat(others)
                .map(row -> row.best.cost())
                .containsExactly(4.0, 4.0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    @Test
    void aBoundGoesOnlyToTasksThatIncludeItsOwn() {
        add(avoiding("a")).best.raiseBound(4);
        List<Row> others = Stream.of(avoiding(), avoiding("b"), avoiding("a", "b"))
                .map(this::add)
                .toList();

        runOut(new Exchange(table, USUAL, () -> 0));

        assertThat(others).map(row -> row.best.bound()).containsExactly(0.0, 0.0, 4.0);
    }

    @Test
    void anAnswerThatIsNotItsTasksBestStillServesAnother() {
        Row free = add(avoiding());
        Row other = add(avoiding("a"));
        free.best.offer(by("a"), 0);
        Exchange exchange = new Exchange(table, USUAL, () -> 0);
        runOut(exchange);
        assertThat(other.best.route()).isNull();

        exchange.offer(free, 6, () -> List.of(new SearchProblem(free.task()).route(by("c"))));
        runOut(exchange);

        assertThat(List.of(free.best.cost(), other.best.cost())).containsExactly(2.0, 6.0);
    }

    @Test
    void aTaskThatJoinsLaterLearnsWhatWasKnownButNotDuringItsFirstSearch() {
        add(avoiding()).best.offer(by("b"), 0);
        Exchange exchange = new Exchange(table, USUAL, () -> 0);
        Row late = table.add(new BestKnown(avoiding("a")));
        runOut(exchange);
        assertThat(late.best.route()).isNull();

        table.queue(late);
        runOut(exchange);

        assertThat(late.best.cost()).isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource({"0.5,,true,true", "0,,false,false", "0,true,false,true", "0.5,false,true,false"})
    void routesFollowTheRmpAndBoundsTheirOwnSwitch(
            double rmp, Boolean shareBounds, boolean getsRoute, boolean getsBound) {
        Row lender = add(avoiding());
        lender.best.offer(by("b"), 0);
        lender.best.raiseBound(2);
        Row taker = add(avoiding("a"));
        SolveOptions options = SolveOptions.of(
                null,
                null,
                null,
                null,
                null,
                usual -> Json.MAPPER.convertValue(
                        Json.MAPPER
                                .<ObjectNode>valueToTree(usual)
                                .put("initialRmp", rmp)
                                .put("rmpFloor", rmp),
                        Parameters.class));

        runOut(new Exchange(table, options.withShareBounds(shareBounds), () -> 0));

        assertThat(taker.best.route() != null).isEqualTo(getsRoute);
        assertThat(taker.best.bound()).isEqualTo(getsBound ? 2 : 0);
    }
}
