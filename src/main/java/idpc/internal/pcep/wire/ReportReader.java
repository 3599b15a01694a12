package idpc.internal.pcep.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a PCRpt (RFC 8231, 6.1). */
final class ReportReader {
    private static final Set<Integer> OWN_CLASSES =
            Set.of(PcepObject.SRP, PcepObject.LSP, PcepObject.ERO, PcepObject.RRO);

    private final List<PcepObject> objects;
    private final long srpId;
    private final @Nullable Setup setup;

    private ReportReader(List<PcepObject> objects) {
        this.objects = objects;
        PcepObject srp = find(PcepObject.SRP);
        srpId = srp == null ? 0 : srp.id();
        setup = srp == null ? Setup.RSVP_TE : srp.setup();
    }

    /** A report begins at an SRP object, or at an LSP object that has none before it. */
    static List<Incoming> read(List<PcepObject> objects) {
        List<Incoming> found = new ArrayList<>();
        int start = 0;
        for (int at = 1; at < objects.size(); at++) {
            int kind = objects.get(at).kind();
            if (kind == PcepObject.SRP
                    || (kind == PcepObject.LSP && objects.get(at - 1).kind() != PcepObject.SRP)) {
                found.add(new ReportReader(objects.subList(start, at)).report());
                start = at;
            }
        }
        found.add(new ReportReader(objects.subList(start, objects.size())).report());
        return found;
    }

    private @Nullable PcepObject find(int kind) {
        PcepObject object = PcepObject.first(objects, kind);
        return object != null && object.hasSupportedType() ? object : null;
    }

    private Incoming report() {
        PcepObject lsp = find(PcepObject.LSP);
        if (lsp == null) {
            return invalid(0, Fault.LSP_MISSING, false);
        }
        int flags = lsp.body().getInt(0);
        if (lsp.plspId() == 0) {
            return (flags & PcepObject.Lsp.SYNC) == 0
                    ? new Incoming.Synchronised()
                    : invalid(0, Fault.REPORT_NOT_PROCESSED, false);
        }
        if (setup == null) {
            return invalid(lsp.plspId(), Fault.UNSUPPORTED_SETUP, true);
        }
        PcepObject ero = find(PcepObject.ERO);
        if (ero == null) {
            return invalid(lsp.plspId(), Fault.ERO_MISSING, false);
        }
        PcepObject rro = find(PcepObject.RRO);
        Fault ofRecorded = rro == null ? null : Subobjects.faultOfRecorded(rro);
        if (ofRecorded != null) {
            return invalid(lsp.plspId(), ofRecorded, false);
        }
        boolean isRemoved = (flags & PcepObject.Lsp.REMOVE) != 0;
        ByteBuffer ipv4 = Tlv.find(lsp.body(), 4, Tlv.IPV4_LSP_IDENTIFIERS);
        ByteBuffer identifiers = ipv4 != null ? ipv4 : Tlv.find(lsp.body(), 4, Tlv.IPV6_LSP_IDENTIFIERS);
        if (identifiers == null && setup == Setup.RSVP_TE && !isRemoved) {
            return invalid(lsp.plspId(), Fault.LSP_IDENTIFIERS_MISSING, true);
        }
        // The identifiers are the sender, the LSP ID, the tunnel's ID and extended ID, and the endpoint.
        int bytes = ipv4 != null ? 4 : 16;
        ByteBuffer name = Tlv.find(lsp.body(), 4, Tlv.SYMBOLIC_NAME);
        Attributes attributes = new Attributes(intendedFirst(), OWN_CLASSES);
        return new Incoming.Reported(new Report(
                srpId,
                lsp.plspId(),
                name == null ? null : text(name),
                setup,
                (flags & PcepObject.Lsp.DELEGATE) != 0,
                isRemoved,
                identifiers == null ? null : Subobjects.address(identifiers, 0, bytes),
                identifiers == null ? null : Subobjects.address(identifiers, 2 * bytes + 4, bytes),
                Subobjects.route(ero),
                rro == null ? List.of() : Subobjects.route(rro),
                attributes.constraints(),
                attributes.fault(),
                identifiers == null ? 0 : identifiers.getChar(bytes)));
    }

    /**
     * The attributes before an RRO are the actual ones, so they count only where no intended one does. A metric among
     * them that is not a bound tells what the path measures, and must not be taken for the objective.
     */
    private List<PcepObject> intendedFirst() {
        PcepObject rro = PcepObject.first(objects, PcepObject.RRO);
        if (rro == null) {
            return objects;
        }
        int at = objects.indexOf(rro);
        List<PcepObject> ordered = new ArrayList<>(objects.subList(at, objects.size()));
        objects.subList(0, at).stream()
                .filter(object ->
                        object.kind() != PcepObject.METRIC || !object.hasSupportedType() || Attributes.isBound(object))
                .forEach(ordered::add);
        return ordered;
    }

    /** Some routers count the padding as part of a name. */
    private static String text(ByteBuffer name) {
        int length = name.limit();
        while (length > 0 && name.get(length - 1) == 0) {
            length--;
        }
        return UTF_8.decode(name.slice(0, length)).toString();
    }

    private Incoming invalid(int plspId, Fault fault, boolean endsSession) {
        return new Incoming.Invalid(
                fault, Encoder.reportError(srpId, setup == null ? Setup.RSVP_TE : setup, plspId, fault), endsSession);
    }
}
