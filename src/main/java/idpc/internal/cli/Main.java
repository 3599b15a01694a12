package idpc.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.typesafe.config.ConfigException;
import idpc.internal.config.Release;
import idpc.internal.message.InputException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The {@code idpc} command. */
@Command(
        name = "idpc",
        description = "Finds the cheapest path through a multi-domain network that never re-enters a domain.",
        footer = "%nTry it: idpc solve example:small",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpAutoWidth = true,
        versionProvider = Main.Version.class,
        subcommands = {
            SolveCommand.class,
            ServeCommand.class,
            InspectCommand.class,
            VerifyCommand.class,
            ConvertCommand.class,
            GenerateCommand.class,
            ExperimentCommand.class,
            WorkerCommand.class,
            BackupCommand.class,
            CompletionCommand.class,
            CommandLine.HelpCommand.class
        })
public final class Main {
    static final int OK = 0;
    static final int OUR_FAULT = 1;
    static final int BAD_INPUT = 2;
    static final int NO_PATH = 3;

    private static final int MOST_TYPOS = 2;

    private Main() {}

    public static void main(String[] args) {
        // The bundled logging setup has its own name, so that it never replaces that of a program that embeds idpc.
        System.getProperties().putIfAbsent("logback.configurationFile", "idpc/logback.xml");
        PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), false, UTF_8);
        PrintWriter err = new PrintWriter(new FileOutputStream(FileDescriptor.err), true, UTF_8);
        Shutdown.exit(run(out, err, args));
    }

    static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine commandLine = new CommandLine(new Main())
                .setOut(out)
                .setErr(err)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler(Main::onBadUsage)
                .setExecutionExceptionHandler(Main::onFailure);
        try {
            int status = commandLine.execute(args);
            if (out.checkError()) {
                err.println("idpc: the results could not be written to standard output");
                return OUR_FAULT;
            }
            return status;
        } catch (OutOfMemoryError e) {
            err.println("idpc: the input does not fit in memory. Give Java more, as in JAVA_OPTS=-Xmx8g.");
            return BAD_INPUT;
        }
    }

    static void warn(CommandSpec spec, List<String> warnings) {
        warnings.forEach(
                warning -> spec.commandLine().getErr().println("warning: " + InputException.printable(warning)));
    }

    private static int onBadUsage(ParameterException e, String[] args) {
        PrintWriter err = e.getCommandLine().getErr();
        CommandSpec root = e.getCommandLine().getCommandSpec().root();
        String unknownCommand = unknownCommand(args, root);
        if (args.length == 0) {
            e.getCommandLine().usage(err);
        } else if (unknownCommand != null) {
            err.println("idpc: there is no command " + InputException.quote(unknownCommand)
                    + suggestion(unknownCommand, root));
            err.println("See 'idpc help'.");
        } else {
            err.println("idpc: " + e.getMessage());
            CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
            err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        }
        return BAD_INPUT;
    }

    /** Returns WORD in {@code idpc WORD} or {@code idpc help WORD}, or null if it is a known command or a flag. */
    private static @Nullable String unknownCommand(String[] args, CommandSpec root) {
        int place = args.length > 1 && args[0].equals("help") ? 1 : 0;
        return args.length == 0
                        || args[place].startsWith("-")
                        || root.subcommands().containsKey(args[place])
                ? null
                : args[place];
    }

    /** Picocli compares pairs of letters, and so misses a command in which two letters are swapped. */
    private static String suggestion(String word, CommandSpec root) {
        String typed = word.toLowerCase(Locale.ROOT);
        ToIntFunction<String> typos = command -> typed.length() > 1 && command.startsWith(typed)
                ? 0
                : new DamerauLevenshteinDistance().apply(typed, command);
        return root.subcommands().keySet().stream()
                .min(Comparator.comparingInt(typos))
                .filter(command -> typos.applyAsInt(command) <= MOST_TYPOS)
                .map(command -> ". Did you mean 'idpc " + command + "'?")
                .orElse("; the commands are "
                        + String.join(", ", root.subcommands().keySet()));
    }

    private static int onFailure(Exception e, CommandLine commandLine, ParseResult parsed) {
        if (e instanceof InputException || e instanceof ConfigException) {
            commandLine
                    .getErr()
                    .println("idpc: "
                            + FlagNames.inPlaceOfFields(String.valueOf(e.getMessage()), commandLine.getCommandSpec()));
            return BAD_INPUT;
        }
        e.printStackTrace(commandLine.getErr());
        return OUR_FAULT;
    }

    static String version() {
        return "idpc " + Release.VERSION;
    }

    /** The version in the jar's manifest. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {version()};
        }
    }
}
