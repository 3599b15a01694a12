package idpc.api;

import static java.util.Objects.requireNonNull;

import idpc.internal.format.output.PlacementText;
import idpc.internal.message.Numbers;
import idpc.internal.result.PlacementResult;
import idpc.internal.result.SolveResult;
import java.util.List;

/**
 * Routes for demands that share the links: as much bandwidth as possible, and then the least cost. Its routes and loads
 * have passed the checkers. Bandwidths are in the capacity's unit. Immutable.
 *
 * <pre>{@code
 * List<Demand> demands = List.of(
 *         Demand.of("video", network.query("Madrid", "Paris")).bandwidth(80),
 *         Demand.of("backup", network.query("Bilbao", "Paris")).bandwidth(60));
 * Placement placement = idpc.place(network, "capacity", demands, Options.defaults()).placement().join();
 * System.out.println(placement.placed() + " of " + placement.asked() + "; the fullest is " + placement.loads().get(0));
 * placement.answers().forEach(System.out::println);
 * }</pre>
 */
public final class Placement {
    /** One direction of a link. */
    public static final class Load {
        private final PlacementResult.Load load;

        private Load(PlacementResult.Load load) {
            this.load = load;
        }

        /** The link's place among the file's links, from 1, as in {@link Answer.Route#links}. */
        public int link() {
            return load.place();
        }

        public String source() {
            return load.source();
        }

        public String target() {
            return load.target();
        }

        /** The bandwidth that is placed on it. */
        public double load() {
            return load.load();
        }

        public double capacity() {
            return load.capacity();
        }

        /** About how much cost a unit more of its capacity would save. Bandwidth left out counts as a high cost. */
        public double price() {
            return load.price();
        }

        /** The bandwidth of the demands that are left out, and lack room here for their own cheapest route. */
        public double turnedAway() {
            return load.turnedAway();
        }

        @Override
        public String toString() {
            return source() + " -> " + target() + ": " + Numbers.rounded(load()) + " of " + Numbers.rounded(capacity());
        }
    }

    private final SolveResult result;
    private final PlacementResult figures;

    Placement(SolveResult result) {
        this.result = result;
        figures = requireNonNull(result.placement());
    }

    /** Optimal once both bounds are met, unknown before the first placement, and otherwise feasible. */
    public Answer.Status status() {
        return Answer.Status.valueOf(figures.status().name());
    }

    /** The sum of all the demands' bandwidths. */
    public double asked() {
        return figures.asked();
    }

    /** The sum of the bandwidths of the demands that have a route. */
    public double placed() {
        return figures.placed();
    }

    /** No placement places more bandwidth than this. */
    public double placedBound() {
        return figures.placedBound();
    }

    /** The sum of each placed bandwidth times the cost of its route. */
    public double cost() {
        return figures.cost();
    }

    /** No placement that places as much costs less than this. */
    public double lowerBound() {
        return figures.lowerBound();
    }

    /** The share of the cost by which it may exceed the least. */
    public double gap() {
        return figures.gap();
    }

    /** Each direction of a link that is in use, has a price or turns demands away, the fullest first. */
    public List<Load> loads() {
        return figures.loads().stream().map(Load::new).toList();
    }

    /**
     * An answer for each demand, in order. One that is left out has no path, and its {@link Answer#reason} says why.
     * An answer's status and bound are of the network without the other demands.
     */
    public List<Answer> answers() {
        return Answer.allOf(result);
    }

    @Override
    public String toString() {
        return PlacementText.figures(figures);
    }
}
