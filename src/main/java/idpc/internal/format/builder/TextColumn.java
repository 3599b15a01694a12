package idpc.internal.format.builder;

import static java.util.Objects.requireNonNullElse;

import idpc.internal.format.input.ReadBudget;
import idpc.internal.network.LinkAttribute;
import idpc.internal.network.Names;
import idpc.internal.network.PackedTexts;
import idpc.internal.network.Unit;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One attribute's values as the file spells them, packed into one buffer until it is known what they are. */
final class TextColumn {
    /** Text with more different values than this names single links, and is of no use in choosing among them. */
    private static final int MOST_CATEGORIES = 10_000;
    /** The most characters in a number or a category. A longer value, such as a link's geometry, ends the column. */
    static final int LONGEST_VALUE = 256;

    /** The attribute's name, as the file spells it. */
    final String name;

    final Unit.@Nullable Named unitInName;

    private final StringBuilder text = new StringBuilder();
    /** Where each link's value ends in the buffer. */
    private int[] ends = new int[16];

    private final ReadBudget budget;
    private int size;
    /** The buffer takes one byte for each character until it meets one beyond Latin-1, and two from then on. */
    private int bytesPerCharacter = 1;

    private long countedBytes;

    TextColumn(String name, ReadBudget budget) {
        this.name = name;
        this.unitInName = Unit.inName(name);
        this.budget = budget;
    }

    /** Adds a link's value. Links come in ascending order, and one that is passed over has no value. */
    void put(int link, String value) {
        int width = bytesPerCharacter == 1 && Names.isLatin1(value) ? 1 : 2;
        int length = text.length() + value.length();
        if (link >= ends.length || length > text.capacity() || width > bytesPerCharacter) {
            grow(link, length, width);
        }
        Arrays.fill(ends, size, link, text.length());
        ends[link] = text.append(value).length();
        size = link + 1;
    }

    private void grow(int link, int length, int width) {
        int links = link < ends.length ? ends.length : link + link / 2 + 1;
        long capacity = length <= text.capacity() ? text.capacity() : Math.max(length, 2L * text.capacity() + 2);
        long bytes = 4L * links + width * capacity;
        // The old arrays live until they have been copied.
        budget.take(bytes);
        ends = links == ends.length ? ends : Arrays.copyOf(ends, links);
        text.ensureCapacity(length);
        budget.release(countedBytes);
        countedBytes = bytes;
        bytesPerCharacter = width;
    }

    /** Empties the column and gives its memory back. */
    void release() {
        text.setLength(0);
        text.trimToSize();
        ends = new int[0];
        size = 0;
        budget.release(countedBytes);
        countedBytes = 0;
    }

    @Nullable
    String get(int link) {
        int start = link == 0 || link >= size ? 0 : ends[link - 1];
        return link >= size || start == ends[link] ? null : text.substring(start, ends[link]);
    }

    /** A copy under another name. */
    TextColumn named(String other) {
        TextColumn copy = new TextColumn(other, budget);
        IntStream.range(0, size).forEach(link -> copy.put(link, requireNonNullElse(get(link), "")));
        return copy;
    }

    boolean has(char character) {
        return text.indexOf(String.valueOf(character)) >= 0;
    }

    /** The column as a text attribute with a value of its own for each link, however many differ. */
    LinkAttribute toPackedText(int linkCount) {
        budget.take(8L * linkCount + (long) bytesPerCharacter * text.length());
        int[] codes = new int[linkCount];
        Arrays.setAll(codes, link -> link >= size || ends[link] == (link == 0 ? 0 : ends[link - 1]) ? -1 : link);
        return new LinkAttribute.Text(codes, new PackedTexts(text.toString(), Arrays.copyOf(ends, size)));
    }

    /** A copy in which the links without a value have this one. */
    TextColumn filled(int linkCount, String fallback) {
        TextColumn filled = new TextColumn(name, budget);
        for (int link = 0; link < linkCount; link++) {
            filled.put(link, requireNonNullElse(get(link), fallback));
        }
        return filled;
    }

    /** The column as a text attribute, or null if it is not worth keeping. */
    @Nullable
    LinkAttribute toText(int linkCount) {
        budget.checkRoomFor(4L * linkCount);
        Map<String, Integer> codeOf = new LinkedHashMap<>();
        int[] codes = new int[linkCount];
        for (int link = 0; link < linkCount; link++) {
            String value = get(link);
            codes[link] = value == null ? -1 : codeOf.computeIfAbsent(value, unseen -> codeOf.size());
            if (codeOf.size() > MOST_CATEGORIES) {
                return null;
            }
        }
        LinkAttribute attribute = new LinkAttribute.Text(codes, List.copyOf(codeOf.keySet()));
        budget.take(attribute.bytes());
        return attribute;
    }
}
