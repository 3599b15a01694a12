package idpc.internal.placement;

import idpc.internal.budget.TimeSlice;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The linear programme in which a demand may be split over the columns that are known, or partly left out for a
 * penalty. It is solved by the method of multipliers (Hestenes 1969, Powell 1969): an arc's price rises with its load,
 * and each demand in turn shifts flow to its cheapest column, as in path-based traffic assignment (Jayakrishnan et al.
 * 1994). A sweep takes time in proportion to the columns, however many links are full. Not thread-safe.
 */
final class Relaxation {
    /** Each demand has so many slots. The first stands for being left out, and has no column. */
    static final int SLOTS = 8;

    /** An overload of a tenth raises an arc's price by this many tenths. */
    private static final double STIFFNESS = 3;
    /** How far a multiplier moves towards its price after each sweep. Further, and prices swing. */
    private static final double DAMPING = 0.4;
    /** After each sweep over all demands, there are so many over those that are in doubt. */
    private static final int SWEEPS_OF_THE_DOUBTFUL = 8;
    /** A demand is in doubt if another choice is dearer than its best by at most this share of a hop. */
    private static final double DOUBT = 0.02;
    /** How much more it costs to leave out a demand that is required. */
    private static final double REQUIRED = 16;

    private static final int DEMANDS_BETWEEN_CLOCKS = 512;
    private static final int[] NO_ARCS = {};

    final Demands demands;
    /** For each demand, no route costs less. */
    final double[] leastCosts;

    private final @Nullable Column[] columns;
    private final double[] flows;
    private final double[] multipliers;
    private final double[] slopes;
    /** Each arc's multiplier, plus its slope times its overload. Its price is that, or 0 if that is negative. */
    private final double[] pressures;

    private final double[] loads;
    /** The mean cost of a hop, which is the size of a price that begins to matter. */
    private final double hopCost;

    private final BitSet fixed;
    private double penalty;

    // The sweep that is under way.
    private final int[] doubtful;
    private final boolean[] marked;
    private final double[] weights = new double[SLOTS];
    private int doubtfulCount;
    private int sweep;
    private int position;

    /** Begins with each demand on the route that it would take by itself. */
    Relaxation(Round first) {
        demands = first.demands;
        leastCosts = first.least.clone();
        columns = new Column[SLOTS * demands.count()];
        flows = new double[columns.length];
        multipliers = new double[demands.room.length];
        slopes = new double[multipliers.length];
        pressures = new double[multipliers.length];
        loads = new double[multipliers.length];
        fixed = new BitSet();
        doubtful = new int[demands.count()];
        marked = new boolean[multipliers.length];
        double cost = 0;
        long hops = 0;
        for (int demand = 0; demand < demands.count(); demand++) {
            Column column = first.found[demand];
            flows[SLOTS * demand] = demands.size(demand);
            if (column != null) {
                cost += column.cost;
                hops += column.arcs.length;
                penalty = Math.max(penalty, 2 * column.cost);
                if (column.fits(demands.size(demand), demands.room)) {
                    columns[SLOTS * demand + 1] = column;
                    move(SLOTS * demand, SLOTS * demand + 1, demands.size(demand));
                }
            }
        }
        hopCost = cost > 0 ? cost / hops : 1;
        penalty = Math.max(penalty, hopCost);
        updateMultipliers(0);
    }

    /** A copy, between two iterations. */
    Relaxation(Relaxation other) {
        demands = other.demands;
        leastCosts = other.leastCosts.clone();
        columns = other.columns.clone();
        flows = other.flows.clone();
        multipliers = other.multipliers.clone();
        slopes = other.slopes.clone();
        pressures = other.pressures.clone();
        loads = other.loads.clone();
        hopCost = other.hopCost;
        fixed = new BitSet();
        penalty = other.penalty;
        doubtful = new int[demands.count()];
        marked = new boolean[multipliers.length];
    }

    /** Null for the first slot, and for one that is empty. */
    @Nullable
    Column column(int demand, int slot) {
        return columns[SLOTS * demand + slot];
    }

    double flow(int demand, int slot) {
        return flows[SLOTS * demand + slot];
    }

    /** What a unit costs in a slot, with the prices as they stand. */
    double weight(int demand, int slot) {
        Column column = column(demand, slot);
        if (column != null) {
            return column.cost + column.priceIn(pressures);
        }
        return slot > 0 ? Double.POSITIVE_INFINITY : demands.isRequired(demand) ? REQUIRED * penalty : penalty;
    }

    double[] prices() {
        return multipliers.clone();
    }

    /** Whether some demand that has a column is partly left out. */
    boolean leavesOut() {
        return IntStream.range(0, demands.count()).anyMatch(demand -> flow(demand, 0) > 0 && column(demand, 1) != null);
    }

    double penalty() {
        return penalty;
    }

    /** Makes it dearer to leave bandwidth out. */
    void raisePenalty(double factor) {
        penalty *= factor;
    }

    /** What it places, less every overload. */
    double placed() {
        double placed = 0;
        for (int demand = 0; demand < demands.count(); demand++) {
            placed += demands.size(demand) - flow(demand, 0);
        }
        for (int arc = 0; arc < loads.length; arc++) {
            placed -= Math.max(0, loads[arc] - demands.room[arc]);
        }
        return placed;
    }

    /** What is known without a search. */
    double leastWeight(int demand, Round.Kind kind) {
        return kind == Round.Kind.COST || leastCosts[demand] == Double.POSITIVE_INFINITY ? leastCosts[demand] : 0;
    }

    /** A route that weighs more than twice the penalty is of no use to a bound, or as a column. */
    double lightestUnder(Round round, int demand) {
        double lightest = Double.POSITIVE_INFINITY;
        for (int slot = 1; slot < SLOTS; slot++) {
            Column column = column(demand, slot);
            lightest = column == null ? lightest : Math.min(lightest, round.weightOf(column));
        }
        return lightest == Double.POSITIVE_INFINITY ? lightest : Math.min(lightest, 2 * weight(demand, 0));
    }

    /** Where a demand's slots are full, its column with the least flow gives way, and of those the dearest. */
    void add(int demand, Column column) {
        int worst = 1;
        for (int slot = 2; slot < SLOTS && column(demand, worst) != null; slot++) {
            double less = flow(demand, worst) - flow(demand, slot);
            worst = less > 0 || (less == 0 && weight(demand, slot) > weight(demand, worst)) ? slot : worst;
        }
        move(SLOTS * demand + worst, SLOTS * demand, flow(demand, worst));
        columns[SLOTS * demand + worst] = column;
        penalty = Math.max(penalty, 2 * column.cost);
    }

    /** For a demand that has no route that is wide enough, so that no search looks for one again. */
    void ruleOut(int demand) {
        leastCosts[demand] = Double.POSITIVE_INFINITY;
    }

    /** Puts all of a demand into one slot for good, and returns how much flow that moved. */
    double fix(int demand, int chosen) {
        double moved = demands.size(demand) - flow(demand, chosen);
        for (int slot = 0; slot < SLOTS; slot++) {
            if (slot != chosen && flow(demand, slot) > 0) {
                move(SLOTS * demand + slot, SLOTS * demand + chosen, flow(demand, slot));
            }
        }
        fixed.set(demand);
        return moved;
    }

    /** Works on one iteration until the slice is over, and tells whether that has ended. */
    boolean iterate(TimeSlice slice) {
        for (; sweep <= SWEEPS_OF_THE_DOUBTFUL; sweep++, position = 0) {
            while (position < (sweep == 0 ? demands.count() : doubtfulCount)) {
                int demand = sweep == 0 ? position : doubtful[position];
                if (!fixed.get(demand) && shift(demand) && sweep == 0) {
                    doubtful[doubtfulCount++] = demand;
                }
                if (++position % DEMANDS_BETWEEN_CLOCKS == 0 && slice.isOver()) {
                    return false;
                }
            }
            updateMultipliers(DAMPING);
        }
        sweep = 0;
        doubtfulCount = 0;
        return true;
    }

    private void updateMultipliers(double step) {
        for (int arc = 0; arc < multipliers.length; arc++) {
            double room = demands.room[arc];
            double next = multipliers[arc] + step * (Math.max(0, pressures[arc]) - multipliers[arc]);
            // A price that would only ever shrink becomes 0, so that routes over its arc need no search.
            multipliers[arc] = pressures[arc] <= 0 && next < hopCost / 1000 ? 0 : next;
            slopes[arc] = room == 0 ? 0 : STIFFNESS * (multipliers[arc] + hopCost) / room;
            pressures[arc] = multipliers[arc] + slopes[arc] * (loads[arc] - room);
        }
    }

    /** Moves some of a demand's flow to its lightest slot, and tells whether it is in doubt. */
    private boolean shift(int demand) {
        double doubt = DOUBT * hopCost;
        int best = 0;
        int used = 1;
        weights[0] = weight(demand, 0);
        for (Column column; used < SLOTS && (column = column(demand, used)) != null; used++) {
            // Prices only add to a cost, so a column that is too dear without them need not be walked.
            weights[used] =
                    column.cost > weights[best] + doubt && flow(demand, used) == 0 ? column.cost : weight(demand, used);
            best = weights[used] <= weights[best] ? used : best;
        }
        boolean inDoubt = false;
        for (int slot = 0; slot < used; slot++) {
            if (slot != best && flow(demand, slot) > 0) {
                level(SLOTS * demand + slot, SLOTS * demand + best, weight(demand, slot) - weight(demand, best));
                inDoubt = true;
            }
            inDoubt |= slot != best && weights[slot] < weights[best] + doubt;
        }
        return inDoubt;
    }

    /** Moves flow until two slots weigh the same, or a little less than that. Arcs of both make no difference. */
    private void level(int from, int to, double difference) {
        int[] left = arcsOf(from);
        double slope = 0;
        for (int arc : left) {
            marked[arc] = true;
        }
        for (int arc : arcsOf(to)) {
            slope += !marked[arc] && pressures[arc] + slopes[arc] * flows[from] > 0 ? slopes[arc] : 0;
            marked[arc] = false;
        }
        for (int arc : left) {
            slope += marked[arc] && pressures[arc] > 0 ? slopes[arc] : 0;
            marked[arc] = false;
        }
        if (difference > 0) {
            move(from, to, Math.min(flows[from], difference / slope));
        }
    }

    private void move(int from, int to, double amount) {
        flows[from] -= amount;
        flows[to] += amount;
        for (int arc : arcsOf(from)) {
            loads[arc] -= amount;
            pressures[arc] -= slopes[arc] * amount;
        }
        for (int arc : arcsOf(to)) {
            loads[arc] += amount;
            pressures[arc] += slopes[arc] * amount;
        }
    }

    private int[] arcsOf(int entry) {
        Column column = columns[entry];
        return column == null ? NO_ARCS : column.arcs;
    }
}
