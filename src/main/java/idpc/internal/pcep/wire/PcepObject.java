package idpc.internal.pcep.wire;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One object of a message (RFC 5440, 7.2). Reading past the end of its body throws, and {@link Decoder} turns that into
 * a {@link MalformedMessage}.
 *
 * @param kind its Object-Class
 * @param isMandatory the P flag
 */
record PcepObject(int kind, int type, boolean isMandatory, ByteBuffer body) {
    static final int OPEN = 1;
    static final int RP = 2;
    static final int NO_PATH = 3;
    static final int END_POINTS = 4;
    static final int BANDWIDTH = 5;
    static final int METRIC = 6;
    static final int ERO = 7;
    static final int RRO = 8;
    static final int LSPA = 9;
    static final int IRO = 10;
    static final int SVEC = 11;
    static final int NOTIFICATION = 12;
    static final int ERROR = 13;
    static final int CLOSE = 15;
    static final int XRO = 17;
    static final int OF = 21;
    static final int LSP = 32;
    static final int SRP = 33;

    static final int P_FLAG = 2;

    /** Classes up to this one are defined by some RFC, so they are unsupported and not unknown. */
    private static final int LAST_KNOWN_CLASS = 44;

    static List<PcepObject> allOf(byte[] message) {
        ByteBuffer bytes = ByteBuffer.wrap(message);
        List<PcepObject> objects = new ArrayList<>();
        int at = Decoder.HEADER;
        while (at < message.length) {
            int length = bytes.getChar(at + 2);
            if (length < 4 || length % 4 != 0 || length > message.length - at) {
                throw new MalformedMessage("an object has the length " + length);
            }
            int flags = message[at + 1] & 0xff;
            objects.add(new PcepObject(
                    message[at] & 0xff, flags >> 4, (flags & P_FLAG) != 0, bytes.slice(at + 4, length - 4)));
            at += length;
        }
        return objects;
    }

    static @Nullable PcepObject first(List<PcepObject> objects, int kind) {
        for (PcepObject object : objects) {
            if (object.kind == kind) {
                return object;
            }
        }
        return null;
    }

    /** Whether its type is one that we can read, given that its class is. */
    boolean hasSupportedType() {
        return type == 1 || (type == 2 && (kind == END_POINTS || kind == BANDWIDTH));
    }

    Fault classFault() {
        return kind >= 1 && kind <= LAST_KNOWN_CLASS ? Fault.UNSUPPORTED_CLASS : Fault.UNKNOWN_CLASS;
    }

    /** The further types that are known are those of multipoint paths (RFC 8306) and GMPLS (RFC 8779). */
    Fault typeFault() {
        int lastKnown = kind == END_POINTS ? 5 : kind == BANDWIDTH ? 4 : 1;
        return type >= 1 && type <= lastKnown ? Fault.UNSUPPORTED_TYPE : Fault.UNKNOWN_TYPE;
    }

    int byteAt(int offset) {
        return body.get(offset) & 0xff;
    }

    /** The number of an RP or SRP object. */
    long id() {
        return Integer.toUnsignedLong(body.getInt(4));
    }

    /** The path setup type of an RP or SRP object, or null if it is not supported. */
    @Nullable
    Setup setup() {
        ByteBuffer value = Tlv.find(body, 8, Tlv.PATH_SETUP_TYPE);
        return switch (value == null ? Tlv.RSVP_TE : value.get(3)) {
            case Tlv.RSVP_TE -> Setup.RSVP_TE;
            case Tlv.SEGMENT_ROUTING -> Setup.SEGMENT_ROUTING;
            default -> null;
        };
    }

    /** The PLSP-ID of an LSP object. */
    int plspId() {
        return body.getInt(0) >>> Lsp.FLAG_BITS;
    }

    /** The flags of an LSP object (RFC 8231, 7.3). */
    static final class Lsp {
        static final int FLAG_BITS = 12;
        static final int DELEGATE = 1;
        static final int SYNC = 2;
        static final int REMOVE = 4;
        static final int ADMINISTRATIVELY_UP = 8;

        private Lsp() {}
    }
}
