package idpc.internal.store;

import static java.util.Objects.requireNonNullElse;

import idpc.internal.message.InputException;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteJDBCLoader;

/**
 * Loads SQLite's native library, and leaves no copy of it behind. The driver unpacks it for each process and deletes it
 * only at an orderly exit. Here it goes into a folder of its own, which is deleted as soon as the library is loaded.
 */
final class SqliteLibrary {
    private static final Logger LOG = LoggerFactory.getLogger(SqliteLibrary.class);
    private static final String SETTING = "org.sqlite.tmpdir";
    private static final String PREFIX = "idpc-sqlite-";
    /** A younger folder may belong to a process that is starting. */
    private static final Duration ABANDONED_AFTER = Duration.ofMinutes(1);

    private static final long LIBRARY_BYTES = 2 << 20;

    private static boolean loaded;

    private SqliteLibrary() {}

    /** Unpacks into the temporary folder, or into the other one if that is full or cannot be written to. */
    static synchronized void load(Path otherFolder) {
        if (loaded) {
            return;
        }
        String usersChoice = System.getProperty(SETTING);
        Path temporary = Path.of(requireNonNullElse(usersChoice, System.getProperty("java.io.tmpdir")));
        Path parent = Files.isWritable(temporary) && temporary.toFile().getUsableSpace() >= LIBRARY_BYTES
                ? temporary
                : otherFolder;
        Path own = newFolder(parent);
        try {
            System.setProperty(SETTING, requireNonNullElse(own, parent).toString());
            loaded = SQLiteJDBCLoader.initialize();
        } catch (Exception e) {
            throw new InputException("SQLite's library cannot be loaded from " + parent
                    + "; name a folder that may be written to, has room and is not mounted noexec, as in JAVA_OPTS=-D"
                    + SETTING + "=FOLDER (" + e.getMessage() + ")");
        } finally {
            if (usersChoice == null) {
                System.clearProperty(SETTING);
            } else {
                System.setProperty(SETTING, usersChoice);
            }
            if (own != null) {
                delete(own);
            }
        }
    }

    /** A new folder for the library, or null if none can be made. The driver may still find an installed library. */
    private static @Nullable Path newFolder(Path parent) {
        // A folder is left behind by a kill during loading, and on Windows, which cannot delete a loaded library.
        try (DirectoryStream<Path> earlier = Files.newDirectoryStream(parent, PREFIX + "*")) {
            long abandonedBefore = Instant.now().minus(ABANDONED_AFTER).toEpochMilli();
            for (Path folder : earlier) {
                if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
                        && folder.toFile().lastModified() < abandonedBefore) {
                    delete(folder);
                }
            }
            return Files.createTempDirectory(parent, PREFIX);
        } catch (IOException e) {
            LOG.debug("Could not make a folder in {}", parent, e);
            return null;
        }
    }

    private static void delete(Path folder) {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "sqlite-*")) {
            for (Path file : files) {
                Files.delete(file);
            }
            Files.delete(folder);
        } catch (IOException e) {
            LOG.debug("Could not delete {}", folder, e);
        }
    }
}
