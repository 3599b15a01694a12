package idpc.internal.store;

import idpc.internal.message.InputException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The database's tables. Its version is the number of migrations applied. A released version's tables are fixed. */
final class Schema {
    private static final Logger LOG = LoggerFactory.getLogger(Schema.class);

    static final List<String> MIGRATIONS = List.of("""
            CREATE TABLE networks (
                id TEXT PRIMARY KEY,
                created_ms INTEGER NOT NULL,
                heap_bytes INTEGER NOT NULL,
                options TEXT NOT NULL,
                summary TEXT NOT NULL);
            CREATE TABLE solves (
                seq INTEGER PRIMARY KEY,
                id TEXT NOT NULL UNIQUE,
                idempotency_key TEXT UNIQUE,
                state TEXT NOT NULL,
                finished_ms INTEGER,
                keywords TEXT NOT NULL,
                summary TEXT NOT NULL,
                view TEXT NOT NULL,
                history TEXT NOT NULL DEFAULT '[]');
            CREATE INDEX solves_by_state ON solves (state, seq, keywords);
            CREATE INDEX solves_by_age ON solves (finished_ms);
            """, """
            CREATE INDEX solves_by_seq ON solves (seq, state, keywords);
            -- SolveParts says what the sections hold.
            CREATE TABLE solve_parts (
                seq INTEGER NOT NULL,
                section INTEGER NOT NULL,
                part INTEGER NOT NULL,
                json TEXT NOT NULL,
                PRIMARY KEY (seq, section, part));
            CREATE TABLE attempts (
                seq INTEGER PRIMARY KEY,
                crashes INTEGER NOT NULL,
                from_ms INTEGER NOT NULL,
                under_way INTEGER NOT NULL);

            -- Parts that are no longer needed are listed here, and deleted a few at a time.
            CREATE TABLE leftovers (seq INTEGER PRIMARY KEY, last_section INTEGER NOT NULL);
            CREATE TRIGGER solve_finished AFTER UPDATE OF finished_ms ON solves BEGIN
                DELETE FROM attempts WHERE seq = new.seq;
                INSERT OR REPLACE INTO leftovers SELECT seq, iif(new.view = '', -3, 2147483647)
                    FROM solve_parts WHERE seq = new.seq LIMIT 1;
            END;
            CREATE TRIGGER solve_deleted AFTER DELETE ON solves BEGIN
                DELETE FROM attempts WHERE seq = old.seq;
                INSERT OR REPLACE INTO leftovers SELECT seq, 2147483647 FROM solve_parts WHERE seq = old.seq LIMIT 1;
            END;
            """, """
            -- Every outcome moves into parts, in which the solve, its result and each task are JSON by themselves.
            DELETE FROM solve_parts WHERE section <= (SELECT last_section FROM leftovers WHERE seq = solve_parts.seq);
            DELETE FROM leftovers;
            DROP TRIGGER solve_finished;
            CREATE TRIGGER solve_finished AFTER UPDATE OF finished_ms ON solves BEGIN
                DELETE FROM attempts WHERE seq = new.seq;
                INSERT OR REPLACE INTO leftovers SELECT seq, section FROM solve_parts
                    WHERE seq = new.seq AND section = -4 LIMIT 1;
            END;

            -- A large outcome's tasks are in parts already, and are not read. The text around them returns to its row.
            UPDATE solves SET view = (SELECT coalesce(group_concat(json, '' ORDER BY section, part), '')
                FROM solve_parts WHERE seq = solves.seq AND section IN (-1, 2147483647)) WHERE view = '';
            DELETE FROM solve_parts WHERE section IN (-1, 2147483647);
            UPDATE solve_parts SET section = -4 WHERE section = -3;
            UPDATE solve_parts SET section = -3 WHERE section = -2;

            CREATE TEMP VIEW finished AS
                SELECT seq, view, history, iif(json_valid(view), json_type(view, '$.result') IS 'object', 0) AS solved
                FROM solves WHERE finished_ms IS NOT NULL;
            INSERT INTO solve_parts SELECT seq, -3, 0, history FROM finished WHERE history != '';
            INSERT INTO solve_parts SELECT seq, -2, 0, iif(solved, json_remove(view, '$.result'), view) FROM finished;
            INSERT INTO solve_parts
                SELECT seq, -1, 0, json_remove(view -> '$.result', '$.tasks') FROM finished WHERE solved;
            INSERT INTO solve_parts SELECT seq, task.key, 0, task.value
                FROM finished, json_each(iif(solved, view, '{}'), '$.result.tasks') AS task;
            DROP VIEW finished;
            UPDATE solves SET view = '' WHERE finished_ms IS NOT NULL;
            ALTER TABLE solves DROP COLUMN history;

            -- A solve's own JSON grows with its tasks, so a long one is cut into parts that a reply can stream.
            WITH RECURSIVE cut (seq, part, rest) AS (
                SELECT seq, 0, json FROM solve_parts WHERE section = -2 AND octet_length(json) > 262144 UNION ALL
                SELECT seq, part + 1, substr(rest, 262145) FROM cut WHERE length(rest) > 262144)
            INSERT OR REPLACE INTO solve_parts SELECT seq, -2, part, substr(rest, 1, 262144) FROM cut;

            -- Lists are filtered by the status, which the first release did not store.
            UPDATE solves SET summary = json_set(summary, '$.status', CASE
                WHEN summary ->> 'proved' = summary ->> 'taskCount' AND summary ->> 'taskCount' > 0
                    THEN iif(summary ->> 'found' = summary ->> 'taskCount', 'optimal', 'infeasible')
                ELSE iif(summary ->> 'found' > 0, 'feasible', 'unknown') END)
            WHERE iif(json_valid(summary), summary ->> 'status' IS NULL, 0);
            """, """
            -- A live network without a name has been removed, and its entries are deleted a few at a time.
            CREATE TABLE live_networks (seq INTEGER PRIMARY KEY, name TEXT UNIQUE);
            CREATE TABLE live_entries (
                seq INTEGER NOT NULL,
                key TEXT NOT NULL,
                json TEXT NOT NULL,
                PRIMARY KEY (seq, key));
            """);

    private Schema() {}

    /** Applies the missing migrations, all or none. A database from a later release is left untouched. */
    static void migrate(Connection connection, List<String> migrations) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            int version;
            try (ResultSet row = statement.executeQuery("PRAGMA user_version")) {
                version = row.getInt(1);
            }
            if (version > migrations.size()) {
                throw new InputException("its schema version is " + version + ", but this release knows only "
                        + migrations.size() + "; use a newer idpc");
            }
            if (version == 0) {
                statement.execute("PRAGMA auto_vacuum = INCREMENTAL");
            } else if (version < migrations.size()) {
                LOG.info("Migrating the database from schema {} to {}", version, migrations.size());
            }
            statement.execute("PRAGMA journal_mode = WAL");
            // A background thread makes the checkpoints. SQLite makes one itself only if the log reaches 64 MB.
            statement.execute("PRAGMA wal_autocheckpoint = 16000");
            if (version < migrations.size()) {
                String missing = String.join("", migrations.subList(version, migrations.size()));
                statement.executeUpdate(
                        "BEGIN; " + missing + " PRAGMA user_version = " + migrations.size() + "; COMMIT;");
            }
        }
    }
}
