package idpc.internal.network;

import static idpc.internal.network.LooseIndex.unaccented;
import static java.util.Objects.requireNonNullElse;

import idpc.internal.message.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** What a file calls its nodes or its domains: an id for each, and perhaps a label. */
public final class Names {
    /** What {@link #of} needs for each entry besides its strings: the lists that it copies, and its indexes. */
    public static final int BYTES_TO_INDEX = 48;

    /** Where labels come first, this prefix marks a name as an id, as in {@code id:7}. */
    private static final String ID_PREFIX = "id:";

    private static final Pattern WHOLE = Pattern.compile("-?(0|[1-9]\\d*+)\\.0++");

    private static final int MOST_CANDIDATES = 8;
    /** An error counts no more entries of one name than this, so that it is quick on a network of any size. */
    private static final int MOST_NAMESAKES = 10_000;
    /** To stay quick, an error looks for similar names only among this many entries. */
    private static final int MOST_COMPARED = 20_000;

    private static final int LONGEST_COMPARED = 64;
    private static final int LONGEST_SHOWN = 200;
    /** From about this size, the garbage collector gives an array whole regions, and may waste half of them. */
    private static final int HUGE_ARRAY_BYTES = 1 << 19;

    private final int size;
    /** Empty where the ids are 1, 2, 3 and so on, which saves a string for each node of a large instance. */
    private final List<String> ids;

    private final List<String> labels;
    private final NameIndex byId;
    private final LooseIndex looseIds;
    private final LooseIndex looseLabels;
    private final boolean labelsFirst;
    private final long bytes;

    private Names(int size, List<String> ids, List<String> labels) {
        this.size = size;
        this.ids = List.copyOf(ids);
        this.labels = labels.stream().allMatch(String::isEmpty) ? List.of() : List.copyOf(labels);
        byId = new NameIndex(ids.size(), ids::get);
        looseIds = new LooseIndex(this.ids);
        looseLabels = new LooseIndex(this.labels);
        labelsFirst = false;
        bytes = byId.bytes()
                + looseIds.bytes()
                + looseLabels.bytes()
                + Stream.concat(ids.stream(), this.labels.stream())
                        .mapToLong(name -> 4 + bytesOf(name))
                        .sum();
    }

    private Names(Names same, boolean labelsFirst) {
        size = same.size;
        ids = same.ids;
        labels = same.labels;
        byId = same.byId;
        looseIds = same.looseIds;
        looseLabels = same.looseLabels;
        bytes = same.bytes;
        this.labelsFirst = labelsFirst;
    }

    /** The ids 1 to {@code size}. */
    public static Names numbered(int size) {
        return new Names(size, List.of(), List.of());
    }

    /** Distinct ids, with no labels at all or one for each id, the empty string standing for none. */
    public static Names of(List<String> ids, List<String> labels) {
        return new Names(ids.size(), ids, labels);
    }

    /** Returns a copy in which {@link #find} tries labels before ids. */
    Names withLabelsFirst() {
        return new Names(this, true);
    }

    public int size() {
        return size;
    }

    public boolean isNumbered() {
        return ids.isEmpty();
    }

    public boolean hasLabels() {
        return !labels.isEmpty();
    }

    /** About how much heap the names take. */
    long bytes() {
        return bytes;
    }

    /** About how much heap a string takes. The empty one is shared. */
    public static long bytesOf(String text) {
        long content = (isLatin1(text) ? 1L : 2L) * text.length();
        return text.isEmpty() ? 0 : 40 + (content < HUGE_ARRAY_BYTES ? (content + 7) / 8 * 8 : 2 * content);
    }

    /** Whether Java stores the text in one byte for each character. */
    public static boolean isLatin1(String text) {
        return allBelow(text, 256);
    }

    static boolean allBelow(String text, int bound) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= bound) {
                return false;
            }
        }
        return true;
    }

    public String id(int index) {
        return ids.isEmpty() ? Integer.toString(index + 1) : ids.get(index);
    }

    public @Nullable String label(int index) {
        return labels.isEmpty() || labels.get(index).isEmpty() ? null : labels.get(index);
    }

    /** The label, or else the id. */
    public String shortName(int index) {
        return requireNonNullElse(label(index), id(index));
    }

    /** The id, with the label if there is one, fit for a message. */
    public String describe(int index) {
        String label = label(index);
        return InputException.printable(
                label == null || label.equals(id(index)) ? id(index) : label + " (id " + id(index) + ")");
    }

    /**
     * Finds the entry with this id. Failing that, it tries labels and ids in any letter case, and then with any
     * accents. Where labels come first, a label is tried before all that, and {@code id:7} names the id 7.
     *
     * @param kind "node" or "domain", for the error that lists the candidates of an unknown or ambiguous name
     */
    public int find(String name, String kind) {
        int found = lookUp(name, kind);
        if (found < 0) {
            throw new InputException(unknown(name, kind)
                    + (ids.isEmpty()
                            ? "; the " + kind + "s are 1 to " + size
                            : "; candidates: " + similarTo(unaccented(name))));
        }
        return found;
    }

    /** Returns the entry that {@link #find} would, or -1 if the name is unknown or ambiguous. */
    public int findIfClear(String name) {
        try {
            return lookUp(name, "name");
        } catch (InputException ambiguous) {
            return -1;
        }
    }

    private int lookUp(String name, String kind) {
        String text = name.strip();
        int found = labelsFirst ? findLabelFirst(text, kind) : indexOf(text);
        // The reader stores a file's id 3.0 as 3, but a question may spell it as the file does.
        found = found >= 0 ? found : indexOf(withoutZeroFraction(text));
        if (found >= 0 || ids.isEmpty()) {
            return found;
        }
        found = only(name, kind, looseIds.inAnyCase(name), looseLabels.inAnyCase(name));
        return found >= 0 ? found : only(name, kind, looseIds.withAnyAccents(name), looseLabels.withAnyAccents(name));
    }

    /** Finds a node, and warns if its name could mean another. */
    public int findNode(String name, Consumer<String> warn) {
        int node = find(name, "node");
        int other = labelledAsAnotherId(name);
        if (other >= 0) {
            warn.accept(InputException.quote(name) + " was taken as the id of " + brief(node)
                    + ", but it is also the label of " + brief(other) + ". With --by-label, labels come first.");
        }
        return node;
    }

    /** Whether {@link #findNode} warns of this name. */
    public boolean isInDoubt(String name) {
        return labelledAsAnotherId(name) >= 0;
    }

    private int labelledAsAnotherId(String name) {
        int withId = labelsFirst || labels.isEmpty() ? -1 : indexOf(name.strip());
        return withId < 0
                ? -1
                : looseLabels
                        .inAnyCase(name)
                        .filter(entry -> entry != withId)
                        .findFirst()
                        .orElse(-1);
    }

    private int findLabelFirst(String name, String kind) {
        int found = name.startsWith(ID_PREFIX) ? indexOf(name.substring(ID_PREFIX.length())) : -1;
        if (found < 0) {
            found = only(name, kind, IntStream.empty(), looseLabels.inAnyCase(name));
        }
        return found < 0 ? indexOf(name) : found;
    }

    /** The one entry that matches, or -1 if there is none. */
    private int only(String name, String kind, IntStream byItsId, IntStream byItsLabel) {
        int[] matches = IntStream.concat(byItsId.limit(MOST_NAMESAKES), byItsLabel.limit(MOST_NAMESAKES))
                .sorted()
                .distinct()
                .toArray();
        if (matches.length > 1) {
            throw new InputException(kind + " " + InputException.quote(name) + " is ambiguous; give "
                    + (labelsFirst ? "'" + ID_PREFIX + "' and " : "") + "the id of one of: "
                    + list(matches, matches.length < MOST_NAMESAKES));
        }
        return matches.length == 0 ? -1 : matches[0];
    }

    private String similarTo(String wanted) {
        String start = wanted.substring(0, Math.min(3, wanted.length()));
        int compared = Math.min(size, MOST_COMPARED);
        int[] similar = matches(compared, name -> {
                    String text = unaccented(name.substring(0, Math.min(name.length(), LONGEST_COMPARED)));
                    return text.startsWith(start) || text.contains(wanted);
                })
                .toArray();
        return list(similar.length > 0 ? similar : IntStream.range(0, compared).toArray(), compared == size);
    }

    /** Whether this is exactly an id, which {@link #find} finds without looking through the other names. */
    public boolean isId(String name) {
        return indexOf(name.strip()) >= 0;
    }

    /** 3320.0 becomes 3320, because pandas writes a column of whole numbers that way once it has a gap. */
    public static String withoutZeroFraction(String name) {
        return name.endsWith("0")
                        && name.indexOf('.') > 0
                        && WHOLE.matcher(name).matches()
                ? name.substring(0, name.indexOf('.'))
                : name;
    }

    private static String unknown(String name, String kind) {
        return "there is no " + kind + " " + InputException.quote(name);
    }

    /**
     * Returns the entry with exactly this id, and then the entries whose id or label differs from the name at most in
     * letter case and accents.
     */
    IntStream namedLoosely(String name) {
        IntStream exact = IntStream.of(indexOf(name.strip())).filter(index -> index >= 0);
        return ids.isEmpty()
                ? exact
                : IntStream.concat(
                        exact, IntStream.concat(looseIds.withAnyAccents(name), looseLabels.withAnyAccents(name)));
    }

    /** The entry with exactly this id, or -1. */
    public int indexOf(String id) {
        if (!ids.isEmpty()) {
            int entry = byId.first(id);
            while (entry != NameIndex.END && !ids.get(entry).equals(id)) {
                entry = byId.next(entry);
            }
            return entry;
        }
        try {
            int number = Integer.parseInt(id);
            return number >= 1 && number <= size ? number - 1 : -1;
        } catch (NumberFormatException notAnId) {
            return -1;
        }
    }

    /** Returns the entries below {@code count} whose id or label passes the test. */
    private IntStream matches(int count, Predicate<String> test) {
        return IntStream.range(0, count).filter(i -> test.test(id(i)) || (label(i) != null && test.test(shortName(i))));
    }

    private String list(int[] indexes, boolean complete) {
        String shown = Arrays.stream(indexes)
                .limit(MOST_CANDIDATES)
                .mapToObj(this::brief)
                .collect(Collectors.joining(", "));
        if (indexes.length <= MOST_CANDIDATES) {
            return shown;
        }
        return shown + (complete ? " and " : " and at least ") + (indexes.length - MOST_CANDIDATES) + " more";
    }

    private String brief(int index) {
        return StringUtils.abbreviate(describe(index), LONGEST_SHOWN);
    }
}
