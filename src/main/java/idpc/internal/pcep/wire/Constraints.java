package idpc.internal.pcep.wire;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The objects that say what is wanted of a path. Mandatory stands for an object's P flag.
 *
 * @param bandwidth in bytes a second; 0 if none is asked for
 * @param included the IRO's hops, in order
 */
public record Constraints(
        @Nullable Affinities affinities,
        float bandwidth,
        List<Metric> metrics,
        @Nullable Objective objective,
        List<Hop> included,
        List<Exclusion> excluded) {
    public static final Constraints NONE = new Constraints(null, 0, List.of(), null, List.of(), List.of());

    /** The LSPA object. */
    public record Affinities(
            int excludeAny,
            int includeAny,
            int includeAll,
            int setupPriority,
            int holdingPriority,
            boolean wantsLocalProtection,
            boolean isMandatory) {}

    /**
     * A METRIC object.
     *
     * @param isBound the B flag. Without it, the metric is the one to minimise.
     * @param isWanted the C flag, which asks for the path's value
     */
    public record Metric(int type, float value, boolean isBound, boolean isWanted, boolean isMandatory) {
        public static final int IGP = 1;
        public static final int TE = 2;
        public static final int HOPS = 3;
        public static final int SID_DEPTH = 11;
        public static final int DELAY = 12;
        public static final int DELAY_VARIATION = 13;
        public static final int DOMAINS = 20;
    }

    /** The OF object (RFC 5541). */
    public record Objective(int code, boolean isMandatory) {
        public static final int LEAST_COST = 1;
        public static final int FEWEST_TRANSIT_DOMAINS = 12;
    }

    /**
     * A subobject of the XRO (RFC 5521).
     *
     * @param scope what an address stands for
     * @param isWish the X flag: the hop should be avoided, but need not be
     */
    public record Exclusion(Hop hop, Scope scope, boolean isWish) {}

    /** The attribute of an excluded address. */
    public enum Scope {
        INTERFACE,
        NODE,
        RISKS
    }
}
