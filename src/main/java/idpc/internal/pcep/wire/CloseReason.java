package idpc.internal.pcep.wire;

/** The reason in a CLOSE object (RFC 5440, 7.17). */
public enum CloseReason {
    UNEXPLAINED(1),
    DEAD_TIMER(2),
    MALFORMED_MESSAGE(3),
    UNKNOWN_REQUESTS(4),
    UNKNOWN_MESSAGES(5);

    final int code;

    CloseReason(int code) {
        this.code = code;
    }
}
