package idpc.internal.pcep.session;

import akka.actor.typed.ActorSystem;
import akka.io.TcpSO;
import akka.stream.javadsl.Flow;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.Source;
import akka.stream.javadsl.Tcp;
import com.typesafe.config.Config;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Listens for routers, and gives each that may connect a session with a stream of its own. */
public final class PcepServer implements AutoCloseable {
    private static final int BACKLOG = 1024;
    private static final Duration CLOSE_WAIT = SessionStage.LINGER.multipliedBy(3);

    private final PcepSettings settings;
    private final ActorSystem<?> system;
    private final PeerAcceptor acceptor;
    private final Monitor monitor;
    private final Routers routers;
    private final AtomicInteger sessionIds = new AtomicInteger();
    private final Tcp.ServerBinding binding;

    private PcepServer(PcepSettings settings, ActorSystem<?> system, PeerAcceptor acceptor, MeterRegistry meters) {
        this.settings = settings;
        this.system = system;
        this.acceptor = acceptor;
        monitor = new Monitor(meters, settings.maxSessions());
        routers = new Routers(settings.maxSessions());
        try {
            // With half-close, our last message still arrives while the router is sending.
            binding = Tcp.get(system)
                    .bind(
                            settings.address().getAddress().getHostAddress(),
                            settings.address().getPort(),
                            BACKLOG,
                            List.of(TcpSO.reuseAddress(true), TcpSO.tcpNoDelay(true)),
                            true,
                            Optional.empty())
                    .to(Sink.foreach(this::connect))
                    .run(system)
                    .toCompletableFuture()
                    .join();
        } catch (CompletionException e) {
            throw settings.cannotListen(e);
        }
    }

    /**
     * Checks the settings under {@code idpc.pcep}, and that the port is free. Call this before anything starts, so that
     * a mistake gives a clear error and changes nothing. An empty address passes, since PCEP is then off.
     */
    public static void check(Config pcep) {
        if (pcep.getString("address").isEmpty()) {
            return;
        }
        PcepSettings settings = PcepSettings.from(pcep);
        try (ServerSocketChannel trial = ServerSocketChannel.open()) {
            trial.bind(settings.address());
        } catch (IOException e) {
            throw settings.cannotListen(e);
        }
    }

    /** Returns once routers can connect. The settings are those under {@code idpc.pcep}. */
    public static PcepServer start(Config pcep, ActorSystem<?> system, PeerAcceptor acceptor, MeterRegistry meters) {
        return new PcepServer(PcepSettings.from(pcep), system, acceptor, meters);
    }

    public InetSocketAddress address() {
        return binding.localAddress();
    }

    private void connect(Tcp.IncomingConnection connection) {
        InetAddress router = connection.remoteAddress().getAddress();
        String refusal = settings.allows(router) ? acceptorsRefusal(router) : "it is not in idpc.pcep.allowed";
        if (refusal == null) {
            Session session = new Session(router, sessionIds.getAndIncrement(), settings, acceptor, routers, monitor);
            refusal = routers.admit(session);
            if (refusal == null) {
                connection.handleWith(Flow.fromGraph(new SessionStage(session)), system);
                return;
            }
        }
        monitor.refused(router, refusal);
        connection.handleWith(Flow.fromSinkAndSource(Sink.cancelled(), Source.empty()), system);
    }

    /** An exception here would end the stream of connections, and with it the listening. */
    private @Nullable String acceptorsRefusal(InetAddress router) {
        try {
            return acceptor.refusal();
        } catch (RuntimeException e) {
            monitor.failed(router, e);
            return "the server has failed";
        }
    }

    /** Stops listening, sends each router Close, and waits for the sessions to end. Call it before the actors stop. */
    @Override
    public void close() {
        CompletableFuture<?> unbound = binding.unbind().toCompletableFuture();
        try {
            routers.closeAll(CLOSE_WAIT);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        unbound.orTimeout(CLOSE_WAIT.toMillis(), TimeUnit.MILLISECONDS)
                .handle((done, failure) -> true)
                .join();
    }
}
