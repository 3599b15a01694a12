package idpc.internal.result;

import idpc.internal.message.Numbers;
import idpc.internal.network.Graph;
import idpc.internal.network.LinkIds;
import idpc.internal.network.Network;
import idpc.internal.task.LoadChecker;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The joint answer of a placement. Bandwidths are in the capacity's unit.
 *
 * @param status optimal once both bounds are met, unknown before the first placement, and otherwise feasible
 * @param unit the capacity's; null if the file does not say
 * @param demands how many tasks there are
 * @param placedBound no placement places more
 * @param cost the sum of each placed bandwidth times the cost of its route
 * @param lowerBound no placement that places as much costs less
 * @param gap the share of the cost by which it may exceed the least
 * @param loads each direction of a link that is in use, has a price or turns demands away, the fullest first
 */
public record PlacementResult(
        Status status,
        @Nullable String unit,
        int demands,
        int demandsPlaced,
        double asked,
        double placed,
        double placedBound,
        double cost,
        double lowerBound,
        double gap,
        List<Load> loads) {

    /**
     * One direction of a link.
     *
     * @param link its id
     * @param place its place among the file's links, from 1
     * @param price about how much cost a unit more of its capacity would save. Where not all fits, bandwidth that is
     *     left out counts as a high cost.
     * @param turnedAway the bandwidth of the demands that are left out, and lack room here for their own cheapest route
     */
    public record Load(
            String link,
            int place,
            String source,
            String target,
            double load,
            double capacity,
            double price,
            double turnedAway) {}

    /** A copy with only so many of the fullest links. */
    public PlacementResult withFullest(int most) {
        List<Load> fullest = most == 0
                ? List.of()
                : new LazyList<>(() -> loads.stream().limit(most).toList());
        return new PlacementResult(
                status, unit, demands, demandsPlaced, asked, placed, placedBound, cost, lowerBound, gap, fullest);
    }

    /** The loads that a checker has added up, named only when they are read. */
    public static List<Load> loadsOf(
            Network network,
            LoadChecker counted,
            IntToDoubleFunction capacity,
            double[] prices,
            Supplier<double[]> turningAway) {
        return new LazyList<>(() -> {
            Graph graph = network.graph();
            LinkIds ids = new LinkIds(network.links());
            double[] turnedAway = turningAway.get();
            List<Load> loads = new ArrayList<>();
            for (int tail = 0; tail < graph.nodeCount(); tail++) {
                for (int arc = graph.firstArc(tail); arc < graph.endArc(tail); arc++) {
                    if (counted.load(arc) > 0 || prices[arc] > 0 || turnedAway[arc] > 0) {
                        int link = network.links().of(arc);
                        loads.add(new Load(
                                ids.of(link),
                                link + 1,
                                network.nodes().id(tail),
                                network.nodes().id(graph.head(arc)),
                                Numbers.toDigits(counted.load(arc), 15),
                                capacity.applyAsDouble(arc),
                                Numbers.toDigits(prices[arc], 4),
                                Numbers.toDigits(turnedAway[arc], 15)));
                    }
                }
            }
            loads.sort(Comparator.comparingDouble(load -> load.load() == 0 ? 0 : -load.load() / load.capacity()));
            return Collections.unmodifiableList(loads);
        });
    }
}
