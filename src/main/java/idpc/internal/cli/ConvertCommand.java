package idpc.internal.cli;

import static java.util.Objects.requireNonNull;

import idpc.internal.format.output.NetworkWriters;
import idpc.internal.format.text.TextWriter;
import idpc.internal.message.InputException;
import idpc.internal.network.Network;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "convert", description = "Writes a network in another format, with its weights and domains worked out.")
final class ConvertCommand implements Callable<Integer> {
    /** The formats that can be written. */
    enum Format {
        TEXT,
        GRAPHML,
        CSV,
        JSON
    }

    @Spec
    CommandSpec spec;

    @CommandLine.Parameters(index = "0", paramLabel = "FILE", description = InputOptions.FILE_HELP)
    String file;

    @Option(
            names = {"--to", "--format"},
            paramLabel = "FORMAT",
            description = "text, graphml, csv or json. Default: by the output's name.")
    @Nullable
    Format chosen;

    @Option(
            names = "--source",
            paramLabel = "NODE",
            description = "The source to write into the file. Default: the input's own.")
    @Nullable
    String source;

    @Option(names = "--target", paramLabel = "NODE", description = "The target to write into the file.")
    @Nullable
    String target;

    @Mixin
    InputOptions input;

    @Mixin
    OutputOptions output;

    @Override
    public Integer call() {
        Format format = chosen == null ? output.formatByName(Format.class) : chosen;
        if (format == null) {
            throw new InputException("name the format with --to text, graphml, csv or json");
        }
        Network read = input.read(file);
        Network network = source != null || target != null || format == Format.TEXT ? withEnds(read) : read;
        List<String> warnings = new ArrayList<>(network.warnings());
        if (format == Format.TEXT && !network.nodes().isNumbered()) {
            warnings.add(
                    "The text format has no names. Nodes and domains are numbered from 1, in the order that idpc inspect lists them.");
        }
        if (format == Format.CSV && network.ends() != null) {
            warnings.add("A link list cannot name the source and the target.");
        }
        output.write(spec, out -> {
            switch (format) {
                case TEXT -> TextWriter.write(network, requireNonNull(network.ends()), out);
                case GRAPHML -> new NetworkWriters(network, out).graphMl();
                case CSV -> new NetworkWriters(network, out).csv();
                case JSON -> new NetworkWriters(network, out).json();
            }
        });
        Main.warn(spec, warnings);
        return Main.OK;
    }

    private Network withEnds(Network network) {
        Task task = Task.resolve(TaskSpec.between(source, target), network);
        Main.warn(spec, task.asked().warnings());
        return network.withEnds(new Network.Ends(task.source(), task.target()));
    }
}
