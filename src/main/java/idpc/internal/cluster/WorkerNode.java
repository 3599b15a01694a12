package idpc.internal.cluster;

import com.typesafe.config.Config;
import idpc.internal.actors.Solver;
import idpc.internal.config.Hosts;
import idpc.internal.message.InputException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import org.jspecify.annotations.Nullable;

/** A process that solves for a serving node, and joins it again by itself whenever it has been cut off. */
public final class WorkerNode implements AutoCloseable {
    private final Solver solver;
    private final NetworkCache cache;
    private final ClusterMembership membership;

    /**
     * Begins to join, and keeps trying until the serving node answers.
     *
     * @param host the address at which the other nodes reach this one; null for the one that leads to the serving node
     * @param port 0 for any free one
     */
    public WorkerNode(Config config, String servingNode, @Nullable String host, int port) {
        InputException.checkRange("--port", port, 0, 65_535);
        InetSocketAddress seed = ClusterMembership.parse(servingNode);
        InetAddress own = host != null
                ? Hosts.resolve(host)
                : seed.getAddress().isLoopbackAddress() ? seed.getAddress() : addressTowards(seed);
        solver = new Solver(
                config.withValue("idpc.solver.progress-rate", config.getValue("idpc.cluster.progress-rate")));
        cache = new NetworkCache(config, solver.memory());
        try {
            membership = new ClusterMembership(
                    config,
                    new InetSocketAddress(own, port),
                    seed,
                    WorkerActor.create(solver, cache, config.getInt("idpc.solver.max-running")));
        } catch (RuntimeException e) {
            solver.close();
            cache.close();
            throw e;
        }
    }

    /**
     * This machine's address on the route to the seed. Connecting a datagram socket sends nothing, and only asks the
     * routing table.
     */
    private static InetAddress addressTowards(InetSocketAddress seed) {
        try (DatagramSocket probe = new DatagramSocket()) {
            probe.connect(seed);
            return probe.getLocalAddress();
        } catch (SocketException e) {
            throw new InputException("there is no route to " + ClusterMembership.text(seed) + ": " + e.getMessage());
        }
    }

    /** Leaves the cluster. The worker's unfinished solves go on elsewhere. */
    @Override
    public void close() {
        membership.close();
        solver.close();
        cache.close();
    }
}
