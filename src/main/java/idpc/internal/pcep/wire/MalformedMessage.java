package idpc.internal.pcep.wire;

/** Bytes that are not a PCEP message. Nothing after them can be trusted, so they end the session. */
public final class MalformedMessage extends RuntimeException {
    public MalformedMessage(String cause) {
        super(cause, null, false, false);
    }
}
