package idpc.internal.pcep.wire;

import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/** Reads an OPEN object with its capabilities (RFC 8231, 7.1; RFC 8408, 3; RFC 8664, 5.1). */
final class OpenReader {
    private OpenReader() {}

    static Incoming read(PcepObject open) {
        if (open.byteAt(0) >> 5 != Decoder.VERSION) {
            return invalid(Fault.INVALID_OPEN);
        }
        ByteBuffer setups = Tlv.find(open.body(), 4, Tlv.PATH_SETUP_CAPABILITY);
        if (setups == null) {
            // Routers that are older than RFC 8664 put its TLV here, and mean no limit by a depth of 0.
            ByteBuffer early = Tlv.find(open.body(), 4, Tlv.SR_CAPABILITY);
            return announced(open, early == null || depth(early) == 0 ? Open.NO_LIMIT : depth(early));
        }
        int count = setups.limit() < 4 ? 0 : setups.get(3) & 0xff;
        if (count == 0 || setups.limit() < 4 + count) {
            return invalid(Fault.MALFORMED_OBJECT);
        }
        if (!lists(setups, count, Tlv.SEGMENT_ROUTING)) {
            return lists(setups, count, Tlv.RSVP_TE) ? announced(open, Open.NO_LIMIT) : invalid(Fault.MISMATCHED_SETUP);
        }
        ByteBuffer segments = Tlv.find(setups, 4 + Tlv.padded(count), Tlv.SR_CAPABILITY);
        if (segments == null) {
            return invalid(Fault.SR_CAPABILITY_MISSING);
        }
        return depth(segments) == 0 ? invalid(Fault.ZERO_DEPTH) : announced(open, depth(segments));
    }

    /** Reads no more than the timers, as for the proposal in a PCErr. */
    static Open timers(PcepObject open) {
        return new Open(open.byteAt(1), open.byteAt(2), open.byteAt(3), false, false, Open.NO_LIMIT);
    }

    private static boolean lists(ByteBuffer setups, int count, int setup) {
        return IntStream.range(4, 4 + count).anyMatch(at -> setups.get(at) == setup);
    }

    private static int depth(ByteBuffer capability) {
        int word = capability.getInt(0);
        return (word & Tlv.UNLIMITED_DEPTH) != 0 ? Open.NO_LIMIT : word & 0xff;
    }

    private static Open announced(PcepObject open, int mostLabels) {
        ByteBuffer stateful = Tlv.find(open.body(), 4, Tlv.STATEFUL_CAPABILITY);
        int keepalive = open.byteAt(1);
        return new Open(
                keepalive,
                keepalive == 0 ? 0 : open.byteAt(2),
                open.byteAt(3),
                stateful != null,
                stateful != null && (stateful.getInt(0) & Tlv.UPDATES) != 0,
                mostLabels);
    }

    private static Incoming invalid(Fault fault) {
        return new Incoming.Invalid(fault, Encoder.error(fault), true);
    }
}
