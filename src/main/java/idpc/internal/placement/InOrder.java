package idpc.internal.placement;

import idpc.internal.budget.TimeSlice;
import idpc.internal.shortest.PreparedGraphs;

/** The first placement, which needs no search: each demand in turn takes its cheapest route, if that has room. */
public final class InOrder implements Placer {
    private final Round first;
    private final Candidate candidate;

    public InOrder(Round first) {
        this.first = first;
        candidate = new Candidate(first.demands);
    }

    @Override
    public boolean advance(Searcher searcher, PreparedGraphs prepared, TimeSlice slice) {
        for (int demand = 0; demand < first.found.length; demand++) {
            Column column = first.found[demand];
            if (column != null && candidate.hasRoom(demand, column)) {
                candidate.choose(demand, column);
            }
        }
        return true;
    }

    @Override
    public Candidate candidate() {
        return candidate;
    }
}
