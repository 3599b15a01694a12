package idpc.internal.cli;

import idpc.internal.cluster.WorkerNode;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "worker", description = "Solves for a server that was started with --cluster.")
final class WorkerCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Option(
            names = "--join",
            required = true,
            paramLabel = "HOST:PORT",
            description = "The server's --cluster address.")
    String servingNode = "";

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "This machine, as the others reach it. Default: found by the route.")
    @Nullable
    String host;

    @Option(names = "--port", paramLabel = "N", description = "Default: any free port.")
    int port;

    @Mixin
    MachineOptions machine;

    @Override
    public Integer call() {
        Shutdown.runUntilSignal(() -> {
            WorkerNode worker = new WorkerNode(machine.config(Map.of()), servingNode, host, port);
            spec.commandLine().getOut().println("idpc is joining " + servingNode);
            spec.commandLine().getOut().flush();
            return worker::close;
        });
        return Main.OK;
    }
}
