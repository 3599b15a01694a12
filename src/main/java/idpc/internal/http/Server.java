package idpc.internal.http;

import static akka.http.javadsl.model.HttpMethods.GET;
import static akka.http.javadsl.model.HttpMethods.POST;

import akka.http.javadsl.ConnectionContext;
import akka.http.javadsl.Http;
import akka.http.javadsl.ServerBinding;
import akka.http.javadsl.ServerBuilder;
import akka.stream.Materializer;
import akka.stream.javadsl.Flow;
import com.typesafe.config.Config;
import idpc.internal.actors.Solver;
import idpc.internal.cluster.ClusterRunner;
import idpc.internal.config.Hosts;
import idpc.internal.config.Keystores;
import idpc.internal.message.InputException;
import idpc.internal.service.Service;
import idpc.internal.service.solves.SolveRunner;
import idpc.internal.store.Store;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running server. */
public final class Server implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Server.class);
    private static final Duration GRACE = Duration.ofSeconds(5);

    /** Long enough for Akka to tell every connection of the shutdown, or to write a reply that it has been given. */
    private static final Duration MOMENT = Duration.ofMillis(200);

    /** Classes load once in a process, however many servers it starts. */
    private static final AtomicBoolean WARMED_UP = new AtomicBoolean();

    /** What has been opened so far, to be closed in reverse. */
    private final Deque<Runnable> closers = new ArrayDeque<>();

    private final List<Endpoint> endpoints = new ArrayList<>();
    private URI url = URI.create("");

    private Server() {}

    /** Returns once the server accepts connections. */
    public static Server start(Config config) {
        Server server = new Server();
        try {
            server.open(config);
            return server;
        } catch (RuntimeException e) {
            server.close();
            throw e;
        }
    }

    private void open(Config root) {
        Config config = root.getConfig("idpc.server");
        InputException.checkRange("the port", config.getInt("port"), 0, 65_535);
        AccessControl access = new AccessControl(config, Hosts.resolve(config.getString("host")));
        SSLContext tls = tls(config.getConfig("tls"));
        checkPortIsFree(config);
        Path folder = Path.of(config.getString("data-dir"));
        Store store = Store.open(folder, config.getBytes("min-free-disk"));
        closers.push(store::close);
        PrometheusMeterRegistry meters = Metrics.registry();
        Solver solver = new Solver(root);
        Service service = newService(root, store, solver, meters);
        // These run in reverse. The solver stops before the service, so that no outcome arrives at a closed service.
        closers.push(service::close);
        closers.push(solver::close);
        closers.push(service.runner()::close);

        WebSockets sockets =
                new WebSockets(config.getInt("max-sockets"), solver.system().classicSystem(), meters);
        StaticFiles staticFiles = new StaticFiles(service.background());
        endpoints.add(new Endpoint(
                GET, "/healthz", Endpoint.Access.OPEN, call -> Replies.now(Replies.json(Map.of("status", "ok")))));
        endpoints.addAll(new PathRoutes(service.paths()).endpoints());
        endpoints.addAll(new SolveRoutes(service, new EventFrames(), sockets).endpoints());
        endpoints.addAll(new NetworkRoutes(service, config).endpoints());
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
        JsonBodies bodies = new JsonBodies(Runtime.getRuntime().maxMemory() / 8, service.background(), materializer);
        meters.gauge("idpc.json.memory.bytes", bodies, counted -> (double) counted.used());
        Router router = new Router(endpoints, access, staticFiles, bodies, materializer, meters);

        // Solves resume only once the port is ours. A request that comes in between waits, or it would not find them.
        CompletableFuture<Boolean> resumed = new CompletableFuture<>();
        ServerBinding binding = bind(
                solver,
                config,
                tls,
                new Connection((request, hangUp) -> resumed.thenCompose(ready -> router.answer(request, hangUp))));
        closers.push(() -> stopServing(binding, service, sockets));
        if (!WARMED_UP.getAndSet(true)) {
            WarmUp warmUp = new WarmUp(
                    solver,
                    service,
                    own -> new Router(own, access, staticFiles, bodies, materializer, new SimpleMeterRegistry()));
            service.background().execute(() -> warmUp.run().thenAccept(replies -> LOG.debug("Warmed up: {}", replies)));
        }
        service.start(root);
        resumed.complete(true);
        LOG.info("Keeping data in {}", folder.toAbsolutePath().normalize());
    }

    private static void stopServing(ServerBinding binding, Service service, WebSockets sockets) {
        LOG.info("Shutting down. Unfinished solves will go on at the next start.");
        service.refuseNewWork();
        CompletableFuture<Boolean> socketsClosed =
                sockets.closeAll().completeOnTimeout(false, GRACE.toMillis(), TimeUnit.MILLISECONDS);
        CompletionStage<?> repliesGiven = binding.terminate(GRACE);
        // Akka resets a connection that owes no reply when it hears of the shutdown, even if one is still being
        // written.
        boolean questionsUnderWay = service.paths().underWay() > 0;
        if (questionsUnderWay) {
            waitAMoment();
        }
        service.paths().stop();
        repliesGiven.toCompletableFuture().join();
        if (questionsUnderWay) {
            waitAMoment();
        }
        socketsClosed.join();
    }

    private static void waitAMoment() {
        new CompletableFuture<Boolean>()
                .completeOnTimeout(true, MOMENT.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    /** Akka would log a stack trace, and only after the data folder had been opened. */
    private static void checkPortIsFree(Config config) {
        try (ServerSocketChannel trial = ServerSocketChannel.open()) {
            trial.bind(new InetSocketAddress(Hosts.resolve(config.getString("host")), config.getInt("port")));
        } catch (IOException e) {
            throw cannotListen(config, e);
        }
    }

    private static InputException cannotListen(Config config, Exception failure) {
        return new InputException("cannot listen on " + Hosts.inUrlForm(config.getString("host")) + ":"
                + config.getInt("port") + ": "
                + String.valueOf(ExceptionUtils.getRootCause(failure).getMessage())
                        .replaceFirst("^\\[.*] ", ""));
    }

    /** Closes the solver if the service cannot be built, as when the cluster's port is taken. */
    private static Service newService(Config root, Store store, Solver solver, PrometheusMeterRegistry meters) {
        try {
            return new Service(
                    root,
                    store,
                    solver,
                    networks -> root.getString("idpc.cluster.address").isEmpty()
                            ? SolveRunner.on(solver)
                            : new ClusterRunner(root, solver, networks),
                    meters);
        } catch (RuntimeException e) {
            solver.close();
            throw e;
        }
    }

    private ServerBinding bind(Solver solver, Config config, @Nullable SSLContext tls, Connection connection) {
        String host = config.getString("host");
        String shown = Hosts.inUrlForm(host);
        ServerBuilder builder = Http.get(solver.system()).newServerAt(host, config.getInt("port"));
        try {
            ServerBinding binding = (tls == null ? builder : builder.enableHttps(ConnectionContext.httpsServer(tls)))
                    .bindFlow(Flow.fromGraph(connection))
                    .toCompletableFuture()
                    .join();
            url = URI.create((tls == null ? "http://" : "https://") + shown + ":"
                    + binding.localAddress().getPort());
            return binding;
        } catch (CompletionException e) {
            throw cannotListen(config, e);
        }
    }

    private static @Nullable SSLContext tls(Config config) {
        if (config.getString("keystore").isEmpty()) {
            return null;
        }
        KeyStore store =
                Keystores.open(config.getString("keystore"), config.getString("password"), "idpc.server.tls.keystore");
        try {
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store, config.getString("password").toCharArray());
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), null, null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new InputException(
                    "cannot use the TLS keystore " + config.getString("keystore") + ": " + e.getMessage());
        }
    }

    public URI url() {
        return url;
    }

    List<Endpoint> endpoints() {
        return endpoints;
    }

    /** Lets requests under way finish. Unfinished solves stay on disk. */
    @Override
    public void close() {
        while (!closers.isEmpty()) {
            closers.pop().run();
        }
    }
}
