package idpc.internal.pcep.wire;

import idpc.internal.pcep.wire.Constraints.Affinities;
import idpc.internal.pcep.wire.Constraints.Exclusion;
import idpc.internal.pcep.wire.Constraints.Metric;
import idpc.internal.pcep.wire.Constraints.Objective;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the objects of one request or report into {@link Constraints}, and writes them. */
final class Attributes {
    private static final int BOUND = 1;
    private static final int COMPUTED = 2;
    private static final int LOCAL_PROTECTION = 1;

    private static final Set<Integer> CLASSES = Set.of(
            PcepObject.LSPA, PcepObject.BANDWIDTH, PcepObject.METRIC, PcepObject.OF, PcepObject.IRO, PcepObject.XRO);

    private final List<Metric> metrics = new ArrayList<>();
    private @Nullable Affinities affinities;
    private @Nullable Float requestedBandwidth;
    private @Nullable Float actualBandwidth;
    private @Nullable Objective objective;
    private @Nullable List<Hop> included;
    private List<Exclusion> excluded = List.of();
    private @Nullable Fault fault;

    /** Reads the objects, but for the classes that the caller reads itself. */
    Attributes(List<PcepObject> objects, Set<Integer> readElsewhere) {
        for (PcepObject object : objects) {
            boolean isOurs = CLASSES.contains(object.kind());
            if (!isOurs && !readElsewhere.contains(object.kind())) {
                skip(object, object.classFault());
            } else if (!object.hasSupportedType()) {
                skip(object, object.typeFault());
            } else if (isOurs) {
                read(object);
            }
        }
    }

    /** The error for the first mandatory object that could not be taken into account. */
    @Nullable
    Fault fault() {
        return fault;
    }

    Constraints constraints() {
        float bandwidth =
                requestedBandwidth != null ? requestedBandwidth : actualBandwidth != null ? actualBandwidth : 0;
        return new Constraints(
                affinities,
                bandwidth,
                List.copyOf(metrics),
                objective,
                included == null ? List.of() : included,
                excluded);
    }

    /** The bandwidth of the path that a request wants to replace. */
    float existingBandwidth() {
        return actualBandwidth != null ? actualBandwidth : constraints().bandwidth();
    }

    static boolean isBound(PcepObject metric) {
        return (metric.byteAt(2) & BOUND) != 0;
    }

    private void skip(PcepObject object, Fault ifMandatory) {
        if (object.isMandatory() && fault == null) {
            fault = ifMandatory;
        }
    }

    private void read(PcepObject object) {
        ByteBuffer body = object.body();
        int kind = object.kind();
        if (kind == PcepObject.BANDWIDTH) {
            readBandwidth(object);
        } else if (kind == PcepObject.METRIC) {
            readMetric(object);
        } else if (kind == PcepObject.XRO) {
            // Only the first XRO counts (RFC 5521, 2.1.2).
            excluded = excluded.isEmpty() ? Subobjects.exclusions(object) : excluded;
        } else if (kind == PcepObject.LSPA && affinities == null) {
            affinities = new Affinities(
                    body.getInt(0),
                    body.getInt(4),
                    body.getInt(8),
                    object.byteAt(12),
                    object.byteAt(13),
                    (object.byteAt(14) & LOCAL_PROTECTION) != 0,
                    object.isMandatory());
        } else if (kind == PcepObject.OF && objective == null) {
            objective = new Objective(body.getChar(0), object.isMandatory());
            if (Tlv.find(body, 4, Tlv.OF_LIST) != null) {
                // This asks for another objective inside each domain (RFC 8685, 3.4.2).
                skip(object, Fault.UNSUPPORTED_PARAMETER);
            }
        } else if (kind == PcepObject.IRO && included == null) {
            List<Hop> hops = Subobjects.route(object);
            if (object.isMandatory() || hops.stream().noneMatch(Hop.Unknown.class::isInstance)) {
                included = hops;
            }
        } else {
            // No RFC says what a second LSPA, OF or IRO means.
            skip(object, Fault.UNSUPPORTED_PARAMETER);
        }
    }

    private void readBandwidth(PcepObject object) {
        float value = object.body().getFloat(0);
        if (!Float.isFinite(value) || value < 0) {
            skip(object, Fault.MALFORMED_OBJECT);
        } else if (object.type() == 1 && requestedBandwidth == null) {
            requestedBandwidth = value;
        } else if (actualBandwidth == null) {
            actualBandwidth = value;
        }
    }

    /** Only the first metric with a given type and B flag counts (RFC 5440, 7.8). */
    private void readMetric(PcepObject object) {
        Metric metric = new Metric(
                object.byteAt(3),
                object.body().getFloat(4),
                isBound(object),
                (object.byteAt(2) & COMPUTED) != 0,
                object.isMandatory());
        if (metric.isBound() && Float.isNaN(metric.value())) {
            skip(object, Fault.MALFORMED_OBJECT);
        } else if (metrics.stream()
                .noneMatch(other -> other.type() == metric.type() && other.isBound() == metric.isBound())) {
            metrics.add(metric);
        }
    }

    /** Writes the objects in the order of a reply's attribute list (RFC 5541, 3.2). */
    static void write(MessageWriter out, Constraints constraints) {
        Objective objective = constraints.objective();
        if (objective != null) {
            out.object(PcepObject.OF, objective.isMandatory())
                    .int16(objective.code())
                    .int16(0);
        }
        Affinities lspa = constraints.affinities();
        if (lspa != null) {
            out.object(PcepObject.LSPA, lspa.isMandatory());
            out.int32(lspa.excludeAny()).int32(lspa.includeAny()).int32(lspa.includeAll());
            out.int8(lspa.setupPriority()).int8(lspa.holdingPriority());
            out.int8(lspa.wantsLocalProtection() ? LOCAL_PROTECTION : 0).int8(0);
        }
        if (constraints.bandwidth() != 0) {
            out.object(PcepObject.BANDWIDTH, true).float32(constraints.bandwidth());
        }
        for (Metric metric : constraints.metrics()) {
            out.object(PcepObject.METRIC, metric.isMandatory()).int16(0);
            out.int8((metric.isBound() ? BOUND : 0) | (metric.isWanted() ? COMPUTED : 0));
            out.int8(metric.type()).float32(metric.value());
        }
        if (!constraints.included().isEmpty()) {
            Subobjects.writeRoute(out.object(PcepObject.IRO, true), constraints.included());
        }
        if (constraints.excluded().stream().anyMatch(exclusion -> !(exclusion.hop() instanceof Hop.Unknown))) {
            Subobjects.writeExclusions(out.object(PcepObject.XRO, true).int32(0), constraints.excluded());
        }
    }
}
