package idpc.internal.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import org.apache.commons.lang3.SystemUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Uploaded networks: each is a file, as it was sent, and a row. The file is written before the row and deleted after
 * it, so a crash can leave a stray file but never a row without its file. The methods block.
 */
public final class StoredNetworks {
    static final String FOLDER = "networks";

    private static final Logger LOG = LoggerFactory.getLogger(StoredNetworks.class);

    /** A stored network. Its options and summary are JSON. */
    public record Row(String id, long createdMs, long heapBytes, String options, String summary) {}

    private final Path files;
    private final Path uploads;
    private final Database database;

    StoredNetworks(Path folder, Database database) throws IOException {
        this.files = Files.createDirectories(folder.resolve(FOLDER));
        this.uploads = Files.createDirectories(folder.resolve("uploads"));
        this.database = database;
        try (DirectoryStream<Path> unfinished = Files.newDirectoryStream(uploads, "*.upload")) {
            unfinished.forEach(this::discard);
        }
    }

    /** Oldest first. */
    public List<Row> all() {
        return database.read(StoredNetworks::rows).join();
    }

    static List<Row> rows(Sql sql) throws SQLException {
        return sql.query(
                "SELECT id, created_ms, heap_bytes, options, summary FROM networks ORDER BY rowid",
                row -> new Row(row.getString(1), row.getLong(2), row.getLong(3), row.getString(4), row.getString(5)));
    }

    /** A new path for an upload. It creates no file, and is the one method that does not block. */
    public Path newUpload() {
        return uploads.resolve(UUID.randomUUID() + ".upload");
    }

    public Path file(String id) {
        return files.resolve(id);
    }

    /** Makes an upload of a stored network's file. */
    public void copyFile(String id, Path upload) {
        try {
            Files.copy(file(id), upload);
        } catch (IOException e) {
            throw notWritten(e);
        }
    }

    /** Waits until an upload is on disk. A caller does this before it takes a lock, for it is slow on a large file. */
    public void flush(Path upload) {
        try (FileChannel written = FileChannel.open(upload, StandardOpenOption.WRITE)) {
            written.force(true);
        } catch (IOException e) {
            throw notWritten(e);
        }
    }

    /** Makes the upload the network's file, in one step. */
    public void replaceFile(String id, Path upload) {
        flush(upload);
        try {
            Files.createDirectories(files);
            Files.move(upload, file(id), StandardCopyOption.ATOMIC_MOVE);
            flushFolder(files);
        } catch (IOException e) {
            throw notWritten(e);
        }
    }

    /** Makes a rename in the folder survive a loss of power. */
    static void flushFolder(Path folder) throws IOException {
        if (!SystemUtils.IS_OS_WINDOWS) {
            try (FileChannel channel = FileChannel.open(folder)) {
                channel.force(true);
            }
        }
    }

    private static StorageFailure notWritten(IOException e) {
        return new StorageFailure("the upload could not be written: " + e.getMessage(), e);
    }

    public void add(Row row, Path upload) {
        replaceFile(row.id(), upload);
        database.write(sql -> sql.update(
                        "INSERT INTO networks VALUES (?, ?, ?, ?, ?)",
                        row.id(),
                        row.createdMs(),
                        row.heapBytes(),
                        row.options(),
                        row.summary()))
                .whenComplete((added, failure) -> {
                    if (failure != null) {
                        discard(file(row.id()));
                    }
                })
                .join();
    }

    public void remove(String id) {
        database.delete(sql -> sql.update("DELETE FROM networks WHERE id = ?", id))
                .join();
        discard(file(id));
    }

    public void discard(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            LOG.warn("Could not delete {}", file, e);
        }
    }
}
