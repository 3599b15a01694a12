package idpc.internal.store;

import static java.util.Objects.requireNonNull;

import idpc.internal.message.InputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.FileUtils;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteErrorCode;

/**
 * Copies a data folder, as it was at one moment, into a zip archive. It only reads the folder, and needs no help from a
 * server that is using it.
 */
public final class Backup {
    private static final int MOST_ROUNDS = 1000;
    private static final List<String> DATABASE_FILES = List.of(Store.DATABASE, Store.DATABASE + "-wal");

    /** How SQLite says that it cannot make the files which a reader needs beside the database. */
    private static final Set<SQLiteErrorCode> CANNOT_WRITE =
            Set.of(SQLiteErrorCode.SQLITE_CANTOPEN, SQLiteErrorCode.SQLITE_READONLY, SQLiteErrorCode.SQLITE_IOERR);

    /**
     * What was written.
     *
     * @param damaged the ids of the networks whose files were damaged or missing in the data folder
     */
    public record Summary(int networks, long bytes, List<String> damaged) {}

    private final Path folder;
    /** Beside the archive. It holds the copies, and the archive until that is whole. */
    private final Path staging;

    private Backup(Path folder, Path staging) {
        this.folder = folder;
        this.staging = staging;
    }

    /**
     * Writes the archive whole or not at all. An interrupt of the thread stops it.
     *
     * @param isIntact tells whether a file has a network's content
     */
    public static Summary write(Path folder, Path archive, BiPredicate<StoredNetworks.Row, Path> isIntact) {
        if (!Files.isRegularFile(folder.resolve(Store.DATABASE))) {
            throw new InputException(
                    folder + " is not a data folder: it has no " + Store.DATABASE + " that can be read");
        }
        Path staging = null;
        try {
            Path target = target(folder, archive);
            Path parent = requireNonNull(target.getParent());
            staging = Files.createTempDirectory(parent, "idpc-backup-unfinished-");
            SqliteLibrary.load(staging);
            Backup backup = new Backup(folder, staging);
            List<StoredNetworks.Row> networks = backup.snapshot();
            List<String> damaged = networks.stream()
                    .filter(row -> !isIntact.test(row, backup.copyOf(row)))
                    .map(StoredNetworks.Row::id)
                    .toList();
            Files.move(backup.pack(networks), target, StandardCopyOption.ATOMIC_MOVE);
            StoredNetworks.flushFolder(parent);
            return new Summary(networks.size(), Files.size(target), damaged);
        } catch (IOException e) {
            throw Thread.currentThread().isInterrupted()
                    ? new InputException("the backup was stopped, and " + archive + " was not written")
                    : InputException.ofFile(archive.toString(), e);
        } catch (SQLException e) {
            throw new InputException("the database in " + folder + " could not be copied: " + e.getMessage());
        } finally {
            if (staging != null) {
                FileUtils.deleteQuietly(staging.toFile());
            }
        }
    }

    private static Path target(Path folder, Path archive) throws IOException {
        if (Files.exists(archive) && !Files.isRegularFile(archive)) {
            throw new InputException(archive + " is a folder or a device; name a file for the archive");
        }
        Path target = Files.exists(archive)
                ? archive.toRealPath()
                : requireNonNull(archive.toAbsolutePath().getParent())
                        .toRealPath()
                        .resolve(archive.getFileName());
        if (target.startsWith(folder.toRealPath())) {
            throw new InputException(archive + " is inside the data folder; name a file outside it");
        }
        return target;
    }

    /** Copies the database and the networks that it names. */
    private List<StoredNetworks.Row> snapshot() throws IOException, SQLException {
        try {
            return snapshotInTransaction();
        } catch (SQLException e) {
            if (!CANNOT_WRITE.contains(SQLiteErrorCode.getErrorCode(e.getErrorCode()))) {
                throw e;
            }
            return snapshotOfIdleFolder();
        }
    }

    /**
     * Copies a read-only or full folder file by file. No server is using it, because a server would have made the files
     * that a reader needs.
     */
    private List<StoredNetworks.Row> snapshotOfIdleFolder() throws IOException, SQLException {
        List<Long> before = sizesAndTimes();
        for (String name : DATABASE_FILES) {
            if (Files.exists(folder.resolve(name))) {
                // A copy from a stream does not inherit a read-only mode.
                try (InputStream in = Files.newInputStream(folder.resolve(name))) {
                    Files.copy(in, staging.resolve(name), StandardCopyOption.REPLACE_EXISTING);
                }
            }
        }
        // Closing the copy moves its log into it.
        try (Connection copy = open(staging.resolve(Store.DATABASE), "")) {
            List<StoredNetworks.Row> networks = StoredNetworks.rows(new Sql(copy));
            copyFiles(networks);
            if (!sizesAndTimes().equals(before)) {
                throw new InputException("a server changed " + folder + " while it was being copied; try again");
            }
            return networks;
        }
    }

    private List<Long> sizesAndTimes() {
        return DATABASE_FILES.stream()
                .map(name -> folder.resolve(name).toFile())
                .flatMap(file -> Stream.of(file.length(), file.lastModified()))
                .toList();
    }

    /**
     * A network may be removed between the start of a read transaction and the copying of its file. The next round then
     * starts a new transaction, and needs to copy only the networks added since.
     */
    private List<StoredNetworks.Row> snapshotInTransaction() throws SQLException {
        try (Connection connection = open(folder.resolve(Store.DATABASE), "?mode=ro")) {
            Sql sql = new Sql(connection);
            // Most files are copied before any transaction, because the server's log grows while one is open.
            Set<StoredNetworks.Row> missing = copyFiles(StoredNetworks.rows(sql));
            for (int round = 0; round < MOST_ROUNDS; round++) {
                sql.update("BEGIN");
                List<StoredNetworks.Row> networks = StoredNetworks.rows(sql);
                Set<StoredNetworks.Row> missingBefore = missing;
                missing = copyFiles(networks);
                // The server deletes a row before its file, so a file that is missing twice is lost, not removed.
                if (missingBefore.containsAll(missing)) {
                    copyDatabase(connection);
                    return networks;
                }
                sql.update("ROLLBACK");
            }
        }
        throw new InputException("networks are being removed faster than they can be copied; try again later");
    }

    /** Returns the networks that have no file. */
    private Set<StoredNetworks.Row> copyFiles(List<StoredNetworks.Row> networks) {
        Set<StoredNetworks.Row> missing = new HashSet<>();
        for (StoredNetworks.Row row : networks) {
            Path file = folder.resolve(StoredNetworks.FOLDER).resolve(row.id());
            try {
                if (!Files.exists(copyOf(row))) {
                    linkOrCopy(file, copyOf(row));
                }
            } catch (NoSuchFileException e) {
                missing.add(row);
            } catch (IOException e) {
                throw InputException.ofFile("cannot copy " + file, e);
            }
        }
        return missing;
    }

    /** The server never changes a stored file in place, so a hard link is as good as a copy. */
    private static void linkOrCopy(Path file, Path copy) throws IOException {
        try {
            Files.createLink(copy, file.toRealPath());
        } catch (IOException | UnsupportedOperationException cannotLink) {
            Files.copy(file, copy);
        }
    }

    private Path copyOf(StoredNetworks.Row row) {
        return staging.resolve(row.id());
    }

    /** SQLite's online backup reads within the connection's open transaction. */
    private void copyDatabase(Connection connection) throws SQLException {
        Path copy = staging.resolve(Store.DATABASE);
        int code = connection.unwrap(SQLiteConnection.class).getDatabase().backup("main", copy.toString(), null);
        if (code != SQLiteErrorCode.SQLITE_OK.code) {
            throw new SQLException(SQLiteErrorCode.getErrorCode(code).message);
        }
    }

    private Path pack(List<StoredNetworks.Row> networks) throws IOException, SQLException {
        Path database = staging.resolve(Store.DATABASE);
        try (Connection copy = open(database, "")) {
            // The first query fails on an empty copy, which the check would pass.
            StoredNetworks.rows(new Sql(copy));
            String verdict = new Sql(copy)
                    .query("PRAGMA quick_check(1)", row -> row.getString(1))
                    .get(0);
            if (!verdict.equals("ok")) {
                throw new SQLException("it is damaged: " + verdict);
            }
        }
        Path archive = staging.resolve("archive.zip");
        try (FileChannel channel = FileChannel.open(archive, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
                ZipOutputStream zip =
                        new ZipOutputStream(new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16))) {
            zip.setLevel(Deflater.BEST_SPEED);
            zip.putNextEntry(new ZipEntry(Store.DATABASE));
            Files.copy(database, zip);
            for (StoredNetworks.Row row : networks) {
                if (Files.exists(copyOf(row))) {
                    zip.putNextEntry(new ZipEntry(StoredNetworks.FOLDER + "/" + row.id()));
                    Files.copy(copyOf(row), zip);
                }
            }
            zip.finish();
            zip.flush();
            channel.force(true);
        }
        return archive;
    }

    private static Connection open(Path database, String query) throws SQLException {
        return DriverManager.getConnection("jdbc:sqlite:" + database.toUri() + query);
    }
}
