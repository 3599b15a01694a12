package idpc.internal.service.live;

import com.typesafe.config.Config;
import idpc.internal.actors.Solver;
import idpc.internal.live.Declined;
import idpc.internal.live.Journal;
import idpc.internal.live.LiveReport;
import idpc.internal.live.LiveState;
import idpc.internal.live.Revision;
import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import idpc.internal.service.networks.Networks;
import idpc.internal.service.requests.Refusal;
import idpc.internal.store.Store;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The server's live networks, by name. Creating, restoring, replacing and removing one name take turns. One that is
 * stored but not running is restored at the next request for it. Thread-safe, and no request blocks.
 */
public final class LiveNetworks {
    private static final Logger LOG = LoggerFactory.getLogger(LiveNetworks.class);
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}._-]{0,63}");
    private static final CompletableFuture<?> NO_TURN = CompletableFuture.completedFuture(true);

    /** A live network after a request that may have created it. */
    public record Put(boolean created, Description description) {}

    private final Store store;
    private final Networks networks;
    private final Executor builders;
    private final RunningNetwork.Shared shared;
    private final int mostNetworks;
    private final Map<String, StoredLive> stored = new ConcurrentSkipListMap<>();
    private final Map<String, RunningNetwork> running = new ConcurrentHashMap<>();
    private final Map<String, CompletableFuture<?>> lastTurns = new ConcurrentHashMap<>();
    private final Set<CompletableFuture<?>> underWay = ConcurrentHashMap.newKeySet();
    private volatile boolean stopping;

    /**
     * Reads which live networks are stored.
     *
     * @param config the settings under {@code idpc.live}
     * @param builders the threads on which live networks are created and restored
     */
    public LiveNetworks(
            Config config, Store store, Networks networks, Solver solver, Executor builders, MeterRegistry meters) {
        this.store = store;
        this.networks = networks;
        this.builders = builders;
        mostNetworks = config.getInt("max-networks");
        shared = new RunningNetwork.Shared(
                solver,
                store,
                config.getInt("max-circuits"),
                config.getDuration("search-time").toMillis(),
                meters.counter("idpc.live.changes"),
                meters.counter("idpc.live.moves"));
        store.live()
                .entryOfEach(Journal.ORIGIN)
                .join()
                .forEach((name, origin) ->
                        stored.put(name, new StoredLive(name, StoredLive.parseOrigin(origin), store.live(), networks)));
        meters.gauge("idpc.live.networks", stored, Map::size);
        Map.<String, ToIntFunction<LiveReport.Counts>>of(
                        "up",
                        LiveReport.Counts::up,
                        "down",
                        LiveReport.Counts::down,
                        "pending",
                        LiveReport.Counts::pending)
                .forEach((state, count) -> Gauge.builder(
                                "idpc.live.circuits",
                                () -> running.values().stream()
                                        .map(RunningNetwork::counts)
                                        .mapToInt(count)
                                        .sum())
                        .tag("state", state)
                        .register(meters));
    }

    /** Begins to restore all live networks. */
    public void restoreAll() {
        for (String name : stored.keySet()) {
            CompletableFuture<?> unused = find(name).whenComplete((network, failure) -> {
                if (failure != null && !stopping) {
                    LOG.warn("The live network {} is not running: {}", name, causeOf(failure));
                }
            });
        }
    }

    /** Brings the metrics up to date. */
    public void recount() {
        running.values().forEach(RunningNetwork::recount);
    }

    /** A socket that has closed stays in memory until its network's next event, or until this is called. */
    public void forgetClosedSockets() {
        running.values().forEach(RunningNetwork::forgetClosedSockets);
    }

    /** Null if there is none of this name, or it is not running yet. */
    public @Nullable RunningNetwork ifRunning(String name) {
        return stopping ? null : running.get(name);
    }

    /** Makes a request of a live network, once that is running. */
    public <T> CompletableFuture<T> ask(String name, Function<RunningNetwork, CompletionStage<T>> request) {
        return untilShutdown(() -> find(name).thenCompose(request));
    }

    /** By name. */
    public CompletableFuture<List<Description>> list() {
        return untilShutdown(() -> {
            List<CompletableFuture<Optional<Description>>> all =
                    stored.values().stream().map(this::listed).toList();
            return CompletableFuture.allOf(all.toArray(CompletableFuture<?>[]::new))
                    .thenApply(done ->
                            all.stream().flatMap(one -> one.join().stream()).toList());
        });
    }

    /** Empty if it is removed meanwhile. */
    private CompletableFuture<Optional<Description>> listed(StoredLive live) {
        return find(live.name())
                .thenCompose(network -> network.describe(false))
                .exceptionallyCompose(failure -> inTurn(
                        live.name(),
                        () -> CompletableFuture.completedFuture(
                                Description.ofFailure(live.name(), live.origin(), causeOf(failure)))))
                .thenApply(description -> Optional.of(description).filter(any -> live.equals(stored.get(live.name()))));
    }

    private static String causeOf(Throwable failure) {
        return String.valueOf(ExceptionUtils.getRootCause(failure).getMessage());
    }

    /** Creates a live network, or gives it a new topology. */
    public CompletableFuture<Put> put(
            String name, String networkId, @Nullable String capacity, @Nullable Long expected, boolean waits) {
        if (!NAME.matcher(name).matches()) {
            throw new InputException("the name " + InputException.quote(name)
                    + " must be at most 64 letters, digits, '.', '_' and '-', and begin with a letter or a digit");
        }
        store.checkFreeSpace();
        return untilShutdown(() -> inTurn(name, () -> {
                    if (stored.containsKey(name)) {
                        return replace(name, networkId, capacity, expected).thenApply(done -> false);
                    }
                    if (expected != null) {
                        throw new Declined(
                                Declined.Kind.STALE, "there is no live network " + InputException.quote(name));
                    }
                    return create(name, networkId, capacity).thenApply(done -> true);
                })
                .thenCompose(created -> find(name)
                        .thenCompose(network -> network.describe(waits))
                        .thenApply(description -> new Put(created, description))));
    }

    private CompletableFuture<?> create(String name, String networkId, @Nullable String capacity) {
        StoredLive live = admit(name, new Revision.Origin(networkId, capacity, 0));
        return NO_TURN.thenCompose(now -> NetworkHold.take(networks, networkId, name, false))
                .thenApplyAsync(
                        hold -> new RunningNetwork(
                                shared,
                                live,
                                hold,
                                setup -> LiveState.create(setup, networkId, hold.network(), capacity)),
                        builders)
                .thenCompose(network -> network.saved()
                        .thenRun(() -> running.put(name, network))
                        .exceptionallyCompose(failure ->
                                abandon(network, live).thenCompose(gone -> CompletableFuture.failedFuture(failure))))
                .whenComplete((done, failure) -> {
                    if (failure != null) {
                        stored.remove(name);
                        live.unpinAll();
                    }
                });
    }

    /** A first write that failed is tried again until the actor stops, so it may have reached the disk after all. */
    private static CompletableFuture<?> abandon(RunningNetwork network, StoredLive live) {
        return network.stop().thenCompose(stopped -> live.remove()).handle((removed, failure) -> true);
    }

    private synchronized StoredLive admit(String name, Revision.Origin origin) {
        if (stored.size() >= mostNetworks) {
            throw new Refusal(
                    Refusal.Kind.CONFLICT,
                    "that is past the limit of " + Numbers.count(mostNetworks, "live network")
                            + " (idpc.live.max-networks)");
        }
        StoredLive live = new StoredLive(name, origin, store.live(), networks);
        stored.put(name, live);
        return live;
    }

    private CompletableFuture<?> replace(
            String name, String networkId, @Nullable String capacity, @Nullable Long expected) {
        return restore(name)
                .thenCompose(network -> NetworkHold.take(networks, networkId, name, false)
                        .thenCompose(hold -> network.moveTo(hold, capacity, expected)));
    }

    /** Completes once the removal is on disk. It needs neither the stored network's file nor room on the disk. */
    public CompletableFuture<Void> remove(String name, @Nullable Long expected) {
        return untilShutdown(() -> inTurn(name, () -> {
            StoredLive live = storedAs(name);
            RunningNetwork network = running.get(name);
            if (network == null) {
                live.origin().checkRevision(expected);
            }
            CompletableFuture<?> stopped = network == null
                    ? NO_TURN
                    : network.seal(expected).thenCompose(done -> {
                        running.remove(name);
                        return network.stop();
                    });
            return stopped.thenCompose(done -> live.remove()).thenRun(() -> stored.remove(name));
        }));
    }

    private CompletableFuture<RunningNetwork> find(String name) {
        RunningNetwork network = running.get(name);
        return network == null ? inTurn(name, () -> restore(name)) : CompletableFuture.completedFuture(network);
    }

    /** Does nothing to one that is running. The caller has the name's turn. */
    private CompletableFuture<RunningNetwork> restore(String name) {
        RunningNetwork known = running.get(name);
        if (known != null) {
            return CompletableFuture.completedFuture(known);
        }
        StoredLive live = storedAs(name);
        return NetworkHold.take(networks, live.origin().network(), name, true)
                .thenApplyAsync(
                        hold -> {
                            RunningNetwork network = new RunningNetwork(
                                    shared,
                                    live,
                                    hold,
                                    setup -> LiveState.restore(
                                            setup, live.entries().join(), hold.network()));
                            running.put(name, network);
                            return network;
                        },
                        builders);
    }

    private StoredLive storedAs(String name) {
        StoredLive live = stored.get(name);
        if (live == null) {
            throw Refusal.notFound("live network", name);
        }
        return live;
    }

    /** Begins an operation once those before it on the same name have ended. */
    private <T> CompletableFuture<T> inTurn(String name, Supplier<CompletionStage<T>> operation) {
        CompletableFuture<Boolean> turn = new CompletableFuture<>();
        CompletableFuture<?> before = lastTurns.put(name, turn);
        Supplier<CompletionStage<T>> unlessStopping =
                () -> stopping ? CompletableFuture.failedFuture(Refusal.stopping()) : operation.get();
        // A long queue of turns must not unwind on one stack, so a turn that has waited begins on a builder.
        CompletableFuture<T> outcome = before == null
                ? NO_TURN.thenCompose(now -> unlessStopping.get())
                : before.thenComposeAsync(ended -> unlessStopping.get(), builders);
        return outcome.whenComplete((value, failure) -> {
            lastTurns.remove(name, turn);
            turn.complete(true);
        });
    }

    @SuppressWarnings("CollectionUndefinedEquality") // A CompletableFuture equals only itself.
    private <T> CompletableFuture<T> untilShutdown(Supplier<CompletableFuture<T>> request) {
        if (stopping) {
            throw Refusal.stopping();
        }
        CompletableFuture<T> reply = request.get().copy();
        underWay.add(reply);
        if (stopping) {
            reply.completeExceptionally(Refusal.stopping());
        }
        return reply.whenComplete((value, failure) -> underWay.remove(reply));
    }

    public int underWay() {
        return underWay.size();
    }

    /** Refuses the requests that are under way, and all later ones. */
    public void refuseRequests() {
        stopping = true;
        underWay.forEach(reply -> reply.completeExceptionally(Refusal.stopping()));
    }

    /** Call this before the solver stops. Moves that are not stored yet are found again at the next start. */
    public void close() {
        refuseRequests();
        CompletableFuture.allOf(
                        running.values().stream().map(RunningNetwork::stop).toArray(CompletableFuture<?>[]::new))
                .completeOnTimeout(null, 5, TimeUnit.SECONDS)
                .join();
    }
}
