package idpc.internal.format.table;

import static java.util.Objects.requireNonNullElse;

import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import idpc.internal.network.Amount;
import idpc.internal.network.Unit;
import idpc.internal.task.TaskSpec;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a queries file beside its ends. Each is named as its JSON field or as its flag is. A new kind of
 * column needs only a case in {@link #meaningOf}.
 */
public final class QueryColumns {
    /** What a column of ids is called, the clearest names first. */
    private static final List<Pattern> ID = Stream.of(
                    "id",
                    "(query|task|route|demand|request|service|circuit|path|lsp|tunnel|order)id",
                    "(query|task|route|demand|request|service|circuit|path|lsp|tunnel)?name",
                    "query|task|request|service|circuit|lsp|tunnel")
            .map(Pattern::compile)
            .toList();

    private static final int LONGEST_ID = 200;
    private static final int MOST_GROUPS_KEPT = 10_000;
    private static final Pattern MAX = Pattern.compile("(?i)^\\P{L}*+max(imum)?[\\h_.:-]*+");
    private static final Pattern BETWEEN_ENTRIES = Pattern.compile("\\s*[;|]\\s*");
    private static final Pattern BETWEEN_ENDS = Pattern.compile("\\s*--\\s*");

    /** What a column's cell does to a task, by the column's place. */
    private final Map<Integer, BiConsumer<TaskSpec.Draft, String>> columns = new TreeMap<>();

    private final CsvTable.Header header;
    private final BiPredicate<String, String> limitsAlike;
    private final int idColumn;
    /** The columns that mean nothing to idpc. One without a name counts once it has had a value. */
    private final BitSet unknown = new BitSet();

    private final BitSet blankSoFar = new BitSet();
    /** Whether each group's first row says disjoint. A file with more groups than are kept is too long to route any. */
    private final Map<String, Boolean> groupIsRouted = new HashMap<>();

    private boolean hasIdleGroups;

    QueryColumns(CsvTable.Header header, CircuitColumns circuit, BiPredicate<String, String> limitsAlike) {
        this.header = header;
        this.limitsAlike = limitsAlike;
        List<String> keys = header.keys();
        idColumn = ID.stream()
                .flatMap(name -> keys.stream().filter(name.asMatchPredicate()))
                .findFirst()
                .map(keys::indexOf)
                .orElse(-1);
        List<Integer> taken = List.of(
                header.end(CsvTable.SOURCE),
                header.end(CsvTable.TARGET),
                idColumn,
                circuit.bandwidth(),
                circuit.sticky());
        for (int column = 0; column < keys.size(); column++) {
            String name = header.names().get(column);
            BiConsumer<TaskSpec.Draft, String> meaning = meaningOf(keys.get(column), name);
            if (meaning != null) {
                columns.put(column, meaning);
            } else if (!taken.contains(column)) {
                (name.isEmpty() ? blankSoFar : unknown).set(column);
            }
        }
    }

    private @Nullable BiConsumer<TaskSpec.Draft, String> meaningOf(String key, String name) {
        return switch (key) {
            case "avoidnode", "avoidnodes", "excludenode", "excludenodes" ->
                (task, cell) -> task.avoidNodes = joined(task.avoidNodes, entries(cell));
            case "avoiddomain", "avoiddomains", "excludedomain", "excludedomains" ->
                (task, cell) -> task.avoidDomains = joined(task.avoidDomains, entries(cell));
            case "avoidlink", "avoidlinks", "excludelink", "excludelinks" ->
                (task, cell) -> task.avoidLinks = joined(
                        task.avoidLinks,
                        entries(cell).stream().map(QueryColumns::ends).toList());
            case "links", "linkfilter", "linkfilters" ->
                (task, cell) -> task.linkFilters = joined(task.linkFilters, entries(cell));
            case "via", "vianode", "vianodes", "waypoint", "waypoints" ->
                (task, cell) -> task.via = joined(task.via, entries(cell));
            case "viadomain", "viadomains" -> (task, cell) -> task.viaDomains = joined(task.viaDomains, entries(cell));
            case "max", "maximum" ->
                (task, cell) -> task.max = withLimits(requireNonNullElse(task.max, Map.of()), entries(cell));
            case "minimize", "minimise" -> (task, cell) -> task.minimize = cell;
            case "alternatives" -> (task, cell) -> task.alternatives = count(cell);
            case "distinct" -> (task, cell) -> task.distinct = choice(key, cell, TaskSpec.Distinct.values());
            case "disjoint" -> (task, cell) -> task.disjoint = choice(key, cell, TaskSpec.Disjoint.values());
            case "group" -> (task, cell) -> task.group = cell;
            case "risks" -> (task, cell) -> task.risks = cell;
            case "riskvalue", "riskvalues" -> (task, cell) -> task.riskValues = entries(cell);
            case "diversefrom" -> (task, cell) -> task.diverseFrom = route(cell);
            case "overlap" -> (task, cell) -> task.overlap = choice(key, cell, TaskSpec.Overlap.values());
            case "leastoverlap" -> (task, cell) -> task.overlap = isYes(name, cell) ? TaskSpec.Overlap.LEAST : null;
            case "startfrom" -> (task, cell) -> task.startFrom = entries(cell);
            default -> key.startsWith("max") ? limitOn(metricOf(key, name)) : null;
        };
    }

    /** The metric of a column such as max_delay. It keeps the header's unit only where the unit makes a difference. */
    private String metricOf(String key, String name) {
        String plain = key.replaceFirst("^max(imum)?", "");
        // East Asian keyboards write full-width brackets.
        String spelled =
                MAX.matcher(Normalizer.normalize(name, Normalizer.Form.NFKC)).replaceFirst("");
        return Unit.inName(spelled) == null || limitsAlike.test(plain, spelled) ? plain : spelled;
    }

    private static BiConsumer<TaskSpec.Draft, String> limitOn(String metric) {
        return (task, cell) ->
                task.max = withLimits(requireNonNullElse(task.max, Map.of()), List.of(metric + "=" + cell));
    }

    /**
     * The common task with a row's constraints. Its lists and limits add to the common ones, and its other cells
     * replace them.
     */
    TaskSpec apply(TaskSpec common, List<String> cells) {
        blankSoFar.stream().filter(column -> !cells.get(column).isEmpty()).forEach(unknown::set);
        return columns.isEmpty()
                ? common
                : common.with(task -> {
                    columns.forEach((column, meaning) -> {
                        if (!cells.get(column).isEmpty()) {
                            meaning.accept(task, cells.get(column));
                        }
                    });
                    if (task.group != null) {
                        checkAgrees(task.group, task.disjoint != null);
                    }
                    // A file may have its own use for the word, such as the customer's group.
                    if (task.group != null && task.disjoint == null) {
                        task.group = null;
                        hasIdleGroups = true;
                    }
                });
    }

    /** A row that fell out of its group would get a route that is proved, and no backup for the others. */
    private void checkAgrees(String group, boolean isRouted) {
        if (groupIsRouted.getOrDefault(group, isRouted) != isRouted) {
            throw new InputException("only some rows of the group " + InputException.quote(group)
                    + " say disjoint; give it in each of them, or use --disjoint");
        }
        if (groupIsRouted.size() < MOST_GROUPS_KEPT) {
            groupIsRouted.put(group, isRouted);
        }
    }

    /** What a row calls its task, if anything. */
    @Nullable
    String id(List<String> cells) {
        String id = idColumn < 0 ? "" : cells.get(idColumn);
        if (id.length() > LONGEST_ID) {
            throw new InputException("the id is longer than the limit of " + LONGEST_ID + " characters");
        }
        return id.isEmpty() ? null : id;
    }

    /** A sentence for each column that was ignored. Call it after the last row. */
    List<String> warnings() {
        Stream<String> ofColumns = unknown.stream()
                .mapToObj(column -> "Ignored " + (header.names().get(column).isEmpty() ? "" : "the column ")
                        + Columns.describe(header, column) + " of the queries file."
                        + QueryHints.adviceOn(header.keys().get(column)));
        return Stream.concat(
                        ofColumns,
                        Stream.ofNullable(
                                hasIdleGroups
                                        ? "Ignored the group of rows without disjoint. To route a group together, give its rows that column, or use --disjoint."
                                        : null))
                .toList();
    }

    /** Some limits with others added, each written as in {@code delay=30}. Of two on one metric the lower holds. */
    public static Map<String, Amount> withLimits(Map<String, Amount> limits, List<String> others) {
        Map<String, Amount> all = new LinkedHashMap<>(limits);
        for (String limit : others) {
            String[] parts = limit.split("\\s*<?=\\s*", 2);
            Amount most = parts.length == 2 ? Amount.parse(parts[1]) : null;
            if (most == null) {
                throw new InputException(
                        InputException.quote(limit) + " is not a limit such as delay=30 or delay=1.5ms");
            }
            all.merge(parts[0].strip(), most, QueryColumns::lower);
        }
        return all;
    }

    private static Amount lower(Amount one, Amount other) {
        if ((one.unit() == null) != (other.unit() == null)) {
            throw new InputException(
                    "two limits on one metric, " + one + " and " + other + ", must both have a unit or neither");
        }
        return one.value() <= other.in(one.unit(), "the other limit") ? one : other;
    }

    private static List<String> entries(String cell) {
        return BETWEEN_ENTRIES
                .splitAsStream(cell)
                .filter(entry -> !entry.isEmpty())
                .toList();
    }

    private static List<String> route(String cell) {
        List<String> nodes = entries(cell);
        if (nodes.size() < 2) {
            throw new InputException(InputException.quote(cell) + " is not a route such as A;B;C");
        }
        return nodes;
    }

    static boolean isYes(String column, String cell) {
        return switch (cell.toLowerCase(Locale.ROOT)) {
            case "yes", "true", "1" -> true;
            case "no", "false", "0" -> false;
            default ->
                throw new InputException(
                        InputException.quote(column) + " must be yes or no, not " + InputException.quote(cell));
        };
    }

    private static List<String> ends(String link) {
        List<String> ends = BETWEEN_ENDS.splitAsStream(link).toList();
        if (ends.size() != 2) {
            throw new InputException(InputException.quote(link) + " is not a link such as A--B");
        }
        return ends;
    }

    private static <T> List<T> joined(@Nullable List<T> first, List<T> second) {
        return first == null
                ? second
                : Stream.concat(first.stream(), second.stream()).toList();
    }

    private static int count(String cell) {
        double number = Numbers.parse(cell);
        if (number != (int) number) {
            throw new InputException("alternatives must be a whole number, not " + InputException.quote(cell));
        }
        return (int) number;
    }

    private static <T> T choice(String column, String cell, T[] choices) {
        return Arrays.stream(choices)
                .filter(choice -> choice.toString().equalsIgnoreCase(cell))
                .findFirst()
                .orElseThrow(() -> new InputException(column + " must be one of " + Arrays.toString(choices) + ", not "
                        + InputException.quote(cell)));
    }
}
