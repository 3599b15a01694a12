package idpc.internal.http;

import akka.http.javadsl.model.ContentTypes;
import akka.http.javadsl.model.HttpEntities;
import akka.http.javadsl.model.HttpRequest;
import akka.http.javadsl.model.HttpResponse;
import akka.stream.Attributes;
import akka.stream.FlowShape;
import akka.stream.Inlet;
import akka.stream.Outlet;
import akka.stream.javadsl.Source;
import akka.stream.stage.AbstractInHandler;
import akka.stream.stage.AbstractOutHandler;
import akka.stream.stage.AsyncCallback;
import akka.stream.stage.GraphStage;
import akka.stream.stage.GraphStageLogic;
import akka.stream.stage.TimerGraphStageLogic;
import akka.util.ByteString;
import java.time.Duration;
import java.util.concurrent.CompletionStage;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Answers one connection's requests, one at a time, and notices when the client hangs up.
 *
 * <p>To the server, a client that has left looks like one that has only closed its sending half and still waits. Only a
 * write tells them apart. So when the input has ended and a question is slow, its reply begins early, with status 200
 * and spaces, which JSON allows before a value. If writing the spaces fails, the client has left.
 */
final class Connection extends GraphStage<FlowShape<HttpRequest, HttpResponse>> {
    /** A request that is under way at two checks in a row is slow. */
    private static final Duration BETWEEN_CHECKS = Duration.ofMillis(200);

    private static final Duration BETWEEN_SPACES = Duration.ofMillis(50);
    private static final ByteString SPACE = ByteString.fromString(" ");
    private static final String CHECK = "check";

    private record Exchange(HttpRequest request, HangUp hangUp, CompletionStage<HttpResponse> reply) {}

    private final Inlet<HttpRequest> requests = Inlet.create("requests");
    private final Outlet<HttpResponse> replies = Outlet.create("replies");
    private final FlowShape<HttpRequest, HttpResponse> shape = FlowShape.of(requests, replies);
    private final BiFunction<HttpRequest, HangUp, CompletionStage<HttpResponse>> handler;

    Connection(BiFunction<HttpRequest, HangUp, CompletionStage<HttpResponse>> handler) {
        this.handler = handler;
    }

    @Override
    public FlowShape<HttpRequest, HttpResponse> shape() {
        return shape;
    }

    @Override
    public GraphStageLogic createLogic(Attributes attributes) {
        return new Logic();
    }

    private static HttpResponse beginEarly(Exchange exchange) {
        Source<ByteString, ?> body = Source.completionStage(exchange.reply())
                .flatMapConcat(reply -> reply.entity().getDataBytes())
                .keepAlive(BETWEEN_SPACES, () -> SPACE)
                .watchTermination((unused, ended) ->
                        ended.whenComplete((done, failure) -> exchange.hangUp().happen()));
        return HttpResponse.create()
                .addHeader(Router.NO_SNIFFING)
                .withEntity(HttpEntities.createCloseDelimited(ContentTypes.APPLICATION_JSON, body));
    }

    private final class Logic extends TimerGraphStageLogic {
        private final AsyncCallback<HttpResponse> onReply = createAsyncCallback(this::send);
        private @Nullable Exchange current;
        private @Nullable Exchange atLastCheck;
        private @Nullable HttpRequest pipelined;

        Logic() {
            super(shape);
            setHandler(requests, new AbstractInHandler() {
                @Override
                public void onPush() {
                    pipelined = grab(requests);
                    advance();
                }

                @Override
                public void onUpstreamFinish() {
                    advance();
                }
            });
            setHandler(replies, new AbstractOutHandler() {
                @Override
                public void onPull() {
                    advance();
                }
            });
        }

        private void advance() {
            if (current != null) {
                return;
            }
            if (pipelined == null && isClosed(requests)) {
                completeStage();
            } else if (pipelined == null) {
                askForRequest();
            } else if (isAvailable(replies)) {
                begin(pipelined);
            }
        }

        private void askForRequest() {
            if (!hasBeenPulled(requests)) {
                pull(requests);
            }
        }

        private void begin(HttpRequest request) {
            pipelined = null;
            HangUp hangUp = new HangUp();
            CompletionStage<HttpResponse> reply = handler.apply(request, hangUp).exceptionally(Replies::problem);
            current = new Exchange(request, hangUp, reply);
            if (reply.toCompletableFuture().isDone()) {
                send(reply.toCompletableFuture().join());
                return;
            }
            reply.thenAccept(onReply::invoke);
            if (!isTimerActive(CHECK)) {
                scheduleWithFixedDelay(CHECK, BETWEEN_CHECKS, BETWEEN_CHECKS);
            }
        }

        private void send(HttpResponse reply) {
            current = null;
            atLastCheck = null;
            push(replies, reply);
            advance();
        }

        @Override
        public void onTimer(Object key) {
            Exchange exchange = current;
            if (exchange == null) {
                cancelTimer(CHECK);
            } else if (atLastCheck == null) {
                atLastCheck = exchange;
            } else if (pipelined == null && exchange.hangUp().wouldCancelWork()) {
                checkOnClient(exchange);
            }
        }

        private void checkOnClient(Exchange slow) {
            if (isClosed(requests)) {
                send(beginEarly(slow));
            } else if (!((akka.http.scaladsl.model.HttpRequest) slow.request()).connectionCloseExpected()) {
                // Akka reports that the input ended during the body only when it is asked for another request. After
                // "Connection: close" it would report that even if the client is still there.
                askForRequest();
            }
        }

        @Override
        public void postStop() {
            if (current != null) {
                current.hangUp().happen();
            }
        }
    }
}
