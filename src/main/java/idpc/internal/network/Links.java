package idpc.internal.network;

import java.lang.ref.SoftReference;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A network's links as its file lists them, numbered from 0. A link that goes both ways is two arcs of the graph.
 * Immutable.
 */
public final class Links {
    private final int count;
    /** Null where each arc has its link's number, as in a file of one-way links that is sorted by tail. */
    private final int @Nullable [] linkOfArc;

    private final Map<String, LinkAttribute> attributes;

    private final Map<String, SoftReference<Object>> derived = new ConcurrentHashMap<>();

    public Links(int count, int @Nullable [] linkOfArc, Map<String, LinkAttribute> attributes) {
        this.count = count;
        this.linkOfArc = linkOfArc;
        this.attributes = Collections.unmodifiableMap(new LinkedHashMap<>(attributes));
    }

    /** For a file in which each arc is a link of its own, with nothing but a weight. */
    public static Links oneForEachArc(ArcList.Sorted arcs) {
        return new Links(arcs.graph().arcCount(), arcs.placesInList(), Map.of());
    }

    public int count() {
        return count;
    }

    /** The link that an arc of the network's graph belongs to. */
    public int of(int arc) {
        return linkOfArc == null ? arc : linkOfArc[arc];
    }

    /** The attributes besides the weight and the domain, by name, in the file's order. */
    public Map<String, LinkAttribute> attributes() {
        return attributes;
    }

    /** An attribute's name with only its letters and digits, in lower case: "Delay ms" and "delay_ms" are one. */
    public static String key(String name) {
        StringBuilder key = new StringBuilder(name.length());
        for (int i = 0; i < name.length(); i++) {
            if (Character.isLetterOrDigit(name.charAt(i))) {
                key.append(Character.toLowerCase(name.charAt(i)));
            }
        }
        return key.toString();
    }

    /**
     * Something that is worked out from the links, once for all the tasks that need it. The collector may take it when
     * no task holds it. If it grows with the network, {@code LinkValues.bytesDerivedFor} must count it.
     */
    public <T> T derived(String name, Class<T> type, Supplier<T> make) {
        Object known = derived.containsKey(name) ? derived.get(name).get() : null;
        if (known != null) {
            return type.cast(known);
        }
        synchronized (derived) {
            Object value = derived.containsKey(name) ? derived.get(name).get() : null;
            value = value == null ? make.get() : value;
            derived.put(name, new SoftReference<>(value));
            return type.cast(value);
        }
    }

    /** About how much heap they take. */
    long bytes() {
        return (linkOfArc == null ? 0 : 4L * linkOfArc.length)
                + attributes.entrySet().stream()
                        .mapToLong(column -> Names.bytesOf(column.getKey())
                                + column.getValue().bytes())
                        .sum();
    }
}
