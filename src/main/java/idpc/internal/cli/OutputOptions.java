package idpc.internal.cli;

import idpc.internal.message.InputException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.io.output.ProxyWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** Where a command writes the file that it makes. */
final class OutputOptions {
    /** Writes a file's content. */
    interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private static final int BUFFER_CHARS = 1 << 16;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Default: standard output.")
    @Nullable
    Path file;

    /** The format that the file's extension names, if any. */
    <F extends Enum<F>> @Nullable F formatByName(Class<F> formats) {
        String name = String.valueOf(file).toUpperCase(Locale.ROOT).replaceFirst("\\.TXT$", ".TEXT");
        return Arrays.stream(formats.getEnumConstants())
                .filter(format -> name.endsWith("." + format.name()))
                .findFirst()
                .orElse(null);
    }

    /** A spreadsheet would call plain text under such a name damaged. */
    void checkIsNoWorkbook() {
        if (String.valueOf(file).matches("(?is).*\\.(xlsx?|xlsm|ods)")) {
            throw new InputException(InputException.printable(
                    file + ": idpc writes no workbooks; name a .csv file, which spreadsheets open"));
        }
    }

    /** Checks that the file can be written, so that a long command fails before its work rather than after. */
    void checkWritable() {
        Path folder = file == null ? null : file.toAbsolutePath().getParent();
        if (file != null
                && (Files.isDirectory(file)
                        || folder == null
                        || !Files.isWritable(Files.exists(file) ? file : folder))) {
            throw new InputException(
                    InputException.printable(file + ": cannot be written; is it in a folder that exists?"));
        }
    }

    /** Whether the output would be mixed with what is printed on standard error, as on a terminal. */
    boolean sharesStandardError() {
        try {
            return Files.isSameFile(file == null ? Path.of("/dev/stdout") : file, Path.of("/dev/stderr"));
        } catch (IOException noSuchFile) {
            return false;
        }
    }

    /** If standard output is closed, as by {@code | head}, this returns early, and {@link Main} reports it. */
    void write(CommandSpec spec, Content content) {
        if (file != null) {
            replace(file, content);
            return;
        }
        PrintWriter standard = spec.commandLine().getOut();
        try {
            Writer out = new BufferedWriter(failingAloud(standard), BUFFER_CHARS);
            content.writeTo(out);
            out.flush();
        } catch (IOException e) {
            if (!standard.checkError()) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** Returns a writer that throws on a failure. A PrintWriter only sets a flag, so a long job would not stop. */
    private static Writer failingAloud(PrintWriter standard) {
        return new ProxyWriter(standard) {
            @Override
            protected void afterWrite(int chars) throws IOException {
                if (standard.checkError()) {
                    throw new IOException("standard output cannot be written");
                }
            }
        };
    }

    /** Writes beside the file and then renames, so that a failure loses nothing that was there. */
    static void replace(Path file, Content content) {
        try {
            if (Files.exists(file) && !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
                // Renaming would replace a device, a pipe or a link with a plain file.
                writeTo(file, content);
                return;
            }
            Path draft = file.resolveSibling(
                    "." + file.getFileName() + "." + ProcessHandle.current().pid());
            try {
                writeTo(draft, content);
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw InputException.ofFile(file.toString(), e);
        }
    }

    private static void writeTo(Path file, Content content) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            content.writeTo(out);
        }
    }
}
