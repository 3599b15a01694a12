package idpc.internal.algorithm;

import static org.assertj.core.api.Assertions.assertThat;

import idpc.PlainLoop;
import idpc.internal.algorithm.TaskTable.Row;
import idpc.internal.algorithm.TaskTable.State;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.exact.PlainSearch;
import idpc.internal.exact.Prover;
import idpc.internal.exact.QueryScratch;
import idpc.internal.generate.Families;
import idpc.internal.memetic.MemeticEvolution;
import idpc.internal.network.Network;
import idpc.internal.paper.Parameters;
import idpc.internal.shortest.PreparedGraph;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TaskFamiliesTest {
    private static final Network NETWORK = Families.layered(12, 15, 1);

    private final TaskTable table = new TaskTable();
    private final MemeticEvolution evolution = new MemeticEvolution(Parameters.MEMETIC, 1);
    private final MemoryBudget memory = new MemoryBudget(1 << 24);
    private final TaskFamilies families = new TaskFamilies(table, evolution, memory);

    private Row add(String... avoided) {
        return add(Task.resolve(TaskSpec.between(null, null).avoiding(List.of(avoided), List.of()), NETWORK));
    }

    private Row add(Task task) {
        Row row = table.add(new BestKnown(task));
        table.queue(row);
        return row;
    }

    private void price(Row leader) {
        Prover prover = Prover.ofPrices(leader.task(), new MemoryBudget(1 << 24), PlainLoop.room(leader.task()));
        while (!prover.isFinished()) {
            prover.advance(
                    TimeSlice.of(Duration.ofSeconds(1)), Double.POSITIVE_INFINITY, graph -> PreparedGraph.unshared());
        }
        evolution.admit(leader.number, prover.priced().orElseThrow());
    }

    @Test
    void theTaskWithOnlyTheCommonExclusionsLeads() {
        List<Row> rows = List.of(add("40", "50"), add("40"), add("40", "60"));

        families.admit();

        assertThat(table.size()).isEqualTo(3);
        assertThat(rows).map(Row::state).containsExactly(State.FOLLOWING, State.WAITING, State.FOLLOWING);
        assertThat(rows.get(0).follows).isSameAs(rows.get(1).leads).isSameAs(rows.get(2).follows);
    }

    @Test
    void aLeaderThatNobodyAskedForIsAddedAndGoesWithItsLastFollower() {
        List<Row> rows = List.of(add("40", "50"), add("40", "60"));
        families.admit();
        Row leader = table.row(2);
        assertThat(leader.task().excluded())
                .isEqualTo(rows.get(0)
                        .task()
                        .excluded()
                        .sharedWith(rows.get(1).task().excluded()));
        price(leader);
        families.update();
        assertThat(rows).allMatch(row -> evolution.pricedProblemOf(row.number) != null);
        assertThat(memory.used()).isPositive();

        for (Row row : rows) {
            assertThat(leader.best.isAbandoned()).isFalse();
            row.best.raiseBound(Double.POSITIVE_INFINITY);
            families.update();
            assertThat(row.state()).isEqualTo(State.ENDED);
        }

        assertThat(leader.best.isAbandoned()).isTrue();
        assertThat(memory.used()).isZero();
    }

    @Test
    void aLoneTaskLeadsThoseThatComeLater() {
        Row first = add();
        families.admit();
        assertThat(first.leads).isNull();

        Row later = add("40");
        families.admit();

        assertThat(later.follows.leader).isSameAs(first);
    }

    @Test
    void otherEndsOtherMetricsAndRequirementsMakeNoFamily() {
        Task plain = add().task();
        add(plain.withEnds(1, plain.target()));
        add(Task.resolve(TaskSpec.between(null, null).with(task -> task.minimize = "hops"), NETWORK));
        add(Task.resolve(TaskSpec.between(null, null).with(task -> task.alternatives = 2), NETWORK));

        families.admit();

        assertThat(table.in(State.WAITING)).hasSize(4).allMatch(row -> row.leads == null);
    }

    @Test
    void aTaskWhoseShortestPathIsFarDearerStaysOutside() {
        List<Row> rows = Stream.of(ExchangeTest.avoiding(), ExchangeTest.avoiding("c"), ExchangeTest.avoiding("a"))
                .map(this::add)
                .toList();
        for (Row row : rows) {
            PlainSearch search = new PlainSearch(
                    row.task(),
                    PreparedGraph.unshared(),
                    new QueryScratch(row.task().network()),
                    Double.POSITIVE_INFINITY,
                    PlainSearch.NO_LABELS,
                    memory);
            PlainLoop.until(() -> search.advance(TimeSlice.of(Duration.ZERO)));
            row.best.noteFirstSearch(search.shortest(), false);
        }

        families.admit();

        assertThat(rows).map(Row::state).containsExactly(State.WAITING, State.FOLLOWING, State.WAITING);
    }

    @ParameterizedTest
    @EnumSource(names = {"ENDED", "TOO_LARGE"})
    void followersGoOnAloneIfTheirLeaderNeverGetsPrices(State end) {
        Row leader = add();
        Row follower = add("40");
        families.admit();
        families.update();
        assertThat(follower.state()).isEqualTo(State.FOLLOWING);

        table.move(leader, end);
        families.update();

        assertThat(follower.state()).isEqualTo(State.WAITING);
        assertThat(leader.leads).isNull();
    }

    @Test
    void followersGoOnAloneIfTheLeadersGraphDoesNotFit() {
        Row leader = add();
        Row follower = add("40");
        families.admit();
        price(leader);
        assertThat(memory.child().tryReserve(memory.labelCapacity())).isTrue();

        families.update();

        assertThat(follower.state()).isEqualTo(State.WAITING);
    }
}
