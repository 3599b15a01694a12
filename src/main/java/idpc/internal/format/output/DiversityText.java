package idpc.internal.format.output;

import static java.util.Objects.requireNonNullElse;

import idpc.internal.message.Numbers;
import idpc.internal.result.GroupResult;
import idpc.internal.result.Shared;
import idpc.internal.result.Status;
import idpc.internal.task.TaskSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Groups, and what overlapping routes share, for people to read. */
public final class DiversityText {
    private DiversityText() {}

    /** A heading, and a line for each thing that is shared. Empty if the routes may not overlap. */
    static List<String> shared(@Nullable List<Shared> shared, Status status) {
        if (shared == null) {
            return List.of();
        }
        if (shared.isEmpty()) {
            return List.of("  The routes share nothing.");
        }
        String ofChoice =
                status == Status.OPTIMAL ? "could be avoided only by sharing something else" : "may yet be avoidable";
        return Stream.concat(
                        Stream.of("  The routes share " + Numbers.count(shared.size(), "thing")
                                + (status == Status.OPTIMAL ? ", the fewest possible:" : ":")),
                        shared.stream()
                                .map(part -> "    " + name(part) + ": "
                                        + (part.unavoidable() ? "every route uses it" : ofChoice)))
                .toList();
    }

    public static String name(Shared part) {
        if (part.link() != null) {
            return "link " + part.link();
        }
        return part.node() != null
                ? "node " + part.node()
                : part.domain() != null ? "domain " + part.domain() : "risk " + part.risk();
    }

    static List<String> lines(GroupResult group) {
        String tasks =
                group.tasks().stream().map(task -> String.valueOf(task + 1)).collect(Collectors.joining(", "));
        String cost = group.cost() == null ? "" : "total cost " + ResultText.amount(group.cost(), group.unit());
        String bound = "lower bound " + Numbers.rounded(requireNonNullElse(group.lowerBound(), 0.0));
        List<String> lines = new ArrayList<>();
        lines.add("group " + group.name() + " (" + (group.tasks().size() == 1 ? "task " : "tasks ") + tasks + "): "
                + switch (group.status()) {
                    case OPTIMAL -> cost + ", optimal (proved)";
                    case FEASIBLE -> cost + ", feasible (" + bound + ")";
                    case UNKNOWN -> "unknown: no routes were found within the budget (" + bound + ")";
                    case INFEASIBLE -> "infeasible (proved). These of its tasks cannot all have a route:";
                });
        conflict(group).forEach(task -> lines.add("    " + task));
        lines.addAll(shared(group.shared(), group.status()));
        lines.add("");
        return lines;
    }

    /** Each task of a group's conflict, with the constraints that matter. */
    public static List<String> conflict(GroupResult group) {
        return requireNonNullElse(group.conflict(), List.<TaskSpec>of()).stream()
                .map(task -> (task.id() == null ? "" : "[" + task.id() + "] ") + task.source() + " -> " + task.target()
                        + ": " + String.join("; ", ConstraintText.of(task)))
                .toList();
    }
}
