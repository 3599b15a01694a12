package idpc.internal.http;

import static akka.http.javadsl.model.HttpMethods.DELETE;
import static akka.http.javadsl.model.HttpMethods.GET;
import static akka.http.javadsl.model.HttpMethods.POST;
import static java.util.Objects.requireNonNullElse;

import akka.http.javadsl.model.ContentType;
import akka.http.javadsl.model.ContentTypes;
import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.StatusCodes;
import akka.http.javadsl.model.headers.Location;
import akka.http.javadsl.model.headers.RawHeader;
import idpc.internal.format.output.ResultFormat;
import idpc.internal.result.SolveState;
import idpc.internal.result.Status;
import idpc.internal.service.Service;
import idpc.internal.service.requests.SolveSpec;
import idpc.internal.service.solves.SolveCatalog;
import idpc.internal.service.solves.SolveDocument;
import idpc.internal.service.solves.SolveFilter;
import idpc.internal.service.solves.Solves;
import idpc.internal.service.solves.Text;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;

/** Starting, following, cancelling and removing solves. */
record SolveRoutes(Service service, EventFrames frames, WebSockets sockets) {
    static final String SOLVES = "/api/v1/solves";
    private static final String SOLVE = SOLVES + "/{id}";

    List<Endpoint> endpoints() {
        Solves solves = service.solves();
        SolveCatalog catalog = solves.catalog();
        return List.of(
                new Endpoint(POST, SOLVES, this::submit),
                new Endpoint(GET, SOLVES, this::list),
                new Endpoint(GET, SOLVE, call -> show(call, catalog::document)),
                new Endpoint(DELETE, SOLVE, call -> solves.remove(call.id()).thenApply(removed -> Replies.noContent())),
                new Endpoint(POST, SOLVE + "/cancel", call -> show(call, solves::cancel)),
                new Endpoint(
                        GET,
                        SOLVE + "/history",
                        call -> catalog.watch(call.id())
                                .thenCompose(watch -> json(call, watch.history().between("{\"items\":", "}")))),
                new Endpoint(GET, SOLVE + "/tasks", this::tasks),
                new Endpoint(GET, SOLVE + "/routes", this::download),
                new Endpoint(
                        GET,
                        SOLVE + "/events",
                        call -> catalog.watch(call.id())
                                .thenApply(
                                        watch -> sockets.upgrade(call, frames.ofSolve(watch, shown(call), bodies())))),
                new Endpoint(
                        GET,
                        "/api/v1/events",
                        call -> Replies.now(
                                sockets.upgrade(call, frames.ofServer(service.events(), service.loadMonitor())))));
    }

    private CompletionStage<HttpResponse> submit(Call call) {
        String key = call.header("Idempotency-Key");
        Function<SolveDocument, Text> shown = shown(call);
        return call.json()
                .readLarge(SolveSpec.class)
                .thenCompose(spec -> service.solves().submit(spec, key))
                .thenCompose(solve -> json(call, shown.apply(solve))
                        .thenApply(reply -> reply.withStatus(StatusCodes.ACCEPTED)
                                .addHeader(Location.create(SOLVES + "/" + solve.id()))));
    }

    private CompletionStage<HttpResponse> show(Call call, Function<String, CompletionStage<SolveDocument>> find) {
        Function<SolveDocument, Text> shown = shown(call);
        return find.apply(call.id()).thenCompose(solve -> json(call, shown.apply(solve)));
    }

    /** How much of a solve the client wants. */
    private static Function<SolveDocument, Text> shown(Call call) {
        return Boolean.FALSE.equals(call.choice("taskResults", List.of(true, false)))
                ? SolveDocument::withoutTaskResults
                : SolveDocument::whole;
    }

    private CompletionStage<HttpResponse> tasks(Call call) {
        call.allowQuery("offset", "limit");
        int offset = (int) call.number("offset", 0, 0, Integer.MAX_VALUE);
        int limit = (int) call.number("limit", 100, 1, 1000);
        return service.solves()
                .catalog()
                .document(call.id())
                .thenCompose(solve -> json(call, solve.page(offset, limit)));
    }

    private CompletionStage<HttpResponse> list(Call call) {
        call.allowQuery("state", "status", "q", "sort", "order", "cursor", "limit");
        SolveFilter filter = new SolveFilter(
                call.choice("state", List.of(SolveState.values())),
                call.choice("status", List.of(Status.values())),
                SolveFilter.wordsOf(requireNonNullElse(call.query("q"), "")),
                requireNonNullElse(call.choice("sort", List.of(SolveFilter.Sort.values())), SolveFilter.Sort.CREATED),
                "asc".equals(call.choice("order", List.of("asc", "desc"))));
        return service.solves()
                .catalog()
                .page(filter, call.query("cursor") == null ? null : call.number("cursor", 0, 0, Long.MAX_VALUE), (int)
                        call.number("limit", 50, 1, 1000))
                .thenApply(Replies::json);
    }

    private CompletionStage<HttpResponse> download(Call call) {
        call.allowQuery("format");
        ResultFormat format = requireNonNullElse(
                call.choice(
                        "format",
                        List.of(ResultFormat.JSON, ResultFormat.CSV, ResultFormat.GEOJSON, ResultFormat.LOADS)),
                ResultFormat.JSON);
        ContentType type = switch (format) {
            case CSV, LOADS -> ContentTypes.parse("text/csv; charset=UTF-8");
            case GEOJSON -> ContentTypes.parse("application/geo+json");
            default -> ContentTypes.APPLICATION_JSON;
        };
        String stem = format == ResultFormat.LOADS ? "loads-" : "routes-";
        String extension = format == ResultFormat.LOADS ? "csv" : format.name().toLowerCase(Locale.ROOT);
        return service.solves()
                .catalog()
                .document(call.id())
                .thenCompose(solve -> bodies().reply(call, type, solve.routes(format)))
                .thenApply(reply -> reply.addHeader(RawHeader.create(
                        "Content-Disposition",
                        "attachment; filename=\"" + stem + call.id().substring(0, 8) + "." + extension + "\"")));
    }

    private CompletionStage<HttpResponse> json(Call call, Text text) {
        return bodies().reply(call, ContentTypes.APPLICATION_JSON, text);
    }

    private Bodies bodies() {
        return new Bodies(service.streaming());
    }
}
