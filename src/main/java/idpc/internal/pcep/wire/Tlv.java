package idpc.internal.pcep.wire;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The TLVs at the end of an object (RFC 5440, 7.1). Those that nobody looks for are ignored. */
final class Tlv {
    static final int NO_PATH_VECTOR = 1;
    static final int OF_LIST = 4;
    static final int H_PCE_CAPABILITY = 13;
    static final int H_PCE_FLAG = 15;
    static final int STATEFUL_CAPABILITY = 16;
    static final int SYMBOLIC_NAME = 17;
    static final int IPV4_LSP_IDENTIFIERS = 18;
    static final int IPV6_LSP_IDENTIFIERS = 19;
    static final int SR_CAPABILITY = 26;
    static final int PATH_SETUP_TYPE = 28;
    static final int PATH_SETUP_CAPABILITY = 34;

    // The path setup types.
    static final int RSVP_TE = 0;
    static final int SEGMENT_ROUTING = 1;

    /** The U flag of STATEFUL-PCE-CAPABILITY. */
    static final int UPDATES = 1;

    /** The X flag of SR-PCE-CAPABILITY. */
    static final int UNLIMITED_DEPTH = 0x100;

    private Tlv() {}

    /** The value of the first TLV of a type, among those that begin at the offset. */
    static @Nullable ByteBuffer find(ByteBuffer bytes, int offset, int type) {
        int at = offset;
        while (at < bytes.limit()) {
            ByteBuffer value = bytes.slice(at + 4, bytes.getChar(at + 2));
            if (bytes.getChar(at) == type) {
                return value;
            }
            at += 4 + padded(value.limit());
        }
        return null;
    }

    static int padded(int length) {
        return (length + 3) & ~3;
    }
}
