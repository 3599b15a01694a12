package idpc.internal.format.output;

import static java.util.Objects.requireNonNull;

import idpc.internal.message.Numbers;
import idpc.internal.result.Failure;
import idpc.internal.result.TaskResult;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A what-if analysis for people to read. */
final class FailureText {
    private FailureText() {}

    /** A heading, and a line for each failure. Empty if the task has no analysis. */
    static List<String> lines(TaskResult task) {
        List<Failure> failures = task.failures();
        if (failures == null || task.cost() == null) {
            return List.of();
        }
        if (failures.isEmpty()) {
            return List.of("  What if: the route has no such part between its ends.");
        }
        List<String> parts = failures.stream().map(FailureText::part).toList();
        int width = parts.stream().mapToInt(String::length).max().orElseThrow();
        List<String> lines = new ArrayList<>(List.of("  What each failure would cost, worst first:"));
        for (int rank = 0; rank < failures.size(); rank++) {
            lines.add("    " + parts.get(rank)
                    + " ".repeat(width - parts.get(rank).length() + 2) + outcome(failures.get(rank), task));
        }
        return lines;
    }

    private static String part(Failure failure) {
        if (failure.risk() != null) {
            return "risk " + failure.risk();
        }
        if (failure.domain() != null) {
            return "domain " + failure.domain();
        }
        String stops = failure.stops().stream().map(ResultText::name).collect(Collectors.joining(" -- "));
        return failure.link() == null ? stops : "link " + failure.link() + ", " + stops;
    }

    private static String outcome(Failure failure, TaskResult task) {
        if (failure.cost() == null) {
            return failure.proved()
                    ? "single point of failure (proved)"
                    : "no route found, so perhaps a single point of failure";
        }
        double extra = requireNonNull(failure.extraCost());
        double usual = requireNonNull(task.cost());
        return "+" + ResultText.amount(extra, task.unit())
                + (usual > 0 ? " (" + ResultText.percent(extra / usual) + ")" : "")
                + ", cost " + Numbers.rounded(failure.cost())
                + (failure.proved()
                        ? " (proved)"
                        : " (not proved; lower bound " + Numbers.rounded(requireNonNull(failure.lowerBound())) + ")");
    }
}
