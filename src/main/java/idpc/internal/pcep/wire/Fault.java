package idpc.internal.pcep.wire;

/** The type and value of a PCEP-ERROR object. */
public record Fault(int type, int value) {
    public static final Fault UNSUPPORTED_PARAMETER = new Fault(4, 4);
    public static final Fault UNSUPPORTED_PERFORMANCE_CONSTRAINT = new Fault(4, 5);
    public static final Fault REPORT_NOT_PROCESSED = new Fault(20, 1);
}
