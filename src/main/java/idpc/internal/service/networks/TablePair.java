package idpc.internal.service.networks;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.input.BoundedInputStream;

/**
 * Where the links and their node table lie in the one file that holds both. That file has the two as they were sent, in
 * either order, and then a {@link #trailer}. Being one file, a pair is stored, repaired, backed up and sent to workers
 * as any network is.
 */
public record TablePair(Part links, Part nodeTable) {
    private static final int TRAILER_BYTES = 4 * Long.BYTES;

    /** A stretch of the file, in bytes. */
    public record Part(long start, long length) {
        InputStream open(Path file) throws IOException {
            return BoundedInputStream.builder()
                    .setInputStream(openAt(file, start))
                    .setMaxCount(length)
                    .get();
        }

        private boolean liesBefore(long end) {
            return start >= 0 && length >= 0 && length <= end - start;
        }
    }

    /**
     * The start and length of the links and then of the node table, as big-endian longs. It must never change, because
     * it is stored.
     */
    public byte[] trailer() {
        return ByteBuffer.allocate(TRAILER_BYTES)
                .putLong(links.start)
                .putLong(links.length)
                .putLong(nodeTable.start)
                .putLong(nodeTable.length)
                .array();
    }

    static TablePair of(Path file) throws IOException {
        long end = Math.max(0, Files.size(file) - TRAILER_BYTES);
        try (DataInputStream in = new DataInputStream(openAt(file, end))) {
            TablePair pair =
                    new TablePair(new Part(in.readLong(), in.readLong()), new Part(in.readLong(), in.readLong()));
            if (!pair.links.liesBefore(end) || !pair.nodeTable.liesBefore(end)) {
                throw new IOException("the trailer of " + file + " is damaged");
            }
            return pair;
        }
    }

    private static InputStream openAt(Path file, long position) throws IOException {
        return Channels.newInputStream(FileChannel.open(file).position(position));
    }
}
