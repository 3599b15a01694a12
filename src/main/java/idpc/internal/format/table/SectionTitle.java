package idpc.internal.format.table;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The line that begins one of a text file's tables, such as INTERFACES_TABLE, "EDGES 122" or "[demands]". */
record SectionTitle(String name, Subject subject) {
    /** What a title says that its table lists. */
    enum Subject {
        DEMANDS("demands?|lsps?|tunnels|traffic|flows|services|requests|queries"),
        LINKS("links|edges|arcs|interfaces|circuits|connections|adjacencies|(link|edge|interface)[ _](table|list)"),
        NODES("nodes|vertices|sites|routers|devices|node[ _](table|list)"),
        UNKNOWN(".+");

        private final String words;

        Subject(String words) {
            this.words = words;
        }

        private static Subject of(String name) {
            for (Subject subject : values()) {
                if (name.matches("(?i)(.*[ _-])?(" + subject.words + ")([ _-].*)?")) {
                    return subject;
                }
            }
            return UNKNOWN;
        }
    }

    static final int LONGEST = 200;

    private static final Pattern FORM = Pattern.compile(
            "\\h*+([#%]*+)[\\[*=\"\\h-]*+(\\p{Alpha}++(?:[ _-]\\p{Alpha}++){0,3})(\\h++\\(?\\d++\\)?)?[\\]:*=\",;|\\h-]*+");
    private static final Pattern HEADER_WORD =
            Pattern.compile("(?i)(?<!\\p{Alnum})(source|src|from|id|name|label|node)(?!\\p{Alnum})");

    /**
     * Null unless the line is a title. A line that might also be a comment or a link must look the part.
     *
     * @param apart whether it is the file's first line, or follows a blank one
     * @param next the line below it
     */
    static @Nullable SectionTitle of(String line, boolean apart, String next) {
        Matcher parts = FORM.matcher(line);
        if (!parts.matches()) {
            return null;
        }
        String name = parts.group(2);
        Subject subject = Subject.of(name);
        boolean comment = !parts.group(1).isEmpty();
        boolean aboveHeader = !next.startsWith("#") && HEADER_WORD.matcher(next).find();
        boolean severalWords = name.contains(" ") || parts.group(3) != null;
        boolean capitals = name.equals(name.toUpperCase(Locale.ROOT));
        boolean isTitle = subject == Subject.UNKNOWN
                ? apart && aboveHeader && !comment && !severalWords
                : comment ? aboveHeader : apart || capitals || !severalWords;
        return isTitle && !name.matches("(?i)(source|src|from) .*") ? new SectionTitle(name, subject) : null;
    }

    /** Whether a row's only cell announces nodes or demands. */
    static boolean endsLinks(String cell) {
        SectionTitle title = cell.length() > LONGEST ? null : of(cell, true, "");
        return title != null && title.subject != Subject.LINKS;
    }
}
