package idpc.internal.cli;

import idpc.internal.server.Server;
import java.util.HashMap;
import java.util.List;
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

    @Option(
            names = "--pcep",
            paramLabel = "HOST:PORT",
            description = "Answer routers at this address, as in 127.0.0.1:4189.")
    @Nullable
    String pcep;

    @Option(names = "--pcep-network", paramLabel = "NAME", description = "The live network that answers them.")
    @Nullable
    String pcepNetwork;

    @Option(
            names = "--pcep-allow",
            paramLabel = "PREFIX",
            split = ",",
            description = "The routers that may connect, as in 192.0.2.0/24. Any address but loopback needs this.")
    @Nullable
    List<String> pcepAllowed;

    @Mixin
    MachineOptions machine;

    @Override
    public Integer call() {
        Map<String, @Nullable Object> flags = new HashMap<>();
        flags.put("idpc.server.host", host);
        flags.put("idpc.server.port", port);
        flags.put("idpc.server.data-dir", dataDir);
        flags.put("idpc.cluster.address", cluster);
        flags.put("idpc.pcep.address", pcep);
        flags.put("idpc.pcep.network", pcepNetwork);
        flags.put("idpc.pcep.allowed", pcepAllowed);
        Shutdown.runUntilSignal(() -> {
            Server server = Server.start(machine.config(flags));
            spec.commandLine().getOut().println("idpc is listening on " + server.url());
            spec.commandLine().getOut().flush();
            return server::close;
        });
        return Main.OK;
    }
}
