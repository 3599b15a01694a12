package idpc.internal.task;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import idpc.internal.network.Amount;
import idpc.internal.network.Coordinates;
import idpc.internal.network.Graph;
import idpc.internal.network.LinkAttribute;
import idpc.internal.network.LinkLists;
import idpc.internal.network.Links;
import idpc.internal.network.Network;
import idpc.internal.network.Reading;
import idpc.internal.network.Unit;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the values of a network's arcs by name: the links' attributes, weight, length, domain and id. An arc that runs
 * against its link may have a value of its own, as {@link ArcAttribute} says.
 */
public final class LinkValues {
    /** The {@link #key} of the weight, whatever it is called. No attribute has such a key. */
    public static final String WEIGHT = "(weight)";

    public static final double LARGEST = 1e15;
    /** How files say that a link has no risk, or no bit set. */
    static final Pattern NOTHING = Pattern.compile("(?i)none|null|nan|#?n/a|na|-");

    private static final String REVERSE = Links.REVERSE;
    /** A link's entry in {@link LinkLists}, and a name in their index if each link has its own. */
    private static final long LIST_BYTES_PER_LINK = 20;

    private static final long LIST_BYTES_PER_VALUE = 160;

    private final Network network;
    private final Links links;

    public LinkValues(Network network) {
        this.network = network;
        this.links = network.links();
    }

    /** Whether a task names a metric, a filter or risks, so that resolving it may derive something from its network. */
    public static boolean mayDerive(TaskSpec task) {
        return task.minimize() != null || task.max() != null || task.linkFilters() != null || task.risks() != null;
    }

    /**
     * About how many bytes each thing takes that resolving a task gets from {@link Links#derived}, by its name there. A
     * server reserves them before it resolves the task.
     */
    public static Map<String, Long> bytesDerivedFor(TaskSpec task, Network network) {
        LinkValues values = new LinkValues(network);
        Map<String, Long> bytes = new LinkedHashMap<>();
        if (task.minimize() != null && values.countGraph(task.minimize(), bytes) && network.edgeDomains() != null) {
            bytes.put(
                    "network " + values.keyOf(task.minimize()),
                    8L * network.searchGraph().arcCount());
        }
        requireNonNullElse(task.max(), Map.<String, Amount>of())
                .keySet()
                .forEach(name -> values.countGraph(name, bytes));
        requireNonNullElse(task.linkFilters(), List.<String>of()).stream()
                .filter(Objects::nonNull)
                .forEach(filter -> values.countFilter(LinkFilter.subjectOf(filter, values), bytes));
        if (task.risks() != null) {
            String key = values.keyOf(task.risks());
            long different = network.links().attributes().get(key) instanceof LinkAttribute.Text text
                    ? text.values().size()
                    : network.links().count() / 2;
            bytes.put("risks " + key, LIST_BYTES_PER_LINK * network.links().count() + LIST_BYTES_PER_VALUE * different);
        }
        return bytes;
    }

    /** Tells whether the metric has a graph of its own. */
    private boolean countGraph(String name, Map<String, Long> bytes) {
        String key = keyOf(name);
        boolean hasGraph = !isWeight(key)
                && (Set.of("hops", "km").contains(key) || links.attributes().containsKey(key));
        if (hasGraph) {
            bytes.put("graph " + key, 8L * network.graph().arcCount());
            countValues(key, bytes);
        }
        return hasGraph;
    }

    private void countFilter(LinkFilter.Subject subject, Map<String, Long> bytes) {
        String key = keyOf(subject.name());
        if (subject.mask() == null) {
            countValues(key, bytes);
            return;
        }
        for (ArcAttribute.Column column : new ArcAttribute(links, key).columns()) {
            if (column.values() instanceof LinkAttribute.Text text) {
                bytes.put("bits " + column.key(), 8L * text.values().size());
            }
        }
    }

    private void countValues(String key, Map<String, Long> bytes) {
        for (ArcAttribute.Column column : new ArcAttribute(links, key).columns()) {
            if (column.values() instanceof LinkAttribute.Text text) {
                bytes.put(
                        "lists " + column.key(),
                        LIST_BYTES_PER_LINK * links.count()
                                + LIST_BYTES_PER_VALUE * text.values().size());
            }
        }
        if (key.equals("km") && !isWeight(key) && !links.attributes().containsKey(key)) {
            bytes.put("values km", 8L * network.graph().arcCount());
        }
    }

    /** One key for all the names of an attribute. */
    public String key(String name) {
        String key = keyOf(name);
        return isWeight(key) ? WEIGHT : key;
    }

    /** The keys of the attributes that a task limits or filters by. */
    public Set<String> keysTestedBy(TaskSpec task) {
        return Stream.concat(
                        requireNonNullElse(task.max(), Map.<String, Amount>of()).keySet().stream(),
                        requireNonNullElse(task.linkFilters(), List.<String>of()).stream()
                                .map(filter ->
                                        LinkFilter.subjectOf(filter, this).name()))
                .map(this::key)
                .flatMap(key -> Stream.of(key, requireNonNullElse(Links.keyOnWayBack(key), key)))
                .collect(Collectors.toUnmodifiableSet());
    }

    /** Whether a filter can test this name. Single links may still lack a value. */
    public boolean has(String name) {
        String key = keyOf(name);
        return isWeight(key)
                || new ArcAttribute(links, key).exists()
                || key.equals("hops")
                || key.equals("id")
                || (key.equals("km") && network.coordinates() != null)
                || (key.equals("domain") && network.edgeDomains() != null);
    }

    /** A value in an arc's direction, with no needless fraction. Null if the link or the whole network lacks it. */
    public @Nullable String text(String name, int arc) {
        String key = keyOf(name);
        ArcAttribute attribute = attribute(key);
        if (attribute != null) {
            return attribute.text(arc);
        }
        if (!has(name)) {
            return null;
        }
        return values(name, "link attribute") instanceof ArcValues.Numeric numeric
                ? Numbers.plain(numeric.ofArc().applyAsDouble(arc))
                : network.domains().id(network.domainAfter(arc));
    }

    /** Null unless the key is that of the links' columns. */
    private @Nullable ArcAttribute attribute(String key) {
        ArcAttribute attribute = new ArcAttribute(links, key);
        return attribute.exists() && !isWeight(key) && !key.equals("hops") ? attribute : null;
    }

    /** Whether the file itself spells the attribute with an ampersand. Its key does not tell. */
    boolean isSpelledWithAmpersand(String name) {
        Reading reading = network.traits().reading();
        String key = keyOf(name);
        return reading == null
                || Stream.of(reading.weight(), reading.domain())
                        .flatMap(choice -> Stream.concat(Stream.ofNullable(choice.taken()), choice.others().stream()))
                        .anyMatch(spelled ->
                                spelled.contains("&") && keyOf(spelled).equals(key));
    }

    /** An attribute as bits. */
    LinkBits bits(String name) {
        String key = keyOf(name);
        ArcAttribute attribute = attribute(key);
        if (attribute == null) {
            throw new InputException(
                    "there is no link attribute " + InputException.quote(name) + " with bits; " + choices(false));
        }
        return LinkBits.of(attribute, key, links, network.graph().arcCount());
    }

    /** The key of what a name means. A unit that only the name or only the attribute has makes no difference. */
    private String keyOf(String name) {
        String key = Links.key(name);
        if (links.attributes().containsKey(key)
                || isWeight(key)
                || Set.of("hops", "domains", "km").contains(key)) {
            return key;
        }
        String bare = bareKey(name);
        if (bare.equals(bareKey(weightName()))) {
            return Links.key(weightName());
        }
        List<String> alike = links.attributes().entrySet().stream()
                .filter(each -> each.getValue() instanceof LinkAttribute.Numeric numeric
                        && numeric.bareKey().equals(bare))
                .map(Map.Entry::getKey)
                .toList();
        return alike.size() == 1 ? alike.get(0) : key;
    }

    private static String bareKey(String name) {
        Unit.Named named = Unit.inName(name);
        return Links.key(named == null ? name : named.bareName());
    }

    /**
     * The metric of this name. The first use of one makes a graph with its values, which later tasks share.
     *
     * @throws InputException if there is none, or some arc has no usable value
     */
    Metric metric(String name) {
        String key = keyOf(name);
        if (key.equals("domains")) {
            return new Metric.Domains(network);
        }
        return new Metric.PerLink(
                name,
                isWeight(key) ? network.graph() : links.derived("graph " + key, Graph.class, () -> weighed(name)));
    }

    /** The network with a metric's values as its weights. */
    Network weighedBy(Metric.PerLink metric) {
        String key = keyOf(metric.name());
        return isWeight(key)
                ? network
                : links.derived("network " + key, Network.class, () -> network.withWeights(metric.graph(), key));
    }

    /** A metric's unit, or null if the file does not say. */
    @Nullable
    Unit unitOf(String metric) {
        return keyOf(metric).equals("domains") ? null : numbers(metric).unit();
    }

    private Graph weighed(String name) {
        IntToDoubleFunction values = numbers(name).ofArc();
        return network.graph().withWeights(arc -> {
            double value = values.applyAsDouble(arc);
            if (!(value >= 0 && value <= LARGEST)) {
                throw new InputException(
                        InputException.quote(name) + " is no metric, because link " + (links.of(arc) + 1)
                                + (Double.isNaN(value) ? " has none" : " has " + Numbers.plain(value))
                                + "; a metric needs a value from 0 to 1e15 on every link");
            }
            return value + 0.0;
        });
    }

    /** The weight or an attribute, as the bandwidth that each arc can carry. */
    public ArcValues.Numeric capacities(String name) {
        LinkAttribute attribute = links.attributes().get(key(name));
        if (!key(name).equals(WEIGHT) && !(attribute instanceof LinkAttribute.Numeric)) {
            throw new InputException("capacity: there is no link attribute " + InputException.quote(name)
                    + " with numbers; "
                    + (attribute instanceof LinkAttribute.Text text ? firstThatIsNoNumber(text) : choices(false)));
        }
        return numbers(name);
    }

    private String firstThatIsNoNumber(LinkAttribute.Text text) {
        return IntStream.range(0, links.count())
                .filter(link -> text.has(link)
                        && !requireNonNull(text.of(link)).matches("[\\d.,]+\\h*(?i:[kmgt]?b(ps|it/s|/s))?"))
                .mapToObj(link -> "link " + (link + 1) + " has " + InputException.quote(requireNonNull(text.of(link))))
                .findFirst()
                .orElse("its values do not agree on a decimal mark or a unit, or contradict --decimal");
    }

    public ArcValues.Numeric numbers(String name) {
        if (values(name, "metric") instanceof ArcValues.Numeric numeric) {
            return numeric;
        }
        throw new InputException(
                InputException.quote(name) + " is no metric, because its values are not all numbers; " + choices(true));
    }

    /**
     * The values of an attribute.
     *
     * @param use what the error calls it if there is none
     */
    ArcValues values(String name, String use) {
        String key = keyOf(name);
        if (isWeight(key)) {
            return new ArcValues.Numeric(network.graph()::weight, links.weightUnit(), 0);
        }
        if (key.equals("hops")) {
            return new ArcValues.Numeric(arc -> 1, null, 0);
        }
        ArcAttribute attribute = attribute(key);
        if (attribute != null) {
            return valuesOf(attribute);
        }
        Coordinates where = network.coordinates();
        if (key.equals("km") && where != null) {
            double[] lengths = links.derived("values km", double[].class, () -> lengths(where));
            return new ArcValues.Numeric(arc -> lengths[arc], Unit.known("km"), 0);
        }
        if (key.equals("domain") && network.edgeDomains() != null) {
            return new ArcValues.Lists(
                    wanted -> arc -> wanted.equalsIgnoreCase(network.domains().id(network.domainAfter(arc))),
                    network.domains().id(0),
                    0);
        }
        if (key.equals("id")) {
            return new ArcValues.Numeric(arc -> links.of(arc) + 1, null, 0);
        }
        throw new InputException("there is no " + use + " " + InputException.quote(name)
                + (key.equals("km") ? ", because the nodes have no coordinates" : "") + "; "
                + choices(use.equals("metric")));
    }

    private ArcValues valuesOf(ArcAttribute attribute) {
        int lacking = attribute.lacking(network.graph().arcCount());
        if (attribute.isNumeric()) {
            return new ArcValues.Numeric(attribute::number, attribute.unit(), lacking);
        }
        String example = attribute.columns().stream()
                .flatMap(column -> column.values() instanceof LinkAttribute.Text text
                        ? text.values().stream().limit(1000)
                        : Stream.empty())
                .filter(value -> !value.isEmpty() && Double.isNaN(Numbers.parse(value)))
                .findFirst()
                .orElse("");
        return new ArcValues.Lists(
                wanted -> attribute.arcsWhere(column -> linksWith(column.key(), wanted), wanted.isEmpty()),
                example,
                lacking);
    }

    /** The links that have every entry of the text, which may be a list itself. */
    private IntPredicate linksWith(String key, String text) {
        LinkLists lists = links.derived(
                "lists " + key, LinkLists.class, () -> new LinkLists(key, links.count(), link -> textOf(key, link)));
        return LinkLists.split(text, LinkLists.isListKey(key))
                .mapToInt(lists::find)
                .<IntPredicate>mapToObj(entry -> link -> lists.has(link, entry))
                .reduce(IntPredicate::and)
                .orElse(link -> lists.countOf(link) == 0);
    }

    /** An attribute as shared risks. A link has those of both its directions. */
    public LinkLists risks(String name, Consumer<String> warn) {
        String key = keyOf(name);
        LinkAttribute attribute = links.attributes().get(key);
        if (attribute == null) {
            throw new InputException("there is no link attribute " + InputException.quote(name)
                    + " to take the risks from; " + choices(false));
        }
        if (attribute instanceof LinkAttribute.Numeric numeric
                && links.derived(
                        "fractions " + key,
                        Boolean.class,
                        () -> Arrays.stream(numeric.values()).anyMatch(value -> value % 1 > 0))) {
            warn.accept("The risks " + InputException.quote(name)
                    + " were read as single numbers, and some have a fraction. Write a list as 17;42.");
        }
        return links.derived(
                "risks " + key,
                LinkLists.class,
                () -> new LinkLists(
                        "risks",
                        links.count(),
                        link -> IntStream.of(link, links.twinOf(link))
                                .distinct()
                                .boxed()
                                .flatMap(row -> Stream.concat(textOf(key, row), textOf(REVERSE + key, row)))
                                .filter(text -> !NOTHING.matcher(text).matches())));
    }

    private Stream<String> textOf(String key, int link) {
        ArcAttribute.Column column = ArcAttribute.column(links, key);
        return Stream.ofNullable(column == null ? null : column.text(link));
    }

    /**
     * "weight" always names the network's weight, and so does the name of what that was read from. Hops are counted
     * apart even then, because a live network's weights may change.
     */
    private boolean isWeight(String key) {
        return (key.equals(Links.key(weightName())) && !key.equals("hops"))
                || (key.equals("km")
                        && "km".equals(network.traits().unit())
                        && !links.attributes().containsKey(key))
                || (key.equals("weight") && !links.attributes().containsKey(key));
    }

    private String weightName() {
        Reading reading = network.traits().reading();
        String taken =
                reading == null ? network.traits().unit() : reading.weight().taken();
        return requireNonNullElse(taken, "weight");
    }

    private double[] lengths(Coordinates where) {
        Graph graph = network.graph();
        double[] lengths = new double[graph.arcCount()];
        for (int tail = 0; tail < graph.nodeCount(); tail++) {
            for (int arc = graph.firstArc(tail); arc < graph.endArc(tail); arc++) {
                lengths[arc] = where.kilometres(Math.min(tail, graph.head(arc)), Math.max(tail, graph.head(arc)));
            }
        }
        return lengths;
    }

    private String choices(boolean metrics) {
        return InputException.printable(
                (metrics ? "the metrics are " : "the links have ") + String.join(", ", names(metrics)));
    }

    /** The names of the metrics, or else of the attributes that a filter may test. */
    List<String> names(boolean metrics) {
        Set<String> names = new LinkedHashSet<>(metrics ? List.of("hops", "domains") : List.of());
        names.add(weightName());
        if (network.coordinates() != null) {
            names.add("km");
        }
        if (!metrics && network.edgeDomains() != null) {
            names.add("domain");
        }
        links.attributes().forEach((name, attribute) -> {
            if (!metrics || attribute instanceof LinkAttribute.Numeric) {
                names.add(name);
            }
        });
        return List.copyOf(names);
    }
}
