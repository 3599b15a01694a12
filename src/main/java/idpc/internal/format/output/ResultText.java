package idpc.internal.format.output;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import idpc.internal.message.InputException;
import idpc.internal.message.Numbers;
import idpc.internal.result.GroupResult;
import idpc.internal.result.RouteResult;
import idpc.internal.result.SolveResult;
import idpc.internal.result.Status;
import idpc.internal.result.Stop;
import idpc.internal.result.StopReason;
import idpc.internal.result.TaskResult;
import idpc.internal.task.TaskSpec;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A result for people to read. */
public final class ResultText implements ResultWriter {
    private static final Set<String> PLAIN_UNITS = Set.of("km", "degrees", "hops", "domains");

    private final TextSummary summary = new TextSummary();
    /** Null unless the solve is a placement. */
    private @Nullable PlacementText placement;

    ResultText() {}

    @Override
    public void begin(SolveResult solve, Writer out) {
        placement = solve.placement() == null ? null : new PlacementText(solve.placement());
    }

    @Override
    public void task(int number, TaskResult task, Writer out) throws IOException {
        if (placement != null) {
            placement.add(number, task);
            if (!placement.showsRoutes()) {
                return;
            }
        }
        String verdict = placement == null ? verdict(task) : placement.verdict(task);
        String title = task.name() + (task.id() == null ? "" : " [" + task.id() + "]") + ": "
                + endName(task, task.source()) + " -> " + endName(task, task.target());
        summary.add(number, task.status(), title + ": " + verdict);
        line(title, out);
        TaskSpec constraints = task.constraints();
        if (constraints != null) {
            line("  " + String.join("; ", ConstraintText.of(constraints)), out);
        }
        line("  " + verdict, out);
        boolean isMember = constraints != null && constraints.group() != null;
        if (task.conflict() != null && !isMember) {
            String conflict = String.join("; ", ConstraintText.of(task.conflict()));
            line(
                    conflict.isEmpty()
                            ? "  There is no route even without the constraints."
                            : "  This is enough to leave no route: " + conflict + ".",
                    out);
        }
        routes(task, out);
        for (String text : DiversityText.shared(task.shared(), task.status())) {
            line(text, out);
        }
        if (task.status() == Status.OPTIMAL
                && constraints != null
                && requireNonNullElse(constraints.alternatives(), 0)
                        > task.allRoutes().size()) {
            line("  There is no other route that differs from these.", out);
        }
        TaskResult.Unconstrained shortest = task.unconstrained();
        if (shortest != null && shortest.reenters() != null) {
            line(
                    "  The plain shortest path costs " + amount(shortest.cost(), task.unit()) + " but re-enters domain "
                            + shortest.reenters() + ".",
                    out);
        }
        for (String text : FailureText.lines(task)) {
            line(text, out);
        }
        line("", out);
    }

    private static void routes(TaskResult task, Writer out) throws IOException {
        int number = 0;
        for (RouteResult route : task.allRoutes()) {
            String totals = requireNonNullElse(route.totals(), Map.<String, Double>of()).entrySet().stream()
                    .map(total -> total.getKey() + " " + Numbers.rounded(total.getValue()))
                    .collect(Collectors.joining(", "));
            if (task.routes() != null) {
                line(
                        "  route " + ++number + ": cost " + amount(route.cost(), task.unit())
                                + (totals.isEmpty() ? "" : "; " + totals),
                        out);
            } else if (!totals.isEmpty()) {
                line("  totals: " + totals, out);
            }
            for (String domain : byDomain(route.stops())) {
                line(domain, out);
            }
        }
    }

    @Override
    public void end(SolveResult solve, Writer out) throws IOException {
        for (GroupResult group : requireNonNullElse(solve.groups(), List.<GroupResult>of())) {
            for (String text : DiversityText.lines(group)) {
                line(text, out);
            }
        }
        line(
                String.format(
                        Locale.ROOT,
                        "%s, seed %d, %,d evaluations, %,d ms%s",
                        solve.algorithm(),
                        solve.seed(),
                        solve.evaluations(),
                        solve.elapsedMs(),
                        ending(solve)),
                out);
        for (String text : placement == null ? summary.lines() : placement.lines(requireNonNull(solve.placement()))) {
            line(text, out);
        }
    }

    /** Why the solve stopped, and what might get further. */
    private static String ending(SolveResult solve) {
        StopReason reason = solve.stopReason();
        return reason == null
                ? ""
                : switch (reason) {
                    case PROOF -> "; stopped by proof";
                    case TIME -> "; stopped by the time limit (--time-limit gives more)";
                    case EVALUATIONS -> "; stopped by the limit on evaluations (--evaluations gives more)";
                    case STAGNATION -> "; stopped by stagnation (--stagnation waits longer)";
                    case MEMORY -> "; stopped for lack of memory (JAVA_OPTS=-Xmx8g gives more)";
                    case CANCEL -> "; cancelled";
                };
    }

    private static void line(String text, Writer out) throws IOException {
        out.write(InputException.printable(text));
        out.write('\n');
    }

    private static String verdict(TaskResult task) {
        String bound = task.lowerBound() == null ? "" : Numbers.rounded(task.lowerBound());
        String cost = task.cost() == null ? "" : cost(task);
        return switch (task.status()) {
            case OPTIMAL -> cost + ", optimal (proved)";
            case FEASIBLE ->
                task.gap() != null && task.gap() == 0
                        ? cost
                                + (task.shared() == null
                                        ? ", feasible (the first route is proved, but not the rest)"
                                        : ", feasible (the overlap is not proved to be the least)")
                        : cost + ", feasible (lower bound " + bound + ", gap " + percent(requireNonNull(task.gap()))
                                + ")";
            case UNKNOWN -> "unknown: no path was found within the budget (lower bound " + bound + ")";
            case INFEASIBLE -> "infeasible (proved): " + reason(task);
        };
    }

    static String cost(TaskResult task) {
        return (task.constraints() != null && task.constraints().isPair() ? "total cost " : "cost ")
                + amount(requireNonNull(task.cost()), task.unit());
    }

    static String reason(TaskResult task) {
        return switch (requireNonNull(task.reason())) {
            case NOT_CONNECTED ->
                task.conflict() != null && task.conflict().restrictionCount() > 0
                        ? "the constraints cut the source off from the target"
                        : "the source is not connected to the target";
            case END_AVOIDED -> "the source or the target is itself to be avoided";
            case CONSTRAINTS ->
                task.constraints() != null && task.constraints().group() != null
                        ? "its group cannot be routed"
                        : "no route meets the constraints";
            case NO_ROOM -> "no legal route has room";
            case EVERY_ROUTE_REENTERS -> "every route re-enters a domain";
        };
    }

    /** One line for each domain crossed, with the nodes visited in it. */
    public static List<String> byDomain(List<Stop> stops) {
        Map<String, StringJoiner> nodesIn = new LinkedHashMap<>();
        for (Stop stop : stops) {
            nodesIn.computeIfAbsent(requireNonNullElse(stop.domain(), "none"), domain -> new StringJoiner(" > "))
                    .add(name(stop));
        }
        int width = nodesIn.keySet().stream().mapToInt(String::length).max().orElse(0);
        return nodesIn.entrySet().stream()
                .map(entry -> "    domain " + entry.getKey() + ":"
                        + " ".repeat(width - entry.getKey().length() + 1) + entry.getValue())
                .toList();
    }

    private static String endName(TaskResult task, String id) {
        TaskResult.Unconstrained shortest = task.unconstrained();
        List<Stop> known = shortest == null ? task.stops() : shortest.stops();
        return known.stream()
                .filter(stop -> stop.id().equals(id))
                .findFirst()
                .map(ResultText::name)
                .orElse(id);
    }

    static String name(Stop stop) {
        return stop.label() == null || stop.label().equals(stop.id())
                ? stop.id()
                : stop.label() + " (" + stop.id() + ")";
    }

    /** A cost with its unit, such as "12 km", or "12 (latency)" where the unit is an attribute. */
    public static String amount(double cost, @Nullable String unit) {
        return Numbers.rounded(cost)
                + (unit == null ? "" : PLAIN_UNITS.contains(unit) ? " " + unit : " (" + unit + ")");
    }

    public static String percent(double share) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * share);
    }
}
