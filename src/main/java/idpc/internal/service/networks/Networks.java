package idpc.internal.service.networks;

import com.github.benmanes.caffeine.cache.AsyncCache;
import com.typesafe.config.Config;
import idpc.internal.budget.SizedCaches;
import idpc.internal.config.Configuration;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadBudget;
import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import idpc.internal.network.Network;
import idpc.internal.result.Json;
import idpc.internal.result.NetworkSummary;
import idpc.internal.service.requests.Refusal;
import idpc.internal.store.StoredNetworks;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The uploaded networks. All are on disk. Those that unfinished solves use are pinned in memory, and recently used ones
 * are cached; each of the two groups has a memory bound. Thread-safe, and no method blocks.
 */
public final class Networks {

    private static final Logger LOG = LoggerFactory.getLogger(Networks.class);

    /** An upload below this size is hashed before it is parsed, to spare parsing a known one. A larger one may be refused sooner. */
    private static final long HASHED_FIRST_BYTES = 128 << 20;

    /** A stored network. The lock of {@link Networks} guards the mutable fields. */
    private static final class Entry {
        final NetworkInfo info;
        long heapBytes;
        int reservations;

        @Nullable
        CompletableFuture<Network> loading;

        @Nullable
        CompletableFuture<Network> pinned;

        Entry(StoredNetworks.Row row) {
            info = NetworkInfo.of(row);
            heapBytes = row.heapBytes();
        }
    }

    private final StoredNetworks stored;
    private final Limits limits;
    private final long memoryBytes;
    private final long parseBytes;
    private final ParserLanes lanes;
    private final ExecutorService remover = Executors.newSingleThreadExecutor(work -> new Thread(work, "idpc-remover"));
    /** Held while a network's file and row are added, replaced or removed. */
    private final Object storing = new Object();

    private final Map<String, Entry> byId = new ConcurrentHashMap<>();
    private final AsyncCache<String, Network> cache;
    /** The names and options of the networks that the first release stored. */
    private final Set<NetworkFile> underFirstRules;

    private long reservedBytes;

    public Networks(StoredNetworks stored, Config root) {
        this.stored = stored;
        this.limits = Limits.from(root).withinHeap();
        this.memoryBytes = Configuration.bytesOrShareOfHeap(root, "idpc.server.network-memory", 8);
        long configured = root.getBytes("idpc.server.parse-memory");
        this.parseBytes = configured == 0 ? Runtime.getRuntime().maxMemory() / 5 * 2 : configured;
        this.lanes = new ParserLanes(parseBytes);
        this.cache = cache(memoryBytes);
        stored.all().forEach(row -> byId.put(row.id(), new Entry(row)));
        this.underFirstRules = byId.values().stream()
                .map(entry -> entry.info.file())
                .filter(form -> form.options().firstRules())
                .collect(Collectors.toUnmodifiableSet());
    }

    /** A cache of parsed networks by their ids. */
    public static AsyncCache<String, Network> cache(long maxBytes) {
        return SizedCaches.<String, Network>holding(maxBytes, Network::bytes)
                .executor(Runnable::run)
                .buildAsync();
    }

    /**
     * Stores a file, or repairs its stored copy. Completes once it is on disk.
     *
     * @param receive writes the file to the given place, and tells how to read it
     */
    public CompletionStage<NetworkInfo> add(Function<Path, CompletionStage<NetworkFile>> receive) {
        Path upload = stored.newUpload();
        return CompletableFuture.completedFuture(upload)
                .thenCompose(receive)
                .thenCompose(form -> lanes.read(
                        upload, parseBytes, (budget, lastLane) -> parseAndStore(form, upload, budget, lastLane)))
                .whenCompleteAsync((info, failure) -> stored.discard(upload), remover);
    }

    private NetworkInfo parseAndStore(NetworkFile form, Path upload, ReadBudget budget, boolean lastLane) {
        Limits within = limits.with(budget);
        // Measuring refuses a file past the size limit. Before that, a quick lane has looked for an error in its
        // beginning.
        long size = lastLane ? form.unpackedSize(upload, within) : 0;
        String id = null;
        if (mayBeStoredUnderFirstRules(form)) {
            // Today's rules might refuse the file, so it must be recognised before it is parsed.
            id = form.idOf(upload, within);
        } else if (size < HASHED_FIRST_BYTES) {
            id = idIfWithin(form, upload, within);
        }
        NetworkInfo known = id == null ? null : repairIfKnown(id, upload, budget);
        if (known != null) {
            return known;
        }
        Network network = parse(form, upload, within, lastLane);
        if (network.bytes() > parseBytes / 2) {
            throw new InputException(
                    "the network takes " + (network.bytes() >> 20) + " MB of memory, which is past the limit of "
                            + (parseBytes >> 21) + " MB (half of idpc.server.parse-memory)");
        }
        StoredNetworks.Row row = new StoredNetworks.Row(
                id == null ? form.idOf(upload, within) : id,
                System.currentTimeMillis(),
                network.bytes(),
                NetworkInfo.storedOptions(form),
                Json.write(NetworkSummary.of(network)));
        stored.flush(upload);
        // The same network may be added or removed by another request meanwhile.
        do {
            known = storeIfNew(row, upload, network);
            known = known == null ? repairIfKnown(row.id(), upload, budget) : known;
        } while (known == null);
        return known;
    }

    private boolean mayBeStoredUnderFirstRules(NetworkFile form) {
        return underFirstRules.contains(
                new NetworkFile(form.name(), form.options().withFirstRules(), form.hasNodeTable()));
    }

    /** Null if the file is too long for the budget. */
    private static @Nullable String idIfWithin(NetworkFile form, Path upload, Limits within) {
        try {
            return form.idOf(upload, within);
        } catch (ReadBudget.Exceeded e) {
            return null;
        }
    }

    /** Null if the network is stored already. */
    private @Nullable NetworkInfo storeIfNew(StoredNetworks.Row row, Path upload, Network network) {
        synchronized (storing) {
            if (byId.containsKey(row.id())) {
                return null;
            }
            stored.add(row, upload);
            cache.put(row.id(), CompletableFuture.completedFuture(network));
            Entry entry = new Entry(row);
            byId.put(row.id(), entry);
            return entry.info;
        }
    }

    /** Null if the network is not stored. An intact copy stays, for a worker may be in the middle of downloading it. */
    private @Nullable NetworkInfo repairIfKnown(String id, Path upload, ReadBudget budget) {
        Entry entry = byId.get(id);
        if (entry == null) {
            return null;
        }
        if (entry.info.matches(stored.file(id), Limits.NONE.with(budget))) {
            return entry.info;
        }
        stored.flush(upload);
        synchronized (storing) {
            if (!entry.equals(byId.get(id))) {
                return null;
            }
            stored.replaceFile(id, upload);
        }
        synchronized (this) {
            entry.loading = null;
        }
        LOG.info("An upload repaired the stored file of network {}", id);
        return entry.info;
    }

    private Network parse(NetworkFile form, Path file, Limits within, boolean lastLane) {
        if (lastLane) {
            trimCache();
        }
        return form.read(file, within);
    }

    /** The cache keeps networks that are larger than its bound. They must go before another large one is read. */
    private void trimCache() {
        List<Map.Entry<String, Network>> smallestFirst = cache.synchronous().asMap().entrySet().stream()
                .sorted(Comparator.comparingLong(cached -> cached.getValue().bytes()))
                .toList();
        long total = 0;
        for (Map.Entry<String, Network> cached : smallestFirst) {
            total += cached.getValue().bytes();
            if (total > memoryBytes) {
                cache.synchronous().invalidate(cached.getKey());
            }
        }
    }

    /** Newest first. */
    public List<NetworkInfo> list() {
        return byId.values().stream()
                .map(entry -> entry.info)
                .sorted(Comparator.comparing((NetworkInfo info) -> Instant.parse(info.createdAt()))
                        .reversed())
                .toList();
    }

    public NetworkInfo info(String id) {
        return entry(id).info;
    }

    public Path file(String id) {
        return stored.file(entry(id).info.id());
    }

    /** Fails with a {@link Refusal} that says what to do if the network must be read and its stored file is damaged. */
    public CompletableFuture<Network> load(String id) {
        Entry entry = entry(id);
        CompletableFuture<Network> cached = cache.getIfPresent(id);
        return cached == null ? loadUncached(entry) : cached;
    }

    private synchronized CompletableFuture<Network> loadUncached(Entry entry) {
        if (entry.pinned != null && entry.pinned.isDone() && !entry.pinned.isCompletedExceptionally()) {
            return entry.pinned;
        }
        if (entry.loading != null && !entry.loading.isCompletedExceptionally()) {
            return entry.loading;
        }
        // A reading may have ended since the caller looked.
        CompletableFuture<Network> cached = cache.getIfPresent(entry.info.id());
        if (cached != null) {
            return cached;
        }
        NetworkInfo info = entry.info;
        Path file = stored.file(info.id());
        // A stored network was accepted once, perhaps under other limits, so it gets more room than an upload.
        long mostBytes = Math.max(parseBytes, Runtime.getRuntime().maxMemory() / 5 * 3);
        entry.loading = lanes.read(file, mostBytes, (budget, lastLane) -> {
            checkFile(entry, budget);
            Network network = parse(info.file(), file, Limits.NONE.with(budget), lastLane);
            onLoaded(entry, network);
            return network;
        });
        return entry.loading;
    }

    /** The stored size is replaced, because an earlier release may have estimated it too low. */
    private synchronized void onLoaded(Entry entry, Network network) {
        // It may have been removed meanwhile, and uploaded again under newer reading rules.
        if (entry.equals(byId.get(entry.info.id()))) {
            cache.put(entry.info.id(), CompletableFuture.completedFuture(network));
        }
        entry.loading = null;
        reservedBytes += entry.reservations > 0 ? network.bytes() - entry.heapBytes : 0;
        entry.heapBytes = network.bytes();
    }

    /** Hashes the stored file, even if the network is in memory. Fails as {@link #load} does if the file is damaged. */
    public CompletableFuture<Void> verify(String id) {
        Entry entry = entry(id);
        return lanes.read(stored.file(id), parseBytes, (budget, lastLane) -> {
                    checkFile(entry, budget);
                    return entry;
                })
                .thenAccept(intact -> {});
    }

    private void checkFile(Entry entry, ReadBudget budget) {
        String id = entry.info.id();
        if (!entry.info.matches(stored.file(id), Limits.NONE.with(budget))) {
            if (!entry.equals(byId.get(id))) {
                throw Refusal.notFound("network", id);
            }
            LOG.warn("The file {} is damaged or missing, and must be uploaded again", stored.file(id));
            throw damaged(entry.info);
        }
    }

    private static Refusal damaged(NetworkInfo network) {
        return new Refusal(
                Refusal.Kind.CONFLICT,
                "the stored file of network " + network.id()
                        + " is damaged or missing; to repair it, upload the file again with the name "
                        + InputException.quote(network.summary().name()) + " and the same options");
    }

    public CompletionStage<Void> remove(String id) {
        return CompletableFuture.runAsync(
                () -> {
                    synchronized (storing) {
                        Entry entry = unlistIfUnused(id);
                        try {
                            stored.remove(id);
                        } catch (RuntimeException e) {
                            byId.put(id, entry);
                            throw e;
                        }
                        cache.synchronous().invalidate(id);
                    }
                },
                remover);
    }

    private synchronized Entry unlistIfUnused(String id) {
        Entry entry = entry(id);
        if (entry.reservations > 0) {
            throw new Refusal(
                    Refusal.Kind.CONFLICT,
                    "the network is in use by " + Numbers.count(entry.reservations, "unfinished solve"));
        }
        byId.remove(id);
        return entry;
    }

    /**
     * Keeps networks from removal and eviction until they are released.
     *
     * @param acceptedBefore whether the solve is being resumed, and may not be refused for lack of memory
     */
    public synchronized void reserve(Set<String> ids, boolean acceptedBefore) {
        List<Entry> entries = ids.stream().map(this::entry).toList();
        long addedBytes = entries.stream()
                .filter(entry -> entry.reservations == 0)
                .mapToLong(entry -> entry.heapBytes)
                .sum();
        if (!acceptedBefore
                && entries.size() > 1
                && entries.stream().mapToLong(entry -> entry.heapBytes).sum() > memoryBytes) {
            throw new InputException("the tasks' networks together are past the limit of " + (memoryBytes >> 20)
                    + " MB (idpc.server.network-memory)");
        }
        // A small network always fits, so that it never waits for a large one.
        if (!acceptedBefore
                && reservedBytes > 0
                && reservedBytes + addedBytes > memoryBytes
                && addedBytes > memoryBytes / 10_000) {
            throw new Refusal(
                    Refusal.Kind.BUSY,
                    "the memory for networks is taken by unfinished solves (idpc.server.network-memory)");
        }
        reservedBytes += addedBytes;
        entries.forEach(entry -> entry.reservations++);
    }

    /** Loads a reserved network, and keeps it in memory for as long as it is reserved. */
    public CompletableFuture<Network> loadAndPin(String id) {
        CompletableFuture<Network> loading = load(id);
        synchronized (this) {
            entry(id).pinned = loading;
        }
        return loading;
    }

    public synchronized void release(Set<String> ids) {
        for (String id : ids) {
            Entry entry = entry(id);
            if (--entry.reservations == 0) {
                entry.pinned = null;
                reservedBytes -= entry.heapBytes;
            }
        }
    }

    public void close() {
        lanes.close();
        remover.shutdownNow();
    }

    private Entry entry(String id) {
        Entry entry = byId.get(id);
        if (entry == null) {
            throw Refusal.notFound("network", id);
        }
        return entry;
    }
}
