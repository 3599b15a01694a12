package idpc.internal.pcep;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.Config;
import idpc.internal.actors.Solver;
import idpc.internal.live.CircuitSpec;
import idpc.internal.live.LiveEvent;
import idpc.internal.live.LiveState;
import idpc.internal.live.RouterPath;
import idpc.internal.message.InputException;
import idpc.internal.pcep.session.Peer;
import idpc.internal.pcep.session.PeerAcceptor;
import idpc.internal.pcep.session.PeerListener;
import idpc.internal.service.live.LiveNetworks;
import idpc.internal.service.live.RunningNetwork;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Serves routers from one live network. It takes sessions only while that exists, because some routers never ask again
 * after NO-PATH. A router's circuits outlive its session, pinned, until the state timeout.
 */
public final class Pce implements PeerAcceptor, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Pce.class);
    private static final Duration BETWEEN_CHECKS = Duration.ofMillis(500);

    private final String name;
    private final LiveNetworks live;
    private final Solver solver;
    private final long searchMs;
    private final Duration stateTimeout;
    private final RouterSession.Shared shared;
    private final ScheduledExecutorService thread = new ScheduledThreadPoolExecutor(
            1, work -> new Thread(work, "idpc-pce"), new ThreadPoolExecutor.DiscardPolicy());
    private final ExecutorService workers =
            Executors.newFixedThreadPool(2, work -> new Thread(work, "idpc-pce-worker"));

    // Only the PCE's thread uses these.
    private final Map<String, RouterSession> sessions = new HashMap<>();
    /** For each router that has circuits and no synchronised session, the {@link System#nanoTime} at which they go. */
    private final Map<String, Long> expiries = new HashMap<>();

    private volatile @Nullable Planner planner;

    /** Refuses settings that do not go together, before anything starts. False if PCEP is off. */
    public static boolean isOn(Config root) {
        Config config = root.getConfig("idpc.pcep");
        if (config.getString("address").isEmpty() != config.getString("network").isEmpty()) {
            throw new InputException(
                    "--pcep and --pcep-network go together: the address for routers, and the live network that answers them");
        }
        InputException.checkRange("idpc.pcep.max-labels", config.getInt("max-labels"), 1, 255);
        return !config.getString("address").isEmpty();
    }

    public Pce(Config root, LiveNetworks live, Solver solver) {
        Config config = root.getConfig("idpc.pcep");
        this.live = live;
        this.solver = solver;
        name = config.getString("network");
        searchMs = root.getDuration("idpc.live.search-time").toMillis();
        stateTimeout = config.getDuration("state-timeout");
        shared = new RouterSession.Shared(
                thread,
                new RequestedAims(),
                config.getInt("max-labels"),
                config.getInt("max-paths"),
                this::afterClosing);
        Future<?> unused =
                thread.scheduleWithFixedDelay(this::check, 0, BETWEEN_CHECKS.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void check() {
        Planner current = attach();
        for (String router : current == null ? List.<String>of() : List.copyOf(expiries.keySet())) {
            if (System.nanoTime() - requireNonNull(expiries.get(router)) >= 0) {
                expiries.remove(router);
                LOG.info("Router {} has not come back, so its circuits are removed", router);
                write(requireNonNull(current), state -> new RouterCircuits(current, router).keepOnly(state, Set.of()));
            }
        }
    }

    private static void write(Planner planner, Function<LiveState, Boolean> change) {
        CompletableFuture<?> unused = planner.write(change);
    }

    /** Follows the live network as it is created, restored and removed. Null while there is none. */
    private synchronized @Nullable Planner attach() {
        RunningNetwork network = live.ifRunning(name);
        Planner earlier = planner;
        if (!Objects.equals(network, earlier == null ? null : earlier.network)) {
            planner = network == null ? null : new Planner(network, solver, searchMs, workers);
            thread.execute(() -> sessions.values().stream()
                    .filter(session -> session.circuits.planner().equals(earlier))
                    .forEach(session -> session.peer.close("the live network " + name + " is gone")));
            if (planner != null) {
                takeOver(planner);
            }
        }
        return planner;
    }

    /** The circuits that an earlier process stored have no session yet. This request comes before any session's. */
    private void takeOver(Planner fresh) {
        fresh.network.listen(event -> thread.execute(() -> onEvent(event)));
        write(fresh, state -> {
            for (String router : state.report()
                    .specs()
                    .map(CircuitSpec::router)
                    .filter(Objects::nonNull)
                    .map(RouterPath::address)
                    .distinct()
                    .toList()) {
                new RouterCircuits(fresh, router).pinAll(state);
                thread.execute(() -> expireUnlessBack(router));
            }
            return true;
        });
    }

    private void expireUnlessBack(String router) {
        RouterSession session = sessions.get(router);
        if (session == null || !session.peer.isStateful()) {
            expiries.put(router, System.nanoTime() + stateTimeout.toNanos());
        }
    }

    private void onEvent(LiveEvent event) {
        String id = event instanceof LiveEvent.Moved moved
                ? moved.id()
                : event instanceof LiveEvent.Removed removed ? removed.id() : null;
        if (id == null) {
            sessions.values().forEach(session -> session.onEvent(event));
        } else {
            Optional.ofNullable(sessions.get(Lsp.routerOf(id))).ifPresent(session -> session.onEvent(event));
        }
    }

    @Override
    public @Nullable String refusal() {
        return attach() == null ? "there is no live network " + InputException.quote(name) + " yet" : null;
    }

    @Override
    public PeerListener accept(Peer peer) {
        Planner current = attach();
        if (current == null) {
            throw new IllegalStateException("the live network " + name + " is gone");
        }
        RouterSession session = new RouterSession(peer, current, shared);
        thread.execute(() -> {
            sessions.put(session.circuits.router(), session);
            // A router that no longer reports its paths will not synchronise them either.
            if (peer.isStateful()) {
                expiries.remove(session.circuits.router());
            }
        });
        return session;
    }

    private void afterClosing(RouterSession session) {
        sessions.remove(session.circuits.router(), session);
        if (session.peer.isStateful()) {
            write(session.circuits.planner(), session.circuits::pinAll);
            expireUnlessBack(session.circuits.router());
        }
    }

    @Override
    public void close() {
        thread.shutdownNow();
        workers.shutdownNow();
    }
}
