package idpc.internal.cluster;

import akka.actor.Address;
import akka.actor.typed.ActorSystem;
import akka.cluster.Cluster;
import akka.cluster.Member;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Decides who leaves the cluster. The serving node downs a worker that it cannot hear, and a worker that cannot hear
 * the serving node downs itself. Each goes by its own heartbeats alone. Akka's split-brain resolver would down both
 * ends of a broken link, the serving node included.
 */
final class Downing implements Runnable {
    private static final Duration INTERVAL = Duration.ofMillis(250);

    private final Cluster cluster;
    private final Address servingNode;
    private final Duration patience;
    private final Map<Address, Long> silentSinceNanos = new HashMap<>();

    private Downing(ActorSystem<?> system, Address servingNode) {
        this.cluster = Cluster.get(system);
        this.servingNode = servingNode;
        this.patience = system.settings().config().getDuration("akka.cluster.split-brain-resolver.stable-after");
    }

    /** Starts watching for silent nodes, until the actor system terminates. */
    static void start(ActorSystem<?> system, Address servingNode) {
        system.scheduler()
                .scheduleWithFixedDelay(
                        INTERVAL, INTERVAL, new Downing(system, servingNode), system.executionContext());
    }

    @Override
    public synchronized void run() {
        long now = System.nanoTime();
        Set<Address> silent = silentPeers();
        silentSinceNanos.keySet().retainAll(silent);
        for (Address peer : silent) {
            if (now - silentSinceNanos.computeIfAbsent(peer, unused -> now) >= patience.toNanos()) {
                silentSinceNanos.remove(peer);
                cluster.down(peer.equals(servingNode) ? cluster.selfAddress() : peer);
            }
        }
    }

    private Set<Address> silentPeers() {
        Set<Address> members = new HashSet<>();
        for (Member member : cluster.state().getMembers()) {
            members.add(member.address());
        }
        if (!members.isEmpty() && !members.contains(servingNode)) {
            // The serving node has left, and the workers that remain are of no use to anyone.
            return Set.of(servingNode);
        }
        members.removeIf(cluster.failureDetector()::isAvailable);
        return members;
    }
}
