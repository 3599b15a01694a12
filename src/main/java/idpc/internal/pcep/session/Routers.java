package idpc.internal.pcep.session;

import java.net.InetAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The connections of all routers, and which of them holds each router's one session. Any thread may use it. */
final class Routers {
    /** Besides its session, a router may have connections that are opening or closing. */
    private static final int MOST_CONNECTIONS = 8;

    private final int maxRouters;
    private final Map<InetAddress, Set<Session>> connections = new HashMap<>();
    private final Map<InetAddress, Session> holders = new HashMap<>();
    private boolean isClosed;

    Routers(int maxRouters) {
        this.maxRouters = maxRouters;
    }

    /** Adds a connection, or returns why it cannot be added. */
    synchronized @Nullable String admit(Session session) {
        Set<Session> own = connections.get(session.address());
        if (isClosed) {
            return "the server is shutting down";
        } else if (own == null && connections.size() >= maxRouters) {
            return "idpc.pcep.max-sessions is " + maxRouters;
        } else if (own != null && own.size() >= MOST_CONNECTIONS) {
            return "it has " + MOST_CONNECTIONS + " connections already";
        }
        connections
                .computeIfAbsent(session.address(), unused -> new HashSet<>())
                .add(session);
        return null;
    }

    /** Makes this its router's session and returns null, or returns the session that the router already has. */
    synchronized @Nullable Session claim(Session session) {
        return holders.putIfAbsent(session.address(), session);
    }

    synchronized void release(Session session) {
        holders.remove(session.address(), session);
    }

    synchronized void remove(Session session) {
        connections.computeIfPresent(session.address(), (unused, own) -> {
            own.remove(session);
            return own.isEmpty() ? null : own;
        });
        notifyAll();
    }

    /** Closes all connections, and waits until they are gone or the time is over. */
    synchronized void closeAll(Duration patience) throws InterruptedException {
        isClosed = true;
        connections.values().stream()
                .flatMap(Set::stream)
                .toList()
                .forEach(session -> session.close("the server is shutting down"));
        long end = System.nanoTime() + patience.toNanos();
        while (!connections.isEmpty() && end - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
        }
    }
}
