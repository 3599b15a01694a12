package idpc.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import idpc.Fixtures;
import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import idpc.internal.result.Status;
import idpc.internal.result.TaskResult;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiveStateTest {
    /** Three ways from S to T, at 2, 4 and 8, and an island. */
    private static final String LADDER =
            "id,source,target,cost,capacity (Gbps),srlg|sa,S,A,1,10,7|at,A,T,1,10,|sb,S,B,2,10,7;8|bt,B,T,2,10,|sc,S,C,4,10,|ct,C,T,4,10,|xy,X,Y,1,10,";

    private static final String S_TO_T = "'source': 'S', 'target': 'T'";

    private final Driver driver = new Driver(Fixtures.parse(LADDER), "capacity");

    private Collection<String> after(String changes) {
        driver.change(changes);
        driver.settle();
        return driver.routes().values();
    }

    @Test
    void theOlderCircuitKeepsOrGetsTheRoom() {
        List.of("old", "middle", "young").forEach(id -> driver.put(id, S_TO_T, 5, false));
        assertThat(after("{'node': 'B', 'up': false}, {'link': ['C', 'S'], 'up': false}"))
                .containsExactly("[1, 2]", "[1, 2]", "down");
        assertThat(driver.circuits().get(2).waitingFor()).isEqualTo("room");
        assertThat(after("{'link': 'at', 'set': {'cost': 0.5, 'capacity': '6000 Mbps'}}"))
                .containsExactly("[1, 2]", "down", "down");
        assertThat(after("{'place': 2, 'set': {'capacity': 10}}")).containsExactly("[1, 2]", "[1, 2]", "down");
        driver.live.remove("old");
        driver.settle();
        assertThat(driver.routes().values()).containsExactly("[1, 2]", "[1, 2]");
        assertThat(driver.live.history())
                .map(LiveEvent.Moved::reason)
                .endsWith("link at changed", "link at changed", "room was freed");
    }

    @Test
    void aMoveNamesThePartThatCausedItAndALoadIsRounded() {
        List.of("one", "two", "three").forEach(id -> driver.put(id, S_TO_T, 0.1, false));
        driver.settle();
        after("{'place': 7, 'up': false}, {'risk': '7', 'up': false}");
        after("{'place': 7, 'up': true}, {'node': 'C', 'up': false}");
        after("{'node': 'C', 'up': true}");
        assertThat(driver.live.history())
                .filteredOn(move -> move.id().equals("one"))
                .map(LiveEvent.Moved::reason)
                .containsExactly("it was asked for", "risk 7 failed", "node C failed", "node C returned");
        assertThat(driver.live.report().loads(100)).map(LiveReport.Load::load).containsOnly(0.0, 0.3);
    }

    @Test
    void aCircuitThatNoOpenLinkCouldEverHoldWaitsForARepair() {
        driver.put("wide", S_TO_T, 8, false);
        after("{'risk': '7', 'up': false}, {'link': 'sc', 'set': {'capacity': 5}}");
        assertThat(driver.circuits().get(0).waitingFor()).isEqualTo("repair");
    }

    @Test
    void withoutACapacityABandwidthMayStillHaveAUnit() {
        Driver unlimited = new Driver(Fixtures.parse(LADDER), null);
        unlimited.live.put(List.of(
                Driver.json("{'task': {'id': 'c', " + S_TO_T + "}, 'bandwidth': '6 Gbps'}", CircuitSpec.class)));
        unlimited.settle();
        assertThat(unlimited.live.report().loads(100))
                .map(LiveReport.Load::load)
                .containsExactly(6000.0, 6000.0);
        assertThatThrownBy(() -> new Driver(Fixtures.parse(LADDER), "hops"))
                .hasMessageContaining("no link attribute 'hops'");
    }

    @Test
    void hopsStayHopsWhenTheWeightsOfAnUnweightedFileAreSet() {
        Network unweighted = Fixtures.parse("source,target|S,T|S,A|A,T");
        Driver counted = new Driver(unweighted, null);
        counted.put("cheap", S_TO_T, 0, false);
        counted.put("short", S_TO_T + ", 'max': {'hops': 1}", 0, false);
        counted.change("{'link': 1, 'set': {'weight': 9}}");
        counted.settle();
        counted.restart(unweighted);
        counted.settle();
        assertThat(counted.routes().values()).containsExactly("[2, 3]", "[1]");
    }

    @Test
    void aChangeCostsASearchOnlyForWhatItTouches() {
        IntStream.range(0, 50)
                .forEach(number -> driver.put("island" + number, "'source': 'X', 'target': 'Y'", 0, false));
        driver.put("main", S_TO_T, 0, false);
        driver.settle();
        long searches = driver.live.searchCount();
        Stream.of("'up': false", "'up': true", "'set': {'cost': 3}", "'set': {'cost': 9}")
                .forEach(what -> after("{'link': 'ct', " + what + "}"));
        assertThat(driver.live.searchCount()).isEqualTo(searches);
        assertThat(after("{'risk': '7', 'up': false}")).endsWith("[5, 6]");
        assertThat(after("{'risk': '7', 'up': true}")).endsWith("[1, 2]");
        assertThat(driver.live.searchCount()).isEqualTo(searches + 2);
    }

    @Test
    void aBurstIsHandledAsOneAndAFlappingLinkStarvesNothing() {
        IntStream.range(0, 5).forEach(number -> driver.put("old" + number, S_TO_T, 0, false));
        driver.settle();
        int moves = driver.live.history().size();
        driver.change("{'link': 'sa', 'up': false}");
        after("{'link': 'sa', 'up': true}");
        assertThat(driver.live.history()).hasSize(moves);

        driver.change("{'link': 'sa', 'up': false}");
        driver.put("young", "'source': 'X', 'target': 'Y'", 0, false);
        AtomicBoolean answered = new AtomicBoolean();
        driver.live.whenSettled(() -> answered.set(true));
        for (int flap = 0; flap < 6; flap++) {
            driver.step();
            driver.change("{'link': 'sa', 'up': " + (flap % 2 == 0) + "}");
        }
        assertThat(answered).isTrue();
        assertThat(driver.routes()).containsEntry("young", "[7]");
    }

    @Test
    void aNewTopologyKeepsRoutesAndOutagesThatAreStillThere() {
        driver.put("sticky", S_TO_T, 1, true);
        driver.put("island", "'source': 'X', 'target': 'Y'", 0, false);
        after("{'link': 'sa', 'up': false}, {'link': 'bt', 'set': {'cost': 1}}");
        Network next = Fixtures.parse(
                "id,source,target,cost,capacity|bt,B,T,2,10|st,S,T,1,10|sb,S,B,2,10|at,A,T,1,10|sa,S,A,1,10");
        driver.live.replaceTopology("second", next, "capacity");
        driver.settle();
        driver.restart(next);
        driver.settle();

        assertThat(driver.routes()).containsExactly(Map.entry("sticky", "[3, 1]"), Map.entry("island", "down"));
        assertThat(driver.circuits().get(0).result())
                .extracting(TaskResult::status, TaskResult::cost, TaskResult::lowerBound)
                .containsExactly(Status.FEASIBLE, 4.0, 1.0);
        assertThat(driver.circuits().get(1).error()).contains("'X'");
        assertThat(driver.live.report().summary().down()).map(Change::link).containsExactly("sa");
        assertThat(driver.live.revision().origin()).isEqualTo(new Revision.Origin("second", "capacity", 2));
    }

    @Test
    void whatIsStoredStaysBoundedUnderEndlessChanges() {
        driver.put("main", S_TO_T, 0, false);
        IntStream.range(0, 1200)
                .forEach(number -> after("{'link': 'sa', 'up': " + (number % 2 == 0) + ", 'set': {'cost': "
                        + 1.0 / (1 + number) + ", 'srlg': 'r" + number + "'}}"));
        assertThat(driver.disk).hasSize(Journal.MOST_MOVES + 5);
        assertThat(driver.live.history())
                .hasSize(Journal.MOST_MOVES)
                .last()
                .extracting(LiveEvent.Moved::number)
                .isEqualTo(1200L);
    }

    @Test
    void aPreparationServesWhileWeightsOnlyRise() {
        Graph stored = driver.live.revision().network().graph();
        after("{'link': 'sa', 'set': {'cost': 7}}");
        after("{'link': 'sa', 'set': {'cost': 1.5}}");
        assertThat(driver.live.revision().network().graph().floor()).isSameAs(stored);
        after("{'link': 'sa', 'set': {'cost': 0.5, 'reverse_cost': 3}}");
        Graph lowered = driver.live.revision().network().graph();
        assertThat(lowered.floor()).isNotSameAs(stored);
        assertThat(IntStream.range(0, stored.arcCount()))
                .allMatch(arc -> lowered.floor().weight(arc) == Math.min(stored.weight(arc), lowered.weight(arc)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'link': 'zz', 'up': false}                 | no link 'zz'
            {'link': ['S', 'T'], 'up': false}           | no link joins
            {'place': 8, 'up': false}                   | between 1 and 7
            {'node': 'Q', 'up': false}                  | 'Q'
            {'risk': '9', 'up': false}                  | the risk '9'
            {'node': 'S', 'link': 'sa', 'up': false}    | exactly one
            {'node': 'S'}                               | up or set
            {'node': 'S', 'set': {'cost': 1}}           | for a link
            {'link': 'sa', 'set': {'cost': -1}}         | between 0
            {'link': 'sa', 'set': {'cost': 'dear'}}     | must be a number
            {'link': 'sa', 'set': {'speed': 1}}         | srlg
            {'link': 'sa', 'set': {'id': 'as'}}         | cannot set 'id'
            null                                        | JSON object
            """)
    void aBadChangeIsNamedAndChangesNothing(String bad, String cause) {
        Revision before = driver.live.revision();
        assertThatThrownBy(() -> driver.change("{'link': 'at', 'up': false, 'set': {'capacity': 1}}, " + bad))
                .hasMessageStartingWith("changes[1]: ")
                .hasMessageContaining(cause);
        assertThat(driver.live.revision()).isSameAs(before);
        assertThat(before.topology.arcsOf(1).mapToDouble(before.capacity.ofArc()))
                .containsOnly(10.0);
    }

    @Test
    void aBadCircuitIsNamedAndChangesNothing() {
        driver.put("work", S_TO_T + ", 'group': 'g', 'disjoint': 'nodes'", 0, false);
        driver.settle();
        assertThatThrownBy(() -> driver.put("backup", S_TO_T + ", 'group': 'g', 'disjoint': 'links'", 0, false))
                .hasMessageContaining("must agree on disjoint");
        assertThatThrownBy(() -> driver.put("work", "'source': 'S', 'target': 'Q'", 0, false))
                .hasMessageContaining("circuit 'work'");
        assertThatThrownBy(() -> IntStream.range(0, 100).forEach(number -> driver.put("c" + number, S_TO_T, 0, false)))
                .isInstanceOf(Declined.class)
                .hasMessageContaining("100 circuits");
        assertThat(driver.routes()).hasSize(100).containsEntry("work", "[1, 2]");
    }
}
