package idpc.internal.service.networks;

import com.typesafe.config.Config;
import idpc.internal.budget.MemoryPlan;
import idpc.internal.budget.Share;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadBudget;
import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import idpc.internal.network.Network;
import idpc.internal.result.Json;
import idpc.internal.result.NetworkSummary;
import idpc.internal.service.networks.LoadedNetworks.Claim;
import idpc.internal.service.networks.LoadedNetworks.Lease;
import idpc.internal.service.requests.Refusal;
import idpc.internal.store.StoredNetworks;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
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

/** The uploaded networks. All are on disk, and some are {@link LoadedNetworks}. Thread-safe, and no method blocks. */
public final class Networks {

    private static final Logger LOG = LoggerFactory.getLogger(Networks.class);

    /** A smaller upload is hashed first, so that a known one is not parsed. A larger one may be refused sooner. */
    private static final long HASHED_FIRST_BYTES = 128 << 20;

    /** A stored network. */
    private static final class Entry {
        final NetworkInfo info;
        volatile long heapBytes;

        /** The unfinished solves that use it. The lock of {@link Networks} guards this. */
        int reservations;

        /** The name of a live network for each of its pins. The same lock guards this. */
        final List<String> pinnedBy = new ArrayList<>();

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
    private final LoadedNetworks loaded;
    /** The names and options of the networks that the first release stored. */
    private final Set<NetworkFile> underFirstRules;

    public Networks(StoredNetworks stored, Config root, MemoryPlan plan) {
        this.stored = stored;
        this.limits = Limits.from(root).withinHeap();
        this.memoryBytes = plan.ceiling(Share.NETWORKS);
        this.parseBytes = plan.ceiling(Share.READING);
        this.lanes = new ParserLanes(plan);
        this.loaded = new LoadedNetworks(plan);
        stored.all().forEach(row -> byId.put(row.id(), new Entry(row)));
        this.underFirstRules = byId.values().stream()
                .map(entry -> entry.info.file())
                .filter(form -> form.options().firstRules())
                .collect(Collectors.toUnmodifiableSet());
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
                        upload,
                        parseBytes,
                        Claim.NONE,
                        (budget, lastLane) -> parseAndStore(form, upload, budget, lastLane)))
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
        Network network = form.readNew(upload, within);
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
            Entry entry = new Entry(row);
            loaded.offer(row.id(), entry.info.readingRules(), network);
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
        // A reading of the damaged file may be under way, and later requests must not join it.
        loaded.forget(id, entry.info.readingRules());
        LOG.info("An upload repaired the stored file of network {}", id);
        return entry.info;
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

    /** An empty lease, for {@link #reserve} and {@link #load(String, Lease)}. */
    public Lease lease(boolean acceptedBefore) {
        return loaded.lease(acceptedBefore);
    }

    /**
     * Loads a network, and keeps it in memory until the lease is closed. It throws or fails with a {@link Refusal} if
     * other work has the memory, or if the network must be read and its stored file is damaged.
     */
    public CompletableFuture<Network> load(String id, Lease lease) {
        Entry entry = entry(id);
        return lease.load(id, entry.info.readingRules(), entry.heapBytes, claim -> read(entry, claim));
    }

    private CompletableFuture<Network> read(Entry entry, Claim claim) {
        Path file = stored.file(entry.info.id());
        // A stored network was accepted once, perhaps under other limits, so it gets more room than an upload.
        long mostBytes = Math.max(parseBytes, Runtime.getRuntime().maxMemory() / 5 * 3);
        return lanes.read(file, mostBytes, claim, (budget, lastLane) -> {
            checkFile(entry, budget);
            Network network = entry.info.file().read(file, Limits.NONE.with(budget));
            entry.heapBytes = network.bytes();
            return network;
        });
    }

    /** Hashes the stored file, even if the network is in memory. It fails with a {@link Refusal} if that is damaged. */
    public CompletableFuture<Void> verify(String id) {
        Entry entry = entry(id);
        return lanes.read(stored.file(id), parseBytes, Claim.NONE, (budget, lastLane) -> {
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
                        loaded.forget(id, entry.info.readingRules());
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
        if (!entry.pinnedBy.isEmpty()) {
            throw new Refusal(
                    Refusal.Kind.CONFLICT,
                    "the network is in use by the live network " + InputException.quote(entry.pinnedBy.get(0)));
        }
        byId.remove(id);
        return entry;
    }

    /** Keeps a network from removal until it is closed, which must happen only once. */
    public interface Pin extends AutoCloseable {
        @Override
        void close();
    }

    /** Pins a network for the live network with a name. That takes no memory, and works on a damaged file too. */
    public synchronized Pin pin(String id, String liveName) {
        List<String> names = entry(id).pinnedBy;
        names.add(liveName);
        return () -> {
            synchronized (this) {
                names.remove(liveName);
            }
        };
    }

    /**
     * Keeps a solve's networks from removal until they are released, and holds their memory in its lease.
     *
     * @param acceptedBefore whether the solve is being resumed, and may not be refused for lack of memory
     */
    public synchronized void reserve(Set<String> ids, Lease lease, boolean acceptedBefore) {
        List<Entry> entries = ids.stream().map(this::entry).toList();
        if (!acceptedBefore
                && entries.size() > 1
                && entries.stream().mapToLong(entry -> entry.heapBytes).sum() > memoryBytes) {
            throw new InputException("the tasks' networks together are past the limit of " + (memoryBytes >> 20)
                    + " MB (idpc.server.network-memory)");
        }
        entries.forEach(entry -> lease.reserve(entry.info.id(), entry.info.readingRules(), entry.heapBytes));
        entries.forEach(entry -> entry.reservations++);
    }

    public synchronized void release(Set<String> ids) {
        ids.forEach(id -> entry(id).reservations--);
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
