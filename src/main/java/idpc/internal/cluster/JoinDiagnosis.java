package idpc.internal.cluster;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.DispatcherSelector;
import akka.cluster.Cluster;
import com.typesafe.config.Config;
import idpc.internal.config.Keystores;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.time.Duration;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Logs why a worker has not joined. Akka retries a failed connection in silence, so this opens one of its own to the
 * serving node, with the worker's keys, and sees how far it gets.
 */
final class JoinDiagnosis implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(JoinDiagnosis.class);
    private static final Duration INTERVAL = Duration.ofSeconds(4);
    private static final int TIMEOUT_MS = 3000;

    private final Cluster cluster;
    private final Config tls;
    private final InetSocketAddress servingNode;
    private String previousCause = "";
    private String loggedCause = "";

    private JoinDiagnosis(Cluster cluster, Config tls, InetSocketAddress servingNode) {
        this.cluster = cluster;
        this.tls = tls;
        this.servingNode = servingNode;
    }

    /** Starts checking whether the worker has joined, until the actor system terminates. */
    static void start(ActorSystem<?> system, Config tls, InetSocketAddress servingNode) {
        system.scheduler()
                .scheduleWithFixedDelay(
                        INTERVAL,
                        INTERVAL,
                        new JoinDiagnosis(Cluster.get(system), tls, servingNode),
                        system.dispatchers().lookup(DispatcherSelector.blocking()));
    }

    @Override
    public synchronized void run() {
        if (isOutside()) {
            String cause = cause();
            // A cause that is seen only once may be a server that is just starting.
            boolean lasts = cause.equals(previousCause);
            previousCause = cause;
            if (lasts && isOutside() && !cause.equals(loggedCause)) {
                loggedCause = cause;
                LOG.warn("Cannot join {} yet: {}", ClusterMembership.text(servingNode), cause);
            }
        }
    }

    private boolean isOutside() {
        return !cluster.isTerminated() && cluster.state().members().isEmpty();
    }

    private String cause() {
        try (Socket socket = new Socket()) {
            socket.connect(servingNode, TIMEOUT_MS);
            socket.setSoTimeout(TIMEOUT_MS);
            return tls.getString("keystore").isEmpty() ? unanswered() : causeInTls(socket);
        } catch (IOException e) {
            return "nothing answers there (" + rootMessage(e)
                    + "). Is the server running, with that --cluster address?";
        }
    }

    private String causeInTls(Socket socket) {
        try (SSLSocket secured = (SSLSocket) context(tls)
                .getSocketFactory()
                .createSocket(socket, servingNode.getHostString(), servingNode.getPort(), true)) {
            secured.startHandshake();
            return isClosedByPeer(secured)
                    ? "the server does not trust this worker's key. The server's IDPC_CLUSTER_TRUSTSTORE must hold "
                            + "this worker's certificate or its authority's, and the certificate must not have expired"
                    : unanswered();
        } catch (IOException | GeneralSecurityException e) {
            return ExceptionUtils.indexOfType(e, CertificateException.class) >= 0
                    ? "this worker does not trust the server's key (" + rootMessage(e)
                            + "). IDPC_CLUSTER_TRUSTSTORE must hold the server's certificate or its authority's"
                    : "the TLS handshake failed (" + rootMessage(e)
                            + "). The server must use TLS too, and trust this worker's key";
        }
    }

    private String unanswered() {
        return "the server takes connections, but has not answered. It must be able to reach this worker at "
                + ClusterMembership.text(cluster.selfAddress())
                + ". Its --cluster must be the same address as --join, and both or neither must use TLS";
    }

    /** In TLS 1.3 a server judges a client's key after the client's handshake ends, and refuses by hanging up. */
    private static boolean isClosedByPeer(Socket socket) {
        try {
            return socket.getInputStream().read() < 0;
        } catch (IOException e) {
            return !(e instanceof SocketTimeoutException);
        }
    }

    private static SSLContext context(Config tls) throws GeneralSecurityException {
        String password = tls.getString("password");
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(
                Keystores.open(tls.getString("keystore"), password, "idpc.cluster.tls.keystore"),
                password.toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(Keystores.open(tls.getString("truststore"), password, "idpc.cluster.tls.truststore"));
        SSLContext context = SSLContext.getInstance("TLSv1.3");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        return context;
    }

    private static String rootMessage(Exception e) {
        return String.valueOf(ExceptionUtils.getRootCause(e).getMessage());
    }
}
