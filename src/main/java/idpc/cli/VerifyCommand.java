package idpc.cli;

import idpc.format.Limits;
import idpc.format.Numbers;
import idpc.network.InputException;
import idpc.network.Network;
import idpc.network.RouteChecker;
import idpc.network.Task;
import idpc.result.TaskResults;
import idpc.solver.Configuration;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "verify",
        description = "Checks anyone's path, and names its first violation.",
        footer = "%nExit status: 0, the path is legal; 3, it is not; 2, bad input.")
final class VerifyCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @CommandLine.Parameters(paramLabel = "FILE", description = "A network, or example:NAME.")
    String file;

    @Option(
            names = "--path",
            required = true,
            split = ",",
            paramLabel = "NODE",
            description = "The path's nodes, in order.")
    List<String> path = new ArrayList<>();

    @Mixin
    TaskOptions taskOptions;

    @Mixin
    InputOptions input;

    @Override
    public Integer call() {
        if (path.isEmpty()) {
            throw new InputException("--path names no node");
        }
        Network network = input.read(file, Limits.from(Configuration.load(Map.of())));
        int[] nodes = path.stream()
                .mapToInt(name -> network.nodes().find(name, "node"))
                .toArray();
        // Where neither the file nor a flag names the ends, the path's own will do.
        boolean ownEnds = network.ends() == null;
        Task task = Task.of(
                network,
                taskOptions.source == null && ownEnds ? path.get(0) : taskOptions.source,
                taskOptions.target == null && ownEnds ? path.get(path.size() - 1) : taskOptions.target);
        RouteChecker.Verdict verdict = RouteChecker.check(task, nodes);
        PrintWriter out = spec.commandLine().getOut();
        if (verdict instanceof RouteChecker.Legal legal) {
            out.println("The path is legal and costs "
                    + Numbers.rounded(legal.route().cost()) + ".");
            ResultText.byDomain(TaskResults.stops(network, legal.route()))
                    .forEach(line -> out.println(InputException.printable(line)));
            return Main.OK;
        }
        out.println("The path is not legal: " + ((RouteChecker.Violation) verdict).cause() + ".");
        return Main.NO_PATH;
    }
}
