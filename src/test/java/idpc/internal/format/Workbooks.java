package idpc.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import idpc.internal.message.Numbers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes small workbooks, with the parts that a reader needs. */
public final class Workbooks {
    static final String SHEET = "xl/worksheets/sheet0.xml";
    static final String STRINGS = "xl/sharedStrings.xml";

    private static final String TYPES = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private Workbooks() {}

    /** Takes each sheet's name and then its rows, which are parted by | and their cells by commas. */
    public static byte[] of(String... namesAndRows) {
        return zip(parts(namesAndRows));
    }

    static Map<String, String> parts(String... namesAndRows) {
        Map<String, String> parts = new LinkedHashMap<>();
        List<String> strings = new ArrayList<>();
        StringBuilder sheets = new StringBuilder();
        StringBuilder relations = new StringBuilder(relation("s", "sharedStrings", "sharedStrings.xml"));
        for (int sheet = 0; sheet < namesAndRows.length / 2; sheet++) {
            String part = "xl/worksheets/sheet" + sheet + ".xml";
            parts.put(part, sheet(rows(namesAndRows[2 * sheet + 1], strings)));
            sheets.append("<sheet name='" + namesAndRows[2 * sheet] + "' r:id='r" + sheet + "'/>");
            relations.append(relation("r" + sheet, "worksheet", "/" + part));
        }
        parts.put("xl/workbook.xml", "<workbook xmlns:r='" + TYPES + "'><sheets>" + sheets + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + relations + "</Relationships>");
        parts.put(STRINGS, "<sst><si><t>" + String.join("</t></si><si><t>", strings) + "</t></si></sst>");
        return parts;
    }

    static String sheet(String rows) {
        return "<worksheet><sheetData>" + rows + "</sheetData></worksheet>";
    }

    private static String relation(String id, String type, String target) {
        return "<Relationship Id='" + id + "' Type='" + TYPES + "/" + type + "' Target='" + target + "'/>";
    }

    private static String rows(String text, List<String> strings) {
        StringBuilder xml = new StringBuilder();
        String[] rows = text.split("[|\n]", -1);
        for (int row = 1; row <= rows.length; row++) {
            xml.append("<row r='" + row + "'>");
            String[] cells = rows[row - 1].split(",", -1);
            for (int column = 0; column < cells.length; column++) {
                String place = "<c r='" + (char) ('A' + column) + row + "'";
                if (!Double.isNaN(Numbers.parse(cells[column]))) {
                    xml.append(place + "><v>" + cells[column] + "</v></c>");
                } else if (!cells[column].isEmpty()) {
                    xml.append(place + " t='s'><v>" + strings.size() + "</v></c>");
                    strings.add(cells[column]);
                }
            }
            xml.append("</row>");
        }
        return xml.toString();
    }

    static byte[] zip(Map<String, String> parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
