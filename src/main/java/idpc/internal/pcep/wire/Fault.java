package idpc.internal.pcep.wire;

/** The type and value of a PCEP-ERROR object. */
public record Fault(int type, int value) {
    public static final Fault INVALID_OPEN = new Fault(1, 1);
    public static final Fault NO_OPEN = new Fault(1, 2);
    public static final Fault NEGOTIABLE_OPEN = new Fault(1, 4);
    public static final Fault UNACCEPTABLE_PROPOSAL = new Fault(1, 6);
    public static final Fault NO_KEEPALIVE = new Fault(1, 7);
    public static final Fault UNSUPPORTED_CAPABILITY = new Fault(2, 0);
    public static final Fault UNKNOWN_CLASS = new Fault(3, 1);
    public static final Fault UNKNOWN_TYPE = new Fault(3, 2);
    public static final Fault UNSUPPORTED_CLASS = new Fault(4, 1);
    public static final Fault UNSUPPORTED_TYPE = new Fault(4, 2);
    public static final Fault UNSUPPORTED_PARAMETER = new Fault(4, 4);
    public static final Fault UNSUPPORTED_PERFORMANCE_CONSTRAINT = new Fault(4, 5);
    public static final Fault RP_MISSING = new Fault(6, 1);
    public static final Fault RRO_MISSING = new Fault(6, 2);
    public static final Fault END_POINTS_MISSING = new Fault(6, 3);
    public static final Fault LSP_MISSING = new Fault(6, 8);
    public static final Fault ERO_MISSING = new Fault(6, 9);
    public static final Fault LSP_IDENTIFIERS_MISSING = new Fault(6, 11);
    public static final Fault UNKNOWN_REQUEST = new Fault(8, 0);
    public static final Fault SECOND_SESSION = new Fault(9, 1);
    public static final Fault P_FLAG_NOT_SET = new Fault(10, 1);
    public static final Fault EMPTY_RECORDED_SEGMENT = new Fault(10, 7);
    public static final Fault DEPTH_EXCEEDS_SESSION = new Fault(10, 9);
    public static final Fault MIXED_RRO = new Fault(10, 10);
    public static final Fault MALFORMED_OBJECT = new Fault(10, 11);
    public static final Fault SR_CAPABILITY_MISSING = new Fault(10, 12);
    public static final Fault INCONSISTENT_SEGMENTS = new Fault(10, 20);
    public static final Fault ZERO_DEPTH = new Fault(10, 21);
    public static final Fault DELEGATION_NOT_ANNOUNCED = new Fault(19, 1);
    public static final Fault REPORTS_NOT_ANNOUNCED = new Fault(19, 5);
    public static final Fault REPORT_NOT_PROCESSED = new Fault(20, 1);
    public static final Fault UNSUPPORTED_SETUP = new Fault(21, 1);
    public static final Fault MISMATCHED_SETUP = new Fault(21, 2);

    /** The two numbers as the manual and the log write them, such as 6/1. */
    public String code() {
        return type + "/" + value;
    }
}
