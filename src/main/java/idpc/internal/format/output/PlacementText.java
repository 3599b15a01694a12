package idpc.internal.format.output;

import static java.util.Objects.requireNonNull;

import idpc.internal.message.Numbers;
import idpc.internal.result.PlacementResult;
import idpc.internal.result.Status;
import idpc.internal.result.TaskResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A placement's summary for people: its figures, the demands that stay out, and the links that bind. */
public final class PlacementText {
    /** The routes of more demands than this are not printed. */
    private static final int MOST_WITH_ROUTES = 10;
    /** How many entries each list of the summary has. */
    private static final int MOST_LISTED = 5;

    private record Demand(int number, double bandwidth, String ends) {}

    /** The demands that stay out for one reason. */
    private static final class LeftOut {
        final TreeSet<Demand> largest = new TreeSet<>(
                Comparator.comparingDouble(Demand::bandwidth).reversed().thenComparingInt(Demand::number));
        int count;
        double bandwidth;

        void add(Demand demand) {
            count++;
            bandwidth += demand.bandwidth();
            largest.add(demand);
            if (largest.size() > MOST_LISTED) {
                largest.pollLast();
            }
        }
    }

    private final @Nullable String unit;
    private final boolean showsRoutes;
    private final Map<String, LeftOut> byReason = new TreeMap<>();

    PlacementText(PlacementResult placement) {
        unit = placement.unit();
        showsRoutes = placement.demands() <= MOST_WITH_ROUTES;
    }

    boolean showsRoutes() {
        return showsRoutes;
    }

    /** Notes a demand for the summary. The demands may come in any order. */
    void add(int number, TaskResult task) {
        if (task.cost() == null) {
            String ends = (task.id() == null ? "" : "[" + task.id() + "] ") + task.source() + " -> " + task.target();
            byReason.computeIfAbsent(whyOut(task), reason -> new LeftOut())
                    .add(new Demand(number, requireNonNull(task.bandwidth()), ends));
        }
    }

    /** What became of one demand. Its status and its bound are of the network without the others. */
    String verdict(TaskResult task) {
        String bandwidth = "bandwidth " + bandwidth(requireNonNull(task.bandwidth()));
        if (task.cost() == null) {
            return bandwidth + ", left out: " + whyOut(task);
        }
        return bandwidth + ", placed at " + ResultText.cost(task)
                + (task.status() == Status.OPTIMAL
                        ? ", the least it could be"
                        : ", and at least " + Numbers.rounded(requireNonNull(task.lowerBound())) + " on empty links");
    }

    private static String whyOut(TaskResult task) {
        return task.reason() == null ? "no route was found within the budget" : ResultText.reason(task);
    }

    List<String> lines(PlacementResult placement) {
        if (placement.status() == Status.UNKNOWN) {
            return List.of("The solve stopped before its first placement of "
                    + Numbers.count(placement.demands(), "demand") + ".");
        }
        List<String> lines = new ArrayList<>(List.of(placed(placement), cost(placement)));
        byReason.forEach((reason, out) -> section(
                "Left out, as " + reason + ": " + Numbers.count(out.count, "demand") + ", bandwidth "
                        + bandwidth(out.bandwidth) + (out.count > MOST_LISTED ? ". The largest:" : "."),
                out.largest.stream().map(demand -> demand.ends() + ": " + bandwidth(demand.bandwidth())),
                lines));
        List<PlacementResult.Load> loads = List.copyOf(placement.loads());
        section(
                "The fullest links:",
                loads.stream()
                        .filter(load -> load.load() > 0)
                        .map(load -> name(load) + ": " + Numbers.rounded(load.load()) + " of "
                                + bandwidth(load.capacity()) + " (" + share(load.load() / load.capacity()) + ")"),
                lines);
        section(
                "Demands that are left out lack room for their cheapest routes on these:",
                loads.stream()
                        .filter(load -> load.turnedAway() > 0)
                        .sorted(Comparator.comparingDouble(PlacementResult.Load::turnedAway)
                                .reversed())
                        .map(load -> name(load) + ": " + bandwidth(load.turnedAway()) + ", with "
                                + bandwidth(load.capacity() - load.load()) + " free"),
                lines);
        section(
                "More capacity would help most on these. A price is about the cost that one more unit would save:",
                loads.stream()
                        .filter(load -> load.price() > 0)
                        .sorted(Comparator.comparingDouble(PlacementResult.Load::price)
                                .reversed())
                        .map(load -> name(load) + ": price " + Numbers.rounded(load.price())),
                lines);
        if (!showsRoutes) {
            lines.addAll(List.of("", "--format csv or json gives the routes, and --format loads every link's load."));
        }
        return lines;
    }

    private String placed(PlacementResult placement) {
        String demands = Numbers.count(placement.demands(), "demand");
        if (placement.demandsPlaced() == placement.demands()) {
            return "Placed everything: " + demands + ", bandwidth " + bandwidth(placement.asked()) + ".";
        }
        return String.format(
                Locale.ROOT,
                "Placed %,d of %s, and bandwidth %s of %s (%s). No placement places more%s.",
                placement.demandsPlaced(),
                demands,
                Numbers.rounded(placement.placed()),
                bandwidth(placement.asked()),
                placedShare(placement),
                placement.placedBound() > placement.placed() ? " than " + bandwidth(placement.placedBound()) : "");
    }

    private static String cost(PlacementResult placement) {
        return "Cost " + Numbers.rounded(placement.cost()) + " (bandwidth times route cost), "
                + (placement.status() == Status.OPTIMAL
                        ? "optimal (proved)."
                        : "feasible (lower bound " + Numbers.rounded(placement.lowerBound()) + ", gap "
                                + share(placement.gap()) + ").");
    }

    /** A running placement in a few words. */
    public static String figures(PlacementResult placement) {
        return placement.status() == Status.UNKNOWN
                ? "no placement yet"
                : "placed " + placedShare(placement) + "  cost " + Numbers.rounded(placement.cost()) + "  gap "
                        + share(placement.gap());
    }

    private static String placedShare(PlacementResult placement) {
        return share(placement.asked() == 0 ? 1 : placement.placed() / placement.asked());
    }

    /** A percentage that is 0 or 100 only if the share is exactly that. */
    private static String share(double share) {
        if (share > 0 && share < 0.0001) {
            return "<0.01%";
        }
        return String.format(Locale.ROOT, "%.2f%%", 100 * (share < 1 ? Math.min(0.9999, share) : share));
    }

    /** Adds a heading and the first few entries, or nothing if there are none. */
    private static void section(String heading, Stream<String> entries, List<String> lines) {
        List<String> listed =
                entries.limit(MOST_LISTED).map(entry -> "  " + entry).toList();
        if (!listed.isEmpty()) {
            lines.addAll(List.of("", heading));
            lines.addAll(listed);
        }
    }

    private static String name(PlacementResult.Load load) {
        return load.source() + " -> " + load.target() + " (link " + load.link() + ")";
    }

    private String bandwidth(double amount) {
        return Numbers.rounded(amount) + (unit == null ? "" : " " + unit);
    }
}
