package idpc.internal.placement;

import idpc.internal.budget.TimeSlice;
import idpc.internal.shortest.PreparedGraphs;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Rounds the {@link Relaxation}. It fixes the demands on one column each, the largest first, and from time to time lets
 * the smaller ones make up for what that has moved. Then a {@link Repair} uses the room that is left. Dives differ by
 * their random numbers.
 */
public final class Dive implements Placer {
    /** A relaxation that nothing changes any more. Any number of dives may begin from it. */
    public static final class Start {
        private final Relaxation relaxation;

        Start(Relaxation relaxation) {
            this.relaxation = relaxation;
        }
    }

    private static final int DEMANDS_BETWEEN_CLOCKS = 256;

    /** The most by which a demand's size is taken to be larger, as a share, to vary the order. */
    private static final double NOISE = 0.5;

    private final Demands demands;
    private final Relaxation relaxation;
    private final SplittableRandom random;
    private final Candidate candidate;
    private final int[] order;
    private final Repair repair;
    /** It solves the relaxation again once the number of demands that were rounded has grown by this factor. */
    private final double growth;

    private int fixed;
    private int rounded;
    private double solveAt;
    private boolean isSolving;

    /** Its time grows with the demands. The first dives of a solve are coarse, because a large one has time for few. */
    public Dive(Start start, long seed, int divesBefore) {
        growth = 1.25 + 4.0 / (1 + divesBefore);
        relaxation = new Relaxation(start.relaxation);
        demands = relaxation.demands;
        random = new SplittableRandom(seed);
        candidate = new Candidate(demands);
        order = largestFirst();
        repair = new Repair(candidate, relaxation, order);
    }

    /** Required demands go before all others. A key holds a size in its high half, so that plain longs are sorted. */
    private int[] largestFirst() {
        long[] keys = new long[demands.count()];
        Arrays.setAll(keys, demand -> {
            long size = Float.floatToIntBits((float) (demands.size(demand) * (1 + NOISE * random.nextDouble())));
            return (-size - (demands.isRequired(demand) ? 1L << 31 : 0)) << 31 | demand;
        });
        Arrays.sort(keys);
        return Arrays.stream(keys)
                .mapToInt(key -> (int) (key & Integer.MAX_VALUE))
                .toArray();
    }

    @Override
    public boolean advance(Searcher searcher, PreparedGraphs prepared, TimeSlice slice) {
        while (fixed < order.length) {
            if (isSolving) {
                if (!relaxation.iterate(slice)) {
                    return false;
                }
                isSolving = false;
            } else {
                fix(order[fixed]);
                if (++fixed % DEMANDS_BETWEEN_CLOCKS == 0 && slice.isOver()) {
                    return false;
                }
            }
        }
        return repair.advance(searcher, prepared, slice);
    }

    private void fix(int demand) {
        int slot = choose(demand);
        candidate.choose(demand, relaxation.column(demand, slot));
        if (relaxation.fix(demand, slot) > 0 && ++rounded > solveAt) {
            solveAt = rounded * growth;
            isSolving = true;
        }
    }

    /** Draws one of the slots with room, by their flows. If none of those has any flow, it takes the lightest. */
    private int choose(int demand) {
        int drawn = -1;
        int lightest = 0;
        double total = 0;
        for (int slot = 0; slot < Relaxation.SLOTS; slot++) {
            Column column = relaxation.column(demand, slot);
            if (column == null ? slot == 0 && !demands.isRequired(demand) : candidate.hasRoom(demand, column)) {
                // The square favours the slot with most of the flow.
                double chance = relaxation.flow(demand, slot) * relaxation.flow(demand, slot);
                total += chance;
                drawn = chance > 0 && random.nextDouble() * total <= chance ? slot : drawn;
                lightest = drawn < 0 && relaxation.weight(demand, slot) < relaxation.weight(demand, lightest)
                        ? slot
                        : lightest;
            }
        }
        return drawn < 0 ? lightest : drawn;
    }

    @Override
    public Candidate candidate() {
        return candidate;
    }
}
