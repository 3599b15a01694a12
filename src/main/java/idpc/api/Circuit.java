package idpc.api;

import java.util.Optional;

/**
 * A circuit of a {@link LiveNetwork}, as it was at one revision. Immutable.
 *
 * <pre>{@code
 * live.circuit("voice").join().answer().ifPresent(answer -> System.out.println(answer.path()));
 * }</pre>
 */
public final class Circuit {
    public enum State {
        UP,
        DOWN,
        /** It is new or its route has broken, and it has not had its search yet. */
        PENDING
    }

    private final idpc.internal.live.Circuit circuit;

    Circuit(idpc.internal.live.Circuit circuit) {
        this.circuit = circuit;
    }

    public String id() {
        return circuit.id();
    }

    public State state() {
        return State.valueOf(circuit.state().name());
    }

    public long revision() {
        return circuit.revision();
    }

    /** Its routes, or why it has none. Empty while it is pending, and where there is an {@link #error}. */
    public Optional<Answer> answer() {
        return Optional.ofNullable(circuit.result()).map(result -> new Answer(result, null));
    }

    /** Why its query cannot be asked any more, as when a new topology lacks one of its nodes. */
    public Optional<String> error() {
        return Optional.ofNullable(circuit.error());
    }

    @Override
    public String toString() {
        return id() + ": " + circuit.state()
                + answer().map(answer -> ", " + answer).orElse("");
    }
}
