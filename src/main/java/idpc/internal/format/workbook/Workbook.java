package idpc.internal.format.workbook;

import idpc.internal.format.input.Limits;
import idpc.internal.format.input.ReadBudget;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.message.InputException;
import idpc.internal.network.Names;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.io.FilenameUtils;

/**
 * An open workbook. Its archive stays packed in memory while its sheets are streamed. It is read without a library,
 * because none lets its shared strings and rows be counted against a budget.
 */
final class Workbook implements Closeable {
    /** A part that another one refers to. */
    private record Relation(String type, String part) {}

    private final Limits limits;
    private final ZipArchive zip;
    private final List<String> sharedStrings = new ArrayList<>();

    Workbook(InputStream archive, Limits limits) throws IOException {
        this.limits = limits;
        zip = new ZipArchive(archive, limits.budget());
    }

    /** The worksheets that are not hidden, in their order. Call it once. */
    List<Sheet> sheets(ReadOptions options) throws IOException {
        String main = mainPart();
        // The index states each part's size, so a zip bomb is refused unread. A larger part counts as damaged.
        limits.checkBytes(zip.unpackedBytes());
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
        if (strings != null && zip.has(strings.part())) {
            readSharedStrings(open(strings.part()));
        }
        return sheets;
    }

    private String mainPart() {
        if (zip.names().contains("content.xml") && zip.names().contains("mimetype")) {
            throw new InputException("the file is an OpenDocument spreadsheet (.ods); save it as .xlsx or CSV");
        }
        if (zip.has("xl/workbook.bin")) {
            throw new InputException("the file is a binary Excel workbook (.xlsb); save it as .xlsx or CSV");
        }
        return zip.names().stream()
                .filter(name -> name.matches("(?i)xl/workbook\\d*\\.xml"))
                .findFirst()
                .orElseThrow(() -> new InputException("the file is a zip archive, but no Excel workbook; unpack it"));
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
        return new Part(zip.open(name), limits);
    }

    static InputException damaged() {
        return new InputException("the workbook is damaged; open it in a spreadsheet and save it again");
    }

    @Override
    public void close() {
        zip.close();
    }
}
