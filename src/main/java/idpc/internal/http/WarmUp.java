package idpc.internal.http;

import static akka.http.javadsl.model.HttpMethods.GET;
import static akka.http.javadsl.model.HttpMethods.POST;

import akka.http.javadsl.model.HttpResponse;
import akka.stream.TLSProtocol;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.Source;
import akka.util.ByteString;
import com.fasterxml.jackson.databind.node.ObjectNode;
import idpc.internal.generate.Families;
import idpc.internal.service.Service;
import idpc.internal.service.paths.PathSpec;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;

/**
 * Sends a path question and a WebSocket handshake through the HTTP layer as the server starts, without opening a
 * socket. The first of each loads hundreds of classes, which would otherwise hold up the HTTP threads for a third of a
 * second.
 *
 * @param routers makes a router whose requests count in no metric
 */
record WarmUp(ChunkSplittingHttp http, Service service, Function<List<Endpoint>, Router> routers) {

    private static final Duration LONGEST = Duration.ofSeconds(2);
    private static final String QUESTION = "{\"source\": \"1\", \"target\": \"9\"}";

    private static final String SOCKET = """
            GET / HTTP/1.1
            Host: localhost
            Connection: Upgrade
            Upgrade: websocket
            Sec-WebSocket-Version: 13
            Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==

            """;

    /** Completes with the status line of each reply. */
    CompletionStage<List<String>> run() {
        WebSockets sockets = new WebSockets(1, http.system(), new SimpleMeterRegistry());
        Router router = routers.apply(List.of(
                new Endpoint(POST, "/", Endpoint.Access.OPEN, this::answer),
                new Endpoint(
                        GET,
                        "/",
                        Endpoint.Access.OPEN,
                        call -> Replies.now(sockets.upgrade(
                                call, new EventFrames().ofServer(service.events(), service.loadMonitor()))))));
        CompletionStage<String> question = play(
                router,
                "POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: " + QUESTION.length() + "\r\n\r\n",
                QUESTION);
        CompletionStage<String> socket = play(router, SOCKET.replace("\n", "\r\n"));
        return question.thenCombine(socket, List::of);
    }

    private CompletionStage<HttpResponse> answer(Call call) {
        return call.body(ObjectNode.class)
                .thenApply(PathSpec::of)
                .thenCompose(asked -> service.paths().warmUp(asked, Families.grid(3, 9, 1)))
                .thenApply(Replies::json);
    }

    private CompletionStage<String> play(Router router, String... packets) {
        return Source.from(List.of(packets))
                .<TLSProtocol.SslTlsInbound>map(text -> new TLSProtocol.SessionBytes(null, ByteString.fromString(text)))
                .concat(Source.never())
                .via(http.inMemory(new Connection(router::answer)))
                .collectType(TLSProtocol.SendBytes.class)
                .map(sent -> sent.bytes().utf8String())
                // Waits a moment after the status line, so that the rest of the reply is made too.
                .groupedWithin(Integer.MAX_VALUE, LONGEST)
                .map(reply -> reply.get(0).lines().findFirst().orElseThrow())
                .runWith(Sink.head(), http.system());
    }
}
