package idpc.internal.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The stored solves. A row is written when a solve is accepted and once more when it ends. Thread-safe. */
public final class SolveTable {
    public static final int MOST_EXPIRED_PER_CALL = 5000;
    private static final int EXPIRED_PER_WRITE = 100;

    /**
     * A solve as it is accepted. Its summary and view are JSON.
     *
     * @param seq rises with each solve accepted
     * @param keywords what the list's filter searches, in lower case
     */
    public record Row(long seq, String id, String keywords, String summary, String view) {}

    /**
     * What is needed to show a solve.
     *
     * @param view the solve as it was accepted; empty once it has an outcome
     */
    public record Found(long seq, String id, String state, String view, SolveParts.@Nullable Outcome outcome) {}

    /**
     * Which solves a list has.
     *
     * @param words each must be in the keywords
     */
    public record Filter(@Nullable String state, @Nullable String status, List<String> words) {
        public static final Filter ALL = new Filter(null, null, List.of());

        /** The index has the state and the keywords, so only a status needs the rows to be read. */
        private String clauses() {
            return " FROM solves INDEXED BY solves_by_seq WHERE (? IS NULL OR state = ?)"
                    + " AND instr(keywords, ?) > 0".repeat(words.size())
                    + (status == null ? "" : " AND summary ->> '$.status' = ?");
        }

        /** The values for the clauses, and then some more. */
        private @Nullable Object[] values(Object... more) {
            return Stream.of(Stream.of(state, state), words.stream(), Stream.ofNullable(status), Stream.of(more))
                    .flatMap(values -> values)
                    .toArray();
        }
    }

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

    /**
     * Records a solve's first outcome, and no later one. If the power fails just after, the solve runs again.
     *
     * @param outcome all the outcome's parts, or none if {@link SolveParts#put} has stored them
     */
    public CompletableFuture<Integer> finish(
            long seq, String state, Instant when, String summary, List<SolveParts.Part> outcome) {
        return database.writeUnsynced(sql -> {
            int changed = sql.update("""
                    UPDATE solves SET state = ?, finished_ms = ?, summary = ?, view = ''
                    WHERE seq = ? AND finished_ms IS NULL""", state, when.toEpochMilli(), summary, seq);
            if (changed > 0 && !outcome.isEmpty()) {
                SolveParts.replaceOutcome(sql, seq, outcome);
            }
            return changed;
        });
    }

    public CompletableFuture<Integer> delete(String id) {
        return database.delete(sql -> sql.update("DELETE FROM solves WHERE id = ?", id));
    }

    /**
     * Deletes some thousands of the solves that finished before a moment or are not among the last {@code most} to
     * finish, and says how many. It blocks. Each write deletes only a few, so that other writes do not wait long.
     */
    public int expire(Instant before, long most) {
        String query = """
                SELECT seq FROM (SELECT seq FROM solves WHERE finished_ms < ?1 LIMIT ?3) UNION
                SELECT seq FROM (SELECT seq FROM solves WHERE finished_ms IS NOT NULL
                    ORDER BY finished_ms DESC LIMIT ?3 OFFSET ?2)""";
        List<Long> expired = database.scan(sql ->
                        sql.query(query, row -> row.getLong(1), before.toEpochMilli(), most, MOST_EXPIRED_PER_CALL))
                .join();
        for (int from = 0; from < expired.size(); from += EXPIRED_PER_WRITE) {
            String jsonList = expired.subList(from, Math.min(expired.size(), from + EXPIRED_PER_WRITE))
                    .toString();
            database.deleteUnsynced(sql ->
                            sql.update("DELETE FROM solves WHERE seq IN (SELECT value FROM json_each(?))", jsonList))
                    .join();
        }
        return expired.size();
    }

    public CompletableFuture<Optional<Found>> byId(String id) {
        return database.read(sql -> {
            Found solve = sql.first(
                            "SELECT seq, state, view FROM solves WHERE id = ?",
                            row -> new Found(row.getLong(1), id, row.getString(2), row.getString(3), null),
                            id)
                    .orElse(null);
            return solve == null || !solve.view().isEmpty()
                    ? Optional.ofNullable(solve)
                    : SolveParts.outcome(sql, solve.seq())
                            .map(outcome -> new Found(solve.seq(), id, solve.state(), "", outcome));
        });
    }

    /** The solve with this idempotency key, or else the one with the other. */
    public CompletableFuture<Optional<String>> idByKey(String key, String otherKey) {
        return database.read(sql -> sql.first(
                "SELECT id FROM solves WHERE idempotency_key IN (?1, ?2) ORDER BY idempotency_key = ?1 DESC",
                row -> row.getString(1),
                key,
                otherKey));
    }

    /** The ids of the unfinished solves, oldest first. */
    public CompletableFuture<List<String>> unfinished() {
        return database.read(sql ->
                sql.query("SELECT id FROM solves WHERE finished_ms IS NULL ORDER BY seq", row -> row.getString(1)));
    }

    /** The highest number in use. A removed solve's number is in use until its parts are gone. */
    public CompletableFuture<Long> lastSeq() {
        return database.read(sql -> sql.number(
                "SELECT max(seq) FROM (SELECT max(seq) AS seq FROM solves UNION SELECT max(seq) FROM leftovers)"));
    }

    /** Newest first, from before {@code seq}. */
    public CompletableFuture<Page> page(Filter filter, long seq, int limit) {
        Database.Work<List<Listed>> rows = sql -> sql.query(
                "SELECT seq, id, summary" + filter.clauses() + " AND seq < ? ORDER BY seq DESC LIMIT ?",
                SolveTable::listed,
                filter.values(seq, limit));
        return filter.equals(Filter.ALL)
                ? database.read(sql -> new Page(rows.on(sql), sql.number("SELECT count(*) FROM solves")))
                : database.scan(sql ->
                        new Page(rows.on(sql), sql.number("SELECT count(*)" + filter.clauses(), filter.values())));
    }

    /**
     * The first solves in order of a field of the summary. Those without the field come last, and ties newest first.
     *
     * @param field null for the order of creation
     * @param except the numbers of the solves to leave out
     */
    public CompletableFuture<Page> sorted(
            Filter filter, @Nullable String field, boolean ascending, List<Long> except, int limit) {
        String matching = filter.clauses() + " AND seq NOT IN (SELECT value FROM json_each(?))";
        String leftOut = except.toString();
        String key = field == null ? "seq" : "(summary ->> ?) COLLATE " + Database.IGNORING_CASE;
        String ordered = "SELECT seq, id, summary" + matching + " ORDER BY " + key + (ascending ? " ASC" : " DESC")
                + (field == null ? "" : " NULLS LAST, seq DESC") + " LIMIT ?";
        Database.Work<Page> page = sql -> new Page(
                sql.query(
                        ordered,
                        SolveTable::listed,
                        field == null ? filter.values(leftOut, limit) : filter.values(leftOut, "$." + field, limit)),
                sql.number("SELECT count(*)" + matching, filter.values(leftOut)));
        return field == null ? database.scan(page) : database.sort(page);
    }

    private static Listed listed(ResultSet row) throws SQLException {
        return new Listed(row.getLong(1), row.getString(2), row.getString(3));
    }
}
