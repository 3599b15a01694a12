package idpc.internal.pcep.wire;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the PCReq messages of one router (RFC 5440, 6.4). */
final class RequestReader {
    private static final int REOPTIMISATION = 8;

    /** The S bit of the H-PCE-FLAG TLV, which asks for domains in place of a route. */
    private static final int DOMAIN_SEQUENCE = 1;

    private static final int MOST_BOUND_TOGETHER = 16_384;
    private static final Set<Integer> OWN_CLASSES =
            Set.of(PcepObject.RP, PcepObject.END_POINTS, PcepObject.LSP, PcepObject.RRO);

    /** The requests that a mandatory SVEC has named and that are still to come, perhaps in a later message. */
    private final Set<Long> boundTogether = new HashSet<>();

    List<Incoming> read(List<PcepObject> objects) {
        List<Incoming> found = new ArrayList<>();
        int start = nextRequest(objects, 0);
        List<PcepObject> preamble = objects.subList(0, start);
        boolean hasStrayRequest = PcepObject.first(preamble, PcepObject.END_POINTS) != null;
        if (hasStrayRequest || start == objects.size()) {
            found.add(invalid(Fault.RP_MISSING));
        }
        Fault ofAll = readPreamble(
                hasStrayRequest
                        ? preamble.stream()
                                .filter(object -> object.kind() == PcepObject.SVEC)
                                .toList()
                        : preamble);
        while (start < objects.size()) {
            int end = nextRequest(objects, start + 1);
            found.add(request(objects.subList(start, end), ofAll));
            start = end;
        }
        return found;
    }

    private static int nextRequest(List<PcepObject> objects, int from) {
        int at = from;
        while (at < objects.size() && objects.get(at).kind() != PcepObject.RP) {
            at++;
        }
        return at;
    }

    /**
     * Reads the objects before the first request. Those after an SVEC concern the requests that it names. Returns the
     * error for a mandatory object that concerns all requests.
     */
    private @Nullable Fault readPreamble(List<PcepObject> preamble) {
        Fault ofAll = null;
        PcepObject svec = null;
        boolean isNoted = false;
        for (PcepObject object : preamble) {
            if (object.kind() == PcepObject.SVEC) {
                svec = object.hasSupportedType() ? object : null;
                isNoted = false;
            }
            if (object.isMandatory() && svec == null) {
                ofAll = object.kind() == PcepObject.SVEC ? object.typeFault() : object.classFault();
            } else if (object.isMandatory() && svec != null && !isNoted) {
                for (int at = 4; at < svec.body().limit(); at += 4) {
                    boundTogether.add(Integer.toUnsignedLong(svec.body().getInt(at)));
                }
                isNoted = true;
            }
        }
        if (boundTogether.size() > MOST_BOUND_TOGETHER) {
            throw new MalformedMessage("SVEC objects name too many requests that never come");
        }
        return ofAll;
    }

    private Incoming request(List<PcepObject> objects, @Nullable Fault ofAll) {
        PcepObject rp = objects.get(0);
        if (!rp.hasSupportedType()) {
            return invalid(rp.typeFault());
        }
        boolean isBoundToOthers = boundTogether.remove(rp.id());
        Setup setup = rp.setup();
        PcepObject ends = PcepObject.first(objects, PcepObject.END_POINTS);
        if (setup == null) {
            return invalid(rp, Fault.UNSUPPORTED_SETUP);
        } else if (rp.id() == 0) {
            return invalid(rp, Fault.UNKNOWN_REQUEST);
        } else if (ends == null) {
            return invalid(rp, Fault.END_POINTS_MISSING);
        } else if (!rp.isMandatory() || !ends.isMandatory()) {
            return invalid(rp, Fault.P_FLAG_NOT_SET);
        } else if (isBoundToOthers) {
            return invalid(rp, Fault.UNSUPPORTED_CLASS);
        }
        Attributes attributes = new Attributes(objects, OWN_CLASSES);
        Fault fault = ofAll != null ? ofAll : faultOf(objects, attributes);
        if (fault != null) {
            return invalid(rp, fault);
        }
        int bytes = ends.type() == 1 ? 4 : 16;
        PcepObject lsp = PcepObject.first(objects, PcepObject.LSP);
        return new Incoming.Asked(new Request(
                rp.id(),
                rp.body().getInt(0),
                setup,
                Subobjects.address(ends.body(), 0, bytes),
                Subobjects.address(ends.body(), bytes, bytes),
                lsp == null || !lsp.hasSupportedType() ? 0 : lsp.plspId(),
                attributes.constraints()));
    }

    private static @Nullable Fault faultOf(List<PcepObject> objects, Attributes attributes) {
        if (attributes.fault() != null) {
            return attributes.fault();
        }
        ByteBuffer rp = objects.get(0).body();
        ByteBuffer hierarchy = Tlv.find(rp, 8, Tlv.H_PCE_FLAG);
        if (hierarchy != null && (hierarchy.getInt(0) & DOMAIN_SEQUENCE) != 0) {
            return Fault.UNSUPPORTED_PARAMETER;
        }
        boolean needsRoute = (rp.getInt(0) & REOPTIMISATION) != 0 && attributes.existingBandwidth() != 0;
        return needsRoute && PcepObject.first(objects, PcepObject.RRO) == null ? Fault.RRO_MISSING : null;
    }

    private static Incoming invalid(Fault fault) {
        return new Incoming.Invalid(fault, Encoder.error(fault), false);
    }

    /** An unsupported path setup type also ends the session (RFC 8408, 5). */
    private static Incoming invalid(PcepObject rp, Fault fault) {
        Setup setup = rp.setup();
        byte[] answer =
                Encoder.requestError(rp.id(), rp.body().getInt(0), setup == null ? Setup.RSVP_TE : setup, fault);
        return new Incoming.Invalid(fault, answer, setup == null);
    }
}
