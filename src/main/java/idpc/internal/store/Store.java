package idpc.internal.store;

import idpc.internal.message.InputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import org.apache.commons.io.IOUtils;

/** A data folder, held by one server at a time. */
public final class Store implements AutoCloseable {
    static final String DATABASE = "idpc.db";

    private final Disk disk;
    private final long minFreeBytes;
    private final FileChannel lock;
    private final Database database;
    private final StoredNetworks networks;
    private volatile long freeBytes;

    private Store(Path folder, long minFreeBytes, FileChannel lock) throws IOException, SQLException {
        this.disk = new Disk(folder);
        this.minFreeBytes = minFreeBytes;
        this.lock = lock;
        if (disk.freeBytes() < Disk.RESERVE_BYTES) {
            disk.releaseReserve();
        }
        SqliteLibrary.load(folder);
        this.database = new Database(folder.resolve(DATABASE), disk);
        this.networks = new StoredNetworks(folder, database);
        disk.fillReserve();
        measureFreeSpace();
    }

    /**
     * Opens a folder, making it if need be.
     *
     * @param minFreeBytes the free space that is kept for the results of work already accepted
     */
    public static Store open(Path folder, long minFreeBytes) {
        FileChannel lock = null;
        try {
            Files.createDirectories(folder);
            lock = FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (lock.tryLock() == null) {
                throw new InputException("another idpc server is using it");
            }
            return new Store(folder.toAbsolutePath(), minFreeBytes, lock);
        } catch (IOException | SQLException | InputException e) {
            IOUtils.closeQuietly(lock);
            throw new InputException(e instanceof InputException ? String.valueOf(e.getMessage()) : e.toString())
                    .in("cannot open the data folder " + folder);
        }
    }

    public StoredNetworks networks() {
        return networks;
    }

    public SolveTable solves() {
        return new SolveTable(database);
    }

    public LiveTable live() {
        return new LiveTable(database);
    }

    /** Refuses new work while the disk is nearly full. It uses the last measurement, so it never blocks. */
    public void checkFreeSpace() {
        if (freeBytes < minFreeBytes) {
            throw new StorageFailure(
                    "the disk is full: " + (freeBytes >> 20) + " MB are free, and " + (minFreeBytes >> 20)
                            + " MB are kept for results (idpc.server.min-free-disk)",
                    null);
        }
    }

    public void measureFreeSpace() {
        freeBytes = disk.freeBytes();
    }

    /**
     * Frees some of the room that finished solves and removals have left, and says whether there may be more. It
     * blocks. One thread should call it every second, until it says no.
     */
    public boolean tidy() {
        boolean diskIsLow = disk.freeBytes() < Math.max(minFreeBytes, Disk.RESERVE_BYTES);
        boolean swept = solves().parts().sweep() || live().sweep();
        // Shrinking moves pages that the sweep may be about to delete, so it waits for the sweep unless room is short.
        boolean shrunk = (diskIsLow || !swept) && database.shrink(diskIsLow);
        return swept || shrunk;
    }

    /** Copies the database's log into its file. It blocks for as long as the disk takes. */
    public void checkpoint() {
        try {
            database.checkpoint();
        } catch (SQLException e) {
            throw new StorageFailure("a checkpoint failed: " + e.getMessage(), e);
        }
    }

    public long freeBytes() {
        return freeBytes;
    }

    public long commits() {
        return database.commits();
    }

    @Override
    public void close() {
        database.close();
        IOUtils.closeQuietly(lock);
    }
}
