package idpc.internal.live;

/** A request that is well formed, but that a live network cannot grant as it stands. Nothing has changed. */
public final class Declined extends RuntimeException {
    /** Why it is declined. */
    public enum Kind {
        NOT_FOUND,
        /** The network has changed since the revision that the client named. */
        STALE,
        /** It would pass a limit that only removing something makes room under. */
        FULL,
        BUSY
    }

    private final Kind kind;

    public Declined(Kind kind, String message) {
        super(message, null, false, false);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }
}
