package idpc.loadtest;

import com.fasterxml.jackson.databind.JsonNode;
import idpc.loadtest.KillableServer.Life;
import java.net.http.WebSocket;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongSupplier;

/** One connection to a live network's events. After its snapshot, revisions and moves must come without a gap. */
final class LiveWatcher implements WebSocket.Listener {
    private final StringBuilder text = new StringBuilder();
    private final LongAdder events;
    private long lastMove = -1;
    private volatile long revision = -1;
    private volatile String fault = "";

    LiveWatcher(LongAdder events) {
        this.events = events;
    }

    /** Listens for a while, and then until it has heard of the acknowledged revision. Throws at a fault. */
    void watch(Life life, long millis, LongSupplier acknowledged) throws InterruptedException {
        WebSocket socket = life.connect(LiveClient.PATH + "/events", this);
        try {
            Thread.sleep(millis);
            long awaited = acknowledged.getAsLong();
            long deadline = System.nanoTime() + KillableServer.PATIENCE.toNanos();
            while (revision < awaited && fault.isEmpty() && !life.wasKilled()) {
                if (System.nanoTime() > deadline) {
                    throw new IllegalStateException("a watcher never heard of revision " + awaited);
                }
                Thread.sleep(10);
            }
            if (!fault.isEmpty()) {
                throw new IllegalStateException(fault);
            }
            socket.sendClose(WebSocket.NORMAL_CLOSURE, "").join();
        } finally {
            socket.abort();
        }
    }

    @Override
    public CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
        text.append(part);
        if (last) {
            JsonNode event = Target.parse(text.toString());
            text.setLength(0);
            events.increment();
            if (fault.isEmpty() && !follows(event)) {
                fault = "after revision %d and move %d a watcher got %.200s".formatted(revision, lastMove, event);
            }
            revision = event.path("revision").asLong();
            lastMove = event.path("number").asLong(lastMove);
        }
        socket.request(1);
        return null;
    }

    private boolean follows(JsonNode event) {
        long itsRevision = event.path("revision").asLong(-1);
        String type = event.get("type").asText();
        if (revision < 0) {
            return type.equals("snapshot");
        }
        return switch (type) {
            case "change" -> itsRevision == revision + 1;
            case "circuit" ->
                itsRevision == revision && (lastMove < 0 || event.get("number").asLong() == lastMove + 1);
            case "removed", "settled" -> itsRevision == revision;
            default -> false;
        };
    }
}
