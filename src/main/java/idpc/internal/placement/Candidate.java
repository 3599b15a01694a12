package idpc.internal.placement;

import org.jspecify.annotations.Nullable;

/** A placement that is being made: each demand's column, and the room that is left. Not thread-safe. */
public final class Candidate {
    /** Sums of the same numbers differ with their order, but by less than this share. */
    private static final double ROUNDING = 1e-12;

    final Demands demands;
    final double[] left;
    private final @Nullable Column[] chosen;

    Candidate(Demands demands) {
        this.demands = demands;
        left = demands.room.clone();
        chosen = new Column[demands.count()];
    }

    /** Null for a demand that is left out. */
    public @Nullable Column columnOf(int demand) {
        return chosen[demand];
    }

    /** Null takes the demand off the network. */
    void choose(int demand, @Nullable Column column) {
        Column old = chosen[demand];
        if (old != null) {
            old.addTo(left, demands.size(demand));
        }
        if (column != null) {
            column.addTo(left, -demands.size(demand));
        }
        chosen[demand] = column;
    }

    boolean hasRoom(int demand, Column column) {
        return demands.size(demand) == 0 || column.fits(demands.size(demand), left);
    }

    /** Whether it has every required demand, and places more than so much, or as much at a lower cost. */
    public boolean beats(double otherPlaced, double otherCost) {
        double placed = 0;
        double cost = 0;
        for (int demand = 0; demand < chosen.length; demand++) {
            Column column = chosen[demand];
            if (column != null) {
                placed += demands.size(demand);
                cost += demands.size(demand) * column.cost;
            } else if (demands.isRequired(demand)) {
                return false;
            }
        }
        return isBetter(placed, cost, otherPlaced, otherCost);
    }

    /** The order of placements: more bandwidth first, and then a lower cost. */
    public static boolean isBetter(double placed, double cost, double otherPlaced, double otherCost) {
        double slack = placed == Math.rint(placed) && otherPlaced == Math.rint(otherPlaced) ? 0 : ROUNDING * placed;
        return placed > otherPlaced + slack || (placed >= otherPlaced - slack && cost < otherCost * (1 - ROUNDING));
    }
}
