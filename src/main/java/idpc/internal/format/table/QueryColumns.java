package idpc.internal.format.table;

import static java.util.Objects.requireNonNullElse;

import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import idpc.internal.network.Amount;
import idpc.internal.task.TaskSpec;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of a queries file that hold constraints. Each is named as its JSON field or as its flag is. */
public final class QueryColumns {
    private static final Pattern BETWEEN_ENTRIES = Pattern.compile("\\s*[;|]\\s*");
    private static final Pattern BETWEEN_ENDS = Pattern.compile("\\s*--\\s*");

    /** What a column's cell does to a task, by the column's place. */
    private final Map<Integer, BiConsumer<TaskSpec.Draft, String>> columns = new TreeMap<>();

    QueryColumns(CsvTable.Header header) {
        for (int column = 0; column < header.keys().size(); column++) {
            BiConsumer<TaskSpec.Draft, String> meaning = meaningOf(header.keys().get(column));
            if (meaning != null) {
                columns.put(column, meaning);
            }
        }
    }

    private static @Nullable BiConsumer<TaskSpec.Draft, String> meaningOf(String key) {
        return switch (key) {
            case "avoidnode", "avoidnodes" -> (task, cell) -> task.avoidNodes = joined(task.avoidNodes, entries(cell));
            case "avoiddomain", "avoiddomains" ->
                (task, cell) -> task.avoidDomains = joined(task.avoidDomains, entries(cell));
            case "avoidlink", "avoidlinks" ->
                (task, cell) -> task.avoidLinks = joined(
                        task.avoidLinks,
                        entries(cell).stream().map(QueryColumns::ends).toList());
            case "links", "linkfilter", "linkfilters" ->
                (task, cell) -> task.linkFilters = joined(task.linkFilters, entries(cell));
            case "via" -> (task, cell) -> task.via = joined(task.via, entries(cell));
            case "viadomain", "viadomains" -> (task, cell) -> task.viaDomains = joined(task.viaDomains, entries(cell));
            case "max" -> (task, cell) -> task.max = withLimits(requireNonNullElse(task.max, Map.of()), entries(cell));
            case "minimize", "minimise" -> (task, cell) -> task.minimize = cell;
            case "alternatives" -> (task, cell) -> task.alternatives = count(cell);
            case "distinct" -> (task, cell) -> task.distinct = choice(key, cell, TaskSpec.Distinct.values());
            case "disjoint" -> (task, cell) -> task.disjoint = choice(key, cell, TaskSpec.Disjoint.values());
            case "startfrom" -> (task, cell) -> task.startFrom = entries(cell);
            // A limit in a column of its own, such as max_delay.
            default ->
                key.startsWith("max")
                        ? (task, cell) -> task.max = withLimits(
                                requireNonNullElse(task.max, Map.of()), List.of(key.substring(3) + "=" + cell))
                        : null;
        };
    }

    /**
     * The common task with a row's constraints. Its lists and limits add to the common ones, and its other cells
     * replace them.
     */
    TaskSpec apply(TaskSpec common, List<String> cells) {
        return columns.isEmpty()
                ? common
                : common.with(task -> columns.forEach((column, meaning) -> {
                    if (!cells.get(column).isEmpty()) {
                        meaning.accept(task, cells.get(column));
                    }
                }));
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
