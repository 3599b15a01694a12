package idpc.internal.algorithm;

import idpc.internal.network.Unit;
import idpc.internal.placement.Bounds;
import idpc.internal.placement.Candidate;
import idpc.internal.placement.Demands;
import idpc.internal.result.Checkpoint;
import idpc.internal.result.PlacementResult;
import idpc.internal.result.Status;
import idpc.internal.result.TaskResult;
import idpc.internal.result.TaskResults;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The coordinator of a placement: the best one so far, and the bounds. A {@link PlacementPhase} does all its work. */
final class PlacedDemands implements Coordinator {
    /** A placement that is this close to its bounds has met them, as far as sums of doubles can tell. */
    private static final double ROUNDING = 1e-10;

    final Demands demands;
    private final double asked;
    private Placement best;
    private Bounds bounds;
    private double[] prices;
    private boolean hasPlacement;

    PlacedDemands(Demands demands) {
        this(
                demands,
                Placement.empty(demands),
                Bounds.none(demands),
                new double[demands.network().graph().arcCount()],
                false);
    }

    private PlacedDemands(Demands demands, Placement best, Bounds bounds, double[] prices, boolean hasPlacement) {
        this.demands = demands;
        this.best = best;
        this.bounds = bounds;
        this.prices = prices;
        this.hasPlacement = hasPlacement;
        asked = Bounds.none(demands).placed();
    }

    Placement best() {
        return best;
    }

    Bounds bounds() {
        return bounds;
    }

    /** The cost for a placement to beat that places as much as the best. Any first placement is better than none. */
    double costToBeat() {
        return hasPlacement ? best.cost : Double.POSITIVE_INFINITY;
    }

    /** Keeps a placement if it is better than the best, and says whether it was. */
    boolean offer(Placement other) {
        boolean isBetter = Candidate.isBetter(other.placed, other.cost, best.placed, costToBeat());
        best = isBetter ? other : best;
        hasPlacement = true;
        checkBounds();
        return isBetter;
    }

    void noteBounds(Bounds proved) {
        bounds = bounds.and(proved, best.placed);
        checkBounds();
    }

    private void checkBounds() {
        TaskResults.checkBound(best.placed, bounds.placed());
        TaskResults.checkBound(bounds.costOf(best.placed), best.cost);
    }

    void notePrices(double[] newest) {
        prices = newest;
    }

    @Override
    public boolean isProved() {
        return hasPlacement && placesTheMost() && leastCost() >= best.cost * (1 - ROUNDING);
    }

    private double leastCost() {
        double bound = bounds.costOf(best.placed);
        return demands.hasWholeCosts() ? Math.ceil(bound * (1 - ROUNDING)) : bound;
    }

    private boolean placesTheMost() {
        return !Candidate.isBetter(bounds.placed(), 0, best.placed, 0);
    }

    @Override
    public PlacementResult placement() {
        double lowerBound = isProved() ? best.cost : Math.min(best.cost, leastCost());
        Placement shown = best;
        Unit unit = demands.capacity().unit();
        return new PlacementResult(
                isProved() ? Status.OPTIMAL : hasPlacement ? Status.FEASIBLE : Status.UNKNOWN,
                unit == null ? null : unit.symbol(),
                demands.count(),
                best.demandsPlaced,
                asked,
                best.placed,
                placesTheMost() ? best.placed : bounds.placed(),
                best.cost,
                lowerBound,
                lowerBound == best.cost ? 0 : 1 - lowerBound / best.cost,
                PlacementResult.loadsOf(
                        demands.network(),
                        best.loads,
                        demands.capacity().ofArc(),
                        prices,
                        () -> shown.turnedAway(demands)));
    }

    @Override
    public Checkpoint.PlacementState placementState() {
        double[] now = prices;
        return new Checkpoint.PlacementState(
                best.placed,
                bounds.placed(),
                bounds.costOf(best.placed),
                IntStream.range(0, now.length)
                        .filter(arc -> now[arc] > 0)
                        .boxed()
                        .collect(Collectors.toMap(arc -> arc, arc -> now[arc])));
    }

    @Override
    public List<BestKnown> tasksToAdd(long evaluations) {
        return List.of();
    }

    @Override
    public TaskResult resultOf(int demand) {
        return best.entries.get(demand).result();
    }

    @Override
    public Checkpoint.TaskState stateOf(int demand) {
        return best.entries.get(demand).state();
    }

    @Override
    public List<TaskResult> results(int count) {
        return best.results;
    }

    @Override
    public List<Checkpoint.TaskState> states(int count) {
        return best.states;
    }

    @Override
    public long routeBytes() {
        return best.routeBytes;
    }

    @Override
    public Coordinator restoredFrom(Checkpoint checkpoint) {
        Placement restored = best.restoredFrom(demands, checkpoint.tasks());
        Checkpoint.PlacementState state = checkpoint.placement();
        double[] stored = new double[prices.length];
        Bounds proved = Bounds.none(demands);
        if (state != null) {
            state.prices().forEach((arc, price) -> stored[arc] = price);
            proved = Bounds.proved(state.placedBound(), state.placed(), state.lowerBound());
        }
        boolean isWhole =
                restored.entries.stream().noneMatch(entry -> entry.state().isSameAs(Checkpoint.TaskState.NOTHING));
        PlacedDemands known =
                new PlacedDemands(demands, restored, proved, stored, isWhole || restored.demandsPlaced > 0);
        known.checkBounds();
        return known;
    }

    @Override
    public Coordinator copy() {
        return new PlacedDemands(demands, best, bounds, prices, hasPlacement);
    }
}
