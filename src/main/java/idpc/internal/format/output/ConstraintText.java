package idpc.internal.format.output;

import static java.util.Objects.requireNonNullElse;

import idpc.internal.message.Numbers;
import idpc.internal.network.Amount;
import idpc.internal.task.TaskSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A task's constraints in words. */
public final class ConstraintText {
    private ConstraintText() {}

    /** A task's constraints as phrases, such as "avoid domain France", "via Milan" and "delay at most 30". */
    public static List<String> of(TaskSpec task) {
        List<String> parts = new ArrayList<>();
        add("avoid ", task.avoidNodes(), ", ", parts);
        add("avoid domain ", task.avoidDomains(), ", ", parts);
        add(
                "avoid link ",
                task.avoidLinks() == null
                        ? null
                        : task.avoidLinks().stream()
                                .map(ends -> String.join("--", ends))
                                .toList(),
                ", ",
                parts);
        add("links with ", task.linkFilters(), " and ", parts);
        add("via ", task.via(), " then ", parts);
        add("via domain ", task.viaDomains(), " then ", parts);
        requireNonNullElse(task.max(), Map.<String, Amount>of())
                .forEach((metric, most) -> parts.add(metric + " at most " + most));
        if (task.minimize() != null) {
            parts.add("minimize " + task.minimize());
        }
        if (task.alternatives() != null) {
            parts.add(Numbers.count(task.alternatives(), "alternative") + " with different "
                    + requireNonNullElse(task.distinct(), TaskSpec.Distinct.DOMAINS));
        }
        if (task.disjoint() != null) {
            parts.add(diversity(task));
        } else if (task.risks() != null) {
            parts.add("risks in " + task.risks());
        }
        return List.copyOf(parts);
    }

    private static String diversity(TaskSpec task) {
        String risks = task.risks() == null
                ? ""
                : " or risks (" + task.risks()
                        + (task.riskValues() == null ? "" : " " + String.join(", ", task.riskValues())) + ")";
        String what = (task.overlap() == null ? "no " : "the fewest ") + task.disjoint() + risks;
        if (task.isPair()) {
            return "two routes that share " + what;
        }
        return "share " + what + " with "
                + Stream.of(
                                task.group() == null ? null : "the rest of group " + task.group(),
                                task.diverseFrom() == null ? null : String.join(" > ", task.diverseFrom()))
                        .filter(Objects::nonNull)
                        .collect(Collectors.joining(" and with "));
    }

    private static void add(String words, @Nullable List<String> entries, String between, List<String> parts) {
        if (entries != null) {
            parts.add(words + String.join(between, entries));
        }
    }
}
