package idpc.internal.store;

import java.io.File;
import java.nio.file.Path;
import java.sql.SQLException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The room that a database takes on its disk. A commit only appends to the write-ahead log, and a later checkpoint
 * copies the log into the file. If the file cannot grow for that, the log cannot be emptied, and soon nothing can be
 * deleted. This class keeps the database out of that trap. It uses the writer's connection, on the writer's thread.
 */
final class DatabaseSpace {
    private static final Logger LOG = LoggerFactory.getLogger(DatabaseSpace.class);
    private static final int INCREMENTAL = 2;
    private static final int PAGES_PER_VACUUM = 512;
    private static final int FEW_FREE_PAGES = 256;

    private final Sql sql;
    private final File file;
    private final Disk disk;
    private final long pageBytes;

    DatabaseSpace(Sql sql, Path file, Disk disk) throws SQLException {
        this.sql = sql;
        this.file = file.toFile();
        this.disk = disk;
        this.pageBytes = sql.number("PRAGMA page_size");
    }

    /** Rewrites a database of schema 1 or 2, which lacks the maps of its pages that shrinking needs. */
    void makeShrinkable() {
        truncateLog();
        try {
            if (!isShrinkable()) {
                sql.execute("PRAGMA auto_vacuum = INCREMENTAL; VACUUM");
            }
        } catch (SQLException e) {
            LOG.warn(
                    "The database could not be rewritten, so until the next start it reuses the room of deleted solves "
                            + "but does not free it: {}",
                    e.getMessage());
        }
        truncateLog();
    }

    private boolean isShrinkable() throws SQLException {
        return sql.number("PRAGMA auto_vacuum") == INCREMENTAL;
    }

    /** By how much the next checkpoint will make the file grow. */
    long pendingBytes() throws SQLException {
        return sql.number("PRAGMA page_count") * pageBytes - file.length();
    }

    void checkRoomForCheckpoint() throws SQLException {
        long pending = pendingBytes();
        if (pending > 0 && pending > disk.freeBytes()) {
            throw new SQLException("the disk is full");
        }
    }

    /** Runs a deletion that the full disk has refused, in the room of the reserve. */
    <T> T onReserve(Database.Work<T> deletion) throws SQLException {
        disk.releaseReserve();
        try {
            return deletion.on(sql);
        } finally {
            truncateLog();
            disk.fillReserve();
        }
    }

    /** New rows soon reuse a few free pages, so those count only if {@code howeverFew} is set. */
    boolean hasFreePages(boolean howeverFew) throws SQLException {
        long few = howeverFew ? 0 : Math.max(FEW_FREE_PAGES, sql.number("PRAGMA page_count") / 10);
        return sql.number("PRAGMA freelist_count") > few && isShrinkable();
    }

    /** Drops some free pages. The file shrinks at the next checkpoint. */
    static int vacuumSome(Sql sql) throws SQLException {
        sql.execute("PRAGMA incremental_vacuum(" + PAGES_PER_VACUUM + ")");
        return 0;
    }

    /** Makes a checkpoint and frees the log's room, unless the disk is too full or a long read is using the log. */
    void truncateLog() {
        try {
            checkRoomForCheckpoint();
            long patienceMs = sql.number("PRAGMA busy_timeout");
            try {
                sql.execute("PRAGMA busy_timeout = 50; PRAGMA wal_checkpoint(TRUNCATE)");
            } finally {
                sql.execute("PRAGMA busy_timeout = " + patienceMs);
            }
        } catch (SQLException e) {
            LOG.debug("The log could not be emptied", e);
        }
    }
}
