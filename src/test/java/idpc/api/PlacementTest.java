package idpc.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import idpc.Fixtures;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class PlacementTest {
    private static Idpc idpc;
    private static LoadedNetwork europe;

    @BeforeAll
    static void start() throws IOException {
        idpc = Idpc.start();
        europe = idpc.load("europe", new ByteArrayInputStream(Fixtures.example("europe")), Reading.defaults());
    }

    @AfterAll
    static void stop() {
        idpc.close();
    }

    private static Placing place(Demand... demands) {
        return idpc.place(europe, "capacity", List.of(demands), Options.defaults());
    }

    @Test
    void placesTheMostBandwidthAndSaysWhyTheRestStaysOut() {
        Query overTen = europe.query("Dublin", "London");
        Placement placement = place(
                        Demand.of("small", overTen).bandwidth(6),
                        Demand.of("large", overTen).bandwidth(8),
                        Demand.of("cut off", europe.query("Dublin", "Paris").avoiding(List.of("London"), List.of()))
                                .bandwidth(1))
                .placement()
                .join();
        assertThat(placement.status()).isEqualTo(Answer.Status.OPTIMAL);
        assertThat(List.of(placement.asked(), placement.placed(), placement.placedBound(), placement.gap()))
                .containsExactly(15.0, 8.0, 8.0, 0.0);
        List<Answer> answers = placement.answers();
        assertThat(answers.get(0).reason()).contains(Answer.Reason.NO_ROOM);
        assertThat(answers.get(0)).hasToString("no room");
        assertThat(answers.get(1).id()).contains("large");
        assertThat(answers.get(2).reason()).contains(Answer.Reason.NOT_CONNECTED);
        assertThat(placement.cost())
                .isEqualTo(8 * answers.get(1).cost().orElseThrow())
                .isEqualTo(placement.lowerBound());
        Placement.Load fullest = placement.loads().get(0);
        assertThat(fullest).hasToString("Dublin -> London: 8 of 10");
        assertThat(answers.get(1).routes().get(0).links()).containsExactly(fullest.link());
    }

    @Test
    void reportsProgressAndACancelKeepsTheBest() {
        List<String> cities = new ArrayList<>(
                List.of("Lisbon", "Madrid", "Paris", "London", "Berlin", "Rome", "Vienna", "Warsaw", "Lyon", "Munich"));
        Random random = new Random(1);
        List<Demand> tooMany = IntStream.range(0, 300)
                .mapToObj(id -> {
                    Collections.shuffle(cities, random);
                    return Demand.of("d" + id, europe.query(cities.get(0), cities.get(1)))
                            .bandwidth(7 + 40 * random.nextDouble());
                })
                .toList();
        CompletableFuture<Placement> first = new CompletableFuture<>();
        Placing placing =
                idpc.place(europe, "capacity", tooMany, Options.defaults().timeLimit(Duration.ofHours(1)), soFar -> {
                    if (soFar.status() == Answer.Status.FEASIBLE) {
                        first.complete(soFar);
                    }
                });
        double seen = first.join().placed();
        placing.cancel();
        Placement best = placing.placement().join();
        assertThat(best.placed()).isPositive().isBetween(seen, best.placedBound());
        assertThat(best.loads()).isNotEmpty().allMatch(load -> load.load() <= load.capacity());
    }

    @Test
    void refusesWhatCannotBePlaced() {
        Demand bare = Demand.of("bare", europe.query());
        assertThatThrownBy(() -> place(bare))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("'bare'", "no bandwidth");
        assertThatThrownBy(() -> idpc.place(europe, "duct", List.of(bare.bandwidth(1)), Options.defaults()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no link attribute 'duct' with numbers");
    }
}
