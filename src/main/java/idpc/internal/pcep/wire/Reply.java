package idpc.internal.pcep.wire;

import java.util.List;
import java.util.Set;

/** The answer to a {@link Request}. */
public sealed interface Reply {
    /** A route, with the METRIC and OF objects that describe it. */
    record Found(List<Hop> route, Constraints attributes) implements Reply {}

    /** NO-PATH, with the constraints that could not be met if they are known. */
    record NoPath(Set<Cause> causes, Constraints unmet) implements Reply {}

    /** A PCErr. */
    record Refused(Fault fault) implements Reply {}

    /** A flag of the NO-PATH-VECTOR TLV. */
    enum Cause {
        PCE_UNAVAILABLE,
        UNKNOWN_DESTINATION,
        UNKNOWN_SOURCE
    }
}
