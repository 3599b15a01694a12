package idpc.internal.format.output;

import idpc.internal.message.Numbers;
import idpc.internal.result.Status;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The last lines of a text result. They repeat the costs, which a long route pushes off the screen. */
final class TextSummary {
    /** The most tasks that are listed. Any more are only counted. */
    private static final int MOST_LISTED = 10;

    private final Map<Integer, String> lines = new TreeMap<>();
    private final Map<Status, Integer> counts = new EnumMap<>(Status.class);
    private int tasks;

    /** Adds a task's line. The tasks may come in any order. */
    void add(int number, Status status, String line) {
        counts.merge(status, 1, Integer::sum);
        if (++tasks <= MOST_LISTED) {
            lines.put(number, line);
        }
    }

    List<String> lines() {
        return tasks <= MOST_LISTED
                ? List.copyOf(lines.values())
                : List.of(counts.entrySet().stream()
                        .map(count -> String.format(Locale.ROOT, "%,d %s", count.getValue(), count.getKey()))
                        .collect(Collectors.joining(", ", Numbers.count(tasks, "task") + ": ", "")));
    }
}
