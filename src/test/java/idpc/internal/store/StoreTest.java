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
        return new SolveTable.Row(seq, "id" + seq, "it's 100%", "{}", "{}");
    }

    private static CompletableFuture<Integer> finish(SolveTable table, long seq) {
        return table.finish(
                seq, "completed", Instant.ofEpochSecond(seq), "{}", List.of(new SolveParts.Part(0, 0, "{}")));
    }

    private static SolveTable.Filter having(String... words) {
        return new SolveTable.Filter(null, null, List.of(words));
    }

    @Test
    void writesShareACommitAndAFailingOneFailsAlone() throws SQLException {
        try (Database database = new Database(folder.resolve("a b?.db"), new Disk(folder))) {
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
            assertThat(table.page(having("'s", "100%"), Long.MAX_VALUE, 5)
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
            LongStream.rangeClosed(2, 6).forEach(seq -> finish(table, seq));
            assertThat(table.finish(6, "failed", Instant.EPOCH, "{}", List.of()).join())
                    .isZero();
            assertThat(table.expire(Instant.ofEpochSecond(3), Long.MAX_VALUE)).isEqualTo(1);
            assertThat(table.expire(Instant.EPOCH, 2)).isEqualTo(2);
            assertThat(table.page(having(), Long.MAX_VALUE, 9).join().rows())
                    .extracting(SolveTable.Listed::seq)
                    .containsExactly(6L, 5L, 1L);
        }
    }

    @Test
    void aSearchDelaysNeitherALookUpNorThePlainList() throws SQLException {
        try (Database database = new Database(folder.resolve("s.db"), new Disk(folder))) {
            SolveTable table = new SolveTable(database);
            table.insert(row(1), null).join();
            CompletableFuture<Integer> gate = new CompletableFuture<>();
            database.scan(sql -> gate.orTimeout(20, TimeUnit.SECONDS).join());
            CompletableFuture<SolveTable.Page> search = table.page(having("100"), Long.MAX_VALUE, 5);
            assertThat(table.byId("id1").join()).isPresent();
            assertThat(table.page(having(), Long.MAX_VALUE, 5).join().total()).isEqualTo(1);
            assertThat(search).isNotDone();
            gate.complete(0);
            assertThat(search.join().total()).isEqualTo(1);
        }
    }

    @Test
    void retentionDeletesThousandsInShortWritesAndLeavesNoParts() throws SQLException {
        try (Store store = Store.open(folder, 0)) {
            SolveTable table = store.solves();
            for (long seq = 1; seq <= 3000; seq++) {
                table.insert(row(seq), null);
                finish(table, seq);
            }
            table.delete("id3000").join();
            assertThat(table.lastSeq().join()).as("its parts are still there").isEqualTo(3000);
            long commits = store.commits();
            assertThat(table.expire(Instant.EPOCH, 1)).isEqualTo(2998);
            assertThat(store.commits() - commits).isGreaterThanOrEqualTo(30);
            await().pollInterval(Duration.ofMillis(1))
                    .until(() -> !table.parts().sweep());
        }
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve(Store.DATABASE))) {
            assertThat(new Sql(connection).query("SELECT seq FROM solve_parts", row -> row.getLong(1)))
                    .containsExactly(2999L);
        }
    }

    @Test
    void aSmallOutcomeReplacesWhatACrashLeftOfALargeOneAndOutlivesTheCheckpoint() {
        try (Store store = Store.open(folder, 0)) {
            SolveTable table = store.solves();
            table.insert(row(1), null);
            table.parts()
                    .put(
                            1,
                            List.of(
                                    new SolveParts.Part(SolveParts.CHECKPOINT, 0, "{}"),
                                    new SolveParts.Part(7, 0, "{")));
            finish(table, 1).join();
            assertThat(table.parts().sweep()).isTrue();
            assertThat(table.parts().read(1, SolveParts.CHECKPOINT, 0, 7).join())
                    .contains(List.of(new SolveParts.Part(0, 0, "{}")));
        }
    }

    @Test
    void aSortDelaysNeitherAFilteredListNorAWrite() throws SQLException {
        try (Database database = new Database(folder.resolve("s.db"), new Disk(folder))) {
            SolveTable table = new SolveTable(database);
            CompletableFuture<Integer> gate = new CompletableFuture<>();
            database.sort(sql -> gate.orTimeout(20, TimeUnit.SECONDS).join());
            CompletableFuture<SolveTable.Page> sorted = table.sorted(having(), "cost", true, List.of(), 5);
            table.insert(new SolveTable.Row(1, "id", "word", "{\"status\":\"optimal\"}", "{}"), null)
                    .join();
            assertThat(table.page(having("word"), Long.MAX_VALUE, 5).join().total())
                    .isOne();
            SolveTable.Filter optimal = new SolveTable.Filter(null, "optimal", List.of());
            assertThat(table.sorted(optimal, null, false, List.of(), 5).join().total())
                    .isOne();
            assertThat(sorted).isNotDone();
            gate.complete(0);
            assertThat(sorted.join().total()).isOne();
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
