package idpc.internal.store;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * The last attempt to resume each unfinished solve. The next start learns from it whether the solve may have killed the
 * process. Thread-safe.
 */
public final class Attempts {
    /**
     * One attempt.
     *
     * @param crashes how many attempts in a row before this one ended with the process's death and no progress
     * @param fromMs the time spent, by the checkpoint that it began with
     * @param underWay false if the solve only waited in the queue, or the server was shut down in order
     */
    public record Attempt(int crashes, long fromMs, boolean underWay) {}

    private final Database database;

    Attempts(Database database) {
        this.database = database;
    }

    public CompletableFuture<Optional<Attempt>> last(long seq) {
        return database.read(sql -> sql.first(
                "SELECT crashes, from_ms, under_way FROM attempts WHERE seq = ?",
                row -> new Attempt(row.getInt(1), row.getLong(2), row.getBoolean(3)),
                seq));
    }

    public CompletableFuture<Integer> begin(long seq, int crashes, long fromMs) {
        return database.writeUnsynced(sql -> sql.update(
                "INSERT OR REPLACE INTO attempts SELECT seq, ?, ?, TRUE FROM solves WHERE seq = ? AND finished_ms IS NULL",
                crashes,
                fromMs,
                seq));
    }

    public CompletableFuture<Integer> setUnderWay(long seq, boolean underWay) {
        return database.writeUnsynced(
                sql -> sql.update("UPDATE attempts SET under_way = ? WHERE seq = ?", underWay, seq));
    }

    /** Records an orderly shutdown. It is synced, and so are the checkpoints before it. */
    public CompletableFuture<Integer> endAll() {
        return database.write(sql -> sql.update("UPDATE attempts SET under_way = FALSE"));
    }
}
