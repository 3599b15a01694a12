package idpc.internal.format.workbook;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import idpc.internal.format.input.ReadBudget;
import idpc.internal.message.InputException;
import idpc.internal.network.Names;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * A zip archive in memory, read by the index at its end. The JDK reads an index only from a file, which would need room
 * in the temporary folder. The offsets in this class are those of PKWARE's APPNOTE.TXT, section 4.3.
 */
final class ZipArchive implements Closeable {
    private static final int BLOCK_BYTES = 1 << 16;

    private static final int LOCAL_HEADER = 0x04034b50;
    private static final int INDEX_ENTRY = 0x02014b50;
    private static final int END_RECORD = 0x06054b50;
    private static final int ZIP64_LOCATOR = 0x07064b50;
    private static final int LOCAL_HEADER_BYTES = 30;
    private static final int INDEX_ENTRY_BYTES = 46;
    private static final int END_RECORD_BYTES = 22;
    private static final int ZIP64_LOCATOR_BYTES = 20;
    private static final int LONGEST_COMMENT = 0xFFFF;
    private static final int ENCRYPTED_FLAG = 1;
    private static final int UTF_8_FLAG = 1 << 11;
    private static final int ZIP64_FIELD = 1;

    /** A size or an offset with this value is found in the entry's Zip64 field. */
    private static final long SEE_ZIP64 = 0xFFFFFFFFL;

    private record Entry(boolean deflated, long checksum, long size, int start, int packedSize) {}

    private final byte[] file;
    private final ByteBuffer bytes;
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final List<Inflater> inflaters = new ArrayList<>();

    ZipArchive(InputStream archive, ReadBudget budget) throws IOException {
        file = budget.readAll(archive, "the workbook", "save it as CSV");
        bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
        try {
            int at = findIndex();
            while (bytes.getInt(at) == INDEX_ENTRY) {
                at = readEntry(at, budget);
            }
        } catch (IndexOutOfBoundsException | ArithmeticException pointsOutside) {
            throw damaged();
        }
    }

    /** The end record tells where the index begins. Only a comment or padding may follow that record. */
    private int findIndex() {
        int last = file.length - END_RECORD_BYTES;
        for (int end = last; end >= Math.max(ZIP64_LOCATOR_BYTES, last - LONGEST_COMMENT); end--) {
            if (bytes.getInt(end) == END_RECORD) {
                int locator = end - ZIP64_LOCATOR_BYTES;
                long index = bytes.getInt(locator) == ZIP64_LOCATOR
                        ? bytes.getLong(Math.toIntExact(bytes.getLong(locator + 8)) + 48)
                        : fourBytes(end + 16);
                if (index >= 0 && index < end && bytes.getInt((int) index) == INDEX_ENTRY) {
                    return (int) index;
                }
            }
        }
        throw damaged();
    }

    /** Reads one entry of the index, and returns where the next begins. */
    private int readEntry(int at, ReadBudget budget) {
        int flags = twoBytes(at + 8);
        int method = twoBytes(at + 10);
        int nameStart = at + INDEX_ENTRY_BYTES;
        int fieldsStart = nameStart + twoBytes(at + 28);
        int fieldsEnd = fieldsStart + twoBytes(at + 30);
        // The size, the packed size and the offset of the local header, in the order of the Zip64 field.
        long[] numbers = {fourBytes(at + 24), fourBytes(at + 20), fourBytes(at + 42)};
        for (int field = fieldsStart; field + 4 <= fieldsEnd; field += 4 + twoBytes(field + 2)) {
            if (twoBytes(field) == ZIP64_FIELD) {
                widen(numbers, field + 4);
            }
        }
        int header = Math.toIntExact(numbers[2]);
        int start = header + LOCAL_HEADER_BYTES + twoBytes(header + 26) + twoBytes(header + 28);
        if (bytes.getInt(header) != LOCAL_HEADER
                || (flags & ENCRYPTED_FLAG) != 0
                || (method != ZipEntry.STORED && method != ZipEntry.DEFLATED)
                || numbers[0] < 0
                || numbers[1] < 0
                || numbers[1] > file.length - start) {
            throw damaged();
        }
        String name =
                new String(file, nameStart, fieldsStart - nameStart, (flags & UTF_8_FLAG) == 0 ? ISO_8859_1 : UTF_8);
        budget.take(2 * ReadBudget.MAP_ENTRY_BYTES + Names.bytesOf(name));
        entries.put(
                name, new Entry(method == ZipEntry.DEFLATED, fourBytes(at + 16), numbers[0], start, (int) numbers[1]));
        return fieldsEnd + twoBytes(at + 32);
    }

    /** A Zip64 field holds only the numbers that the entry marks as too large. */
    private void widen(long[] numbers, int from) {
        int at = from;
        for (int i = 0; i < numbers.length; i++) {
            if (numbers[i] == SEE_ZIP64) {
                numbers[i] = bytes.getLong(at);
                at += Long.BYTES;
            }
        }
    }

    private int twoBytes(int at) {
        return Short.toUnsignedInt(bytes.getShort(at));
    }

    private long fourBytes(int at) {
        return Integer.toUnsignedLong(bytes.getInt(at));
    }

    private static InputException damaged() {
        return new InputException("the file is a zip archive or a workbook that is damaged or cut short");
    }

    /** The names of the entries, in the order of the index. */
    Set<String> names() {
        return entries.keySet();
    }

    /** The entry with this name, or else with this name in other letter case, which a workbook treats alike. */
    private @Nullable Entry find(String name) {
        return entries.containsKey(name)
                ? entries.get(name)
                : entries.entrySet().stream()
                        .filter(entry -> entry.getKey().equalsIgnoreCase(name))
                        .map(Map.Entry::getValue)
                        .findFirst()
                        .orElse(null);
    }

    boolean has(String name) {
        return find(name) != null;
    }

    /** The size of all entries when unpacked, as the index states it. */
    long unpackedBytes() {
        return (long) entries.values().stream()
                .mapToDouble(entry -> (double) entry.size())
                .sum();
    }

    /** The stream stays open until the archive is closed. */
    InputStream open(String name) {
        Entry entry = find(name);
        if (entry == null) {
            throw Workbook.damaged();
        }
        if (!entry.deflated()) {
            return new Verified(new ByteArrayInputStream(file, entry.start(), entry.packedSize()), entry);
        }
        Inflater inflater = new Inflater(true);
        inflaters.add(inflater);
        // An inflater of raw data needs one byte past its end.
        InputStream packed = new ByteArrayInputStream(file, entry.start(), entry.packedSize() + 1);
        return new Verified(new InflaterInputStream(packed, inflater, BLOCK_BYTES / 8), entry);
    }

    @Override
    public void close() {
        inflaters.forEach(Inflater::end);
    }

    /** Refuses an entry that is larger than the index states, or has another checksum. */
    private static final class Verified extends CheckedInputStream {
        private final Entry entry;
        private long count;

        Verified(InputStream in, Entry entry) {
            super(in, new CRC32());
            this.entry = entry;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            try {
                int read = super.read(into, offset, length);
                count += Math.max(0, read);
                if (count > entry.size() || (read < 0 && getChecksum().getValue() != entry.checksum())) {
                    throw Workbook.damaged();
                }
                return read;
            } catch (ZipException | EOFException e) {
                throw Workbook.damaged();
            }
        }
    }
}
