package idpc.internal.cluster;

import akka.actor.Address;
import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.cluster.typed.Cluster;
import akka.cluster.typed.JoinSeedNodes;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import idpc.internal.config.Hosts;
import idpc.internal.config.Keystores;
import idpc.internal.message.InputException;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A process's membership of the cluster. Akka never lets a downed actor system join again, so the membership has an
 * actor system of its own, and starts a new one whenever that terminates.
 */
final class ClusterMembership implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ClusterMembership.class);
    private static final String SYSTEM = "idpc-cluster";

    private final Config config;
    private final InetSocketAddress seed;
    private final boolean isWorker;
    private final Behavior<?> guardian;
    private @Nullable ActorSystem<?> system;
    private boolean closed;

    /** Starts to join the cluster. The seed is the serving node, which forms the cluster by joining itself. */
    ClusterMembership(Config root, InetSocketAddress own, InetSocketAddress seed, Behavior<?> guardian) {
        this.isWorker = !own.equals(seed);
        this.config = ConfigFactory.parseMap(remotingSettings(root.getConfig("idpc.cluster.tls"), own, seed))
                .withFallback(isWorker ? WorkerFailureDetector.settings(akkaAddress(seed)) : ConfigFactory.empty())
                .withFallback(root.getConfig("idpc.cluster.overrides"))
                .withFallback(ConfigFactory.parseResources("idpc/cluster.conf"))
                .withFallback(root)
                .resolve();
        this.seed = seed;
        this.guardian = guardian;
        try {
            join();
        } catch (RuntimeException e) {
            throw new InputException("cannot listen for the cluster on " + text(own) + ": "
                    + ExceptionUtils.getRootCause(e).getMessage());
        }
    }

    /** Reads HOST:PORT. Akka compares addresses as text, so a name is resolved here, once. */
    static InetSocketAddress parse(String hostAndPort) {
        return Hosts.parse(hostAndPort, 1, "127.0.0.1:2551");
    }

    static String text(InetSocketAddress address) {
        return host(address) + ":" + address.getPort();
    }

    static String text(Address address) {
        return address.hostPort().replaceFirst(".*@", "");
    }

    private static Address akkaAddress(InetSocketAddress address) {
        return new Address("akka", SYSTEM, host(address), address.getPort());
    }

    private static String host(InetSocketAddress address) {
        return Hosts.inUrlForm(address.getAddress().getHostAddress());
    }

    /** Akka's settings for this node's address and its TLS. */
    static Map<String, Object> remotingSettings(Config tls, InetSocketAddress own, InetSocketAddress seed) {
        if (own.getAddress().isAnyLocalAddress() || seed.getAddress().isAnyLocalAddress()) {
            throw new InputException("a cluster address must be one that other machines can dial, not a wildcard");
        }
        Map<String, Object> settings =
                new HashMap<>(Map.of("canonical.hostname", host(own), "canonical.port", own.getPort()));
        if (!tls.getString("keystore").isEmpty()) {
            String password = tls.getString("password");
            List.of("keystore", "truststore")
                    .forEach(store -> Keystores.open(tls.getString(store), password, "idpc.cluster.tls." + store));
            settings.put("transport", "tls-tcp");
            settings.put(
                    "ssl.config-ssl-engine",
                    Map.of(
                            "key-store",
                            tls.getString("keystore"),
                            "trust-store",
                            tls.getString("truststore"),
                            "key-store-password",
                            password,
                            "key-password",
                            password,
                            "trust-store-password",
                            password));
        } else if (!own.getAddress().isLoopbackAddress() || !seed.getAddress().isLoopbackAddress()) {
            throw new InputException(
                    "a cluster off loopback needs mutual TLS: set IDPC_CLUSTER_KEYSTORE, IDPC_CLUSTER_TRUSTSTORE and IDPC_CLUSTER_PASSWORD");
        }
        return settings.entrySet().stream()
                .collect(Collectors.toMap(entry -> "akka.remote.artery." + entry.getKey(), Map.Entry::getValue));
    }

    private synchronized void join() {
        if (!closed) {
            ActorSystem<?> started = ActorSystem.create(guardian, SYSTEM, config);
            system = started;
            Cluster.get(started).manager().tell(new JoinSeedNodes(List.of(akkaAddress(seed))));
            Downing.start(started, akkaAddress(seed));
            if (isWorker) {
                JoinDiagnosis.start(started, config.getConfig("idpc.cluster.tls"), seed);
            }
            started.getWhenTerminated().thenRun(this::rejoinSoon);
        }
    }

    private void rejoinSoon() {
        CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS).execute(() -> {
            try {
                join();
            } catch (RuntimeException e) {
                LOG.warn("Cannot join the cluster yet: {}", e.getMessage());
                rejoinSoon();
            }
        });
    }

    /** Leaves the cluster in good order, so that the others need not wait to find out. */
    @Override
    public synchronized void close() {
        closed = true;
        if (system != null) {
            system.terminate();
            system.getWhenTerminated()
                    .toCompletableFuture()
                    .completeOnTimeout(akka.Done.done(), 10, TimeUnit.SECONDS)
                    .join();
        }
    }
}
