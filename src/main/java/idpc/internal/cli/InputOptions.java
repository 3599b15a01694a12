package idpc.internal.cli;

import idpc.internal.config.Configuration;
import idpc.internal.format.NetworkFiles;
import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.generate.Examples;
import idpc.internal.message.InputException;
import idpc.internal.network.Network;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How the commands read a network that the user names. */
final class InputOptions {
    static final String FILE_HELP = "A network in any format, - for standard input, or example:NAME.";
    private static final String EXAMPLE = "example:";

    /** Reads something from an open file. */
    interface Parser<T> {
        T parse(InputStream in) throws IOException;
    }

    @Option(
            names = "--weight",
            paramLabel = "WHAT",
            description = "km, degrees, hops or a link attribute. Default: weight or cost, else km, else hops.")
    @Nullable
    String weight;

    @Option(names = "--domain", paramLabel = "ATTRIBUTE", description = "Default: Country, else domain.")
    @Nullable
    String domain;

    @Option(names = "--directed", description = "Links go one way only, in a file that does not say.")
    boolean directed;

    @Option(
            names = "--decimal",
            paramLabel = "MARK",
            description = "point or comma, where a number such as 1,234 leaves doubt.")
    ReadOptions.@Nullable DecimalMark decimal;

    @Option(
            names = "--node-table",
            paramLabel = "FILE",
            description = "A table of the nodes, beside a list of links: their domains, labels and places.")
    @Nullable
    String nodeTable;

    @Option(
            names = "--source-column",
            paramLabel = "COLUMN",
            description = "The column of a link's first end. A column is a name, or a number from 1.")
    @Nullable
    String sourceColumn;

    @Option(names = "--target-column", paramLabel = "COLUMN", description = "The column of a link's second end.")
    @Nullable
    String targetColumn;

    @Option(
            names = "--id-column",
            paramLabel = "COLUMN",
            description = "The column of the node table that holds the links' ends.")
    @Nullable
    String idColumn;

    @Option(
            names = "--label",
            paramLabel = "COLUMN",
            description = "The column or attribute that holds the nodes' labels. Default: label, else name.")
    @Nullable
    String label;

    @Option(names = "--skip-unweighted", description = "Drop the links that have no weight.")
    boolean skipUnweighted;

    @Option(names = "--by-label", description = "A NODE is a label before it is an id. Then id:7 names the id 7.")
    boolean byLabel;

    ReadOptions options() {
        return new ReadOptions(
                weight,
                domain,
                directed,
                decimal,
                sourceColumn,
                targetColumn,
                idColumn,
                label,
                skipUnweighted,
                byLabel,
                false,
                false);
    }

    Network read(String file) {
        return read(file, Limits.from(Configuration.load(Map.of())));
    }

    Network read(String file, Limits limits) {
        try (InputStream nodes = openNodeTable(file)) {
            Network network = open(file, in -> NetworkFiles.read(nameOf(file), in, nodes, options(), limits));
            return byLabel ? network.withLabelsFirst() : network;
        } catch (IOException | InvalidPathException e) {
            throw InputException.ofFile(String.valueOf(nodeTable), e);
        }
    }

    private @Nullable InputStream openNodeTable(String links) throws IOException {
        if (nodeTable == null) {
            return null;
        }
        if (!nodeTable.equals("-")) {
            Path table = Path.of(nodeTable);
            if (Files.isDirectory(table)) {
                throw new InputException("--node-table takes a file, and " + shown(nodeTable) + " is a folder");
            }
            return Files.newInputStream(table);
        }
        if (links.equals("-")) {
            throw new InputException("standard input can hold the links or the node table, but not both");
        }
        return System.in;
    }

    static String nameOf(String file) {
        if (file.startsWith(EXAMPLE)) {
            return file.substring(EXAMPLE.length());
        }
        return file.equals("-") ? "stdin" : NetworkFiles.nameOf(Path.of(file));
    }

    /** Opens a file and parses it. Every error names the file. */
    static <T> T open(String file, Parser<T> parser) {
        try {
            if (file.equals("-")) {
                return parser.parse(System.in);
            }
            try (InputStream in =
                    file.startsWith(EXAMPLE) ? Examples.open(nameOf(file)) : Files.newInputStream(Path.of(file))) {
                return parser.parse(in);
            }
        } catch (IOException | InvalidPathException e) {
            throw InputException.ofFile(file, e);
        } catch (InputException e) {
            throw e.in(shown(file));
        }
    }

    static String shown(String file) {
        return file.equals("-") ? "standard input" : InputException.printable(file);
    }
}
