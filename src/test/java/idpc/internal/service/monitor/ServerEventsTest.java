package idpc.internal.service.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ServerEventsTest {
    private final ServerEvents events = new ServerEvents();

    @Test
    void aWatcherWaitsForTheNextEvent() {
        events.publish("old", 0);
        CompletableFuture<ServerEvents.Page> next =
                events.after(events.position()).toCompletableFuture();
        assertThat(next).isNotDone();
        events.publish("new", 1);
        assertThat(next).isCompletedWithValue(new ServerEvents.Page(List.of(new ServerEvents.Event("new", 1)), 2));
    }

    @Test
    void aWatcherThatFallsAWholeBufferBehindIsToldSo() {
        IntStream.rangeClosed(0, ServerEvents.CAPACITY).forEach(number -> events.publish("solve", number));
        assertThat(events.after(1).toCompletableFuture().join().events())
                .hasSize(ServerEvents.CAPACITY)
                .startsWith(new ServerEvents.Event("solve", 1));
        assertThat(events.after(0).toCompletableFuture().join().events())
                .containsExactly(new ServerEvents.Event("missed", Map.of("count", ServerEvents.CAPACITY + 1L)));
    }
}
