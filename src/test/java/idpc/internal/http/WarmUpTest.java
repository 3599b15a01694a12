package idpc.internal.http;

import static org.assertj.core.api.Assertions.assertThat;

import akka.stream.Materializer;
import com.typesafe.config.Config;
import idpc.internal.actors.Solver;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.config.Configuration;
import idpc.internal.service.Service;
import idpc.internal.service.solves.SolveRunner;
import idpc.internal.store.Store;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WarmUpTest {
    @Test
    void itsQuestionIsAnsweredAndItsSocketOpensOnAServerWithAToken(@TempDir Path folder) {
        Config config = Configuration.load(Map.of("idpc.server.token", "secret"));
        try (Store store = Store.open(folder, 0);
                Solver solver = new Solver(config);
                Service service = new Service(
                        config, store, solver, networks -> SolveRunner.on(solver), new SimpleMeterRegistry())) {
            Materializer materializer = Materializer.matFromSystem(solver.system());
            WarmUp warmUp = new WarmUp(
                    new ChunkSplittingHttp(solver.system()),
                    service,
                    endpoints -> new Router(
                            endpoints,
                            new AccessControl(config.getConfig("idpc.server"), InetAddress.getLoopbackAddress()),
                            new StaticFiles(Runnable::run),
                            new JsonBodies(new MemoryBudget(1 << 20), Runnable::run, materializer),
                            materializer,
                            new SimpleMeterRegistry()));

            assertThat(warmUp.run().toCompletableFuture().join())
                    .containsExactly("HTTP/1.1 200 OK", "HTTP/1.1 101 Switching Protocols");
        }
    }
}
