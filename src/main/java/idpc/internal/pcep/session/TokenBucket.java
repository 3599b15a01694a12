package idpc.internal.pcep.session;

/** Allows events at a steady rate, and a burst after a pause. Times are those of {@link System#nanoTime}. */
final class TokenBucket {
    private final double perSecond;
    private final double burst;
    private double tokens;
    private long filledAt;

    TokenBucket(double perSecond, double burst, long now) {
        this.perSecond = perSecond;
        this.burst = burst;
        tokens = burst;
        filledAt = now;
    }

    boolean take(long now) {
        tokens = Math.min(burst, tokens + (now - filledAt) / 1e9 * perSecond);
        filledAt = now;
        if (tokens < 1) {
            return false;
        }
        tokens--;
        return true;
    }
}
