package idpc.api;

import java.util.concurrent.CompletableFuture;

/**
 * A placement that has been started. Any thread may use it.
 *
 * <pre>{@code
 * Placing placing = idpc.place(network, "capacity", demands, Options.defaults(), soFar -> System.out.println(soFar));
 * placing.cancel();
 * Placement best = placing.placement().join();
 * }</pre>
 */
public final class Placing {
    private final Solving solving;

    Placing(Solving solving) {
        this.solving = solving;
    }

    /** The best placement, once the solve has stopped. It fails only if the solve itself does. */
    public CompletableFuture<Placement> placement() {
        return solving.result().thenApply(Placement::new);
    }

    /** Stops the solve, whose placement is then the best so far. */
    public void cancel() {
        solving.cancel();
    }
}
