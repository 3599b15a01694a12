package idpc.http;

import static akka.http.javadsl.model.HttpMethods.DELETE;
import static akka.http.javadsl.model.HttpMethods.GET;
import static akka.http.javadsl.model.HttpMethods.POST;
import static java.util.Objects.requireNonNull;

import akka.NotUsed;
import akka.http.javadsl.model.AttributeKeys;
import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.StatusCodes;
import akka.http.javadsl.model.headers.Location;
import akka.http.javadsl.model.ws.Message;
import akka.http.javadsl.model.ws.TextMessage;
import akka.japi.Pair;
import akka.stream.javadsl.Flow;
import akka.stream.javadsl.Sink;
import akka.stream.javadsl.Source;
import com.fasterxml.jackson.databind.node.ObjectNode;
import idpc.result.Json;
import idpc.service.Latest;
import idpc.service.SolveSpec;
import idpc.service.SolveView;
import idpc.service.Solves;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Starting, following, cancelling and removing solves. */
record SolveRoutes(Solves solves) {
    private static final String SOLVES = "/api/v1/solves";

    List<Endpoint> endpoints() {
        return List.of(
                new Endpoint(POST, SOLVES, call -> call.body(SolveSpec.class).thenApply(this::submit)),
                new Endpoint(GET, SOLVES, call -> Replies.now(Replies.json(Map.of("items", solves.list())))),
                new Endpoint(
                        GET,
                        SOLVES + "/{id}",
                        call -> Replies.now(Replies.json(solves.watch(call.id()).get()))),
                new Endpoint(DELETE, SOLVES + "/{id}", call -> {
                    solves.remove(call.id());
                    return Replies.now(Replies.noContent());
                }),
                new Endpoint(
                        POST,
                        SOLVES + "/{id}/cancel",
                        call -> solves.cancel(call.id()).thenApply(Replies::json)),
                new Endpoint(GET, SOLVES + "/{id}/events", call -> Replies.now(follow(call))));
    }

    private HttpResponse submit(SolveSpec spec) {
        SolveView view = solves.submit(spec);
        return Replies.json(view).withStatus(StatusCodes.ACCEPTED).addHeader(Location.create(SOLVES + "/" + view.id()));
    }

    private HttpResponse follow(Call call) {
        Latest<SolveView> latest = solves.watch(call.id());
        SolveView first = latest.get();
        Source<SolveView, NotUsed> later = first.state().isFinal()
                ? Source.single(first)
                : Source.unfoldAsync(
                        first, seen -> latest.after(seen).thenApply(next -> Optional.of(Pair.create(next, next))));
        Source<Message, NotUsed> frames = later.takeWhile(view -> !view.state().isFinal(), true)
                .filter(view -> view.state().isFinal() || view.progress() != null)
                .map(view -> view.state().isFinal()
                        ? frame("finished", view)
                        : frame("progress", requireNonNull(view.progress())))
                .prepend(Source.single(frame("snapshot", first)));
        Sink<Message, NotUsed> drain = Flow.<Message>create()
                .mapAsync(
                        1,
                        message -> (message.isText()
                                        ? message.asTextMessage().getStreamedText()
                                        : message.asBinaryMessage().getStreamedData())
                                .run(call.materializer()))
                .to(Sink.ignore());
        return call.request()
                .getAttribute(AttributeKeys.webSocketUpgrade)
                .map(upgrade -> upgrade.handleMessagesWith(Flow.fromSinkAndSourceCoupled(drain, frames)))
                .orElseGet(() -> Replies.problem(StatusCodes.UPGRADE_REQUIRED, "this route is a WebSocket"));
    }

    private static Message frame(String type, Object fields) {
        ObjectNode frame = Json.MAPPER.createObjectNode().put("type", type);
        return TextMessage.create(Json.write(frame.setAll(Json.MAPPER.<ObjectNode>valueToTree(fields))));
    }
}
