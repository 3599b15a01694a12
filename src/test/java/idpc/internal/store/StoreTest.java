package idpc.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreTest {
    @TempDir
    Path folder;

    private static SolveTable.Row row(long seq) {
        return new SolveTable.Row(seq, "id" + seq, "it's 100%", "{}", "{}", "[]");
    }

    @Test
    void writesShareACommitAndAFailingOneFailsAlone() throws SQLException {
        try (Database database = new Database(folder.resolve("a b?.db"))) {
            SolveTable table = new SolveTable(database);
            CompletableFuture<Integer> gate = new CompletableFuture<>();
            database.write(sql -> gate.join());
            List<CompletableFuture<Integer>> writes = LongStream.range(0, 100)
                    .mapToObj(seq -> table.insert(row(seq), null))
                    .toList();
            gate.complete(0);
            writes.forEach(CompletableFuture::join);
            assertThat(database.commits()).isLessThanOrEqualTo(2);

            CompletableFuture<Integer> secondGate = new CompletableFuture<>();
            database.write(sql -> secondGate.join());
            CompletableFuture<Integer> duplicate = table.insert(row(1), null);
            CompletableFuture<Integer> innocent = table.insert(row(100), null);
            secondGate.complete(0);
            assertThat(innocent.join()).isEqualTo(1);
            assertThatThrownBy(duplicate::join).hasCauseInstanceOf(StorageFailure.class);
            assertThat(table.page(null, List.of("'s", "100%"), Long.MAX_VALUE, 5)
                            .join()
                            .total())
                    .isEqualTo(101);
        }
    }

    @Test
    void retentionTakesOnlyFinishedSolvesAndTheFirstOutcomeStands() {
        try (Store store = Store.open(folder, 0)) {
            SolveTable table = store.solves();
            LongStream.rangeClosed(1, 6).forEach(seq -> table.insert(row(seq), null));
            LongStream.rangeClosed(2, 6)
                    .forEach(seq -> table.finish(row(seq), "completed", Instant.ofEpochSecond(seq)));
            assertThat(table.finish(row(6), "failed", Instant.EPOCH).join()).isZero();
            assertThat(table.expire(Instant.ofEpochSecond(3), Long.MAX_VALUE)).isEqualTo(1);
            assertThat(table.expire(Instant.EPOCH, 2)).isEqualTo(2);
            assertThat(table.page(null, List.of(), Long.MAX_VALUE, 9).join().rows())
                    .extracting(SolveTable.Listed::seq)
                    .containsExactly(6L, 5L, 1L);
        }
    }

    @Test
    void aSearchDelaysNeitherALookUpNorThePlainList() throws SQLException {
        try (Database database = new Database(folder.resolve("s.db"))) {
            SolveTable table = new SolveTable(database);
            table.insert(row(1), null).join();
            CompletableFuture<Integer> gate = new CompletableFuture<>();
            database.scan(sql -> gate.orTimeout(20, TimeUnit.SECONDS).join());
            CompletableFuture<SolveTable.Page> search = table.page(null, List.of("100"), Long.MAX_VALUE, 5);
            assertThat(table.byId("id1").join()).isPresent();
            assertThat(table.page(null, List.of(), Long.MAX_VALUE, 5).join().total())
                    .isEqualTo(1);
            assertThat(search).isNotDone();
            gate.complete(0);
            assertThat(search.join().total()).isEqualTo(1);
        }
    }

    @Test
    void retentionDeletesThousandsInShortWritesAndLeavesNoParts() {
        try (Store store = Store.open(folder, 0)) {
            SolveTable table = store.solves();
            for (long seq = 1; seq <= 3000; seq++) {
                table.insert(row(seq), null);
                table.parts().put(seq, List.of(new SolveParts.Part(0, 0, "{}")));
                table.finish(
                        new SolveTable.Row(seq, "id" + seq, "", "{}", SolveTable.IN_PARTS, SolveTable.IN_PARTS),
                        "completed",
                        Instant.ofEpochSecond(seq));
            }
            table.delete("id3000").join();
            assertThat(table.lastSeq().join()).as("its parts are still there").isEqualTo(3000);
            long commits = store.commits();
            assertThat(table.expire(Instant.EPOCH, 1)).isEqualTo(2998);
            assertThat(store.commits() - commits).isGreaterThanOrEqualTo(30);
            await().pollInterval(Duration.ofMillis(1))
                    .until(() -> !table.parts().sweep());
            assertThat(LongStream.rangeClosed(1, 3000)
                            .filter(seq -> table.parts().taskCount(seq).join() > 0))
                    .containsExactly(2999L);
        }
    }

    @Test
    void migrationsApplyOnceAndAllOrNone() throws SQLException {
        String url = "jdbc:sqlite:" + folder.resolve("m.db");
        List<String> first = List.of("CREATE TABLE t (a); INSERT INTO t VALUES (7);");
        try (Connection connection = DriverManager.getConnection(url)) {
            Schema.migrate(connection, first);
            assertThatThrownBy(() -> Schema.migrate(connection, List.of(first.get(0), "DELETE FROM t;", "nonsense;")))
                    .isInstanceOf(SQLException.class);
        }
        try (Connection connection = DriverManager.getConnection(url)) {
            Schema.migrate(connection, List.of(first.get(0), "ALTER TABLE t ADD b DEFAULT 1;"));
            assertThat(new Sql(connection).query("SELECT a + b FROM t", row -> row.getInt(1)))
                    .containsExactly(8);
        }
    }
}
