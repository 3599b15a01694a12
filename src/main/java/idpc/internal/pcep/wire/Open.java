package idpc.internal.pcep.wire;

/**
 * What one side announces in its OPEN object.
 *
 * @param keepalive the most seconds between two of its messages, or 0 if it sends no Keepalives
 * @param deadTimer the seconds of silence after which it may be taken for dead, or 0 for never
 * @param mostLabels its maximum SID depth, or {@link #NO_LIMIT}
 */
public record Open(
        int keepalive, int deadTimer, int sessionId, boolean isStateful, boolean takesUpdates, int mostLabels)
        implements Incoming {
    public static final int NO_LIMIT = Integer.MAX_VALUE;
}
