package idpc.internal.store;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.LongAdder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.sqlite.Collation;

/**
 * One SQLite file, with a thread each for quick reads, scans, sorts and writes. All the writes that arrive during a
 * commit share the next one, so the disk's latency does not cap their rate. Thread-safe.
 */
final class Database implements AutoCloseable {
    /** A collation for sorts. Unlike SQLite's NOCASE, it knows the letters beyond ASCII. */
    static final String IGNORING_CASE = "ignoring_case";

    private static final Logger LOG = LoggerFactory.getLogger(Database.class);
    private static final int MOST_WRITES_PER_COMMIT = 1000;

    /** Something to do on a connection. */
    interface Work<T> {
        T on(Sql sql) throws SQLException;
    }

    private record Write(Work<Integer> work, boolean synced, boolean deletes, CompletableFuture<Integer> durable) {}

    /** A connection, and the one thread that uses it. */
    private record Lane(Sql sql, ExecutorService thread) {
        <T> CompletableFuture<T> run(Work<T> work) {
            return CompletableFuture.supplyAsync(
                    () -> {
                        try {
                            return work.on(sql);
                        } catch (SQLException e) {
                            throw new CompletionException(e);
                        }
                    },
                    thread);
        }
    }

    private final String url;
    private final List<Lane> lanes = new ArrayList<>();
    private final Lane writer;
    private final Lane reader;
    private final Lane scanner;
    private final Lane sorter;
    private final BlockingQueue<Write> waiting = new LinkedBlockingQueue<>();
    private final LongAdder commits = new LongAdder();
    private final Disk disk;
    private final DatabaseSpace space;
    private volatile boolean shrinking;

    Database(Path file, Disk disk) throws SQLException {
        this.disk = disk;
        url = "jdbc:sqlite:" + file.toUri();
        try {
            writer = openLane("writer");
            Schema.migrate(writer.sql().connection, Schema.MIGRATIONS);
            space = new DatabaseSpace(writer.sql(), file, disk);
            space.makeShrinkable();
            reader = openLane("reader");
            scanner = openLane("scanner");
            sorter = openLane("sorter");
            // From here on every statement's scratch data is bounded. In memory, a full disk cannot refuse it.
            for (Lane lane : lanes) {
                lane.sql().execute("PRAGMA temp_store = MEMORY");
            }
            Collation.create(sorter.sql().connection, IGNORING_CASE, new Collation() {
                @Override
                protected int xCompare(String one, String other) {
                    return one.compareToIgnoreCase(other);
                }
            });
        } catch (SQLException | RuntimeException e) {
            close();
            throw e;
        }
    }

    private Lane openLane(String name) throws SQLException {
        Lane lane = new Lane(
                new Sql(DriverManager.getConnection(url)),
                Executors.newSingleThreadExecutor(work -> new Thread(work, "idpc-store-" + name)));
        lanes.add(lane);
        return lane;
    }

    <T> CompletableFuture<T> read(Work<T> work) {
        return reader.run(work);
    }

    /** A read whose time grows with a table. It waits only for other scans, and delays no quick read. */
    <T> CompletableFuture<T> scan(Work<T> work) {
        return scanner.run(work);
    }

    /** A read that sorts a table. It waits only for other sorts, and delays no scan. */
    <T> CompletableFuture<T> sort(Work<T> work) {
        return sorter.run(work);
    }

    /** Completes, on the writer's thread, with the number of rows changed once they are on disk. */
    CompletableFuture<Integer> write(Work<Integer> work) {
        return enqueue(new Write(work, true, false, new CompletableFuture<>()));
    }

    /**
     * A write that does not wait for the disk, for data that can be computed again. It survives a crash of the process.
     * It survives a loss of power only after the next synced write or checkpoint.
     */
    CompletableFuture<Integer> writeUnsynced(Work<Integer> work) {
        return enqueue(new Write(work, false, false, new CompletableFuture<>()));
    }

    /** A {@link #write} that frees room, and so succeeds on a full disk too. */
    CompletableFuture<Integer> delete(Work<Integer> work) {
        return enqueue(new Write(work, true, true, new CompletableFuture<>()));
    }

    /** A {@link #delete} that does not wait for the disk. */
    CompletableFuture<Integer> deleteUnsynced(Work<Integer> work) {
        return enqueue(new Write(work, false, true, new CompletableFuture<>()));
    }

    /**
     * Gives some unused room back to the disk, and says whether there may be more. It blocks.
     *
     * @param diskIsLow whether even a little room is worth giving back
     */
    boolean shrink(boolean diskIsLow) {
        boolean thorough = diskIsLow || shrinking;
        shrinking = writer.run(sql -> space.hasFreePages(thorough)).join();
        if (shrinking) {
            deleteUnsynced(DatabaseSpace::vacuumSome).join();
            return true;
        }
        // If another program fills the disk, the reserve must have room for the growth that is pending.
        if (thorough || writer.run(sql -> space.pendingBytes()).join() > Disk.RESERVE_BYTES / 8) {
            try {
                checkpoint();
            } catch (SQLException e) {
                LOG.debug("A checkpoint failed", e);
            }
        }
        return writer.run(sql -> {
                    if (thorough) {
                        space.truncateLog();
                    }
                    disk.fillReserve();
                    return false;
                })
                .join();
    }

    /** Copies the write-ahead log into the database on the calling thread, so that no commit is delayed by that. */
    void checkpoint() throws SQLException {
        try (Connection own = DriverManager.getConnection(url)) {
            new Sql(own).query("PRAGMA wal_checkpoint(PASSIVE)", row -> row.getInt(1));
        }
    }

    private CompletableFuture<Integer> enqueue(Write write) {
        waiting.add(write);
        writer.thread().execute(() -> {
            List<Write> group = new ArrayList<>();
            if (waiting.drainTo(group, MOST_WRITES_PER_COMMIT) > 0) {
                commit(group);
            }
        });
        return write.durable();
    }

    long commits() {
        return commits.sum();
    }

    private void commit(List<Write> group) {
        List<Integer> changed;
        try {
            changed = transactOrUseReserve(group);
        } catch (SQLException | RuntimeException | Error e) {
            if (group.size() == 1) {
                group.get(0)
                        .durable()
                        .completeExceptionally(
                                new StorageFailure("the database could not be written: " + e.getMessage(), e));
            } else {
                // Commit each write alone, so that only the faulty one fails.
                group.forEach(write -> commit(List.of(write)));
            }
            return;
        }
        commits.increment();
        for (int i = 0; i < group.size(); i++) {
            group.get(i).durable().complete(changed.get(i));
        }
    }

    private List<Integer> transactOrUseReserve(List<Write> group) throws SQLException {
        try {
            return transact(group);
        } catch (SQLException e) {
            if (group.size() > 1 || !group.get(0).deletes()) {
                throw e;
            }
            return space.onReserve(sql -> transact(group));
        }
    }

    private List<Integer> transact(List<Write> group) throws SQLException {
        Sql sql = writer.sql();
        try {
            sql.update("PRAGMA synchronous = " + (group.stream().anyMatch(Write::synced) ? "FULL" : "NORMAL"));
            sql.update("BEGIN IMMEDIATE");
            List<Integer> changed = new ArrayList<>();
            for (Write write : group) {
                changed.add(write.work().on(sql));
            }
            if (!group.stream().allMatch(Write::deletes)) {
                space.checkRoomForCheckpoint();
            }
            sql.update("COMMIT");
            return changed;
        } catch (SQLException | RuntimeException | Error e) {
            rollBack(e);
            throw e;
        }
    }

    private void rollBack(Throwable cause) {
        try {
            writer.sql().update("ROLLBACK");
        } catch (SQLException alreadyRolledBack) {
            cause.addSuppressed(alreadyRolledBack);
        }
    }

    /** Waits for the pending reads and writes, and closes the connections. */
    @Override
    public void close() {
        // One at a time, because only a connection that finds itself the last one removes the log.
        for (Lane lane : lanes) {
            CompletableFuture<Boolean> closed = lane.run(sql -> {
                sql.connection.close();
                return true;
            });
            lane.thread().shutdown();
            closed.join();
        }
    }
}
