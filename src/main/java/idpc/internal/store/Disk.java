package idpc.internal.store;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.SplittableRandom;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The disk that holds a data folder, and a reserve file on it. SQLite needs room to open a database and to delete from
 * it, and on a full disk the reserve gives that room. One thread at a time may change the reserve.
 */
final class Disk {
    /** Enough for the log of the largest deletion, and for the pages that the log has yet to add to the database. */
    static final int RESERVE_BYTES = 8 << 20;

    private static final Logger LOG = LoggerFactory.getLogger(Disk.class);

    private final File folder;
    private final Path reserve;

    Disk(Path folder) {
        this.folder = folder.toFile();
        this.reserve = folder.resolve("reserve");
    }

    /** Unlimited if the file system does not say, so that writes find out for themselves. */
    long freeBytes() {
        return folder.getTotalSpace() == 0 ? Long.MAX_VALUE : folder.getUsableSpace();
    }

    void releaseReserve() {
        try {
            Files.deleteIfExists(reserve);
        } catch (IOException e) {
            LOG.warn("Could not delete {}: {}", reserve, e.toString());
        }
    }

    /** Takes as much of the reserve as the disk has room for. */
    void fillReserve() {
        long missing = RESERVE_BYTES - reserve.toFile().length();
        if (missing <= 0) {
            return;
        }
        // Zeros would take no room on a file system that compresses.
        SplittableRandom random = new SplittableRandom();
        byte[] block = new byte[64 << 10];
        try (OutputStream out = Files.newOutputStream(reserve, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            for (; missing > 0; missing -= block.length) {
                random.nextBytes(block);
                out.write(block, 0, (int) Math.min(missing, block.length));
            }
        } catch (IOException e) {
            LOG.debug("The disk has no room for the whole reserve", e);
        }
    }
}
