package idpc.internal.format.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import idpc.internal.format.input.FileText;
import idpc.internal.format.input.ReadBudget;
import idpc.internal.format.table.SectionTitle.Subject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A text file that may hold several tables, each under a {@link SectionTitle title}. Any of them may be the links, so a
 * file with a title near its beginning is held in memory.
 */
public final class Sections {
    private static final int MOST_SECTIONS = 100;
    private static final Pattern BLANK = Pattern.compile("[\\s,;|]*+");

    /** Where a section lies in the file's bytes, below its title. */
    private record Span(SectionTitle title, int start, int end, int linesBefore) {}

    private final ReadBudget budget;
    private final FileText whole;
    private final List<NamedTable> tables = new ArrayList<>();

    /** It may use the content up. Read {@link #whole} in its place. */
    public Sections(FileText content, ReadBudget budget) throws IOException {
        this.budget = budget;
        if (spans(content.head().getBytes(UTF_8)).stream().allMatch(span -> span.title.subject() == Subject.UNKNOWN)) {
            whole = content;
            return;
        }
        byte[] file =
                budget.readAll(content.bytes(), "a file of several tables", "save its links in a file of their own");
        whole = new FileText(new ByteArrayInputStream(file), budget);
        List<Span> spans = spans(file);
        Set<Subject> subjects = EnumSet.noneOf(Subject.class);
        spans.forEach(span -> subjects.add(span.title.subject()));
        // Titles that are all of one subject, such as "Core links" and "Access links", head the parts of one table.
        if (subjects.size() > 1 && spans.size() <= MOST_SECTIONS) {
            spans.forEach(span -> tables.add(new Section(file, span)));
        }
    }

    /** Empty if the file is one table, or none. */
    public List<NamedTable> tables() {
        return tables;
    }

    public FileText whole() {
        return whole;
    }

    /** The sections that are not blank. What stands above the first title is one, unless it has only one line. */
    private static List<Span> spans(byte[] file) {
        List<Span> spans = new ArrayList<>();
        Span open = new Span(new SectionTitle("untitled", Subject.UNKNOWN), 0, file.length, 0);
        int filledLines = 0;
        boolean apart = true;
        for (int at = 0, number = 1; at < file.length && spans.size() <= MOST_SECTIONS; number++) {
            int next = nextLine(file, at);
            String line = beginning(file, at, next);
            SectionTitle title = SectionTitle.of(line, apart, beginning(file, next, nextLine(file, next)));
            apart = BLANK.matcher(line).matches();
            if (title != null) {
                if (filledLines > (open.start == 0 ? 1 : 0)) {
                    spans.add(new Span(open.title, open.start, at, open.linesBefore));
                }
                open = new Span(title, next, file.length, number);
                filledLines = 0;
            } else if (!apart && !line.startsWith("#")) {
                filledLines++;
            }
            at = next;
        }
        if (filledLines > 0) {
            spans.add(open);
        }
        return spans;
    }

    private static int nextLine(byte[] file, int start) {
        int at = start;
        while (at < file.length && file[at] != '\n' && file[at] != '\r') {
            at++;
        }
        boolean twoBytes = at + 1 < file.length && file[at] == '\r' && file[at + 1] == '\n';
        return Math.min(file.length, at + (twoBytes ? 2 : 1));
    }

    private static String beginning(byte[] file, int start, int end) {
        return new String(file, start, Math.min(end - start, SectionTitle.LONGEST), ISO_8859_1).strip();
    }

    /** One table of the file. Its rows keep the lines that they have in the whole file. */
    private final class Section implements NamedTable {
        private final byte[] file;
        private final Span span;
        private @Nullable List<Opening> openings;
        private @Nullable TextTable table;

        Section(byte[] file, Span span) {
            this.file = file;
            this.span = span;
        }

        @Override
        public String name() {
            return span.title.name();
        }

        @Override
        public boolean isSheet() {
            return false;
        }

        @Override
        public List<Opening> openings() throws IOException {
            if (openings == null) {
                openings = TextTable.openingsOf(new FileText(bytes(), budget), span.linesBefore);
            }
            return openings;
        }

        @Override
        public Rows rowsBelow(CsvTable.Header header) throws IOException {
            InputStream blankLines =
                    new ByteArrayInputStream("\n".repeat(span.linesBefore).getBytes(UTF_8));
            table = new TextTable(new FileText(new SequenceInputStream(blankLines, bytes()), budget), budget);
            return table.rowsBelow(header);
        }

        @Override
        public List<String> warnings() {
            return table == null ? List.of() : table.warnings();
        }

        private InputStream bytes() {
            return new ByteArrayInputStream(file, span.start, span.end - span.start);
        }
    }
}
