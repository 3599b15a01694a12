package idpc.internal.http;

import static akka.http.javadsl.model.HttpMethods.DELETE;
import static akka.http.javadsl.model.HttpMethods.GET;
import static akka.http.javadsl.model.HttpMethods.POST;
import static akka.http.javadsl.model.HttpMethods.PUT;

import akka.http.javadsl.model.ContentTypes;
import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.StatusCode;
import akka.http.javadsl.model.StatusCodes;
import akka.http.javadsl.model.headers.Location;
import akka.http.javadsl.model.headers.RawHeader;
import com.fasterxml.jackson.databind.node.ObjectNode;
import idpc.internal.live.Change;
import idpc.internal.live.Circuit;
import idpc.internal.live.LiveState;
import idpc.internal.message.InputException;
import idpc.internal.service.Service;
import idpc.internal.service.live.CircuitInput;
import idpc.internal.service.live.Description;
import idpc.internal.service.live.Optimizer;
import idpc.internal.service.live.RunningNetwork;
import idpc.internal.service.requests.JsonInput;
import idpc.internal.service.solves.SolveDocument;
import idpc.internal.service.solves.Text;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/** Live networks, their changes and their circuits. */
record LiveRoutes(Service service, EventFrames frames, WebSockets sockets) {
    private static final String ALL = "/api/v1/live";
    private static final String LIVE = ALL + "/{name}";
    private static final String CIRCUITS = LIVE + "/circuits";
    private static final String CIRCUIT = CIRCUITS + "/{id}";
    private static final Pattern REVISION = Pattern.compile("(\"?)(\\d{1,18})\\1");

    private record Topology(
            @Nullable String network, @Nullable String capacity) {}

    private record Changes(@Nullable List<@Nullable Change> changes) {}

    private record Added(long revision, int added, int total, List<String> warnings) {}

    private record Loads(long revision, List<?> items) {}

    List<Endpoint> endpoints() {
        return List.of(
                new Endpoint(GET, ALL, this::list),
                new Endpoint(PUT, LIVE, this::put),
                new Endpoint(GET, LIVE, this::describe),
                new Endpoint(DELETE, LIVE, this::remove),
                new Endpoint(POST, LIVE + "/changes", this::change),
                new Endpoint(GET, CIRCUITS, this::circuits),
                new Endpoint(POST, CIRCUITS, this::putCircuits),
                new Endpoint(PUT, CIRCUIT, this::putCircuit),
                new Endpoint(
                        GET,
                        CIRCUIT,
                        call -> show(call, waits(call), state -> state.report().circuit(call.innerId()))),
                new Endpoint(DELETE, CIRCUIT, this::removeCircuit),
                new Endpoint(POST, LIVE + "/optimize", this::optimize),
                new Endpoint(GET, LIVE + "/loads", this::loads),
                new Endpoint(
                        GET,
                        LIVE + "/history",
                        call -> show(call, waits(call), state -> Map.of("items", state.history()))),
                new Endpoint(GET, LIVE + "/events", this::watch));
    }

    /** Whether the client waits for the network to settle. It refuses any parameter but that and the others. */
    private static boolean waits(Call call, String... others) {
        call.allowQuery(ArrayUtils.add(others, "wait"));
        return call.flag("wait");
    }

    /** The revision in {@code If-Match}, if there is one. */
    private static @Nullable Long expected(Call call) {
        String tag = call.header("If-Match");
        if (tag == null || tag.equals("*")) {
            return null;
        }
        Matcher revision = REVISION.matcher(tag);
        if (!revision.matches()) {
            throw new InputException("If-Match must be one revision, such as \"7\", not " + InputException.quote(tag));
        }
        return Long.valueOf(revision.group(2));
    }

    private static <T> T required(String field, @Nullable T value) {
        if (value == null) {
            throw new InputException(field + " is required");
        }
        return value;
    }

    private CompletionStage<HttpResponse> list(Call call) {
        call.allowQuery();
        return service.live().list().thenCompose(all -> json(call, Map.of("items", all)));
    }

    private CompletionStage<HttpResponse> put(Call call) {
        boolean waits = waits(call);
        Long expected = expected(call);
        return call.body(Topology.class)
                .thenCompose(body -> service.live()
                        .put(call.id(), required("network", body.network()), body.capacity(), expected, waits))
                .thenCompose(put ->
                        described(call, put.description()).thenApply(reply -> reply.withStatus(status(put.created()))));
    }

    private CompletionStage<HttpResponse> describe(Call call) {
        boolean waits = waits(call);
        return ask(call, network -> network.describe(waits)).thenCompose(description -> described(call, description));
    }

    private CompletionStage<HttpResponse> remove(Call call) {
        boolean unused = waits(call);
        return service.live().remove(call.id(), expected(call)).thenApply(removed -> Replies.noContent());
    }

    private CompletionStage<HttpResponse> change(Call call) {
        boolean waits = waits(call);
        Long expected = expected(call);
        return call.body(Changes.class)
                .thenApply(body -> required("changes", body.changes()))
                .thenCompose(changes -> ask(
                        call,
                        network -> network.change(changes, expected)
                                .thenCompose(
                                        revision -> network.settledIf(waits).thenApply(settled -> revision))))
                .thenApply(revision -> tagged(Replies.json(Map.of("revision", revision)), revision));
    }

    private CompletionStage<HttpResponse> circuits(Call call) {
        boolean waits = waits(call, "state", "downFirst", "offset", "limit");
        Circuit.State only = call.choice("state", List.of(Circuit.State.values()));
        boolean downFirst = call.flag("downFirst");
        int offset = (int) call.number("offset", 0, 0, Integer.MAX_VALUE);
        int limit = (int) call.number("limit", 100, 1, 1000);
        return show(call, waits, state -> state.report().circuits(only, downFirst, offset, limit));
    }

    private CompletionStage<HttpResponse> putCircuits(Call call) {
        boolean waits = waits(call);
        Long expected = expected(call);
        return call.json()
                .bytes()
                .thenApplyAsync(body -> CircuitInput.many(body, service.bodyMemory()), service.background())
                .thenCompose(input -> ask(
                        call,
                        network -> network.put(input.circuits(), expected)
                                .thenCompose(added -> network.describe(waits)
                                        .thenApply(now -> new Added(
                                                now.revision(),
                                                added,
                                                now.summary().circuits().total(),
                                                input.warnings())))))
                .thenCompose(added -> json(call, added));
    }

    private CompletionStage<HttpResponse> putCircuit(Call call) {
        boolean waits = waits(call);
        Long expected = expected(call);
        return call.body(ObjectNode.class)
                .thenApply(body -> CircuitInput.one(call.innerId(), body))
                .thenCompose(circuit -> ask(call, network -> network.put(List.of(circuit), expected)))
                .thenCompose(added -> show(call, waits, state -> state.report().circuit(call.innerId()))
                        .thenApply(reply -> reply.withStatus(status(added > 0))));
    }

    private CompletionStage<HttpResponse> removeCircuit(Call call) {
        boolean waits = waits(call);
        Long expected = expected(call);
        return ask(
                call,
                network -> network.removeCircuit(call.innerId(), expected)
                        .thenCompose(removed -> network.settledIf(waits))
                        .thenApply(settled -> Replies.noContent()));
    }

    private CompletionStage<HttpResponse> optimize(Call call) {
        boolean waits = waits(call);
        Long expected = expected(call);
        return call.json()
                .bytes()
                .thenApply(body -> body.length == 0
                        ? new Optimizer.Asked(null, null)
                        : JsonInput.read(body, Optimizer.Asked.class))
                .thenCompose(asked -> ask(
                        call,
                        network -> service.optimizer()
                                .start(call.id(), network, asked, expected)
                                .thenCompose(solve -> waits
                                        ? whenSettled(solve, network)
                                        : CompletableFuture.completedFuture(solve))))
                .thenCompose(solve -> bodies().reply(call, ContentTypes.APPLICATION_JSON, solve.withoutTaskResults())
                        .thenApply(reply -> reply.withStatus(waits ? StatusCodes.OK : StatusCodes.ACCEPTED)
                                .addHeader(Location.create(SolveRoutes.SOLVES + "/" + solve.id()))));
    }

    private CompletionStage<SolveDocument> whenSettled(SolveDocument solve, RunningNetwork network) {
        return service.solves()
                .whenEnded(solve.id())
                .thenCompose(ended -> network.settledIf(true).thenApply(settled -> ended));
    }

    private CompletionStage<HttpResponse> loads(Call call) {
        boolean waits = waits(call, "limit");
        int limit = (int) call.number("limit", 1000, 1, 20_000);
        return show(
                call,
                waits,
                state -> new Loads(state.revision().number(), state.report().loads(limit)));
    }

    private CompletionStage<HttpResponse> watch(Call call) {
        call.allowQuery();
        return ask(call, RunningNetwork::watch)
                .thenApply(watch -> sockets.upgrade(call, frames.ofLive(watch, bodies())));
    }

    private <T> CompletionStage<T> ask(Call call, Function<RunningNetwork, CompletionStage<T>> request) {
        return service.live().ask(call.id(), request);
    }

    private CompletionStage<HttpResponse> show(Call call, boolean waits, Function<LiveState, Object> look) {
        return ask(call, network -> network.read(waits, look)).thenCompose(value -> json(call, value));
    }

    private CompletionStage<HttpResponse> described(Call call, Description description) {
        return json(call, description).thenApply(reply -> tagged(reply, description.revision()));
    }

    /** Circuits come and move within a revision, so no cache may take the tag as a sign that nothing has changed. */
    private static HttpResponse tagged(HttpResponse reply, long revision) {
        return reply.addHeader(RawHeader.create("ETag", "\"" + revision + "\""))
                .addHeader(RawHeader.create("Cache-Control", "no-store"));
    }

    private static StatusCode status(boolean created) {
        return created ? StatusCodes.CREATED : StatusCodes.OK;
    }

    private CompletionStage<HttpResponse> json(Call call, Object value) {
        return bodies().reply(call, ContentTypes.APPLICATION_JSON, Text.slowJson(value));
    }

    private Bodies bodies() {
        return new Bodies(service.streaming());
    }
}
