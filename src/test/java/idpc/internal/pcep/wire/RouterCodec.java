package idpc.internal.pcep.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The router's half of the codec, which the product does not need. */
public final class RouterCodec {
    private RouterCodec() {}

    /** A reply or a refusal, with the id of its request. */
    public record Answer(long id, Reply reply) {}

    /** A depth of 0 announces RSVP-TE alone. */
    public static byte[] open(Open open) {
        MessageWriter out = new MessageWriter(MessageType.OPEN).object(PcepObject.OPEN, false);
        out.int8(0x20).int8(open.keepalive()).int8(open.deadTimer()).int8(open.sessionId());
        if (open.isStateful()) {
            out.tlv(Tlv.STATEFUL_CAPABILITY, 4).int32(open.takesUpdates() ? Tlv.UPDATES : 0);
        }
        if (open.mostLabels() != 0) {
            out.tlv(Tlv.PATH_SETUP_CAPABILITY, 16).int32(2).int32(0x00010000).tlv(Tlv.SR_CAPABILITY, 4);
            out.int32(open.mostLabels() > 255 ? Tlv.UNLIMITED_DEPTH : open.mostLabels());
        }
        return out.finish();
    }

    public static byte[] request(Request request) {
        MessageWriter out = new MessageWriter(MessageType.REQUEST).object(PcepObject.RP, true);
        out.int32(request.flags()).int32((int) request.id()).setup(request.setup());
        byte[] source = request.source().getAddress();
        out.object(PcepObject.END_POINTS, source.length == 4 ? 1 : 2, true)
                .bytes(source)
                .bytes(request.target().getAddress());
        if (request.plspId() != 0) {
            out.lsp(request.plspId(), 0);
        }
        Attributes.write(out, request.constraints());
        return out.finish();
    }

    /** A report with {@code unsupported} set gets a mandatory ASSOCIATION object. */
    public static byte[] report(Report report, boolean isSynchronising) {
        MessageWriter out = new MessageWriter(MessageType.REPORT).srp(report.srpId(), report.setup());
        out.lsp(
                report.plspId(),
                PcepObject.Lsp.ADMINISTRATIVELY_UP
                        | (report.isDelegated() ? PcepObject.Lsp.DELEGATE : 0)
                        | (report.isRemoved() ? PcepObject.Lsp.REMOVE : 0)
                        | (isSynchronising ? PcepObject.Lsp.SYNC : 0));
        if (report.source() != null && report.target() != null) {
            byte[] source = report.source().getAddress();
            out.tlv(source.length == 4 ? Tlv.IPV4_LSP_IDENTIFIERS : Tlv.IPV6_LSP_IDENTIFIERS, 3 * source.length + 4);
            out.bytes(source)
                    .int16(report.lspId())
                    .int16(report.plspId())
                    .bytes(source)
                    .bytes(report.target().getAddress());
        }
        if (report.name() != null) {
            byte[] name = report.name().getBytes(UTF_8);
            out.tlv(Tlv.SYMBOLIC_NAME, name.length).bytes(Arrays.copyOf(name, Tlv.padded(name.length)));
        }
        if (report.unsupported() != null) {
            out.object(40, true).int32(0).int16(1).int16(1).int32(0);
        }
        Subobjects.writeRoute(out.object(PcepObject.ERO, false), report.route());
        if (!report.recorded().isEmpty()) {
            Subobjects.writeRoute(out.object(PcepObject.RRO, false), report.recorded());
        }
        Attributes.write(out, report.constraints());
        return out.finish();
    }

    public static byte[] synchronised() {
        return new MessageWriter(MessageType.REPORT)
                .lsp(0, 0)
                .object(PcepObject.ERO, false)
                .finish();
    }

    public static byte[] refusal(long srpId, Fault fault) {
        return new MessageWriter(MessageType.ERROR)
                .srp(srpId, Setup.RSVP_TE)
                .error(fault)
                .finish();
    }

    /** Reads a PCRep or a PCErr. The id is 0 for a PCErr that concerns no request. */
    public static Answer answer(byte[] message) {
        List<PcepObject> objects = PcepObject.allOf(message);
        PcepObject rp = PcepObject.first(objects, PcepObject.RP);
        long id = rp == null ? 0 : rp.id();
        PcepObject error = PcepObject.first(objects, PcepObject.ERROR);
        if (error != null) {
            return new Answer(id, new Reply.Refused(new Fault(error.byteAt(2), error.byteAt(3))));
        }
        PcepObject none = PcepObject.first(objects, PcepObject.NO_PATH);
        if (none == null) {
            return new Answer(id, new Reply.Found(route(objects), constraints(objects)));
        }
        ByteBuffer vector = Tlv.find(none.body(), 4, Tlv.NO_PATH_VECTOR);
        Set<Reply.Cause> causes = EnumSet.allOf(Reply.Cause.class);
        causes.removeIf(cause -> vector == null || (vector.getInt(0) & Encoder.flag(cause)) == 0);
        return new Answer(id, new Reply.NoPath(causes, constraints(objects)));
    }

    public static Update update(byte[] message) {
        List<PcepObject> objects = PcepObject.allOf(message);
        PcepObject srp = objects.get(0);
        PcepObject lsp = objects.get(1);
        return new Update(
                srp.id(),
                lsp.plspId(),
                srp.setup(),
                (lsp.byteAt(3) & PcepObject.Lsp.DELEGATE) != 0,
                route(objects),
                constraints(objects));
    }

    private static List<Hop> route(List<PcepObject> objects) {
        return Subobjects.route(PcepObject.first(objects, PcepObject.ERO));
    }

    private static Constraints constraints(List<PcepObject> objects) {
        return new Attributes(objects, Set.of()).constraints();
    }
}
