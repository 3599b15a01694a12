package idpc.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class LiveNetworkTest {
    private static final Path EUROPE = Path.of("src/main/resources/examples/europe.gml");

    @Test
    void circuitsMoveWhenPartsFailAndReturn() throws IOException {
        try (Idpc idpc = Idpc.start()) {
            LoadedNetwork europe = idpc.load(EUROPE);
            LiveNetwork live = idpc.live(europe, "capacity");
            List<LiveNetwork.Move> moves = new CopyOnWriteArrayList<>();
            live.onMove(moves::add);
            Query query = europe.query("Lisbon", "Berlin");
            assertThat(live.put(List.of(
                                    Demand.of("free", query).bandwidth(4),
                                    Demand.of("sticky", query).sticky()))
                            .join())
                    .isEqualTo(2);
            live.settled().join();
            assertThat(live.loads().join()).hasSize(8).allMatch(load -> load.booked() == 4 && load.isUp());

            assertThat(live.change(List.of(Change.node("London").down())).join())
                    .isEqualTo(1);
            Answer asked = idpc.solve(
                            List.of(live.network().query("Lisbon", "Berlin").max("hops", 20)), Options.defaults())
                    .answers()
                    .join()
                    .get(0);
            assertThat(asked.cost().orElseThrow()).isCloseTo(2960, within(1.0));
            live.settled().join();
            live.change(List.of(Change.link("1").set("delay", 9))).join();
            live.change(List.of(Change.node("London").up())).join();
            assertThat(live.settled().join()).isEqualTo(3);

            assertThat(moves)
                    .map(move -> move.id() + ": " + move.reason())
                    .containsExactly(
                            "free: it was asked for",
                            "sticky: it was asked for",
                            "free: node London failed",
                            "sticky: node London failed",
                            "free: node London returned");
            assertThat(live.circuits(0).join())
                    .map(circuit -> circuit.answer().orElseThrow().status())
                    .containsExactly(Answer.Status.OPTIMAL, Answer.Status.FEASIBLE);

            live.change(List.of(Change.domain("France").down())).join();
            live.replaceTopology(idpc.load(EUROPE)).join();
            live.settled().join();
            assertThat(live.circuit("free").join().state()).isEqualTo(Circuit.State.DOWN);

            assertThatThrownBy(live.change(List.of(Change.risk("duct", "Seine").down()))::join)
                    .hasCauseInstanceOf(BadInputException.class);
            live.remove("free").join();
            assertThatThrownBy(live.circuit("free")::join).hasCauseInstanceOf(NoSuchElementException.class);
            live.close();
            assertThatThrownBy(live.settled()::join).hasCauseInstanceOf(IllegalStateException.class);
        }
    }
}
