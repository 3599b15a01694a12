package idpc.internal.http;

import akka.NotUsed;
import akka.actor.ActorSystem;
import akka.http.javadsl.model.AttributeKeys;
import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.StatusCodes;
import akka.http.javadsl.model.headers.RawHeader;
import akka.http.javadsl.model.ws.Message;
import akka.http.javadsl.model.ws.WebSocketUpgrade;
import akka.http.scaladsl.settings.ServerSettings;
import akka.stream.KillSwitches;
import akka.stream.SharedKillSwitch;
import akka.stream.javadsl.Flow;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.Source;
import idpc.internal.service.requests.Refusal;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;

/** Opens, counts and closes the WebSockets. */
final class WebSockets {
    private final SharedKillSwitch shutdown = KillSwitches.shared("sockets");
    private final AtomicInteger open = new AtomicInteger();
    private final CompletableFuture<Boolean> allClosed = new CompletableFuture<>();
    private final int maxOpen;
    private final ActorSystem system;
    private final ServerSettings settings;
    private volatile boolean stopping;

    WebSockets(int maxOpen, ActorSystem system, MeterRegistry meters) {
        this.maxOpen = maxOpen;
        this.system = system;
        this.settings = (ServerSettings) akka.http.javadsl.settings.ServerSettings.create(system);
        meters.gauge("idpc.sockets", open);
    }

    /**
     * Closes every socket with 1001, and completes once all clients have answered. A client that follows a solve gets
     * no {@code finished} frame, and so knows to reconnect.
     */
    CompletableFuture<Boolean> closeAll() {
        stopping = true;
        shutdown.shutdown();
        count(0);
        return allClosed;
    }

    private void count(int change) {
        if (open.addAndGet(change) == 0 && stopping) {
            allClosed.complete(true);
        }
    }

    /** Sends the frames, and closes when they end. */
    HttpResponse upgrade(Call call, Source<Message, NotUsed> frames) {
        if (open.get() >= maxOpen) {
            throw new Refusal(
                    Refusal.Kind.BUSY,
                    "the limit of " + maxOpen + " open sockets is reached (idpc.server.max-sockets)");
        }
        Optional<WebSocketUpgrade> upgrade = call.request().getAttribute(AttributeKeys.webSocketUpgrade);
        if (upgrade.isEmpty()) {
            return Replies.problem(StatusCodes.UPGRADE_REQUIRED, "this route is a WebSocket")
                    .addHeader(RawHeader.create("Upgrade", "websocket"))
                    .addHeader(akka.http.javadsl.model.headers.Connection.create("Upgrade"))
                    .addHeader(RawHeader.create("Sec-WebSocket-Version", "13"));
        }
        // Whatever the client sends is read and dropped, piece by piece.
        Sink<Message, NotUsed> incoming = Flow.<Message>create()
                .mapAsync(
                        1,
                        message -> (message.isText()
                                        ? message.asTextMessage().getStreamedText()
                                        : message.asBinaryMessage().getStreamedData())
                                .run(call.materializer()))
                .to(Sink.ignore());
        return SocketFrames.accept(
                upgrade.get(),
                new SocketFrames(() -> stopping)
                        .around(Flow.fromSinkAndSourceCoupled(incoming, frames.via(shutdown.flow())), settings, system)
                        .watchTermination((unused, closed) -> {
                            count(1);
                            return closed.whenComplete((done, failure) -> count(-1));
                        }));
    }
}
