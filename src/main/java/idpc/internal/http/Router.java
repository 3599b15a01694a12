package idpc.internal.http;

import static java.util.Objects.requireNonNull;

import akka.http.javadsl.model.HttpHeader;
import akka.http.javadsl.model.HttpMethod;
import akka.http.javadsl.model.HttpMethods;
import akka.http.javadsl.model.HttpRequest;
import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.StatusCodes;
import akka.http.javadsl.model.headers.RawHeader;
import akka.stream.Materializer;
import idpc.internal.message.InputException;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Sends each request to its endpoint, and turns every failure into a problem document. The endpoints are a plain table
 * rather than a tree of directives, so that they can be listed, and cost next to nothing to match.
 */
final class Router {
    static final HttpHeader NO_SNIFFING = RawHeader.create("X-Content-Type-Options", "nosniff");

    private record Outcome(String method, String route, int status) {}

    private final List<Endpoint> endpoints;
    private final AccessControl access;
    private final StaticFiles staticFiles;
    private final JsonBodies bodies;
    private final Materializer materializer;
    private final MeterRegistry meters;
    private final Map<Outcome, Timer> timers = new ConcurrentHashMap<>();

    Router(
            List<Endpoint> endpoints,
            AccessControl access,
            StaticFiles staticFiles,
            JsonBodies bodies,
            Materializer materializer,
            MeterRegistry meters) {
        this.endpoints = endpoints;
        this.access = access;
        this.staticFiles = staticFiles;
        this.bodies = bodies;
        this.materializer = materializer;
        this.meters = meters;
    }

    CompletionStage<HttpResponse> answer(HttpRequest request, HangUp hangUp) {
        long start = System.nanoTime();
        String path = request.getUri().getPathString();
        Endpoint endpoint = find(request.method(), path);
        JsonBodies.Body body = bodies.of(request);
        CompletionStage<HttpResponse> reply;
        try {
            reply = reply(request, path, endpoint, body, hangUp);
        } catch (RuntimeException | Error e) {
            // Akka would end the process on an Error.
            reply = CompletableFuture.failedFuture(e);
        }
        return reply.handle((given, failure) -> {
            body.close();
            HttpResponse response = failure == null ? given : Replies.problem(failure);
            int status = response.status().intValue();
            Outcome outcome = endpoint == null
                    ? new Outcome("other", "other", status)
                    : new Outcome(endpoint.method().value(), endpoint.path(), status);
            timers.computeIfAbsent(outcome, this::timer).record(System.nanoTime() - start, TimeUnit.NANOSECONDS);
            return response.addHeader(NO_SNIFFING);
        });
    }

    private Timer timer(Outcome outcome) {
        return meters.timer(
                "idpc.http.requests",
                "method",
                outcome.method(),
                "route",
                outcome.route(),
                "status",
                Integer.toString(outcome.status()));
    }

    private @Nullable Endpoint find(HttpMethod method, String path) {
        for (Endpoint endpoint : endpoints) {
            if (endpoint.method().equals(method) && endpoint.match(path) != null) {
                return endpoint;
            }
        }
        return null;
    }

    private static boolean wantsPage(HttpRequest request, String path) {
        return request.method().equals(HttpMethods.GET)
                && !path.startsWith("/api/")
                && request.getHeader("accept")
                        .filter(accept -> accept.value().contains("text/html"))
                        .isPresent();
    }

    private CompletionStage<HttpResponse> reply(
            HttpRequest request, String path, @Nullable Endpoint endpoint, JsonBodies.Body body, HangUp hangUp) {
        String forbidden = access.hostOrOriginProblem(request);
        if (forbidden != null) {
            return Replies.now(Replies.problem(StatusCodes.FORBIDDEN, forbidden));
        }
        boolean lostBrowser = endpoint == null && wantsPage(request, path);
        Endpoint.Access needed =
                endpoint != null ? endpoint.access() : lostBrowser ? Endpoint.Access.PAGE : Endpoint.Access.API;
        if (needed != Endpoint.Access.OPEN && !access.isAuthenticated(request)) {
            return (needed == Endpoint.Access.PAGE
                            ? staticFiles.signIn()
                            : Replies.now(Replies.problem(
                                    StatusCodes.UNAUTHORIZED,
                                    "send the server's token as 'Authorization: Bearer TOKEN'")))
                    .thenApply(refusal -> refusal.withStatus(StatusCodes.UNAUTHORIZED)
                            .addHeader(RawHeader.create("WWW-Authenticate", "Bearer realm=\"idpc\"")));
        }
        if (endpoint != null) {
            ContentEncodings.check(request);
            return endpoint.handler()
                    .apply(new Call(request, requireNonNull(endpoint.match(path)), materializer, body, hangUp));
        }
        if (lostBrowser) {
            return staticFiles.notFound();
        }
        String methods = endpoints.stream()
                .filter(other -> other.match(path) != null)
                .map(other -> other.method().equals(HttpMethods.GET)
                        ? "GET, HEAD"
                        : other.method().value())
                .collect(Collectors.joining(", "));
        return Replies.now(
                methods.isEmpty()
                        ? Replies.problem(StatusCodes.NOT_FOUND, "there is no route " + InputException.quote(path))
                        : Replies.problem(StatusCodes.METHOD_NOT_ALLOWED, "this route takes " + methods)
                                .addHeader(RawHeader.create("Allow", methods)));
    }
}
