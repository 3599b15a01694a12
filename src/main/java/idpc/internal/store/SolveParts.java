package idpc.internal.store;

import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * Each solve's checkpoint and outcome, in numbered sections. A section from 0 up is the result of that task. Each read
 * and write here is short, so that none delays the others. Thread-safe.
 */
public final class SolveParts {
    /** Has a part for each task that anything is known of, and {@link #CHECKPOINT_CLOCK}. */
    public static final int CHECKPOINT = -4;

    public static final int CHECKPOINT_CLOCK = -1;

    /** The progress history, which is the first section of an outcome. */
    public static final int HISTORY = -3;

    /** The solve, without its result if it has one. */
    public static final int SOLVE = -2;

    /** The solve's result, without its tasks. */
    public static final int RESULT = -1;

    /** An outcome of fewer characters is read and written in one piece. */
    public static final int SMALL_OUTCOME = 64 << 10;

    /** About how many characters one write should hold. */
    public static final int WRITE_SIZE = 256 << 10;

    private static final int READ_SIZE = 32 << 10;
    private static final int DELETE_SIZE = 2 << 20;
    private static final int MOST_DELETED_PER_WRITE = 500;

    /** In an outcome, a section's parts are numbered from 0, and end to end they are one JSON value. */
    public record Part(int section, int number, String json) {}

    /**
     * A stored outcome.
     *
     * @param loaded all its parts if it is small, and otherwise none
     */
    public record Outcome(long seq, int lastSection, List<Part> loaded) {}

    private record Unwanted(long rowId, int bytes) {}

    private record Leftover(long seq, int lastSection) {}

    private final Database database;

    SolveParts(Database database) {
        this.database = database;
    }

    /** Adds or replaces parts, and says how many: none if the solve has finished or is removed. */
    public CompletableFuture<Integer> put(long seq, List<Part> parts) {
        return database.writeUnsynced(sql -> {
            if (sql.first("SELECT 1 FROM solves WHERE seq = ? AND finished_ms IS NULL", row -> true, seq)
                    .isEmpty()) {
                return 0;
            }
            insert(sql, seq, parts);
            return parts.size();
        });
    }

    private static void insert(Sql sql, long seq, List<Part> parts) throws SQLException {
        sql.updateEach(
                "INSERT INTO solve_parts VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET json = excluded.json",
                parts,
                part -> new Object[] {seq, part.section(), part.number(), part.json()});
    }

    /** Stores a whole outcome, in place of whatever a crash or a full disk has left of an earlier one. */
    static void replaceOutcome(Sql sql, long seq, List<Part> parts) throws SQLException {
        sql.update("DELETE FROM solve_parts WHERE seq = ? AND section >= ?", seq, HISTORY);
        insert(sql, seq, parts);
    }

    /** The next few parts from a place on, up to the end of {@code lastSection}. Empty if the solve is removed. */
    public CompletableFuture<Optional<List<Part>>> read(long seq, int section, int number, int lastSection) {
        return database.read(sql -> read(sql, READ_SIZE, seq, section, number, lastSection));
    }

    private static Optional<List<Part>> read(Sql sql, int size, long seq, int section, int number, int lastSection)
            throws SQLException {
        List<Part> parts = sql.queryUpTo(
                size,
                part -> part.json().length(),
                """
                SELECT section, part, json FROM solve_parts
                WHERE seq = ? AND (section, part) >= (?, ?) AND section <= ? ORDER BY section, part""",
                row -> new Part(row.getInt(1), row.getInt(2), row.getString(3)),
                seq,
                section,
                number,
                lastSection);
        // A solve's row is deleted before its parts, so if the row is still there, no part was missing.
        return sql.first("SELECT 1 FROM solves WHERE seq = ?", row -> parts, seq);
    }

    /** Empty if the solve is removed. */
    static Optional<Outcome> outcome(Sql sql, long seq) throws SQLException {
        int last = (int) sql.number("SELECT max(section) FROM solve_parts WHERE seq = ?", seq);
        return read(sql, SMALL_OUTCOME, seq, HISTORY, 0, last)
                .map(parts -> new Outcome(seq, last, isSmall(parts) ? parts : List.of()));
    }

    public static boolean isSmall(List<Part> parts) {
        return parts.stream().mapToLong(part -> part.json().length()).sum() < SMALL_OUTCOME;
    }

    /** Deletes some sections. It blocks. */
    public void clear(long seq, int firstSection, int lastSection) {
        int deleted;
        do {
            deleted = database.deleteUnsynced(sql -> deleteSome(sql, seq, firstSection, lastSection))
                    .join();
        } while (deleted > 0);
    }

    /** Deletes a few parts that finished and removed solves have left, and says whether there were any. It blocks. */
    boolean sweep() {
        String listed = "SELECT seq, last_section FROM leftovers LIMIT 100";
        if (database.read(sql -> sql.query(listed, row -> true)).join().isEmpty()) {
            return false;
        }
        String unlistIfSwept = """
                DELETE FROM leftovers WHERE seq = ?1
                AND NOT EXISTS (SELECT 1 FROM solve_parts WHERE seq = ?1 AND section <= ?2)""";
        database.deleteUnsynced(sql -> {
                    int deleted = 0;
                    for (Leftover left : sql.query(listed, row -> new Leftover(row.getLong(1), row.getInt(2)))) {
                        deleted += deleteSome(sql, left.seq(), CHECKPOINT, left.lastSection());
                        int finished = sql.update(unlistIfSwept, left.seq(), left.lastSection());
                        if (finished == 0 || deleted >= MOST_DELETED_PER_WRITE) {
                            break;
                        }
                    }
                    return deleted;
                })
                .join();
        return true;
    }

    private static int deleteSome(Sql sql, long seq, int firstSection, int lastSection) throws SQLException {
        List<Unwanted> parts = sql.queryUpTo(
                DELETE_SIZE,
                Unwanted::bytes,
                "SELECT rowid, octet_length(json) FROM solve_parts WHERE seq = ? AND section BETWEEN ? AND ? LIMIT ?",
                row -> new Unwanted(row.getLong(1), row.getInt(2)),
                seq,
                firstSection,
                lastSection,
                MOST_DELETED_PER_WRITE);
        return sql.update(
                "DELETE FROM solve_parts WHERE rowid IN (SELECT value FROM json_each(?))",
                parts.stream().map(Unwanted::rowId).toList().toString());
    }
}
