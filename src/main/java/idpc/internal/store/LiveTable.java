package idpc.internal.store;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The live networks, each as entries of JSON under keys. Removing one only takes its name away. {@link #sweep} then
 * deletes its entries a few at a time, so that the reserve of a full disk has room for each step. Thread-safe.
 */
public final class LiveTable {
    private static final int MOST_ENTRIES_PER_SWEEP = 500;
    private static final String JOINED = " FROM live_networks JOIN live_entries USING (seq) ";

    private final Database database;

    LiveTable(Database database) {
        this.database = database;
    }

    /** The entry under one key of each live network, by the network's name. */
    public CompletableFuture<Map<String, String>> entryOfEach(String key) {
        return database.read(sql -> pairs(sql, "SELECT name, json" + JOINED + "WHERE name NOT NULL AND key = ?", key));
    }

    /** All entries of one live network, by key. */
    public CompletableFuture<Map<String, String>> entries(String name) {
        return database.scan(sql -> pairs(sql, "SELECT key, json" + JOINED + "WHERE name = ?", name));
    }

    private static Map<String, String> pairs(Sql sql, String query, String value) throws SQLException {
        return sql.query(query, row -> Map.entry(row.getString(1), row.getString(2)), value).stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /**
     * Writes all or none, and completes once that is on disk. The first write under a name adds the live network.
     *
     * @param dropped beginnings of keys, whose entries are deleted first
     * @param entries JSON by key; null deletes
     */
    public CompletableFuture<Integer> save(String name, Set<String> dropped, Map<String, @Nullable String> entries) {
        Database.Work<Integer> work = sql -> {
            sql.update("INSERT OR IGNORE INTO live_networks (name) VALUES (?)", name);
            long seq = sql.number("SELECT seq FROM live_networks WHERE name = ?", name);
            sql.updateEach(
                    "DELETE FROM live_entries WHERE seq = ?1 AND key >= ?2 AND key < ?2 || char(1114111)",
                    List.copyOf(dropped),
                    beginning -> new Object[] {seq, beginning});
            Map<Boolean, List<String>> byDeletion = entries.keySet().stream()
                    .sorted()
                    .collect(Collectors.partitioningBy(key -> entries.get(key) == null));
            sql.updateEach(
                    "DELETE FROM live_entries WHERE seq = ? AND key = ?",
                    byDeletion.getOrDefault(true, List.of()),
                    key -> new Object[] {seq, key});
            sql.updateEach(
                    "INSERT INTO live_entries VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET json = excluded.json",
                    byDeletion.getOrDefault(false, List.of()),
                    key -> new Object[] {seq, key, entries.get(key)});
            return entries.size();
        };
        return entries.values().stream().allMatch(Objects::isNull) ? database.delete(work) : database.write(work);
    }

    public CompletableFuture<Integer> remove(String name) {
        return database.delete(sql -> sql.update("UPDATE live_networks SET name = NULL WHERE name = ?", name));
    }

    /** Deletes some of what removed live networks have left, and says whether there may be more. It blocks. */
    boolean sweep() {
        Long seq = database.read(sql ->
                        sql.first("SELECT seq FROM live_networks WHERE name IS NULL LIMIT 1", row -> row.getLong(1)))
                .join()
                .orElse(null);
        if (seq == null) {
            return false;
        }
        database.deleteUnsynced(sql -> {
                    int deleted = sql.update(
                            "DELETE FROM live_entries WHERE rowid IN (SELECT rowid FROM live_entries WHERE seq = ? LIMIT ?)",
                            seq,
                            MOST_ENTRIES_PER_SWEEP);
                    return deleted > 0 ? deleted : sql.update("DELETE FROM live_networks WHERE seq = ?", seq);
                })
                .join();
        return true;
    }
}
