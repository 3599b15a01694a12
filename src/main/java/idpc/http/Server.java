package idpc.http;

import akka.http.javadsl.Http;
import akka.http.javadsl.ServerBinding;
import akka.stream.Materializer;
import com.typesafe.config.Config;
import idpc.format.Limits;
import idpc.service.Networks;
import idpc.service.Solves;
import idpc.solver.Solver;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A running server. */
public final class Server implements AutoCloseable {
    private final Solver solver;
    private final ExecutorService parsers = Executors.newFixedThreadPool(2);
    private final URI url;

    private Server(Config config) {
        solver = new Solver(config);
        Networks networks = new Networks(Limits.from(config));
        List<Endpoint> endpoints = new ArrayList<>();
        endpoints.addAll(new NetworkRoutes(networks, config.getBytes("idpc.server.max-upload"), parsers).endpoints());
        endpoints.addAll(new SolveRoutes(new Solves(solver, networks)).endpoints());
        Router router = new Router(endpoints, Materializer.matFromSystem(solver.system()));
        String host = config.getString("idpc.server.host");
        ServerBinding binding = Http.get(solver.system())
                .newServerAt(host, config.getInt("idpc.server.port"))
                .bind(router::answer)
                .toCompletableFuture()
                .join();
        url = URI.create("http://" + host + ":" + binding.localAddress().getPort());
    }

    /** Returns once the server accepts connections. */
    public static Server start(Config config) {
        return new Server(config);
    }

    public URI url() {
        return url;
    }

    @Override
    public void close() {
        solver.close();
        parsers.shutdown();
    }
}
