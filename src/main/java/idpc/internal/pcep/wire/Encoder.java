package idpc.internal.pcep.wire;

import idpc.internal.pcep.wire.Constraints.Objective;
import java.util.List;

/** The bytes of the messages that a PCE sends. One that is too long for PCEP throws IllegalArgumentException. */
public final class Encoder {
    /** The flags of a request that its reply repeats: the priority, R and B. */
    private static final int REPEATED_FLAGS = 0x1f;

    private static final int LOOSE_PATH = 0x20;
    private static final int SUPPLIES_OBJECTIVE = 0x80;

    /** The C flag of NO-PATH. */
    static final int LISTS_UNMET = 0x8000;

    private Encoder() {}

    /** Our Open, which offers updates, both path setup types, and the objective functions that we have. */
    public static byte[] open(int keepalive, int deadTimer, int sessionId) {
        MessageWriter out = new MessageWriter(MessageType.OPEN).object(PcepObject.OPEN, false);
        out.int8(Decoder.VERSION << 5).int8(keepalive).int8(deadTimer).int8(sessionId);
        out.tlv(Tlv.STATEFUL_CAPABILITY, 4).int32(Tlv.UPDATES);
        out.tlv(Tlv.PATH_SETUP_CAPABILITY, 16)
                .int32(2)
                .int8(Tlv.RSVP_TE)
                .int8(Tlv.SEGMENT_ROUTING)
                .int16(0);
        out.tlv(Tlv.SR_CAPABILITY, 4).int32(Tlv.UNLIMITED_DEPTH);
        out.tlv(Tlv.OF_LIST, 4).int16(Objective.LEAST_COST).int16(Objective.FEWEST_TRANSIT_DOMAINS);
        // A router may send the D bit only to a PCE that has announced RFC 8685.
        return out.tlv(Tlv.H_PCE_CAPABILITY, 4).int32(0).finish();
    }

    public static byte[] keepalive() {
        return new MessageWriter(MessageType.KEEPALIVE).finish();
    }

    public static byte[] close(CloseReason reason) {
        return new MessageWriter(MessageType.CLOSE)
                .object(PcepObject.CLOSE, false)
                .int32(reason.code)
                .finish();
    }

    /** The PCNtf which says that a router has reported more paths than it may (RFC 8231, 6.1). */
    public static byte[] resourceLimitExceeded() {
        return new MessageWriter(MessageType.NOTIFICATION)
                .object(PcepObject.NOTIFICATION, false)
                .int16(0)
                .int8(4)
                .int8(1)
                .finish();
    }

    /** A PCErr about the session. */
    public static byte[] error(Fault fault) {
        return new MessageWriter(MessageType.ERROR).error(fault).finish();
    }

    /** A PCErr about a report. */
    public static byte[] error(Report report, Fault fault) {
        return reportError(report.srpId(), report.setup(), report.plspId(), fault);
    }

    /** An SRP-ID or a PLSP-ID of 0 stands for an object that the report does not have. */
    static byte[] reportError(long srpId, Setup setup, int plspId, Fault fault) {
        MessageWriter out = new MessageWriter(MessageType.ERROR);
        if (srpId != 0) {
            out.srp(srpId, setup);
        }
        out.error(fault);
        return (plspId == 0 ? out : out.lsp(plspId, 0)).finish();
    }

    static byte[] requestError(long id, int flags, Setup setup, Fault fault) {
        return new MessageWriter(MessageType.ERROR)
                .object(PcepObject.RP, false)
                .int32(flags)
                .int32((int) id)
                .setup(setup)
                .error(fault)
                .finish();
    }

    /** A PCRep, or a PCErr if the request is refused. */
    public static byte[] reply(Request request, Reply reply) {
        if (reply instanceof Reply.Found found) {
            boolean isLoose =
                    found.route().stream().anyMatch(hop -> hop instanceof Hop.Address address && address.isLoose());
            boolean hasObjective = found.attributes().objective() != null;
            MessageWriter out =
                    beginReply(request, (isLoose ? LOOSE_PATH : 0) | (hasObjective ? SUPPLIES_OBJECTIVE : 0));
            return path(out, found.route(), found.attributes());
        }
        if (reply instanceof Reply.NoPath none) {
            MessageWriter out = beginReply(request, 0).object(PcepObject.NO_PATH, false);
            out.int8(0)
                    .int16(none.unmet().equals(Constraints.NONE) ? 0 : LISTS_UNMET)
                    .int8(0);
            if (!none.causes().isEmpty()) {
                out.tlv(Tlv.NO_PATH_VECTOR, 4)
                        .int32(none.causes().stream().mapToInt(Encoder::flag).sum());
            }
            Attributes.write(out, none.unmet());
            return out.finish();
        }
        return requestError(request.id(), request.flags(), request.setup(), ((Reply.Refused) reply).fault());
    }

    public static byte[] update(Update update) {
        MessageWriter out = new MessageWriter(MessageType.UPDATE).srp(update.srpId(), update.setup());
        out.lsp(
                update.plspId(),
                PcepObject.Lsp.ADMINISTRATIVELY_UP | (update.keepsDelegation() ? PcepObject.Lsp.DELEGATE : 0));
        return path(out, update.route(), update.constraints());
    }

    static int flag(Reply.Cause cause) {
        return switch (cause) {
            case PCE_UNAVAILABLE -> 1;
            case UNKNOWN_DESTINATION -> 2;
            case UNKNOWN_SOURCE -> 4;
        };
    }

    private static MessageWriter beginReply(Request request, int flags) {
        MessageWriter out = new MessageWriter(MessageType.REPLY).object(PcepObject.RP, true);
        out.int32((request.flags() & REPEATED_FLAGS) | flags)
                .int32((int) request.id())
                .setup(request.setup());
        return request.plspId() == 0 ? out : out.lsp(request.plspId(), 0);
    }

    private static byte[] path(MessageWriter out, List<Hop> route, Constraints attributes) {
        Subobjects.writeRoute(out.object(PcepObject.ERO, false), route);
        Attributes.write(out, attributes);
        return out.finish();
    }
}
