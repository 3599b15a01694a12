package idpc.internal.service.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ServerEventsTest {
    private final ServerEvents events = new ServerEvents();

    @Test
    void aWatcherWaitsForTheNextEvent() {
        events.publish("old", Map.of("n", 0));
        CompletableFuture<ServerEvents.Page> next =
                events.after(events.position()).toCompletableFuture();
        assertThat(next).isNotDone();
        events.publish("new", Map.of("n", 1));
        assertThat(next).isDone();
        assertThat(next.join().position()).isEqualTo(2);
        assertThat(next.join().events()).map(ServerEvents.Event::frame).containsExactly("{\"type\":\"new\",\"n\":1}");
    }

    @Test
    void aWatcherThatFallsAWholeBufferBehindIsToldSo() {
        IntStream.rangeClosed(0, ServerEvents.CAPACITY).forEach(number -> events.publish("solve", Map.of("n", number)));
        assertThat(events.after(1).toCompletableFuture().join().events())
                .hasSize(ServerEvents.CAPACITY)
                .map(ServerEvents.Event::frame)
                .startsWith("{\"type\":\"solve\",\"n\":1}");
        assertThat(events.after(0).toCompletableFuture().join().events())
                .map(ServerEvents.Event::frame)
                .containsExactly("{\"type\":\"missed\",\"count\":" + (ServerEvents.CAPACITY + 1) + "}");
    }
}
