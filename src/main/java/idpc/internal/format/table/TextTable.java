package idpc.internal.format.table;

import idpc.internal.format.input.FileText;
import idpc.internal.format.input.ReadBudget;
import idpc.internal.format.table.CsvTable.Header;
import idpc.internal.format.table.CsvTable.Row;
import idpc.internal.message.Numbers;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A table in a text file: CSV with any delimiter, or an edge list with spaces between its cells. */
public final class TextTable implements Table {
    private static final String DELIMITERS = ",;\t| ";
    private static final Pattern COMMENT_MARK = Pattern.compile("^\\h*+(?:[#%]++|//)");
    private static final Pattern DIRECTED = Pattern.compile("\\s*+(?:# Directed |% asym )");

    /** The heap that a character takes: a cell of one character and its space become a string in a few lists. */
    private static final int BYTES_PER_CHARACTER = 32;

    private final FileText content;
    private final ReadBudget budget;
    private @Nullable List<Opening> openings;
    private @Nullable CsvTable csv;
    private long line;
    private int rowsCommentedOut;

    public TextTable(FileText content, ReadBudget budget) {
        this.content = content;
        this.budget = budget;
    }

    @Override
    public List<Opening> openings() {
        if (openings == null) {
            openings = openingsOf(content, 0);
        }
        return openings;
    }

    /** The openings of text that has so many lines of its file before it. */
    static List<Opening> openingsOf(FileText text, int linesBefore) {
        List<String> lines = text.wholeLinesOfHead().lines().toList();
        return DELIMITERS
                .chars()
                .mapToObj(delimiter -> opening(lines, linesBefore, (char) delimiter))
                .toList();
    }

    private static Opening opening(List<String> lines, int linesBefore, char delimiter) {
        List<Row> rows = new ArrayList<>();
        Row comment = null;
        for (int index = 0; index < lines.size() && rows.size() < Opening.MOST_ROWS; index++) {
            String text = COMMENT_MARK.matcher(lines.get(index)).replaceFirst("");
            boolean isComment = text.length() < lines.get(index).length();
            if (isComment && !rows.isEmpty()) {
                continue;
            }
            List<String> cells = new ArrayList<>(split(text, delimiter));
            while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
                cells.remove(cells.size() - 1);
            }
            if (!cells.isEmpty() && isComment) {
                comment = new Row(linesBefore + index + 1L, cells);
            } else if (!cells.isEmpty() && !text.startsWith("sep=")) {
                rows.add(new Row(linesBefore + index + 1L, cells));
            }
        }
        return new Opening(delimiter, rows, comment);
    }

    private static List<String> split(String text, char delimiter) {
        if (delimiter == ' ' || EdgeListLine.dictStart(text, delimiter) >= 0) {
            return EdgeListLine.cells(text, delimiter);
        }
        List<String> cells = CsvTable.split(text, delimiter);
        // A row that is broken, or that goes on in the next line, must not vanish from the top of the table.
        return cells.isEmpty() ? EdgeListLine.cells(text, delimiter) : cells;
    }

    @Override
    public Rows rowsBelow(Header header) throws IOException {
        boolean dicts = header.isAbsent()
                && content.head().lines().anyMatch(text -> EdgeListLine.dictStart(text, header.delimiter()) >= 0);
        if (header.delimiter() != ' ' && !dicts) {
            csv = new CsvTable(content.text(), header);
            return csv::next;
        }
        BufferedReader lines = new BufferedReader(content.text());
        for (; line < header.line(); line++) {
            lines.readLine();
        }
        return () -> nextEdgeListRow(lines, header);
    }

    private @Nullable Row nextEdgeListRow(BufferedReader lines, Header header) throws IOException {
        while (true) {
            content.text().startItem(++line);
            String text = lines.readLine();
            if (text == null) {
                return null;
            }
            budget.checkRoomFor((long) BYTES_PER_CHARACTER * text.length());
            String uncommented = COMMENT_MARK.matcher(text).replaceFirst("");
            List<String> cells = EdgeListLine.cells(uncommented, header.delimiter());
            if (uncommented.length() < text.length()) {
                rowsCommentedOut += cells.size() == header.names().size() ? 1 : 0;
            } else {
                Row row = header.fit(line, cells);
                if (row != null) {
                    return row;
                }
            }
        }
    }

    /** Whether a comment at the top calls the links one-way, as those of SNAP and KONECT do. */
    public boolean saysDirected() {
        return DIRECTED.matcher(content.head()).lookingAt();
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        int comments = csv == null ? rowsCommentedOut : csv.rowsCommentedOut();
        if (comments > 0) {
            warnings.add("Passed over " + Numbers.count(comments, "row") + " beginning with # as comments.");
        }
        warnings.addAll(content.text().warnings());
        return warnings;
    }
}
