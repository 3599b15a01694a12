package idpc.internal.pcep.wire;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thing that a router has said. A message may hold several. */
public sealed interface Incoming
        permits Open,
                Incoming.Keepalive,
                Incoming.Asked,
                Incoming.Reported,
                Incoming.Synchronised,
                Incoming.Cancelled,
                Incoming.Complaint,
                Incoming.Closed,
                Incoming.Invalid,
                Incoming.Unrecognised {
    record Keepalive() implements Incoming {}

    record Asked(Request request) implements Incoming {}

    record Reported(Report report) implements Incoming {}

    /** The marker that ends the state synchronisation. */
    record Synchronised() implements Incoming {}

    record Cancelled(List<Long> requestIds) implements Incoming {}

    /**
     * One error of a PCErr.
     *
     * @param srpIds those of the updates that it refuses
     * @param proposal the timers that the router would accept
     */
    record Complaint(
            Fault fault, List<Long> srpIds, @Nullable Open proposal) implements Incoming {}

    record Closed(int reason) implements Incoming {}

    /** An Open, a request or a report that breaks a rule, with the PCErr that answers it. */
    record Invalid(Fault fault, byte[] answer, boolean endsSession) implements Incoming {}

    /** A message of a type that a PCE does not take. */
    record Unrecognised() implements Incoming {}
}
