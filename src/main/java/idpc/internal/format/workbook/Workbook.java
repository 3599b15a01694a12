package idpc.internal.format.workbook;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadBudget;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.message.InputException;
import idpc.internal.network.Names;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.FilenameUtils;

/**
 * An open workbook. A zip's index is at its end, so the archive waits in a temporary file while its sheets are
 * streamed. It is read with the JDK alone, because no library lets its shared strings and rows be counted against a
 * budget.
 */
final class Workbook implements Closeable {
    private static final int BUFFER = 1 << 16;

    /** A part that another one refers to. */
    private record Relation(String type, String part) {}

    private final Limits limits;
    private final ZipFile zip;
    private final List<String> sharedStrings = new ArrayList<>();

    Workbook(InputStream archive, Limits limits) throws IOException {
        this.limits = limits;
        Path file = Files.createTempFile("idpc-workbook", ".zip");
        try {
            try (OutputStream out = Files.newOutputStream(file)) {
                byte[] buffer = new byte[BUFFER];
                for (int read = archive.read(buffer); read >= 0; read = archive.read(buffer)) {
                    // The JDK holds the index in memory, and an archive may be little else.
                    limits.budget().take(2L * read);
                    out.write(buffer, 0, read);
                }
            }
            zip = new ZipFile(file.toFile(), ZipFile.OPEN_READ | ZipFile.OPEN_DELETE, ISO_8859_1);
        } catch (ZipException | EOFException e) {
            throw new InputException("the file is a zip archive or a workbook that is damaged or cut short");
        } finally {
            Files.deleteIfExists(file);
        }
    }

    /** The worksheets that are not hidden, in their order. Call it once. */
    List<Sheet> sheets(ReadOptions options) throws IOException {
        String main = mainPart();
        checkSize();
        Map<String, Relation> relations = relationsOf(main);
        List<Sheet> sheets = new ArrayList<>();
        Set<String> parts = new HashSet<>();
        Part book = open(main);
        while (book.find("sheet")) {
            Relation relation = relations.get(book.attribute("id"));
            if (relation != null
                    && relation.type().endsWith("/worksheet")
                    && !book.attribute("state").matches("hidden|veryHidden")
                    && parts.add(relation.part())) {
                limits.budget().take(ReadBudget.MAP_ENTRY_BYTES + Names.bytesOf(book.attribute("name")));
                sheets.add(new Sheet(this, book.attribute("name"), relation.part(), options, limits.budget()));
            }
        }
        if (sheets.isEmpty()) {
            throw new InputException("the workbook has no sheet that is not hidden");
        }
        Relation strings = relations.values().stream()
                .filter(relation -> relation.type().endsWith("/sharedStrings"))
                .findFirst()
                .orElse(null);
        if (strings != null && zip.getEntry(strings.part()) != null) {
            readSharedStrings(open(strings.part()));
        }
        return sheets;
    }

    private String mainPart() {
        if (zip.getEntry("content.xml") != null && zip.getEntry("mimetype") != null) {
            throw new InputException("the file is an OpenDocument spreadsheet (.ods); save it as .xlsx or CSV");
        }
        if (zip.getEntry("xl/workbook.bin") != null) {
            throw new InputException("the file is a binary Excel workbook (.xlsb); save it as .xlsx or CSV");
        }
        return zip.stream()
                .map(ZipEntry::getName)
                .filter(name -> name.matches("xl/workbook\\d*\\.xml"))
                .findFirst()
                .orElseThrow(() -> new InputException("the file is a zip archive, but no Excel workbook; unpack it"));
    }

    /**
     * Refuses a zip bomb unread, by the size that the index states for each part. A part that proves larger is damaged.
     */
    private void checkSize() {
        limits.checkBytes((long) zip.stream()
                .mapToDouble(entry -> (double) Math.max(0, entry.getSize()))
                .sum());
    }

    private Map<String, Relation> relationsOf(String part) throws IOException {
        String folder = FilenameUtils.getPath(part);
        Map<String, Relation> relations = new HashMap<>();
        Part list = open(folder + "_rels/" + part.substring(folder.length()) + ".rels");
        while (list.find("Relationship")) {
            String id = list.attribute("Id");
            String type = list.attribute("Type");
            String target = list.attribute("Target");
            limits.budget().take(2 * ReadBudget.MAP_ENTRY_BYTES + 2 * Names.bytesOf(id + type + target));
            String path = FilenameUtils.normalize(target.startsWith("/") ? target.substring(1) : folder + target, true);
            relations.put(id, new Relation(type, path == null ? target : path));
        }
        return relations;
    }

    private void readSharedStrings(Part list) {
        while (list.find("si")) {
            String text = list.value();
            limits.budget().take(8 + Names.bytesOf(text));
            sharedStrings.add(text);
        }
    }

    String sharedString(int index) {
        if (index < 0 || index >= sharedStrings.size()) {
            throw damaged();
        }
        return sharedStrings.get(index);
    }

    /** Opens a part, which stays open until the workbook is closed. */
    Part open(String name) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw damaged();
        }
        return new Part(new Verified(zip.getInputStream(entry), entry), limits);
    }

    static InputException damaged() {
        return new InputException("the workbook is damaged; open it in a spreadsheet and save it again");
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    /** Holds a part to the size and the checksum in the index, which the JDK does not. */
    private static final class Verified extends CheckedInputStream {
        private final ZipEntry entry;
        private long count;

        Verified(InputStream in, ZipEntry entry) {
            super(in, new CRC32());
            this.entry = entry;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            try {
                int read = super.read(into, offset, length);
                count += Math.max(0, read);
                if (count > entry.getSize() || (read < 0 && getChecksum().getValue() != entry.getCrc())) {
                    throw damaged();
                }
                return read;
            } catch (ZipException | EOFException e) {
                throw damaged();
            }
        }
    }
}
