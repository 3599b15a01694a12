package idpc.internal.format.builder;

import idpc.internal.format.input.ReadBudget;
import idpc.internal.message.InputException;
import idpc.internal.network.Links;
import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The named values of one node, link or graph. Names match in any letter case, and a blank value is none. */
public final class Attributes {
    /** A value, and its name as the file spells it. */
    record Entry(String name, String value) {}

    /** The heap that one attribute takes: a map entry, an {@link Entry} and three empty strings. */
    private static final int BYTES_PER_ATTRIBUTE = 224;

    private final Map<String, Entry> values = new LinkedHashMap<>();
    private final ReadBudget budget;
    private long bytes;

    /** Makes a set for attributes that the budget has counted already, such as the cells of a row. */
    public Attributes() {
        this(ReadBudget.UNLIMITED);
    }

    /** Makes a set whose attributes count against the budget until {@link #release}. */
    public Attributes(ReadBudget budget) {
        this.budget = budget;
    }

    /** Trims the text, no-break spaces included, and spells each accent one way. */
    public static String clean(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isPadding(text.charAt(start))) {
            start++;
        }
        while (start < end && isPadding(text.charAt(end - 1))) {
            end--;
        }
        return Normalizer.normalize(text.substring(start, end), Normalizer.Form.NFC);
    }

    private static boolean isPadding(char c) {
        return c <= ' ' || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B';
    }

    /** Adds an attribute. The first value given for a name stays. */
    public void put(String name, String value) {
        put(Links.key(name), name, value);
    }

    /** Adds an attribute whose key is already known, as a table's column's is. The name is for messages. */
    public void put(String key, String name, String value) {
        String cleaned = clean(value);
        if (!cleaned.isEmpty() && values.putIfAbsent(key, new Entry(name, cleaned)) == null) {
            long added = BYTES_PER_ATTRIBUTE + 2L * (2L * name.length() + cleaned.length());
            bytes += added;
            budget.take(added);
        }
    }

    /** Adds each of the other attributes whose name is new. */
    public void putAll(Attributes others) {
        others.forEach((key, entry) -> put(key, entry.name(), entry.value()));
    }

    /** Gives an attribute another value. */
    public void replace(String name, String value) {
        values.remove(Links.key(name));
        put(name, value);
    }

    /** All the attributes as one text, which takes far less memory while they wait to be {@link #unpacked}. */
    public String packed() {
        StringBuilder text = new StringBuilder();
        for (Entry entry : values.values()) {
            text.append(entry.name().replace('\0', ' ')).append('\0');
            text.append(entry.value().replace('\0', ' ')).append('\0');
        }
        return text.toString();
    }

    public static Attributes unpacked(String packed) {
        Attributes attributes = new Attributes();
        String[] parts = packed.split("\0", -1);
        for (int at = 0; at + 1 < parts.length; at += 2) {
            attributes.put(parts[at], parts[at + 1]);
        }
        return attributes;
    }

    /** Gives the attributes' memory back to the budget. */
    public void release() {
        budget.release(bytes);
        bytes = 0;
    }

    public @Nullable String get(String key) {
        Entry entry = values.get(key);
        return entry == null ? null : entry.value();
    }

    /** The value of the first of these keys that has one. */
    public @Nullable String get(List<String> keys) {
        Entry entry = first(keys);
        return entry == null ? null : entry.value();
    }

    @Nullable
    Entry first(List<String> keys) {
        for (String key : keys) {
            Entry entry = values.get(key);
            if (entry != null) {
                return entry;
            }
        }
        return null;
    }

    public String require(String key, String owner, long line) {
        String value = get(key);
        if (value == null) {
            throw InputException.atLine(line, "the " + owner + " has no " + key);
        }
        return value;
    }

    void forEach(BiConsumer<String, Entry> action) {
        values.forEach(action);
    }

    public Set<String> keys() {
        return values.keySet();
    }
}
