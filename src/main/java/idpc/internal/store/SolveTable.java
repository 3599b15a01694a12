package idpc.internal.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/** The stored solves. A row is written when a solve is accepted and once more when it ends. Thread-safe. */
public final class SolveTable {
    /** Stands for a view or a history that is in {@link SolveParts}. */
    public static final String IN_PARTS = "";

    public static final int MOST_EXPIRED_PER_CALL = 5000;
    private static final int EXPIRED_PER_WRITE = 100;

    /**
     * One solve. Its summary, view and history are JSON.
     *
     * @param seq rises with each solve accepted
     * @param keywords what the list's filter searches, in lower case
     * @param view {@link #IN_PARTS}, like the history, if the outcome is too large for a row
     */
    public record Row(long seq, String id, String keywords, String summary, String view, String history) {}

    /** What is needed to show a solve. */
    public record Found(long seq, String id, String state, String view) {}

    /** A row of the list. */
    public record Listed(long seq, String id, String summary) {}

    /** Part of the list, and the length of the whole. */
    public record Page(List<Listed> rows, long total) {}

    private final Database database;

    SolveTable(Database database) {
        this.database = database;
    }

    public SolveParts parts() {
        return new SolveParts(database);
    }

    public Attempts attempts() {
        return new Attempts(database);
    }

    public CompletableFuture<Integer> insert(Row row, @Nullable String idempotencyKey) {
        return database.write(sql -> sql.update(
                "INSERT INTO solves (seq, id, idempotency_key, state, keywords, summary, view) VALUES (?, ?, ?, 'queued', ?, ?, ?)",
                row.seq(),
                row.id(),
                idempotencyKey,
                row.keywords(),
                row.summary(),
                row.view()));
    }

    /** Only a solve's first outcome is recorded. If the power fails just after, the solve runs again. */
    public CompletableFuture<Integer> finish(Row row, String state, Instant when) {
        return database.writeUnsynced(sql -> sql.update(
                "UPDATE solves SET state = ?, finished_ms = ?, summary = ?, view = ?, history = ? WHERE id = ? AND finished_ms IS NULL",
                state,
                when.toEpochMilli(),
                row.summary(),
                row.view(),
                row.history(),
                row.id()));
    }

    public CompletableFuture<Integer> delete(String id) {
        return database.write(sql -> sql.update("DELETE FROM solves WHERE id = ?", id));
    }

    /**
     * Deletes some thousands of the solves that finished before a moment or are not among the last {@code most} to finish,
     * and says how many. It blocks. Each write deletes only a few, so that other writes do not wait long.
     */
    public int expire(Instant before, long most) {
        List<Long> expired = database.scan(sql ->
                        sql.query("""
                        SELECT seq FROM (SELECT seq FROM solves WHERE finished_ms < ?1 LIMIT ?3) UNION
                        SELECT seq FROM (SELECT seq FROM solves WHERE finished_ms IS NOT NULL
                            ORDER BY finished_ms DESC LIMIT ?3 OFFSET ?2)""", row -> row.getLong(1), before.toEpochMilli(), most, MOST_EXPIRED_PER_CALL))
                .join();
        for (int from = 0; from < expired.size(); from += EXPIRED_PER_WRITE) {
            String jsonList = expired.subList(from, Math.min(expired.size(), from + EXPIRED_PER_WRITE))
                    .toString();
            database.writeUnsynced(sql ->
                            sql.update("DELETE FROM solves WHERE seq IN (SELECT value FROM json_each(?))", jsonList))
                    .join();
        }
        return expired.size();
    }

    public CompletableFuture<Optional<Found>> byId(String id) {
        return database.read(sql -> sql.first(
                "SELECT seq, state, view FROM solves WHERE id = ?",
                row -> new Found(row.getLong(1), id, row.getString(2), row.getString(3)),
                id));
    }

    public CompletableFuture<Optional<String>> history(String id) {
        return database.read(sql -> sql.first("SELECT history FROM solves WHERE id = ?", row -> row.getString(1), id));
    }

    /** The solve with this idempotency key, or else the one with the other. */
    public CompletableFuture<Optional<String>> idByKey(String key, String otherKey) {
        return database.read(sql -> sql.first(
                "SELECT id FROM solves WHERE idempotency_key IN (?1, ?2) ORDER BY idempotency_key = ?1 DESC",
                row -> row.getString(1),
                key,
                otherKey));
    }

    /** Their ids, oldest first. */
    public CompletableFuture<List<String>> unfinished() {
        return database.read(sql ->
                sql.query("SELECT id FROM solves WHERE finished_ms IS NULL ORDER BY seq", row -> row.getString(1)));
    }

    /** The highest number in use. A removed solve's number is in use until its parts are gone. */
    public CompletableFuture<Long> lastSeq() {
        return database.read(sql -> sql.query(
                        "SELECT max(seq) FROM (SELECT max(seq) AS seq FROM solves UNION SELECT max(seq) FROM leftovers)",
                        row -> row.getLong(1))
                .get(0));
    }

    /** Newest first, from before {@code seq}. A filter reads the whole of an index, which is far smaller than the rows. */
    public CompletableFuture<Page> page(@Nullable String state, List<String> words, long seq, int limit) {
        String matching = withWords(words) + " AND (? IS NULL OR state = ?)";
        Object[] values = ArrayUtils.addAll(words.toArray(), state, state);
        Database.Work<List<Listed>> rows = sql -> sql.query(
                "SELECT seq, id, summary" + matching + " AND seq < ? ORDER BY seq DESC LIMIT ?",
                SolveTable::listed,
                ArrayUtils.addAll(values, seq, limit));
        return state == null && words.isEmpty()
                ? database.read(sql -> new Page(rows.on(sql), count(sql, " FROM solves")))
                : database.scan(sql -> new Page(rows.on(sql), count(sql, matching, values)));
    }

    /** Visits every solve that has the words, on one of the store's threads. */
    public CompletableFuture<?> forEach(List<String> words, Consumer<Listed> visitor) {
        return database.scan(sql -> sql.forEach(
                "SELECT seq, id, summary" + withWords(words), SolveTable::listed, visitor, words.toArray()));
    }

    private static String withWords(List<String> words) {
        return " FROM solves INDEXED BY solves_by_seq WHERE 1" + " AND instr(keywords, ?) > 0".repeat(words.size());
    }

    private static Listed listed(ResultSet row) throws SQLException {
        return new Listed(row.getLong(1), row.getString(2), row.getString(3));
    }

    private static long count(Sql sql, String source, @Nullable Object... values) throws SQLException {
        return sql.query("SELECT count(*)" + source, row -> row.getLong(1), values)
                .get(0);
    }
}
