package idpc.internal.service.monitor;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.LongStream;

/**
 * The server-wide stream of events: changes of solves, and the load. The newest events lie in a ring buffer that each
 * watcher reads at its own pace. A watcher that falls a whole buffer behind is told how many it missed. Thread-safe.
 */
public final class ServerEvents {
    static final int CAPACITY = 4096;

    /** A WebSocket frame's type, and an object with its other fields. */
    public record Event(String type, Object fields) {}

    /** Some events, and the position after them. */
    public record Page(List<Event> events, long position) {}

    private final Event[] ring = new Event[CAPACITY];
    private long position;
    private CompletableFuture<Boolean> nextPublished = new CompletableFuture<>();

    /** The number of events so far. A new watcher reads on from here. */
    public synchronized long position() {
        return position;
    }

    /** Completes as soon as there is any event after the position. */
    public synchronized CompletionStage<Page> after(long from) {
        return position > from
                ? CompletableFuture.completedFuture(read(from))
                : nextPublished.thenApply(unused -> read(from));
    }

    private synchronized Page read(long from) {
        if (position - from > CAPACITY) {
            return new Page(List.of(new Event("missed", Map.of("count", position - from))), position);
        }
        return new Page(
                LongStream.range(from, position)
                        .mapToObj(at -> ring[(int) (at % CAPACITY)])
                        .toList(),
                position);
    }

    public void publish(String type, Object fields) {
        CompletableFuture<Boolean> published;
        synchronized (this) {
            ring[(int) (position++ % CAPACITY)] = new Event(type, fields);
            published = nextPublished;
            nextPublished = new CompletableFuture<>();
        }
        // The watchers' callbacks run here, outside the lock.
        published.complete(true);
    }
}
