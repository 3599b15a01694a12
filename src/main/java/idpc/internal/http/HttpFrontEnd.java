package idpc.internal.http;

import static akka.http.javadsl.model.HttpMethods.GET;
import static akka.http.javadsl.model.HttpMethods.POST;

import akka.http.javadsl.ServerBinding;
import akka.stream.Materializer;
import com.typesafe.config.Config;
import idpc.internal.actors.Solver;
import idpc.internal.service.Service;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves a {@link Service} over HTTP and WebSockets. */
public final class HttpFrontEnd implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(HttpFrontEnd.class);
    private static final Duration GRACE = Duration.ofSeconds(5);

    /** Long enough for Akka to tell every connection of the shutdown, or to write a reply that it has been given. */
    private static final Duration MOMENT = Duration.ofMillis(200);

    /** The warm-up only loads classes, so it runs once in a process, however many servers that starts. */
    private static final AtomicBoolean WARMED_UP = new AtomicBoolean();

    private final Service service;
    private final WebSockets sockets;
    private final SlowReads slowReads = new SlowReads();
    private final List<Endpoint> endpoints = new ArrayList<>();
    private final CompletableFuture<Boolean> answering = new CompletableFuture<>();
    private final ServerBinding binding;
    private final URI url;

    /**
     * Binds the port. Requests wait until {@link #beginAnswering}.
     *
     * @param config the settings under {@code idpc.server}
     * @param solver lends its actor system
     */
    public HttpFrontEnd(
            Listener listener, Config config, Service service, Solver solver, PrometheusMeterRegistry meters) {
        this.service = service;
        AccessControl access = listener.access();
        sockets = new WebSockets(config.getInt("max-sockets"), solver.system().classicSystem(), meters);
        StaticFiles staticFiles = new StaticFiles(service.background());
        endpoints.add(new Endpoint(
                GET, "/healthz", Endpoint.Access.OPEN, call -> Replies.now(Replies.json(Map.of("status", "ok")))));
        endpoints.addAll(new PathRoutes(service.paths(), service.live()).endpoints());
        endpoints.addAll(new SolveRoutes(service, new EventFrames(), sockets).endpoints());
        endpoints.addAll(new LiveRoutes(service, new EventFrames(), sockets).endpoints());
        endpoints.addAll(new NetworkRoutes(service, slowReads, config).endpoints());
        endpoints.add(new Endpoint(
                GET,
                "/api/v1/workers",
                call -> Replies.now(
                        Replies.json(Map.of("workers", service.runner().workers())))));
        endpoints.add(new Endpoint(
                POST,
                "/api/v1/session",
                call -> Replies.now(Replies.noContent().addHeader(access.sessionCookie(call.request())))));
        endpoints.add(new Endpoint(
                GET,
                "/metrics",
                call -> CompletableFuture.supplyAsync(
                        () -> Replies.text("text/plain; version=0.0.4; charset=UTF-8", meters.scrape()),
                        service.background())));
        endpoints.addAll(staticFiles.endpoints());
        Materializer materializer = Materializer.matFromSystem(solver.system());
        JsonBodies bodies = new JsonBodies(service.bodyMemory(), service.background(), materializer);
        Router router = new Router(endpoints, access, staticFiles, bodies, materializer, meters);

        ChunkSplittingHttp http = new ChunkSplittingHttp(solver.system());
        binding = listener.bind(
                http,
                new Connection((request, hangUp) -> answering.thenCompose(ready -> router.answer(request, hangUp))));
        url = listener.url(binding);
        if (!WARMED_UP.getAndSet(true)) {
            WarmUp warmUp = new WarmUp(
                    http,
                    service,
                    own -> new Router(own, access, staticFiles, bodies, materializer, new SimpleMeterRegistry()));
            service.background().execute(() -> warmUp.run().thenAccept(replies -> LOG.debug("Warmed up: {}", replies)));
        }
    }

    public void beginAnswering() {
        answering.complete(true);
    }

    public URI url() {
        return url;
    }

    List<Endpoint> endpoints() {
        return endpoints;
    }

    /** Lets requests under way finish. The service should already refuse new work. */
    @Override
    public void close() {
        CompletableFuture<Boolean> socketsClosed =
                sockets.closeAll().completeOnTimeout(false, GRACE.toMillis(), TimeUnit.MILLISECONDS);
        CompletionStage<?> repliesGiven = binding.terminate(GRACE);
        // At shutdown, Akka resets a connection that has been given its reply, even while it still writes that reply.
        boolean questionsUnderWay = service.paths().underWay() + service.live().underWay() > 0;
        if (questionsUnderWay) {
            waitAMoment();
        }
        service.paths().stop();
        service.live().refuseRequests();
        repliesGiven.toCompletableFuture().join();
        if (questionsUnderWay) {
            waitAMoment();
        }
        socketsClosed.join();
        slowReads.close();
    }

    private static void waitAMoment() {
        new CompletableFuture<Boolean>()
                .completeOnTimeout(true, MOMENT.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }
}
