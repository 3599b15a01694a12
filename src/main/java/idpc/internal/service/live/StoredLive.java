package idpc.internal.service.live;

import static java.util.Objects.requireNonNull;

import idpc.internal.actors.LiveNetwork;
import idpc.internal.live.Journal;
import idpc.internal.live.Revision;
import idpc.internal.service.networks.Networks;
import idpc.internal.store.LiveTable;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/**
 * A live network on disk. It pins the stored network that a restart would need. After a new topology that is still the
 * earlier one, until the write has succeeded. Thread-safe.
 */
final class StoredLive implements LiveNetwork.Storage {
    private final String name;
    private final LiveTable table;
    private final Networks networks;
    private final Map<String, Networks.Pin> pins = new HashMap<>();
    private volatile Revision.Origin origin;

    StoredLive(String name, Revision.Origin origin, LiveTable table, Networks networks) {
        this.name = name;
        this.origin = origin;
        this.table = table;
        this.networks = networks;
        pin(origin);
    }

    static Revision.Origin parseOrigin(String json) {
        return Journal.originOf(Map.of(Journal.ORIGIN, json));
    }

    String name() {
        return name;
    }

    /** As of the last write that succeeded. */
    Revision.Origin origin() {
        return origin;
    }

    CompletableFuture<Map<String, String>> entries() {
        return table.entries(name);
    }

    @Override
    public CompletionStage<?> save(Journal.Delta delta) {
        String json = delta.entries().get(Journal.ORIGIN);
        Revision.Origin next = json == null ? origin : parseOrigin(json);
        pin(next);
        return table.save(name, delta.dropped(), delta.entries()).thenRun(() -> moveTo(next));
    }

    private synchronized void pin(Revision.Origin needed) {
        pins.computeIfAbsent(needed.network(), id -> networks.pin(id, name));
    }

    private synchronized void moveTo(Revision.Origin saved) {
        origin = saved;
        Networks.Pin kept = requireNonNull(pins.remove(saved.network()));
        unpinAll();
        pins.put(saved.network(), kept);
    }

    /** Call it only once nothing more will be saved. */
    CompletableFuture<Void> remove() {
        return table.remove(name).thenRun(this::unpinAll);
    }

    synchronized void unpinAll() {
        pins.values().forEach(Networks.Pin::close);
        pins.clear();
    }
}
