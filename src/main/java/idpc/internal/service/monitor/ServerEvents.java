package idpc.internal.service.monitor;

import idpc.internal.result.Json;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A stream of events: the whole server's, or one live network's. The newest events lie in a ring buffer that each
 * watcher reads at its own pace. A watcher that falls a whole buffer behind is told how many it missed. Thread-safe.
 */
public final class ServerEvents {
    static final int CAPACITY = 4096;

    /** A WebSocket frame's type, and an object with its other fields. */
    public static final class Event {
        private final String type;
        private final Object fields;
        private volatile @Nullable String frame;

        public Event(String type, Object fields) {
            this.type = type;
            this.fields = fields;
        }

        /** Its JSON. The first watcher to reach it writes that for all, however far apart they read. */
        public String frame() {
            String json = frame;
            if (json == null) {
                json = "{\"type\":\"" + type + "\"," + Json.write(fields).substring(1);
                frame = json;
            }
            return json;
        }
    }

    /** Some events, and the position after them. */
    public record Page(List<Event> events, long position) {}

    private final Event[] ring = new Event[CAPACITY];
    private long position;
    private boolean ended;
    private CompletableFuture<Boolean> nextPublished = new CompletableFuture<>();

    /** The number of events so far. A new watcher reads on from here. */
    public synchronized long position() {
        return position;
    }

    /** Completes as soon as there is any event after the position. After a {@link #wake} the page may be empty. */
    public synchronized CompletionStage<Page> after(long from) {
        return position > from || ended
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
        synchronized (this) {
            ring[(int) (position++ % CAPACITY)] = new Event(type, fields);
        }
        wake();
    }

    /** Says that no event will follow. */
    public void end() {
        synchronized (this) {
            ended = true;
        }
        wake();
    }

    /** Whether a watcher at a position has read the last event that there will be. */
    public synchronized boolean endsAt(long from) {
        return ended && from == position;
    }

    /** Completes every wait, and so lets go of the watchers that have left. */
    public void wake() {
        CompletableFuture<Boolean> published;
        synchronized (this) {
            published = nextPublished;
            nextPublished = new CompletableFuture<>();
        }
        // The watchers' callbacks run here, outside the lock.
        published.complete(true);
    }
}
