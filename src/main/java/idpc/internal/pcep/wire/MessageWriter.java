package idpc.internal.pcep.wire;

import java.util.Arrays;

/** Writes one message, object by object, and fills in the lengths. */
final class MessageWriter {
    private byte[] bytes = new byte[128];
    private int size;

    /** Where the object being written begins, or 0 before the first. */
    private int objectStart;

    MessageWriter(MessageType type) {
        int8(Decoder.VERSION << 5).int8(type.code).int16(0);
    }

    /** Begins an object of type 1. */
    MessageWriter object(int kind, boolean isMandatory) {
        return object(kind, 1, isMandatory);
    }

    MessageWriter object(int kind, int type, boolean isMandatory) {
        setLength(objectStart);
        objectStart = size;
        return int8(kind)
                .int8(type << 4 | (isMandatory ? PcepObject.P_FLAG : 0))
                .int16(0);
    }

    /** Begins a TLV. The caller writes its value and any padding. */
    MessageWriter tlv(int type, int length) {
        return int16(type).int16(length);
    }

    /** Writes the PATH-SETUP-TYPE TLV, which RSVP-TE does without. */
    MessageWriter setup(Setup setup) {
        return setup == Setup.RSVP_TE ? this : tlv(Tlv.PATH_SETUP_TYPE, 4).int32(Tlv.SEGMENT_ROUTING);
    }

    MessageWriter srp(long id, Setup setup) {
        return object(PcepObject.SRP, false).int32(0).int32((int) id).setup(setup);
    }

    MessageWriter lsp(int plspId, int flags) {
        return object(PcepObject.LSP, false).int32(plspId << PcepObject.Lsp.FLAG_BITS | flags);
    }

    MessageWriter error(Fault fault) {
        return object(PcepObject.ERROR, false).int16(0).int8(fault.type()).int8(fault.value());
    }

    MessageWriter int8(int value) {
        if (size == bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * size);
        }
        bytes[size++] = (byte) value;
        return this;
    }

    MessageWriter int16(int value) {
        return int8(value >> 8).int8(value);
    }

    MessageWriter int32(int value) {
        return int16(value >> 16).int16(value);
    }

    MessageWriter float32(float value) {
        return int32(Float.floatToIntBits(value));
    }

    MessageWriter bytes(byte[] values) {
        for (byte value : values) {
            int8(value);
        }
        return this;
    }

    /** Throws {@link IllegalArgumentException} if the message is too long for PCEP. */
    byte[] finish() {
        if (size > Decoder.LONGEST_MESSAGE) {
            throw new IllegalArgumentException("a message of " + size + " bytes is too long for PCEP");
        }
        setLength(objectStart);
        setLength(0);
        return Arrays.copyOf(bytes, size);
    }

    /** The headers of a message and of an object both have the length in their third and fourth bytes. */
    private void setLength(int start) {
        bytes[start + 2] = (byte) ((size - start) >> 8);
        bytes[start + 3] = (byte) (size - start);
    }
}
