package idpc.api;

import com.typesafe.config.Config;
import idpc.internal.actors.Solver;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.Share;
import idpc.internal.live.CircuitSpec;
import idpc.internal.live.Declined;
import idpc.internal.live.LiveEvent;
import idpc.internal.live.LiveReport;
import idpc.internal.live.LiveState;
import idpc.internal.live.Revision;
import idpc.internal.message.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A network that changes, with circuits that it keeps routed. Nothing is stored. Requests take effect in the order in
 * which they are made, each all or none. The future of a bad one fails with a {@link BadInputException}, and that of
 * one past a limit with an {@link IllegalStateException}. Thread-safe.
 *
 * <pre>{@code
 * try (LiveNetwork live = idpc.live(network, "capacity")) {
 *     live.onMove(System.out::println);
 *     live.put(List.of(Demand.of("video", network.query("Lisbon", "Berlin")).bandwidth(40))).join();
 *     live.change(List.of(Change.node("London").down())).join();
 *     live.settled().join();
 *     System.out.println(live.circuit("video").join());
 * }
 * }</pre>
 */
public final class LiveNetwork implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LiveNetwork.class);

    private final List<Consumer<Move>> listeners = new CopyOnWriteArrayList<>();
    private final MemoryBudget memory;
    private final idpc.internal.actors.LiveNetwork owner;
    private final Consumer<LiveNetwork> afterClosing;
    private final AtomicBoolean closed = new AtomicBoolean();

    LiveNetwork(
            Solver solver,
            Config config,
            LoadedNetwork network,
            @Nullable String capacity,
            Consumer<LiveNetwork> afterClosing) {
        this.afterClosing = afterClosing;
        memory = solver.memory().open(Share.LIVE);
        LiveState.Setup setup = new LiveState.Setup(
                config.getInt("idpc.live.max-circuits"),
                config.getDuration("idpc.live.search-time").toMillis(),
                memory,
                this::tell);
        owner = solver.own(
                LiveState.create(setup, "", network.network, capacity), idpc.internal.actors.LiveNetwork.Storage.NONE);
    }

    private void tell(LiveEvent event) {
        for (Consumer<Move> listener : listeners) {
            try {
                if (event instanceof LiveEvent.Moved moved) {
                    listener.accept(new Move(moved));
                }
            } catch (RuntimeException e) {
                LOG.error("A live network's listener failed", e);
            }
        }
    }

    /** Reports each move from now on, in order. The listener runs on one of idpc's threads, so it must not block. */
    public void onMove(Consumer<Move> listener) {
        listeners.add(listener);
    }

    /** Makes the changes, and gives the new revision. Circuits whose routes break are pending until they have moved. */
    public CompletableFuture<Long> change(List<Change> changes) {
        List<idpc.internal.live.@Nullable Change> asked = new ArrayList<>();
        changes.forEach(change -> asked.add(change.asked));
        return reply(owner.write(live -> live.change(asked)));
    }

    /**
     * Moves to another topology, and gives the new revision. Circuits keep the routes that are still there, and parts
     * that are down stay so. All values are the new network's.
     */
    public CompletableFuture<Long> replaceTopology(LoadedNetwork network) {
        return reply(owner.write(live -> {
            live.replaceTopology(
                    UUID.randomUUID().toString(),
                    network.network,
                    live.revision().origin().capacity());
            return live.revision().number();
        }));
    }

    /** Adds circuits, or replaces those with the same ids, and gives how many are new. */
    public CompletableFuture<Integer> put(List<Demand> demands) {
        List<CircuitSpec> specs = demands.stream().map(demand -> demand.spec).toList();
        return reply(owner.write(live -> live.put(specs)));
    }

    /** Removes a circuit. It fails with a {@link NoSuchElementException} if there is none. */
    public CompletableFuture<Void> remove(String id) {
        return reply(owner.write(live -> {
                    live.remove(id);
                    return id;
                }))
                .thenAccept(removed -> {});
    }

    /** Completes, with the revision, once the circuits have settled after all earlier requests. */
    public CompletableFuture<Long> settled() {
        return reply(owner.settled());
    }

    /** It fails with a {@link NoSuchElementException} if there is no such circuit. */
    public CompletableFuture<Circuit> circuit(String id) {
        return reply(owner.read(live -> new Circuit(live.report().circuit(id))));
    }

    /** At most 1,000 circuits, oldest first, after skipping some. */
    public CompletableFuture<List<Circuit>> circuits(int offset) {
        Objects.checkIndex(offset, Integer.MAX_VALUE);
        return reply(owner.read(live -> live.report().circuits(null, false, offset, 1000).items().stream()
                .map(Circuit::new)
                .toList()));
    }

    /** The bandwidth that is booked on each direction of a link that has a circuit or is down. */
    public CompletableFuture<List<Load>> loads() {
        return reply(owner.read(live ->
                live.report().loads(Integer.MAX_VALUE).stream().map(Load::new).toList()));
    }

    /** The newest revision, for questions. Its queries keep off whatever is down, and take no account of bookings. */
    public LoadedNetwork network() {
        Revision newest = owner.revision();
        return new LoadedNetwork(newest.network(), newest::resolve);
    }

    /** The caller's own stages then run off the actor's thread. */
    private <T> CompletableFuture<T> reply(CompletableFuture<T> answer) {
        return answer.handleAsync((value, failure) -> {
            if (failure instanceof InputException bad) {
                throw new BadInputException(bad);
            }
            if (failure instanceof Declined declined && declined.kind() == Declined.Kind.NOT_FOUND && !closed.get()) {
                throw new NoSuchElementException(declined.getMessage());
            }
            if (failure != null) {
                throw new IllegalStateException(failure.getMessage(), failure);
            }
            return value;
        });
    }

    /** Drops the circuits, and fails the requests that have no answer yet. */
    @Override
    public void close() {
        if (!closed.getAndSet(true)) {
            CompletableFuture<?> unused = owner.close();
            memory.close();
            afterClosing.accept(this);
        }
    }

    /** One direction of a link. */
    public static final class Load {
        private final LiveReport.Load load;

        private Load(LiveReport.Load load) {
            this.load = load;
        }

        /** The link's id. */
        public String link() {
            return load.link();
        }

        public String source() {
            return load.source();
        }

        public String target() {
            return load.target();
        }

        public boolean isUp() {
            return load.up();
        }

        public double booked() {
            return load.load();
        }
    }

    /** A circuit came up, went down or took another route. */
    public static final class Move {
        private final LiveEvent.Moved moved;

        private Move(LiveEvent.Moved moved) {
            this.moved = moved;
        }

        /** The circuit's id. */
        public String id() {
            return moved.id();
        }

        public long revision() {
            return moved.revision();
        }

        /** In words, such as "node London failed". */
        public String reason() {
            return moved.reason();
        }

        /** The nodes of each route that it now has: none if it is down, and two if it is protected. */
        public List<List<String>> paths() {
            return moved.routes().stream().map(LiveEvent.Moved.Path::path).toList();
        }

        @Override
        public String toString() {
            return id() + ": " + (paths().isEmpty() ? "down" : paths()) + " (" + reason() + ")";
        }
    }
}
