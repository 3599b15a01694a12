package idpc.cli;

import idpc.http.Server;
import idpc.solver.Configuration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "serve", description = "Runs the dashboard and the HTTP and WebSocket API.")
final class ServeCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Option(names = "--host", paramLabel = "ADDRESS", description = "Default: 127.0.0.1.")
    @Nullable
    String host;

    @Option(names = "--port", paramLabel = "N", description = "Default: 8080. 0 picks a free port.")
    @Nullable
    Integer port;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "Where networks and solves are kept. Default: idpc-data.")
    @Nullable
    String dataDir;

    @Option(names = "--evaluators", paramLabel = "N", description = "Default: one for each core.")
    @Nullable
    Integer evaluators;

    @Override
    public Integer call() {
        Map<String, @Nullable Object> flags = new HashMap<>();
        flags.put("idpc.server.host", host);
        flags.put("idpc.server.port", port);
        flags.put("idpc.server.data-dir", dataDir);
        flags.put("idpc.solver.evaluators", evaluators);
        flags.values().removeIf(Objects::isNull);
        CompletableFuture<Boolean> signalled = new CompletableFuture<>();
        Shutdown shutdown = Shutdown.onSignal(() -> signalled.complete(true));
        try (shutdown;
                Server server = Server.start(Configuration.load(flags))) {
            spec.commandLine().getOut().println("idpc is listening on " + server.url());
            spec.commandLine().getOut().flush();
            signalled.join();
        }
        return Main.OK;
    }
}
