package idpc.internal.live;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import idpc.internal.message.InputException;
import idpc.internal.network.Amount;
import idpc.internal.task.TaskSpec;
import org.jspecify.annotations.Nullable;

/**
 * A circuit as a client asks for it.
 *
 * @param task its {@code id} is the circuit's
 * @param bandwidth what it books on each link of its routes, in that direction; by default nothing
 * @param sticky whether it moves only when its route breaks
 * @param router set if it is a path that a router has reported
 */
public record CircuitSpec(
        TaskSpec task,
        @Nullable Amount bandwidth,
        boolean sticky,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable RouterPath router) {
    /** A circuit that belongs to no router. */
    public CircuitSpec(TaskSpec task, @Nullable Amount bandwidth, boolean sticky) {
        this(task, bandwidth, sticky, null);
    }

    public CircuitSpec {
        String id = task.id();
        if (id == null || id.isBlank() || !id.equals(InputException.printable(id))) {
            throw new InputException("a circuit needs an id, without control characters");
        }
        if (task.network() != null) {
            throw new InputException("a circuit is on its live network, so it takes no network");
        }
        TaskSpec.checkBandwidth(bandwidth);
        // Each member's search sees the room by itself, which is enough only if they share no link.
        if (bandwidth != null && task.group() != null && task.overlap() != null) {
            throw new InputException("bandwidth cannot go with both group and overlap");
        }
    }

    public CircuitSpec with(RouterPath path) {
        return new CircuitSpec(task, bandwidth, sticky, path);
    }

    public String id() {
        return requireNonNull(task.id());
    }
}
