package idpc.internal.placement;

import static java.util.Objects.requireNonNull;

import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import idpc.internal.result.Findings;
import idpc.internal.task.Explanation;
import idpc.internal.task.Task;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * One search for each demand under the same prices. {@link Pricer}s share the work, and each writes only the entries of
 * the batches that it has taken. Once they have all ended, nothing changes.
 */
public final class Round {
    /** What an arc weighs. */
    enum Kind {
        /** Its cost alone. The round finds what each demand would take by itself. */
        ALONE,
        /** Its cost and its price. The round bounds the cost, and finds new columns. */
        COST,
        /** Its price alone. The round bounds the bandwidth that can be placed. */
        ROOM
    }

    final Demands demands;
    final Kind kind;
    final double[] prices;
    /** For each demand, no route weighs less. Infinite if it has none that is wide enough. */
    final double[] least;
    /** For each demand, a column that weighs less than any that it had. */
    final @Nullable Column[] found;
    /** It does not change while the round lasts. Null in the first round. */
    final @Nullable Relaxation known;

    private final Map<Integer, Findings> withoutRoute = new ConcurrentHashMap<>();
    private final Map<Graph, Network> weighed = new ConcurrentHashMap<>();
    private final AtomicInteger batchesTaken = new AtomicInteger();

    Round(Demands demands, Kind kind, double[] prices, @Nullable Relaxation known) {
        this.demands = demands;
        this.kind = kind;
        this.prices = prices;
        this.known = known;
        least = new double[demands.count()];
        found = new Column[demands.count()];
    }

    public static Round first(Demands demands) {
        return new Round(demands, Kind.ALONE, new double[demands.room.length], null);
    }

    public int batchesLeft() {
        return Math.max(0, demands.batches.size() - batchesTaken.get());
    }

    int @Nullable [] takeBatch() {
        int number = batchesTaken.getAndIncrement();
        return number < demands.batches.size() ? demands.batches.get(number) : null;
    }

    /** A task's network under this round's weights. */
    Network networkOf(Task task) {
        return kind == Kind.ALONE
                ? task.network()
                : weighed.computeIfAbsent(
                        task.network().graph(),
                        graph -> task.network()
                                .withWeights(
                                        kind == Kind.COST
                                                ? graph.raisedBy(prices)
                                                : graph.withWeights(arc -> prices[arc]),
                                        "price"));
    }

    double weightOf(Column column) {
        return (kind == Kind.ROOM ? 0 : column.cost) + column.priceIn(prices);
    }

    /** What all the room is worth at these prices. */
    double worthOfRoom() {
        double worth = 0;
        for (int arc = 0; arc < prices.length; arc++) {
            worth += prices[arc] * demands.room[arc];
        }
        return worth;
    }

    void noteWithoutRoute(int demand, Findings known) {
        withoutRoute.put(demand, known);
    }

    /** Of the first round: what is known of a demand that has the network to itself. */
    public Findings alone(int demand) {
        Column column = found[demand];
        return column == null
                ? requireNonNull(withoutRoute.get(demand))
                : new Findings(column.routes(demands.task(demand)), least[demand], false, null, Explanation.NONE);
    }
}
