package idpc.internal.service.solves;

import com.typesafe.config.Config;
import idpc.Fixtures;
import idpc.internal.actors.Solver;
import idpc.internal.config.Configuration;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.result.Json;
import idpc.internal.service.Service;
import idpc.internal.service.networks.NetworkFile;
import idpc.internal.service.requests.SolveSpec;
import idpc.internal.store.Store;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.apache.commons.io.function.Uncheck;

/** The server below HTTP, with a runner into which a test has built a fault. */
record FaultyService(Store store, Solver solver, Service service) implements AutoCloseable {
    static final long DEADLY_SEED = 13;
    static final int DIED = 99;

    static FaultyService start(Path folder, UnaryOperator<SolveRunner> fault) {
        Config config = Configuration.load(Map.of("idpc.server.crash-pause", "20ms"));
        Store store = Store.open(folder, 0);
        Solver solver = new Solver(config);
        Service service = new Service(
                config, store, solver, networks -> fault.apply(SolveRunner.on(solver)), new SimpleMeterRegistry());
        service.start(config);
        return new FaultyService(store, solver, service);
    }

    /** Serves a folder until a solve with the deadly seed is started, and then dies as of kill -9. */
    public static void main(String[] args) {
        start(Path.of(args[0]), runner -> (spec, request, listener) -> {
            if (request.options().seed() == DEADLY_SEED) {
                Runtime.getRuntime().halt(DIED);
            }
            return runner.start(spec, request, listener);
        });
    }

    /** Submits a solve of the small example. The options are JSON fields, with single quotes. */
    String submit(String options) {
        String network = service.networks()
                .add(upload -> {
                    Uncheck.run(() -> Files.write(upload, Fixtures.example("small")));
                    return CompletableFuture.completedFuture(new NetworkFile("small", ReadOptions.NONE, false));
                })
                .toCompletableFuture()
                .join()
                .id();
        String spec = "{'tasks': [{'network': '" + network + "'}], " + options + "}";
        return service.solves()
                .submit(Json.read(spec.replace('\'', '"'), SolveSpec.class), null)
                .toCompletableFuture()
                .join()
                .id();
    }

    SolveView view(String id) {
        SolveDocument solve = service.solves().catalog().document(id).join();
        return Json.read(solve.whole().pieces().take(Integer.MAX_VALUE), SolveView.class);
    }

    @Override
    public void close() {
        solver.close();
        service.close();
        store.close();
    }
}
