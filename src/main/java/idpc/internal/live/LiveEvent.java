package idpc.internal.live;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What happens on a live network, in the order in which it does. */
public sealed interface LiveEvent {
    /** The {@code type} of its frame on a socket. */
    String type();

    /** A request changed the network. One with many changes gives only the first ones. */
    record Changed(long revision, int count, List<Change> changes) implements LiveEvent {
        @Override
        public String type() {
            return "change";
        }
    }

    /** It has a new topology. */
    record Replaced(long revision, String network) implements LiveEvent {
        @Override
        public String type() {
            return "topology";
        }
    }

    /**
     * A circuit came up, went down or took another route.
     *
     * @param number counts the moves of all its network's circuits
     * @param routes none if it is down, and two if it is protected
     */
    record Moved(
            long number,
            String time,
            long revision,
            String id,
            Circuit.State state,
            String reason,
            @Nullable Double cost,
            List<Path> routes)
            implements LiveEvent {
        /** A route's nodes, and its links by their places from 1. */
        public record Path(List<String> path, List<Integer> links) {}

        @Override
        public String type() {
            return "circuit";
        }
    }

    /** A client removed a circuit. */
    record Removed(long revision, String id) implements LiveEvent {
        @Override
        public String type() {
            return "removed";
        }
    }

    /** No circuit needs a search. */
    record Settled(long revision, int up, int down) implements LiveEvent {
        @Override
        public String type() {
            return "settled";
        }
    }
}
