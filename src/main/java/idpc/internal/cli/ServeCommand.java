package idpc.internal.cli;

import idpc.internal.server.Server;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "serve", description = "Runs the dashboard and the HTTP and WebSocket API.")
final class ServeCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Option(names = "--host", paramLabel = "ADDRESS", description = "Default: 127.0.0.1. Any other needs IDPC_TOKEN.")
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

    @Option(names = "--cluster", paramLabel = "HOST:PORT", description = "Accept workers at this address.")
    @Nullable
    String cluster;

    @Mixin
    MachineOptions machine;

    @Override
    public Integer call() {
        Map<String, @Nullable Object> flags = new HashMap<>();
        flags.put("idpc.server.host", host);
        flags.put("idpc.server.port", port);
        flags.put("idpc.server.data-dir", dataDir);
        flags.put("idpc.cluster.address", cluster);
        Shutdown.runUntilSignal(() -> {
            Server server = Server.start(machine.config(flags));
            spec.commandLine().getOut().println("idpc is listening on " + server.url());
            spec.commandLine().getOut().flush();
            return server::close;
        });
        return Main.OK;
    }
}
