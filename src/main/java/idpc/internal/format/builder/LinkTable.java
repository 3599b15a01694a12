package idpc.internal.format.builder;

import static java.util.Objects.requireNonNull;

import idpc.internal.format.input.Limits;
import idpc.internal.format.input.NumberStyle;
import idpc.internal.format.input.ReadBudget;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.message.InputException;
import idpc.internal.network.ArcList;
import idpc.internal.network.LinkAttribute;
import idpc.internal.network.LinkLists;
import idpc.internal.network.Links;
import idpc.internal.network.Names;
import idpc.internal.network.Unit;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file's links, with their attributes as text. Which one is the weight or the domain is known only at the file's end.
 */
final class LinkTable {
    /** The attributes that identify a link, and do not describe it. */
    private static final Set<String> STRUCTURAL = Set.of("", "source", "target", "directed", "undirected");

    private static final Pattern ENDS_OWN =
            Pattern.compile(".*(port|slot|interface|index|vlan|node|site|id)|lat(itude)?|lon(g|gitude)?|lng|x|y");

    /** Each link has its own, so they are kept however many differ. 192.168.100.101 is no number with thousands. */
    private static final Pattern ADDRESS = Pattern.compile("(reverse)?(local|remote)address");

    private static final int MOST_ATTRIBUTES = 64;
    /** The heap that a link takes for its ends, its line and its direction. */
    private static final int BYTES_PER_LINK = 17;

    /** The links' ends. The place for an arc's weight holds the link's line in the file. */
    private ArcList links = new ArcList();

    private final ReadOptions options;
    /** The options with the decimal mark that some column has shown, which settles "10,000" in another. */
    private ReadOptions asShown;

    private final boolean semicolons;
    private final Limits limits;
    private final Map<String, TextColumn> columns = new LinkedHashMap<>();
    private final Set<String> notKept = new HashSet<>(STRUCTURAL);
    /** The attributes that the reading may depend on. They are kept however many and however long they are. */
    private final Set<String> needed = new HashSet<>();

    LinkTable(ReadOptions options, boolean semicolons, Limits limits) {
        this.options = options;
        this.asShown = options;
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
        if (column == null
                && (notKept.contains(key)
                        || (columns.size() >= MOST_ATTRIBUTES + (columns.containsKey("id") ? 1 : 0)
                                && !needed.contains(key)))) {
            return;
        }
        if (attribute.value().length() <= TextColumn.LONGEST_VALUE
                || needed.contains(key)
                || LinkLists.isListKey(key)) {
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

    /**
     * Gives each pair of columns such as metric_a and metric_z the names that say which way they hold: metric and
     * reverse_metric. The columns also stay under their own names.
     */
    void nameDirections(List<String> warnings) {
        for (SidedColumns.Pair pair : SidedColumns.among(columns)) {
            TextColumn forward = requireNonNull(columns.get(pair.forward()));
            TextColumn backward = requireNonNull(columns.get(pair.backward()));
            boolean renamesBoth = !pair.key().equals(pair.forward());
            boolean isFree = !columns.containsKey("reverse" + pair.key())
                    || pair.backward().equals("reverse" + pair.key());
            boolean isList = LinkLists.isListKey(pair.key());
            // Two ends' domains, ports or addresses are no directions.
            if (!isFree
                    || (renamesBoth && columns.containsKey(pair.key()))
                    || DomainChoice.USUAL.contains(pair.key())
                    || (!isList && ENDS_OWN.matcher(pair.key()).matches())) {
                continue;
            }
            // A guess must not bring in a weight that some links lack.
            boolean mustWeigh = renamesBoth && needed.contains(pair.key());
            DoublePredicate fits =
                    value -> mustWeigh ? value >= 0 && value <= 1e15 : !needed.contains(pair.key()) || !(value > 1e15);
            if (!isList && !holdsNumbers(forward, fits)) {
                continue;
            }
            if (isList || holdsNumbers(backward, fits)) {
                columns.computeIfAbsent(pair.key(), key -> forward.named(pair.name()));
                columns.computeIfAbsent("reverse" + pair.key(), key -> backward.named(pair.backwardName()));
                if (renamesBoth) {
                    warnings.add("Took " + InputException.quote(forward.name) + " as "
                            + InputException.quote(pair.name()) + " from a link's first end to its second, and "
                            + InputException.quote(backward.name) + " as that for the way back.");
                }
            } else if (!columns.containsKey("reverse" + pair.key())) {
                warnings.add("Did not take " + InputException.quote(backward.name) + " as "
                        + InputException.quote(pair.name())
                        + " for the way back, since some of its values are not numbers in range.");
            }
        }
    }

    private boolean holdsNumbers(TextColumn column, DoublePredicate fits) {
        Measures numbers = numbersIn(column, null);
        if (numbers == null) {
            return false;
        }
        limits.budget().release(8L * size());
        return Arrays.stream(numbers.values).allMatch(fits);
    }

    /** Where links have no id, a column such as link_id is also their id, which would otherwise be their place. */
    void nameIds() {
        Stream.of("linkid", "edgeid")
                .flatMap(key -> Stream.ofNullable(columns.get(key)))
                .findFirst()
                .ifPresent(ids -> columns.computeIfAbsent("id", key -> ids.named("id")));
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
        try {
            return measures(column, units, new NumberStyle(asShown, semicolons));
        } catch (InputException ofOtherStyle) {
            if (asShown.decimal() == options.decimal()) {
                throw ofOtherStyle;
            }
            return measures(column, units, new NumberStyle(options, semicolons));
        }
    }

    private Measures measures(TextColumn column, @Nullable TextColumn units, NumberStyle style) {
        limits.budget().checkRoomFor((long) Measures.BYTES_PER_LINK * size());
        Measures measures = new Measures(column, units, size(), style, this::line);
        asShown = asShown.decimal() != null ? asShown : options.with(draft -> draft.decimal = style.mark());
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

    /**
     * The attributes that tasks can filter and add up: numbers if every value is one, and otherwise text.
     *
     * @param graph the graph's own attributes, in which delay_unit gives the unit of every link's delay
     */
    Map<String, LinkAttribute> attributes(Attributes graph, List<String> warnings) {
        Map<String, LinkAttribute> attributes = new LinkedHashMap<>();
        columns.forEach((key, column) -> {
            boolean isList = LinkLists.isListKey(key);
            // In a list, "17,42" is no fraction and "17 420" no thousands.
            boolean isText = key.equals("id")
                    || (isList && (column.has(',') || column.has(' ')))
                    || (ADDRESS.matcher(key).matches() && (column.has('.') || column.has(':')));
            Measures numbers = isText ? null : numbersIn(column, unitsOf(key));
            LinkAttribute attribute = numbers == null ? column.toText(size()) : numeric(key, column, numbers, graph);
            attribute = attribute == null && (isList || isText) ? column.toPackedText(size()) : attribute;
            if (attribute != null && (numbers == null || numbers.count() > 0)) {
                attributes.put(key, attribute);
            }
            if (numbers != null && numbers.converted()) {
                warnings.add(numbers.conversion());
            }
        });
        return attributes;
    }

    private static LinkAttribute numeric(String key, TextColumn column, Measures numbers, Attributes graph) {
        String bareKey = column.unitInName == null ? key : Links.key(column.unitInName.bareName());
        return new LinkAttribute.Numeric(numbers.values, unitOf(key, numbers, graph), bareKey);
    }

    /** The unit that an attribute's values or its name give, or else the graph. */
    static @Nullable Unit unitOf(String key, Measures numbers, Attributes graph) {
        Unit own = numbers.statedUnit();
        String ofGraph = graph.get(key.replaceFirst("^reverse", "") + "unit");
        return own != null || ofGraph == null ? own : Unit.known(ofGraph);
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
