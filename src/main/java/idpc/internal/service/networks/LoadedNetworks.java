package idpc.internal.service.networks;

import static java.util.Objects.requireNonNull;

import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.MemoryPlan;
import idpc.internal.budget.Share;
import idpc.internal.format.input.ReadBudget;
import idpc.internal.message.InputException;
import idpc.internal.network.Network;
import idpc.internal.service.requests.Refusal;
import idpc.internal.task.LinkValues;
import idpc.internal.task.TaskSpec;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The networks that a server or a worker has in memory, and the graphs that tasks derive from them. Each counts once,
 * however many solves and questions hold a {@link Lease} on it. One that nobody holds stays until its memory is needed.
 * Thread-safe, and leasing what is already in memory takes no shared lock.
 */
public final class LoadedNetworks {
    /** A network under this fraction of the ceiling never waits for large ones. */
    private static final int SMALL_DIVISOR = 10_000;

    /** A lease may pass the ceiling while the others together hold less than this fraction of it. */
    private static final int ALONE_DIVISOR = 8;

    /**
     * What the reading of a network may count on.
     *
     * @param bytes how much is already reserved for the network
     * @param owed whether a solve that was accepted earlier needs it, so that it may not be refused
     */
    public record Claim(long bytes, boolean owed) {
        static final Claim NONE = new Claim(0, false);

        /** Makes a reading count in an account whatever it needs beyond this claim. */
        public ReadBudget cover(ReadBudget budget, MemoryBudget account) {
            return budget.drawingOn(
                    more -> {
                        if (owed) {
                            account.overdraw(more);
                        }
                        return owed || account.tryReservePastCeiling(more);
                    },
                    bytes);
        }
    }

    /** A network, or something derived from one. */
    private final class Item {
        private static final int EVICTED = -1;

        final Map<String, Item> home;
        final String key;
        final MemoryBudget memory = plan.open(Share.NETWORKS);
        final AtomicInteger users = new AtomicInteger(1);
        final Map<String, Item> derived = new ConcurrentHashMap<>(0);
        volatile @Nullable CompletableFuture<Network> network;
        volatile long lastUseNanos;
        volatile boolean owed;

        /** Whether it goes as soon as nobody uses it. */
        volatile boolean unwanted;

        Item(Map<String, Item> home, String key) {
            this.home = home;
            this.key = key;
        }

        boolean tryUse() {
            return users.getAndUpdate(count -> count == EVICTED ? count : count + 1) != EVICTED;
        }

        void release() {
            lastUseNanos = System.nanoTime();
            if (users.decrementAndGet() == 0 && unwanted) {
                evictIfIdle();
            }
        }

        void evictIfIdle() {
            if (users.compareAndSet(0, EVICTED)) {
                home.remove(key, this);
                derived.values().forEach(part -> part.memory.close());
                memory.close();
            }
        }
    }

    private final MemoryPlan plan;
    private final long ceiling;
    private final Map<String, Item> networks = new ConcurrentHashMap<>();

    public LoadedNetworks(MemoryPlan plan) {
        this.plan = plan;
        this.ceiling = plan.ceiling(Share.NETWORKS);
        plan.onShortage(Share.NETWORKS, this::evict);
    }

    /** An empty lease. That of a solve which was accepted before a restart is never refused. */
    public Lease lease(boolean acceptedBefore) {
        return new Lease(acceptedBefore);
    }

    /** Keeps a network that has just been read, if there is room for it. */
    void offer(String id, int readingRules, Network network) {
        try (Lease lease = lease(false)) {
            CompletableFuture<?> unused =
                    lease.load(id, readingRules, network.bytes(), claim -> CompletableFuture.completedFuture(network));
        } catch (Refusal full) {
            // It is read again at its first use.
        }
    }

    /** Makes later leases read the network again. Those that hold it keep it. */
    void forget(String id, int readingRules) {
        Item item = networks.remove(key(id, readingRules));
        if (item != null) {
            item.unwanted = true;
            item.evictIfIdle();
        }
    }

    /** A network that is removed and uploaded again keeps its id, but may get newer reading rules. */
    private static String key(String id, int readingRules) {
        return id + "/" + readingRules;
    }

    /** Evicts what has been idle for longest, until about so many bytes are free. */
    private void evict(long bytes) {
        record Idle(Item item, long sinceNanos) {}
        long goal = plan.used(Share.NETWORKS) - bytes;
        networks.values().stream()
                .flatMap(network -> Stream.concat(network.derived.values().stream(), Stream.of(network)))
                .filter(item -> item.users.get() == 0)
                .map(item -> new Idle(item, item.lastUseNanos))
                .sorted(Comparator.comparingLong(Idle::sinceNanos))
                .takeWhile(idle -> plan.used(Share.NETWORKS) > goal)
                .forEachOrdered(idle -> idle.item().evictIfIdle());
    }

    /** Adds a user to an item, and reserves its memory if it is new. */
    private synchronized Item admit(Map<String, Item> home, String key, long bytes, long leasedBytes, boolean owed) {
        Item item = home.get(key);
        if (item == null || !item.tryUse()) {
            item = new Item(home, key);
            item.owed = owed;
            reserve(item, bytes, leasedBytes);
            home.put(key, item);
        }
        return item;
    }

    /** Reserves bytes for a lease that already holds {@code leasedBytes}, or refuses it. */
    private synchronized void reserve(Item item, long bytes, long leasedBytes) {
        if (item.owed || bytes <= 0) {
            item.memory.overdraw(bytes);
            return;
        }
        boolean small = bytes < ceiling / SMALL_DIVISOR;
        boolean granted = !small && item.memory.tryReserveToCeiling(bytes);
        // That attempt has evicted whatever was idle, so the rest is in use.
        if (!granted && (small || plan.used(Share.NETWORKS) - leasedBytes <= ceiling / ALONE_DIVISOR)) {
            granted = item.memory.tryReservePastCeiling(bytes);
        }
        if (!granted) {
            throw Refusal.noMemory(Share.NETWORKS);
        }
    }

    /** Reads a network unless another lease has just begun to. The caller keeps the item in use meanwhile. */
    private CompletableFuture<Network> read(Item item, Function<Claim, CompletableFuture<Network>> reader) {
        CompletableFuture<Network> reading = new CompletableFuture<>();
        synchronized (item) {
            CompletableFuture<Network> known = item.network;
            if (known != null && !known.isCompletedExceptionally()) {
                return known;
            }
            item.network = reading;
        }
        // The reading is a user too, because it goes on if every lease ends.
        item.users.incrementAndGet();
        CompletableFuture<?> unused = CompletableFuture.completedFuture(new Claim(item.memory.used(), item.owed))
                .thenCompose(reader)
                .thenApply(network -> {
                    // A worker does not know the size beforehand, and an earlier release may have stored too low a one.
                    reserve(item, network.bytes() - item.memory.used(), item.memory.used());
                    return network;
                })
                .whenComplete((network, failure) -> {
                    if (failure != null) {
                        item.unwanted = true;
                    }
                    item.release();
                    if (failure == null) {
                        reading.complete(network);
                    } else {
                        reading.completeExceptionally(failure);
                    }
                });
        return reading;
    }

    /** What one solve or question keeps in memory until it closes this. */
    public final class Lease implements AutoCloseable {
        private final boolean acceptedBefore;
        private final Map<String, Item> ownNetworks = new HashMap<>(2);
        private final Map<List<String>, Item> ownDerived = new HashMap<>(0);
        private long leasedBytes;
        private boolean closed;

        private Lease(boolean acceptedBefore) {
            this.acceptedBefore = acceptedBefore;
        }

        /**
         * Holds the memory for a network of about this size.
         *
         * @throws Refusal if other work has the memory
         * @throws InputException if the lease could never have so much
         */
        synchronized void reserve(String id, int readingRules, long bytes) {
            if (closed) {
                throw new CancellationException();
            }
            if (!ownNetworks.containsKey(id)) {
                ownNetworks.put(id, use(networks, key(id, readingRules), bytes));
            }
        }

        /** Holds a network as {@link #reserve} does, and has the reader read it if it is not in memory. */
        public synchronized CompletableFuture<Network> load(
                String id, int readingRules, long bytes, Function<Claim, CompletableFuture<Network>> reader) {
            reserve(id, readingRules, bytes);
            Item item = requireNonNull(ownNetworks.get(id));
            CompletableFuture<Network> known = item.network;
            return known != null && !known.isCompletedExceptionally() ? known : read(item, reader);
        }

        /**
         * Holds the memory for what resolving the tasks on a loaded network will derive from it, and returns that
         * network. It throws as {@link #reserve} does.
         */
        public synchronized Network reserveDerived(String id, Network network, List<TaskSpec> tasks) {
            Item item = ownNetworks.get(id);
            for (TaskSpec task : tasks) {
                if (item != null
                        && LinkValues.mayDerive(task)
                        && task.networkId().equals(id)) {
                    LinkValues.bytesDerivedFor(task, network)
                            .forEach((name, bytes) -> ownDerived.computeIfAbsent(
                                    List.of(id, name), absent -> use(item.derived, name, bytes)));
                }
            }
            return network;
        }

        private Item use(Map<String, Item> home, String key, long bytes) {
            if (!acceptedBefore && leasedBytes > 0 && leasedBytes + bytes > plan.mostHeld()) {
                throw new InputException("the tasks' networks, with a graph for each metric, are past the limit of "
                        + (plan.mostHeld() >> 20) + " MB for " + Share.NETWORKS.describe());
            }
            Item item = home.get(key);
            if (item == null || !item.tryUse()) {
                item = admit(home, key, bytes, leasedBytes, acceptedBefore);
            }
            if (acceptedBefore) {
                item.owed = true;
            }
            leasedBytes += bytes;
            return item;
        }

        @Override
        public synchronized void close() {
            if (!closed) {
                closed = true;
                ownDerived.values().forEach(Item::release);
                ownNetworks.values().forEach(Item::release);
                ownDerived.clear();
                ownNetworks.clear();
            }
        }
    }
}
