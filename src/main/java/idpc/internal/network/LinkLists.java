package idpc.internal.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An attribute read as a list on each link, such as the ducts that it lies in. Each different entry has a number.
 * Entries that differ only in letter case are one. Immutable.
 */
public final class LinkLists {
    /**
     * Attributes whose names say that they hold lists. In any other, "17,42" may be a number and ", " part of a name.
     */
    private static final Pattern LIST_KEY =
            Pattern.compile(".*(srlg|srg|risk|duct|conduit|colou?r|affinit|tags|groups|list).*");

    private static final Pattern SEPARATOR = Pattern.compile("[;|]|,(?! )");
    private static final Pattern ANY_SEPARATOR = Pattern.compile("[;|,]|(?<=\\d) (?=\\d)");
    private static final Pattern BRACKETED = Pattern.compile("(?s)\\[(.*)]|\\{(.*)}");
    private static final Pattern QUOTED = Pattern.compile("(?s)([\"'])(.*)\\1");

    private final int[] first;
    private final int[] entries;
    /** Where each entry's links begin in the next array. */
    private final int[] firstOfEntry;

    private final int[] linksOfEntries;
    private final List<String> names = new ArrayList<>();
    private final Map<String, Integer> numberOf = new HashMap<>();

    /** Reads the attribute with this key. A number is a list of one. */
    public LinkLists(String key, int linkCount, IntFunction<Stream<String>> textsOfLink) {
        first = new int[linkCount + 1];
        IntStream.Builder all = IntStream.builder();
        boolean isList = isListKey(key);
        for (int link = 0; link < linkCount; link++) {
            int[] own = textsOfLink
                    .apply(link)
                    .flatMap(text -> split(text, isList))
                    .mapToInt(this::add)
                    .distinct()
                    .toArray();
            Arrays.stream(own).forEach(all);
            first[link + 1] = first[link] + own.length;
        }
        entries = all.build().toArray();
        firstOfEntry = new int[names.size() + 1];
        Arrays.stream(entries).forEach(entry -> firstOfEntry[entry + 1]++);
        int[] next = Graph.runningTotals(firstOfEntry).clone();
        linksOfEntries = new int[entries.length];
        for (int link = 0; link < linkCount; link++) {
            for (int at = first[link]; at < first[link + 1]; at++) {
                linksOfEntries[next[entries[at]]++] = link;
            }
        }
    }

    public static boolean isListKey(String key) {
        return LIST_KEY.matcher(key).matches();
    }

    /**
     * The entries of {@code 17;42}, {@code 17|42}, {@code 17,42} or an array as JSON, Python or PostgreSQL write it.
     */
    public static Stream<String> split(String text, boolean isList) {
        boolean bracketed = BRACKETED.matcher(text).matches();
        return (isList || bracketed ? ANY_SEPARATOR : SEPARATOR)
                .splitAsStream(bracketed ? text.substring(1, text.length() - 1) : text)
                .map(entry -> QUOTED.matcher(entry.strip()).replaceFirst("$2"))
                .map(Names::withoutZeroFraction)
                .filter(entry -> !entry.isEmpty());
    }

    private int add(String name) {
        return numberOf.computeIfAbsent(name.toLowerCase(Locale.ROOT), absent -> {
            names.add(name);
            return names.size() - 1;
        });
    }

    /** An entry's number, or -1 if no link has it. */
    public int find(String name) {
        return numberOf.getOrDefault(name.toLowerCase(Locale.ROOT), -1);
    }

    public String name(int entry) {
        return names.get(entry);
    }

    public int countOf(int link) {
        return first[link + 1] - first[link];
    }

    public int entryOf(int link, int index) {
        return entries[first[link] + index];
    }

    public IntStream of(int link) {
        return Arrays.stream(entries, first[link], first[link + 1]);
    }

    public IntStream linksWith(int entry) {
        return Arrays.stream(linksOfEntries, firstOfEntry[entry], firstOfEntry[entry + 1]);
    }

    public boolean has(int link, int entry) {
        for (int at = first[link]; at < first[link + 1]; at++) {
            if (entries[at] == entry) {
                return true;
            }
        }
        return false;
    }
}
