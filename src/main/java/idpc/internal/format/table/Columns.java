package idpc.internal.format.table;

import idpc.internal.format.table.CsvTable.Header;
import idpc.internal.message.InputException;
import idpc.internal.network.Links;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How columns are named: by a header, by graph databases, and by a user's option. */
final class Columns {
    /** The most columns that look for a partner at the other end, since each searches the whole header. */
    static final int MOST_PAIRED = 100;

    private static final int MOST_LISTED = 30;
    private static final Pattern POSITION = Pattern.compile("\\d{1,9}");

    /** Neo4j and Neptune put a column's type after its name: "cost:int". */
    private static final Pattern TYPE = Pattern.compile(
            "(?i)(?<=.):(int|long|float|double|short|byte|bool|boolean|char|string|date|datetime|id|ignore)$");

    /** Neo4j marks the ends, which may also have names: "person:START_ID". */
    private static final Pattern BEFORE_END = Pattern.compile("(?i)^.*(?=:(START|END)_ID$)");

    private static final Pattern BRACKETS = Pattern.compile("[(\\[].*");

    private Columns() {}

    /** The {@link Links#key key} of a column's name, without its type and its unit. */
    static String key(String name) {
        String bare = BRACKETS.matcher(name).replaceFirst("");
        return Links.key(BEFORE_END.matcher(TYPE.matcher(bare).replaceFirst("")).replaceFirst(""));
    }

    /** The name of a column that the file does not name. */
    static String unnamed(int column) {
        return "column " + (column + 1);
    }

    static boolean isPosition(String option) {
        return POSITION.matcher(option).matches();
    }

    /** The column that an option means, by its name or else by its number from 1; or -1. */
    static int find(Header header, String option) {
        List<String> names = header.names();
        int named = names.indexOf(option);
        for (String key : List.of(Links.key(option), key(option))) {
            if (named < 0 && !key.isEmpty()) {
                named = header.keys().indexOf(key);
            }
        }
        return named < 0 && isPosition(option) && Integer.parseInt(option) <= names.size()
                ? Integer.parseInt(option) - 1
                : named;
    }

    static int require(Header header, String option, String flag) {
        int column = find(header, option);
        if (column < 0) {
            throw new InputException("there is no column " + InputException.quote(option) + " for " + flag
                    + "; the columns are " + list(header.names()));
        }
        return column;
    }

    /** Lists columns with their numbers, such as "1 'from', 2 'to'". */
    static String list(List<String> names) {
        return IntStream.range(0, Math.min(names.size(), MOST_LISTED))
                        .mapToObj(column -> (column + 1) + " " + InputException.quote(names.get(column)))
                        .collect(Collectors.joining(", "))
                + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
    }

    /** For a sentence: a column's name in quotes, or "column 3". */
    static String describe(Header header, int column) {
        String name = header.names().get(column);
        return name.isEmpty() || name.equals(unnamed(column)) ? unnamed(column) : InputException.quote(name);
    }
}
