package idpc.format;

import idpc.network.Network;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The one way in for networks, shared by the command line and the server. */
public final class NetworkFiles {
    private NetworkFiles() {}

    /**
     * Reads a network to the end of the stream, and leaves the stream open.
     *
     * @throws InputException if the content is broken, ambiguous or past a limit
     */
    public static Network read(String name, InputStream in, Limits limits) throws IOException {
        return TextReader.read(name, in, limits);
    }

    /** Reads a file, naming the network after it. */
    public static Network read(Path file, Limits limits) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return read(nameOf(file.getFileName().toString()), in, limits);
        }
    }

    private static String nameOf(String fileName) {
        return fileName.replaceFirst("(?i)(?<=.)(\\.[a-z]{1,7})?(\\.gz)?$", "");
    }
}
