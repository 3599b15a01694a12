package idpc.internal.server;

import com.typesafe.config.Config;
import idpc.internal.actors.Solver;
import idpc.internal.cluster.ClusterRunner;
import idpc.internal.http.HttpFrontEnd;
import idpc.internal.http.Listener;
import idpc.internal.pcep.Pce;
import idpc.internal.pcep.session.PcepServer;
import idpc.internal.service.Service;
import idpc.internal.service.solves.SolveRunner;
import idpc.internal.store.Store;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running server. It opens its parts from the store up to the front ends, and closes them in reverse. */
public final class Server implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Server.class);

    /** Closes what has been opened so far. The top of the stack runs first. */
    private final Deque<Runnable> closers = new ArrayDeque<>();

    private final HttpFrontEnd http;
    private final @Nullable PcepServer pcep;

    private Server(Config root) {
        Config config = root.getConfig("idpc.server");
        Listener listener = Listener.check(config);
        boolean speaksPcep = Pce.isOn(root);
        if (speaksPcep) {
            PcepServer.check(root.getConfig("idpc.pcep"));
        }
        Path folder = Path.of(config.getString("data-dir"));
        try {
            Store store = Store.open(folder, config.getBytes("min-free-disk"));
            closers.push(store::close);
            PrometheusMeterRegistry meters = Metrics.registry();
            Solver solver = new Solver(root);
            Service service = newService(root, store, solver, meters);
            // The solver stops before the service, so that no outcome arrives at a closed service.
            closers.push(service::close);
            closers.push(solver::close);
            closers.push(service.runner()::close);
            closers.push(service.live()::close);

            http = new HttpFrontEnd(listener, config, service, solver, meters);
            closers.push(http::close);
            closers.push(() -> beginShutdown(service));

            // Solves resume only once the port is ours. Requests wait until then, or they would not find the solves.
            service.start(root);
            pcep = speaksPcep ? startPcep(root, service, solver, meters) : null;
            http.beginAnswering();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        LOG.info("Keeping data in {}", folder.toAbsolutePath().normalize());
    }

    /** Returns once the server accepts connections. */
    public static Server start(Config config) {
        return new Server(config);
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

    private PcepServer startPcep(Config root, Service service, Solver solver, PrometheusMeterRegistry meters) {
        Pce pce = new Pce(root, service.live(), solver);
        closers.push(pce::close);
        PcepServer server = PcepServer.start(root.getConfig("idpc.pcep"), solver.system(), pce, meters);
        closers.push(server::close);
        return server;
    }

    /** Where routers connect, or null if PCEP is off. */
    public @Nullable InetSocketAddress pcepAddress() {
        return pcep == null ? null : pcep.address();
    }

    private static void beginShutdown(Service service) {
        LOG.info("Shutting down. Unfinished solves will go on at the next start.");
        service.refuseNewWork();
    }

    public HttpFrontEnd http() {
        return http;
    }

    public URI url() {
        return http.url();
    }

    /** Lets requests under way finish. Unfinished solves stay on disk. */
    @Override
    public void close() {
        while (!closers.isEmpty()) {
            closers.pop().run();
        }
    }
}
