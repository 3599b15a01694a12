package idpc.api;

import idpc.internal.live.CircuitSpec;
import idpc.internal.network.Amount;
import idpc.internal.task.TaskSpec;
import org.jspecify.annotations.Nullable;

/**
 * A query with a bandwidth: a circuit to ask a {@link LiveNetwork} for, or one of those that {@link Idpc#place} places
 * together. Immutable: each method gives a new one.
 *
 * <pre>{@code
 * Demand.of("voice", network.query("Paris", "Berlin").disjoint(Query.Disjoint.NODES)).bandwidth(10).sticky()
 * }</pre>
 */
public final class Demand {
    final CircuitSpec spec;

    private Demand(TaskSpec task, @Nullable Amount bandwidth, boolean sticky) {
        spec = BadInputException.around(() -> new CircuitSpec(task, bandwidth, sticky));
    }

    /**
     * A demand with no bandwidth yet. As a circuit it books nothing, and always takes the query's best route. The
     * network that it is given to looks its names up again.
     *
     * @throws BadInputException if the id is blank
     */
    public static Demand of(String id, Query query) {
        return new Demand(query.spec.with(draft -> draft.id = id), null, false);
    }

    /**
     * Returns a copy that books so much on each link of its routes, in the unit of the capacity.
     *
     * @throws BadInputException if that is negative
     */
    public Demand bandwidth(double amount) {
        return new Demand(spec.task(), Amount.of(amount), spec.sticky());
    }

    /** Returns a copy that moves only when its route breaks. That means nothing to {@link Idpc#place}. */
    public Demand sticky() {
        return new Demand(spec.task(), spec.bandwidth(), true);
    }
}
