package idpc.internal.format.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import idpc.internal.format.input.ReadBudget;
import idpc.internal.message.InputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ZipArchiveTest {
    @TempDir
    Path folder;

    @Test
    void archivesAreReadAsTheJdkReadsThem() throws IOException {
        byte[] plain = archive(8, 100_000);
        // Past 65,535 entries, the end record is a Zip64 one.
        for (byte[] file :
                List.of(plain, Arrays.copyOf(plain, plain.length + 99), archive(66_000, 2), withZip64Field())) {
            try (ZipFile expected = new ZipFile(
                            Files.write(folder.resolve("a.zip"), file).toFile());
                    ZipArchive actual = open(file, ReadBudget.UNLIMITED)) {
                List<? extends ZipEntry> entries = Collections.list(expected.entries());
                assertThat(List.copyOf(actual.names()))
                        .isEqualTo(entries.stream().map(ZipEntry::getName).toList());
                for (ZipEntry entry : entries.subList(Math.max(0, entries.size() - 8), entries.size())) {
                    assertThat(actual.open(entry.getName()).readAllBytes())
                            .isEqualTo(expected.getInputStream(entry).readAllBytes());
                }
            }
        }
    }

    @Test
    void theIndexCountsAgainstTheBudget() throws IOException {
        byte[] file = archive(5000, 1);

        assertThatThrownBy(() -> open(file, ReadBudget.ofMemory(2L * file.length)))
                .isInstanceOf(ReadBudget.Exceeded.class);
    }

    @Test
    void aChangedByteGivesNoOtherErrorThanBadInput() throws IOException {
        int refused = 0;
        for (byte[] whole : List.of(archive(2, 40), withZip64Field())) {
            for (int at = 0; at < whole.length; at++) {
                for (int value : new int[] {0, 0x7F, 0x80, 0xFF}) {
                    byte[] file = whole.clone();
                    file[at] = (byte) value;
                    try (ZipArchive zip = open(file, ReadBudget.UNLIMITED)) {
                        for (String name : zip.names()) {
                            zip.open(name).readAllBytes();
                        }
                    } catch (InputException expected) {
                        refused++;
                    }
                }
            }
        }
        assertThat(refused).isGreaterThan(300);
    }

    private static ZipArchive open(byte[] file, ReadBudget budget) throws IOException {
        return new ZipArchive(new ByteArrayInputStream(file), budget);
    }

    /** The archive has a comment, and every other entry is stored as it is. */
    private static byte[] archive(int entries, int longest) throws IOException {
        Random random = new Random(1);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setComment("made for a test");
            for (int i = 0; i < entries; i++) {
                byte[] content = new byte[random.nextInt(longest)];
                random.nextBytes(content);
                ZipEntry entry = new ZipEntry("Łódź/" + i);
                entry.setTime(1L << 40);
                if (i % 2 == 0) {
                    entry.setMethod(ZipEntry.STORED);
                    entry.setSize(content.length);
                    entry.setCrc(checksum(content));
                }
                zip.putNextEntry(entry);
                zip.write(content);
            }
        }
        return bytes.toByteArray();
    }

    /** Some spreadsheet libraries put even small sizes and offsets into a Zip64 field. The JDK cannot write that. */
    private static byte[] withZip64Field() {
        byte[] content = "content".getBytes(UTF_8);
        int checksum = (int) checksum(content);
        ByteBuffer zip = ByteBuffer.allocate(135).order(ByteOrder.LITTLE_ENDIAN);
        zip.putInt(0x04034b50).putInt(45).putShort((short) 0).putInt(0).putInt(checksum);
        zip.putInt(content.length)
                .putInt(content.length)
                .putInt(1)
                .put((byte) 'a')
                .put(content);
        int index = zip.position();
        zip.putInt(0x02014b50)
                .putInt(45 << 16)
                .putLong(0)
                .putInt(checksum)
                .putInt(-1)
                .putInt(-1);
        zip.putShort((short) 1)
                .putShort((short) 28)
                .put(new byte[10])
                .putInt(-1)
                .put((byte) 'a');
        zip.putShort((short) 1)
                .putShort((short) 24)
                .putLong(content.length)
                .putLong(content.length)
                .putLong(0);
        int indexBytes = zip.position() - index;
        zip.putInt(0x06054b50)
                .putInt(0)
                .putShort((short) 1)
                .putShort((short) 1)
                .putInt(indexBytes)
                .putInt(index);
        return zip.array();
    }

    private static long checksum(byte[] content) {
        CRC32 checksum = new CRC32();
        checksum.update(content);
        return checksum.getValue();
    }
}
