package idpc.internal.format.builder;

import idpc.internal.format.input.Limits;
import idpc.internal.format.input.NumberStyle;
import idpc.internal.format.input.ReadBudget;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.message.InputException;
import idpc.internal.network.ArcList;
import idpc.internal.network.LinkAttribute;
import idpc.internal.network.Names;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file's links, with their attributes as text. Which one is the weight or the domain is known only at the file's end.
 */
final class LinkTable {
    /** The attributes that identify a link, and do not describe it. */
    private static final Set<String> STRUCTURAL = Set.of("", "id", "source", "target", "directed", "undirected");

    private static final int MOST_ATTRIBUTES = 64;
    /** The heap that a link takes for its ends, its line and its direction. */
    private static final int BYTES_PER_LINK = 17;

    /** The links' ends. The place for an arc's weight holds the link's line in the file. */
    private ArcList links = new ArcList();

    private final ReadOptions options;
    private final boolean semicolons;
    private final Limits limits;
    private final Map<String, TextColumn> columns = new LinkedHashMap<>();
    private final Set<String> notKept = new HashSet<>(STRUCTURAL);
    /** The attributes that the reading may depend on. They are kept however many and however long they are. */
    private final Set<String> needed = new HashSet<>();

    LinkTable(ReadOptions options, boolean semicolons, Limits limits) {
        this.options = options;
        this.semicolons = semicolons;
        this.limits = limits;
        for (String weight : WeightChoice.keys(options)) {
            needed.addAll(List.of(weight, weight + "unit", weight + "units", "reverse" + weight));
        }
        needed.addAll(DomainChoice.keys(options));
        needed.addAll(LinkDirections.KEYS);
        notKept.removeAll(needed);
    }

    void add(int tail, int head, Attributes attributes, long line) {
        limits.checkArcs(links.size() + 1L, line);
        limits.budget().take(BYTES_PER_LINK);
        attributes.forEach(this::keep);
        links.add(tail, head, (double) line);
    }

    private void keep(String key, Attributes.Entry attribute) {
        TextColumn column = columns.get(key);
        if (column == null && (notKept.contains(key) || (columns.size() >= MOST_ATTRIBUTES && !needed.contains(key)))) {
            return;
        }
        if (attribute.value().length() <= TextColumn.LONGEST_VALUE || needed.contains(key)) {
            if (column == null) {
                limits.budget().take(ReadBudget.MAP_ENTRY_BYTES + Names.bytesOf(key) + Names.bytesOf(attribute.name()));
                column = new TextColumn(attribute.name(), limits.budget());
                columns.put(key, column);
            }
            column.put(links.size(), attribute.value());
        } else if (column != null || notKept.size() < 2 * MOST_ATTRIBUTES) {
            limits.budget().take(ReadBudget.MAP_ENTRY_BYTES + Names.bytesOf(key));
            drop(key);
            notKept.add(key);
        }
    }

    /** Frees an attribute's text. It will not be among the {@link #attributes}. */
    void drop(String key) {
        TextColumn dropped = columns.remove(key);
        if (dropped != null) {
            dropped.release();
        }
    }

    /** If some links have the attribute, the others get this value. */
    void fillGaps(String key, String value) {
        TextColumn column = columns.get(key);
        if (column != null) {
            columns.put(key, column.filled(size(), value));
            column.release();
        }
    }

    int size() {
        return links.size();
    }

    /** The links' tails and heads. The list's weights mean nothing. */
    ArcList ends() {
        return links;
    }

    long line(int link) {
        return (long) links.weight(link);
    }

    void renumberNodes(int[] newNumbers) {
        limits.budget().checkRoomFor((long) BYTES_PER_LINK * size());
        ArcList renumbered = new ArcList();
        for (int link = 0; link < size(); link++) {
            renumbered.add(newNumbers[links.tail(link)], newNumbers[links.head(link)], links.weight(link));
        }
        links = renumbered;
    }

    /** The attributes' columns by key, in the file's order. */
    Map<String, TextColumn> columns() {
        return Collections.unmodifiableMap(columns);
    }

    /**
     * An attribute as numbers, in the units that its values or a column such as length_unit give.
     *
     * @throws InputException if it is anything else
     */
    Measures measures(String key, TextColumn column) {
        return measures(column, options.firstRules() ? null : unitsOf(key));
    }

    private Measures measures(TextColumn column, @Nullable TextColumn units) {
        limits.budget().checkRoomFor((long) Measures.BYTES_PER_LINK * size());
        Measures measures = new Measures(column, units, size(), new NumberStyle(options, semicolons), this::line);
        limits.budget().take(8L * size());
        return measures;
    }

    private @Nullable TextColumn unitsOf(String key) {
        TextColumn own = columns.getOrDefault(key + "unit", columns.get(key + "units"));
        if (own != null || !WeightChoice.isUsual(key)) {
            return own;
        }
        // A column that is just called "unit" can only be meant for the one attribute that measures the links.
        TextColumn plain = columns.getOrDefault("unit", columns.get("units"));
        boolean meant = plain != null
                && Unit.known(String.valueOf(plain.get(0))) != null
                && columns.keySet().stream().filter(WeightChoice::isUsual).count() == 1;
        return meant ? plain : null;
    }

    /** The attributes that tasks can filter and add up: numbers if every value is one, and otherwise text. */
    Map<String, LinkAttribute> attributes(List<String> warnings) {
        Map<String, LinkAttribute> attributes = new LinkedHashMap<>();
        columns.forEach((key, column) -> {
            Measures numbers = numbersIn(column, unitsOf(key));
            LinkAttribute attribute =
                    numbers == null ? column.toText(size()) : new LinkAttribute.Numeric(numbers.values);
            if (attribute != null && (numbers == null || numbers.count() > 0)) {
                attributes.put(key, attribute);
            }
            if (numbers != null && numbers.converted()) {
                warnings.add(numbers.conversion());
            }
        });
        return attributes;
    }

    /**
     * A column as numbers, or null if it is text. Units that do not convert are ignored if they have a column of their
     * own.
     */
    private @Nullable Measures numbersIn(TextColumn column, @Nullable TextColumn units) {
        try {
            Measures measures = measures(column, units);
            Unit unit = measures.unit();
            if (units != null || unit == null || Unit.known(unit.symbol()) != null) {
                return measures;
            }
            // A value such as "100 GE" is more likely a category than an amount.
            limits.budget().release(8L * size());
            return null;
        } catch (InputException notNumbers) {
            return units == null ? null : numbersIn(column, null);
        }
    }

    /** How the file spells these attributes, in alphabetical order. */
    List<String> namesOf(Stream<String> keys) {
        return keys.flatMap(key -> Stream.ofNullable(columns.get(key)))
                .map(column -> column.name)
                .sorted(String.CASE_INSENSITIVE_ORDER)
                .toList();
    }
}
