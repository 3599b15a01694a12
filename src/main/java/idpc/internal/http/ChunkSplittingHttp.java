package idpc.internal.http;

import akka.NotUsed;
import akka.actor.ClassicActorSystemProvider;
import akka.actor.ExtendedActorSystem;
import akka.event.LoggingAdapter;
import akka.http.javadsl.ServerBinding;
import akka.http.scaladsl.ConnectionContext;
import akka.http.scaladsl.HttpExt;
import akka.http.scaladsl.model.HttpRequest;
import akka.http.scaladsl.model.HttpResponse;
import akka.http.scaladsl.settings.ServerSettings;
import akka.stream.Materializer;
import akka.stream.TLSProtocol.SessionBytes;
import akka.stream.TLSProtocol.SslTlsInbound;
import akka.stream.TLSProtocol.SslTlsOutbound;
import akka.stream.javadsl.BidiFlow;
import akka.stream.javadsl.Flow;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CompletionStage;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.jdk.javaapi.FutureConverters;

/**
 * Akka's HTTP server, with a {@link ChunkSplitter} between TLS and the parser. Akka has no public hook there, so this
 * class extends its {@code Http} extension and is used in its place. An actor system can have only one of the two.
 */
final class ChunkSplittingHttp extends HttpExt {
    ChunkSplittingHttp(ClassicActorSystemProvider actors) {
        super(actors.classicSystem().settings().config().getConfig("akka.http"), (ExtendedActorSystem)
                actors.classicSystem());
    }

    @Override
    public akka.stream.scaladsl.BidiFlow<HttpResponse, SslTlsOutbound, SslTlsInbound, HttpRequest, NotUsed> serverLayer(
            ServerSettings settings, Option<InetSocketAddress> remote, LoggingAdapter log, boolean secure) {
        Flow<SslTlsInbound, SslTlsInbound, NotUsed> splitting = Flow.of(SslTlsInbound.class)
                .statefulMapConcat(() -> {
                    ChunkSplitter splitter = new ChunkSplitter();
                    return input -> List.of(
                            input instanceof SessionBytes data
                                    ? new SessionBytes(data.session(), splitter.split(data.bytes()))
                                    : input);
                });
        return super.serverLayer(settings, remote, log, secure)
                .atop(BidiFlow.fromFlows(Flow.of(SslTlsOutbound.class), splitting));
    }

    /** Listens on a port, and answers each connection with the given stage. */
    CompletionStage<ServerBinding> listen(String host, int port, @Nullable SSLContext tls, Connection connection) {
        return FutureConverters.asJava(bindAndHandleImpl(
                        handler(connection).asScala(),
                        host,
                        port,
                        tls == null ? ConnectionContext.noEncryption() : ConnectionContext.httpsServer(tls),
                        serverSettings(),
                        system().log(),
                        Materializer.matFromSystem(system())))
                .thenApply(ServerBinding::new);
    }

    /** Turns a client's bytes into the server's, without a socket. */
    Flow<SslTlsInbound, SslTlsOutbound, NotUsed> inMemory(Connection connection) {
        return serverLayer(serverSettings(), Option.empty(), system().log(), false)
                .<HttpResponse, SslTlsOutbound, SslTlsInbound, HttpRequest, NotUsed>asJava()
                .reversed()
                .join(handler(connection));
    }

    private ServerSettings serverSettings() {
        return (ServerSettings) akka.http.javadsl.settings.ServerSettings.create(system());
    }

    /** Akka's Scala classes are the only implementations of its Java ones. */
    private static Flow<HttpRequest, HttpResponse, Object> handler(Connection connection) {
        return Flow.of(HttpRequest.class)
                .<akka.http.javadsl.model.HttpRequest>map(request -> request)
                .via(connection)
                .map(HttpResponse.class::cast)
                .mapMaterializedValue(unused -> unused);
    }
}
