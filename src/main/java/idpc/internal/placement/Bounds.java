package idpc.internal.placement;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;

/**
 * What prices prove of all placements (Lagrangian relaxation of the capacities). Under any prices, a placement's routes
 * weigh at least what its demands' lightest ones do, and pay at most what all the room is worth. Immutable.
 *
 * @param placed no placement places more
 * @param lines each bounds the cost of a placement by what it places
 */
public record Bounds(double placed, List<Line> lines) {
    /** More than searches and sums can be off by, as a share of the largest sum. */
    private static final double ROUNDING = 1e-9;

    private static final int MOST_LINES = 8;
    private static final int BISECTIONS = 30;

    /** A placement that places {@code placed + more} costs at least {@code cost + slope * more}. */
    public record Line(double placed, double cost, double slope) {
        double at(double other) {
            return other == placed ? cost : cost + slope * (other - placed);
        }
    }

    public static Bounds none(Demands demands) {
        return new Bounds(Arrays.stream(demands.sizes).sum(), List.of());
    }

    /** Bounds that were proved earlier. They say nothing of the cost of a placement that places less. */
    public static Bounds proved(double mostPlaced, double placed, double leastCost) {
        return new Bounds(mostPlaced, List.of(new Line(placed, leastCost, 0)));
    }

    /** No placement that places so much costs less. */
    public double costOf(double bandwidth) {
        return lines.stream()
                .filter(line -> line.slope() > 0 || bandwidth >= line.placed() * (1 - 1e-12))
                .mapToDouble(line -> line.at(bandwidth))
                .reduce(0, Math::max);
    }

    /** The better of each. Of the lines it keeps those that are best for a placement of so much. */
    public Bounds and(Bounds other, double bandwidth) {
        return new Bounds(
                Math.min(placed, other.placed),
                Stream.concat(lines.stream(), other.lines.stream())
                        .sorted(Comparator.comparingDouble(line -> -line.at(bandwidth)))
                        .limit(MOST_LINES)
                        .toList());
    }

    /** What a round has proved. Its bound on the cost is at its best for a placement of so much. */
    static Bounds of(Round round, double bandwidth) {
        double routable = sum(round, Double.POSITIVE_INFINITY, false);
        return round.kind == Round.Kind.ROOM
                ? new Bounds(Math.min(routable, mostPlaced(round, routable)), List.of())
                : new Bounds(routable, List.of(leastCost(round, bandwidth)));
    }

    /** The lightest demands are the cheapest way to place so much. The last of them sets the line's slope. */
    private static Line leastCost(Round round, double bandwidth) {
        double slope = threshold(round, limit -> sum(round, limit, false) >= bandwidth);
        double weight = sum(round, slope, true);
        double tooMuch = sum(round, slope, false) - bandwidth;
        double worth = round.worthOfRoom();
        double error = worth == 0 && tooMuch == 0 ? 0 : ROUNDING * (weight + worth + slope * bandwidth);
        return new Line(bandwidth, weight - slope * tooMuch - worth - error, slope);
    }

    /** The room pays for the lightest demands first. */
    private static double mostPlaced(Round round, double routable) {
        double worth = round.worthOfRoom() * (1 + 4 * ROUNDING);
        double last = threshold(round, limit -> sum(round, limit, true) > worth);
        if (last == 0) {
            return routable;
        }
        double most = sum(round, last, false) + (worth - sum(round, last, true)) / last + ROUNDING * routable;
        return round.demands.hasWholeSizes ? Math.floor(most) : most;
    }

    /** About the least limit on a demand's weight that is enough, or else the greatest weight. Any gives a bound. */
    private static double threshold(Round round, DoublePredicate isEnough) {
        double low = 0;
        double high = Arrays.stream(round.least).filter(Double::isFinite).max().orElse(0);
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (low + high) / 2;
            if (isEnough.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    /** The bandwidth, or the weight, of the demands that are required or weigh at most so much a unit. */
    private static double sum(Round round, double limit, boolean weighs) {
        double sum = 0;
        for (int demand = 0; demand < round.least.length; demand++) {
            double least = round.least[demand];
            if (least < Double.POSITIVE_INFINITY && (least <= limit || round.demands.isRequired(demand))) {
                sum += round.demands.sizes[demand] * (weighs ? least : 1);
            }
        }
        return sum;
    }
}
