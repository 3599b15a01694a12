package idpc.internal.network;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.lang.ref.SoftReference;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A network's links as its file lists them, numbered from 0. A link that goes both ways is two arcs of the graph. Where
 * the file lists a link once in each direction, the two rows are one-way links that are each other's
 * {@link Twins twin}. Immutable.
 */
public final class Links {
    /** What an attribute's key begins with if it holds the values of the links' backward arcs. */
    public static final String REVERSE = "reverse";

    private static final int[] NO_TWINS = {};

    private final int count;
    /** Null where each arc has its link's number, as in a file of one-way links that is sorted by tail. */
    private final int @Nullable [] linkOfArc;

    private final BitSet backwardArcs;
    private final Map<String, LinkAttribute> attributes;
    private final @Nullable Unit weightUnit;
    /** Present where the twins are only looked for at their first use. Two threads may both do so. */
    private final ArcList.@Nullable Sorted unpaired;

    private volatile int @Nullable [] twinOf;

    private final Map<String, SoftReference<Object>> derived = new ConcurrentHashMap<>();

    /**
     * Takes over its arguments.
     *
     * @param backwardArcs the arcs that run from their link's target to its source
     * @param twins each link's twin, or null if the file has none
     */
    public Links(
            int count,
            int @Nullable [] linkOfArc,
            BitSet backwardArcs,
            Map<String, LinkAttribute> attributes,
            @Nullable Unit weightUnit,
            int @Nullable [] twins) {
        this.count = count;
        this.linkOfArc = linkOfArc;
        this.backwardArcs = backwardArcs;
        this.attributes = Collections.unmodifiableMap(attributes);
        this.weightUnit = weightUnit;
        this.twinOf = requireNonNullElse(twins, NO_TWINS);
        this.unpaired = null;
    }

    private Links(ArcList.Sorted arcs) {
        count = arcs.graph().arcCount();
        linkOfArc = arcs.placesInList();
        backwardArcs = new BitSet();
        attributes = Map.of();
        weightUnit = null;
        unpaired = arcs;
    }

    /**
     * These links with some attributes replaced. They keep what was derived from the other attributes alone: each such
     * thing is named by its kind and by the key of its attribute.
     */
    public Links revised(Map<String, LinkAttribute> changed) {
        Map<String, LinkAttribute> all = new LinkedHashMap<>(attributes);
        all.putAll(changed);
        Links next = new Links(count, linkOfArc, backwardArcs, all, weightUnit, twins());
        derived.forEach((name, value) -> {
            String key = name.substring(name.indexOf(' ') + 1);
            // A derived network holds all the links' values.
            if (!(value.get() instanceof Network)
                    && Stream.of(key, REVERSE + key, requireNonNullElse(keyOnWayBack(key), key))
                            .noneMatch(changed::containsKey)) {
                next.derived.put(name, value);
            }
        });
        return next;
    }

    /** For a file in which each arc is a link of its own, with nothing but a weight. */
    public static Links oneForEachArc(ArcList.Sorted arcs) {
        return new Links(arcs);
    }

    private static int[] twinsAmong(ArcList.Sorted arcs) {
        Graph graph = arcs.graph();
        ArcList rows = new ArcList();
        for (int tail = 0; tail < graph.nodeCount(); tail++) {
            for (int arc = graph.firstArc(tail); arc < graph.endArc(tail); arc++) {
                rows.add(tail, graph.head(arc), 0);
            }
        }
        Twins twins = new Twins(rows, graph.nodeCount(), arc -> true, graph::weight);
        if (!twins.areTheRule()) {
            return NO_TWINS;
        }
        int[] ofLinks = new int[rows.size()];
        for (int arc = 0; arc < ofLinks.length; arc++) {
            int twin = twins.ofEachRow()[arc];
            ofLinks[arcs.placeInList(arc)] = twin == Twins.NONE ? twin : arcs.placeInList(twin);
        }
        return ofLinks;
    }

    public int count() {
        return count;
    }

    /** The link that an arc of the network's graph belongs to. */
    public int of(int arc) {
        return linkOfArc == null ? arc : linkOfArc[arc];
    }

    /** Whether an arc runs from its link's target to its source. */
    public boolean isBackward(int arc) {
        return backwardArcs.get(arc);
    }

    /**
     * The key of the attribute whose value a backward arc has where no reverse_ column gives one. It is null for an
     * adjacency's label, which only the router at the link's source knows.
     */
    public static @Nullable String keyOnWayBack(String key) {
        return switch (key) {
            case "localaddress" -> "remoteaddress";
            case "remoteaddress" -> "localaddress";
            case "adjsid" -> null;
            default -> key;
        };
    }

    /** How many links have an arc that passes the test, among a graph's arcs. */
    public int countWith(int arcCount, IntPredicate test) {
        BitSet found = new BitSet();
        IntStream.range(0, arcCount).filter(test).map(this::of).forEach(found::set);
        return found.cardinality();
    }

    /** The row that lists the link's other direction, or the link itself if there is none. */
    public int twinOf(int link) {
        int[] twins = twins();
        return twins.length == 0 || twins[link] == Twins.NONE ? link : twins[link];
    }

    private int[] twins() {
        int[] twins = twinOf;
        if (twins == null) {
            twins = twinsAmong(requireNonNull(unpaired));
            twinOf = twins;
        }
        return twins;
    }

    /** One number for a link and its twin, which fail together. */
    public int physical(int link) {
        return Math.min(link, twinOf(link));
    }

    /** Null if the file does not say. */
    public @Nullable Unit weightUnit() {
        return weightUnit;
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
    public long bytes() {
        return (linkOfArc == null ? 0 : 4L * linkOfArc.length)
                + backwardArcs.length() / 8
                + (unpaired == null ? 4L * requireNonNull(twinOf).length : 0)
                + attributes.entrySet().stream()
                        .mapToLong(column -> Names.bytesOf(column.getKey())
                                + column.getValue().bytes())
                        .sum();
    }
}
