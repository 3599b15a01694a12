package idpc.internal.http;

import akka.http.javadsl.ServerBinding;
import com.typesafe.config.Config;
import idpc.internal.config.Hosts;
import idpc.internal.config.Keystores;
import idpc.internal.message.InputException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.channels.ServerSocketChannel;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.concurrent.CompletionException;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/** Where the HTTP API listens, with which TLS key, and for whom. */
public final class Listener {
    private final String host;
    private final int port;
    private final AccessControl access;
    private final @Nullable SSLContext tls;

    private Listener(Config config) {
        host = config.getString("host");
        port = config.getInt("port");
        InputException.checkRange("the port", port, 0, 65_535);
        access = new AccessControl(config, Hosts.resolve(host));
        tls = tls(config.getConfig("tls"));
    }

    /**
     * Reads the settings under {@code idpc.server}, and checks that the port is free. Call this before opening the data
     * folder, so that a mistake gives a clear error and changes nothing.
     */
    public static Listener check(Config config) {
        Listener listener = new Listener(config);
        try (ServerSocketChannel trial = ServerSocketChannel.open()) {
            trial.bind(new InetSocketAddress(Hosts.resolve(listener.host), listener.port));
        } catch (IOException e) {
            throw listener.cannotListen(e);
        }
        return listener;
    }

    AccessControl access() {
        return access;
    }

    ServerBinding bind(ChunkSplittingHttp http, Connection connection) {
        try {
            return http.listen(host, port, tls, connection)
                    .toCompletableFuture()
                    .join();
        } catch (CompletionException e) {
            throw cannotListen(e);
        }
    }

    URI url(ServerBinding binding) {
        return URI.create((tls == null ? "http://" : "https://") + Hosts.inUrlForm(host) + ":"
                + binding.localAddress().getPort());
    }

    private InputException cannotListen(Exception failure) {
        return new InputException("cannot listen on " + Hosts.inUrlForm(host) + ":" + port + ": "
                + String.valueOf(ExceptionUtils.getRootCause(failure).getMessage())
                        .replaceFirst("^\\[.*] ", ""));
    }

    private static @Nullable SSLContext tls(Config config) {
        if (config.getString("keystore").isEmpty()) {
            return null;
        }
        KeyStore store =
                Keystores.open(config.getString("keystore"), config.getString("password"), "idpc.server.tls.keystore");
        try {
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store, config.getString("password").toCharArray());
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), null, null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new InputException(
                    "cannot use the TLS keystore " + config.getString("keystore") + ": " + e.getMessage());
        }
    }
}
