package idpc.internal.live;

import com.fasterxml.jackson.annotation.JsonInclude;
import idpc.internal.network.Amount;
import idpc.internal.result.TaskResult;
import idpc.internal.task.TaskSpec;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A circuit as clients see it.
 *
 * @param revision the one for which its state and result hold
 * @param result null while it is pending, and where there is an error
 * @param waitingFor for one that is down: "room" or "repair", if a search was stopped by links that are full or down
 * @param error why its task cannot be asked any more, as when a new topology lacks one of its nodes; or what
 *     is wrong with a route that its router has not delegated
 * @param router set if it is a path that a router has reported
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Circuit(
        String id,
        State state,
        long revision,
        TaskSpec task,
        @Nullable Amount bandwidth,
        boolean sticky,
        @Nullable TaskResult result,
        @Nullable String waitingFor,
        @Nullable String error,
        @Nullable RouterPath router) {
    /** The most urgent first. */
    public enum State {
        DOWN,
        /** It is new or its route has broken, and it has not had its search yet. */
        PENDING,
        UP;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
