package idpc.cli;

import idpc.format.Examples;
import idpc.format.Limits;
import idpc.format.NetworkFiles;
import idpc.network.InputException;
import idpc.network.Network;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import picocli.CommandLine.Command;

/** How the commands read a network that the user names. */
@Command
final class InputOptions {
    private static final String EXAMPLE = "example:";

    Network read(String file, Limits limits) {
        try {
            if (file.startsWith(EXAMPLE)) {
                String name = file.substring(EXAMPLE.length());
                try (InputStream in = Examples.open(name)) {
                    return NetworkFiles.read(name, in, limits);
                }
            }
            return NetworkFiles.read(Path.of(file), limits);
        } catch (IOException | InvalidPathException e) {
            throw fileError(file, e);
        } catch (InputException e) {
            throw e.in(InputException.printable(file));
        }
    }

    static InputException fileError(String file, Exception e) {
        String cause = e instanceof NoSuchFileException
                ? "no such file or folder"
                : e instanceof AccessDeniedException ? "permission denied" : String.valueOf(e.getMessage());
        return new InputException(InputException.printable(file + ": " + cause));
    }
}
