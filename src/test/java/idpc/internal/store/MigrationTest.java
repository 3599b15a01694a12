package idpc.internal.store;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import idpc.ServerProcess;
import idpc.internal.store.SolveParts.Part;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The corners of the migration from schema 2. {@code ReleasedStorageTest} migrates what the release itself wrote. */
@Timeout(120)
class MigrationTest {
    private static final String VIEW = "{\"a\":1.50,\"result\":{\"tasks\":[{\"b\":1E20},{}],\"c\":2},\"d\":null}";
    private static final List<Part> MIGRATED = List.of(
            new Part(SolveParts.HISTORY, 0, "[]"),
            new Part(SolveParts.SOLVE, 0, "{\"a\":1.50,\"d\":null}"),
            new Part(SolveParts.RESULT, 0, "{\"c\":2}"),
            new Part(0, 0, "{\"b\":1E20}"),
            new Part(1, 0, "{}"));

    @TempDir
    Path folder;

    private Connection open() throws Exception {
        return DriverManager.getConnection(
                "jdbc:sqlite:" + Files.createDirectories(folder.resolve("data")).resolve(Store.DATABASE));
    }

    private static Sql schemaTwo(Connection connection) throws SQLException {
        Schema.migrate(connection, Schema.MIGRATIONS.subList(0, 2));
        Sql sql = new Sql(connection);
        sql.execute("PRAGMA auto_vacuum = NONE; VACUUM");
        return sql;
    }

    private static void addFinished(Sql sql, int first, int last, String view) throws SQLException {
        sql.update("""
                WITH RECURSIVE numbers (n) AS (SELECT ?1 UNION ALL SELECT n + 1 FROM numbers WHERE n < ?2)
                INSERT INTO solves SELECT n, n, NULL, 'completed', 1, '', '{}', ?3, iif(?3 = '', '', '[]') FROM numbers
                """, first, last, view);
    }

    private static List<Part> partsOf(Sql sql, int seq) throws SQLException {
        return sql.query(
                "SELECT section, part, json FROM solve_parts WHERE seq = ? ORDER BY section, part",
                row -> new Part(row.getInt(1), row.getInt(2), row.getString(3)),
                seq);
    }

    @Test
    void staleAndDamagedRowsDoNotStopItAndALongRequestIsCut() throws Exception {
        String name = "😀é".repeat(300_000);
        try (Connection connection = open()) {
            Sql sql = schemaTwo(connection);
            addFinished(sql, 1, 1, VIEW);
            sql.update("INSERT INTO solve_parts VALUES (1, -3, 0, '{}'), (1, 0, 0, 'stale'), (1, 5, 0, 'stale')");
            sql.update("INSERT INTO leftovers VALUES (1, 2147483647)");
            addFinished(sql, 2, 2, "{damaged");
            addFinished(sql, 3, 3, "{\"result\":null}");
            addFinished(sql, 4, 4, "");
            sql.update(
                    "INSERT INTO solve_parts VALUES (4, 2147483647, 0, ']}}'), (4, -1, 1, ?), (4, -1, 0, ?), (4, 0, 0, 'unread')",
                    "\",\"result\":{\"c\":2,\"tasks\":[",
                    "{\"a\":\"" + name);

            Schema.migrate(connection, Schema.MIGRATIONS);

            assertThat(partsOf(sql, 1)).isEqualTo(MIGRATED);
            assertThat(sql.number("SELECT count(*) FROM leftovers")).isZero();
            assertThat(partsOf(sql, 2)).map(Part::json).containsExactly("[]", "{damaged");
            assertThat(partsOf(sql, 3)).map(Part::json).containsExactly("[]", "{\"result\":null}");
            List<Part> large = partsOf(sql, 4);
            assertThat(large).map(Part::section).containsExactly(-2, -2, -2, -1, 0);
            assertThat(large.stream().map(Part::json).collect(joining()))
                    .isEqualTo("{\"a\":\"" + name + "\"}{\"c\":2}unread");
        }
    }

    @Test
    void anOldDatabaseShrinksOnceItsSolvesAreDeleted() throws Exception {
        try (Connection connection = open()) {
            addFinished(schemaTwo(connection), 1, 100, "x".repeat(50_000));
        }
        File data = folder.resolve("data").toFile();
        try (Store store = Store.open(data.toPath(), 0)) {
            assertThat(FileUtils.sizeOf(data) - Disk.RESERVE_BYTES).isBetween(5_000_000L, 6_000_000L);
            assertThat(store.solves().expire(Instant.now(), 0)).isEqualTo(100);
            await().pollInterval(Duration.ofMillis(1)).until(() -> !store.tidy());
            assertThat(FileUtils.sizeOf(data) - Disk.RESERVE_BYTES).isLessThan(200_000);
        }
    }

    @Test
    void aKillInTheMiddleLeavesTheOldSchemaWhole() throws Exception {
        int solves = 100_000;
        try (Connection connection = open()) {
            addFinished(schemaTwo(connection), 1, solves, VIEW);
        }
        File log = folder.resolve("data/idpc.db-wal").toFile();
        Process server = ServerProcess.command(folder).start();
        try {
            await().pollInterval(Duration.ofMillis(2))
                    .atMost(Duration.ofSeconds(60))
                    .until(() -> log.length() > 1 << 20);
        } finally {
            server.destroyForcibly().onExit().join();
        }
        try (Connection connection = open()) {
            Sql sql = new Sql(connection);
            assertThat(sql.number("PRAGMA user_version")).isEqualTo(2);
            assertThat(sql.number("SELECT count(*) FROM solves WHERE view = ?", VIEW))
                    .isEqualTo(solves);
            Schema.migrate(connection, Schema.MIGRATIONS);
            assertThat(sql.number("SELECT count(*) FROM solve_parts")).isEqualTo((long) solves * MIGRATED.size());
            assertThat(partsOf(sql, solves)).isEqualTo(MIGRATED);
        }
    }
}
