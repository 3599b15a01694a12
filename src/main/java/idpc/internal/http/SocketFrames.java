package idpc.internal.http;

import akka.NotUsed;
import akka.actor.ActorSystem;
import akka.http.impl.engine.ws.FrameEvent;
import akka.http.impl.engine.ws.FrameEvent$;
import akka.http.impl.engine.ws.FrameStart;
import akka.http.impl.engine.ws.Protocol;
import akka.http.impl.engine.ws.UpgradeToWebSocketLowLevel;
import akka.http.impl.engine.ws.WebSocket;
import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.ws.Message;
import akka.http.javadsl.model.ws.WebSocketUpgrade;
import akka.http.scaladsl.settings.ServerSettings;
import akka.stream.javadsl.BidiFlow;
import akka.stream.javadsl.Flow;
import akka.stream.javadsl.Source;
import akka.util.ByteString;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import scala.Option;
import scala.concurrent.duration.FiniteDuration;

/**
 * Handles the frames of one WebSocket. Akka HTTP's public API can set neither a close code nor the close timeout, so
 * this class uses the internal API. The build pins Akka's version.
 */
final class SocketFrames {
    /**
     * How long a client has to answer the close frame, which may be queued behind megabytes of unread frames. With
     * Akka's default of three seconds, a late ping would reset the connection, and the client would lose those frames.
     */
    private static final FiniteDuration CLOSE_TIMEOUT = FiniteDuration.create(5, TimeUnit.MINUTES);

    /**
     * The JDK's client keeps only the first 16 KB that arrive together with the 101 reply. More bytes than this are
     * therefore sent only after the client has answered a ping, or after {@link #HANDSHAKE_NANOS}.
     */
    private static final int SAFE_BYTES = 15_000;

    private static final long HANDSHAKE_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final int LARGEST_HEADER_BYTES = 10;
    private static final byte CLOSE = 8;
    private static final byte PING = 9;
    private static final FrameEvent GOING_AWAY = FrameEvent$.MODULE$.closeFrame(1001, "", Option.empty());
    private static final FrameEvent EMPTY_PING = FrameEvent$.MODULE$.fullFrame(
            Protocol.Opcode$.MODULE$.forCode(PING),
            Option.empty(),
            ByteString.emptyByteString(),
            true,
            false,
            false,
            false);

    private final BooleanSupplier stopping;
    private final long openedNanos = System.nanoTime();
    private final CompletableFuture<Boolean> clientIsReady = new CompletableFuture<>();
    private long sentBytes;

    /** If {@code stopping} is true when the socket closes, the close code is 1001 (going away). */
    SocketFrames(BooleanSupplier stopping) {
        this.stopping = stopping;
    }

    /** Returns a flow from the client's frames to the server's. It can be run only once. */
    Flow<FrameEvent, FrameEvent, NotUsed> around(
            Flow<Message, Message, NotUsed> messages, ServerSettings settings, ActorSystem system) {
        return Flow.<FrameEvent>create()
                .map(received -> {
                    clientIsReady.complete(true);
                    return received;
                })
                .via(BidiFlow.fromGraph(
                                WebSocket.stack(true, settings.websocketSettings(), CLOSE_TIMEOUT, system.log()))
                        .join(Flow.of(akka.http.scaladsl.model.ws.Message.class)
                                .map(Message.class::cast)
                                .via(messages)
                                .map(Message::asScala)))
                .map(frame -> stopping.getAsBoolean() && isClose(frame) ? GOING_AWAY : frame)
                .flatMapConcat(this::whenSafe);
    }

    static HttpResponse accept(WebSocketUpgrade upgrade, Flow<FrameEvent, FrameEvent, ?> frames) {
        return ((UpgradeToWebSocketLowLevel) upgrade)
                .handleFrames(frames.mapMaterializedValue(value -> (Object) value), Option.empty());
    }

    private static boolean isClose(FrameEvent frame) {
        return frame instanceof FrameStart start && start.header().opcode().code() == CLOSE;
    }

    private Source<FrameEvent, NotUsed> whenSafe(FrameEvent frame) {
        sentBytes += LARGEST_HEADER_BYTES + frame.data().size();
        long nanosLeft = openedNanos + HANDSHAKE_NANOS - System.nanoTime();
        if (sentBytes <= SAFE_BYTES || nanosLeft <= 0 || clientIsReady.isDone()) {
            return Source.single(frame);
        }
        return Source.single(EMPTY_PING)
                .concat(Source.completionStage(clientIsReady
                        .completeOnTimeout(true, nanosLeft, TimeUnit.NANOSECONDS)
                        .thenApply(ready -> frame)));
    }
}
