package idpc.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.commons.lang3.stream.Streams;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "completion",
        description = "Prints a script with which bash and zsh complete commands and flags.",
        footer = "%nUse it now: source <(idpc completion)")
final class CompletionCommand implements Runnable {
    private static final Set<String> FILE_LABELS = Set.of("FILE", "CSV", "DIR", "FILE_OR_FOLDER");

    @Spec
    CommandSpec spec;

    @Override
    public void run() {
        spec.commandLine().getOut().print(AutoComplete.bash(spec.root().name(), new CommandLine(outline(spec.root()))));
    }

    /**
     * Copies a command into a form that suits picocli's generator. The generator completes file names only for the type
     * Path, while most file options here are strings. It also mixes up the choices of flags that share a label such as
     * NAME.
     */
    private static CommandSpec outline(CommandSpec command) {
        CommandSpec copy = CommandSpec.create().name(command.name());
        for (OptionSpec option : command.options()) {
            copy.addOption(OptionSpec.builder(option.names())
                    .paramLabel(option.longestName())
                    .type(typeOf(option))
                    .completionCandidates(choicesOf(option))
                    .hidden(option.hidden())
                    .build());
        }
        for (PositionalParamSpec parameter : command.positionalParameters()) {
            Iterable<String> choices =
                    command.helpCommand() ? command.root().subcommands().keySet() : choicesOf(parameter);
            copy.addPositional(PositionalParamSpec.builder()
                    .index("0..*")
                    .type(typeOf(parameter))
                    .completionCandidates(choices)
                    .build());
        }
        command.subcommands()
                .forEach((name, subcommand) -> copy.addSubcommand(name, outline(subcommand.getCommandSpec())));
        return copy;
    }

    private static @Nullable List<String> choicesOf(ArgSpec argument) {
        Iterable<String> choices = argument.completionCandidates();
        return choices == null
                ? null
                : Streams.of(choices)
                        .map(choice -> choice.toLowerCase(Locale.ROOT))
                        .toList();
    }

    private static Class<?> typeOf(ArgSpec argument) {
        if (argument.arity().max() == 0) {
            return boolean.class;
        }
        return FILE_LABELS.contains(argument.paramLabel()) ? Path.class : String.class;
    }
}
