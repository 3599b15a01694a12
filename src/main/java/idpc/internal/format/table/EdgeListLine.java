package idpc.internal.format.table;

import idpc.internal.format.builder.Attributes;
import idpc.internal.message.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A line of an edge list that is not CSV: spaces part its cells, or it ends with a Python dict, as NetworkX writes it.
 */
final class EdgeListLine {
    /** A cell is quoted, a tuple, a dict or comment to the end of the line, or a word. */
    private static final Pattern SPACED_CELL =
            Pattern.compile("\"([^\"]*+)\"|\\([^()]*+\\)(?=\\h|$)|\\{(?=['\"}]).*+|#(?=\\h).*+|\\H++");

    private static final Pattern DICT = Pattern.compile("\\{['\"}]");

    /** NumPy 2 prints a number with its type around it. */
    private static final Pattern WRAPPED = Pattern.compile("'(.*)'|\"(.*)\"|np\\.\\w++\\('?(.*?)'?\\)");

    private EdgeListLine() {}

    static boolean isDict(String cell) {
        return cell.endsWith("}") && DICT.matcher(cell).lookingAt();
    }

    /** Where a dict begins as a cell of its own, outside CSV's quotes; or -1. */
    static int dictStart(String line, char delimiter) {
        int start = line.indexOf(delimiter + "{") + 1;
        return start > 0 && isDict(line.substring(start).strip()) ? start : -1;
    }

    static List<String> cells(String line, char delimiter) {
        List<String> cells = new ArrayList<>();
        if (delimiter == ' ') {
            Matcher cell = SPACED_CELL.matcher(line);
            while (cell.find() && !cell.group().startsWith("# ")) {
                cells.add(cell.group(1) == null ? cell.group() : cell.group(1));
            }
        } else {
            int dict = dictStart(line, delimiter);
            String plain = dict < 0 ? line : line.substring(0, dict - 1);
            cells.addAll(List.of(plain.split(Pattern.quote(String.valueOf(delimiter)), -1)));
            if (dict >= 0) {
                cells.add(line.substring(dict));
            }
        }
        cells.replaceAll(Attributes::clean);
        return cells;
    }

    /** Adds the members of a dict such as {@code {'weight': 3, 'carrier': 'A'}}. */
    static void readDict(String dict, Attributes into, long line) {
        if (!isDict(dict)) {
            throw InputException.atLine(line, InputException.quote(dict) + " is not a dict of attributes");
        }
        int start = 1;
        int colon = -1;
        int depth = 0;
        char quote = 0;
        for (int at = 1; at < dict.length(); at++) {
            char c = dict.charAt(at);
            if (quote != 0) {
                at += c == '\\' ? 1 : 0;
                quote = c == quote ? 0 : quote;
            } else if (c == '\'' || c == '"') {
                quote = c;
            } else if (depth == 0 && c == ':' && colon < 0) {
                colon = at;
            } else if (depth == 0 && (c == ',' || c == '}')) {
                if (colon >= 0) {
                    into.put(unwrapped(dict.substring(start, colon)), unwrapped(dict.substring(colon + 1, at)));
                }
                start = at + 1;
                colon = -1;
            } else {
                depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 ? -1 : 0;
            }
        }
        if (start != dict.length()) {
            throw InputException.atLine(line, "a quote or a bracket is left open in " + InputException.quote(dict));
        }
    }

    private static String unwrapped(String literal) {
        Matcher wrapped = WRAPPED.matcher(literal.strip());
        return wrapped.matches() ? wrapped.replaceFirst("$1$2$3") : literal;
    }
}
