package idpc.internal.budget;

import java.time.Duration;
import java.util.Optional;

/**
 * When a solve stops, short of a proof: at the first of these limits that it meets. {@link #NO_LIMIT} sets none.
 *
 * @param timeLimitMs counted from the solve's start
 * @param afterFirstPassMs counted from when every task has had its first search
 * @param stagnation how many generations may pass with no task improving
 */
public record StoppingRules(long timeLimitMs, long afterFirstPassMs, long evaluations, long stagnation) {
    public static final long NO_LIMIT = Long.MAX_VALUE;

    /** Whether evolution must stop, after so many evaluations and so many generations with no improvement. */
    public boolean stopEvolution(long evaluationsMade, long stagnantGenerations) {
        return evaluationsMade >= evaluations || stagnantGenerations >= stagnation;
    }

    /** The time after the start at which the solve's owner must stop it, if any. */
    public Optional<Duration> deadline() {
        return duration(timeLimitMs);
    }

    /** The time after the first searches at which the solve's owner must stop it, if any. */
    public Optional<Duration> deadlineAfterFirstPass() {
        return duration(afterFirstPassMs);
    }

    /** How much of the budget is spent, from 0 to 1. */
    public double fractionSpent(long elapsedMs, long sinceFirstPassMs, long evaluationsMade) {
        double ofTime =
                Math.max((double) elapsedMs / timeLimitMs, (double) sinceFirstPassMs / Math.max(1, afterFirstPassMs));
        return Math.min(1, Math.max(ofTime, (double) evaluationsMade / evaluations));
    }

    /** What is left of the rules once this much time is spent. */
    public StoppingRules after(long elapsedMs, long sinceFirstPassMs) {
        return new StoppingRules(
                less(timeLimitMs, elapsedMs), less(afterFirstPassMs, sinceFirstPassMs), evaluations, stagnation);
    }

    private static long less(long limit, long spent) {
        return limit == NO_LIMIT ? NO_LIMIT : Math.max(0, limit - spent);
    }

    /** A copy with no more time than this in all. */
    public StoppingRules withinMs(long mostMs) {
        return new StoppingRules(Math.min(timeLimitMs, mostMs), afterFirstPassMs, evaluations, stagnation);
    }

    /** A copy with this much time after the first searches. With none, the solve ends when they do. */
    public StoppingRules withAfterFirstPassMs(long millis) {
        return new StoppingRules(timeLimitMs, millis, evaluations, stagnation);
    }

    private static Optional<Duration> duration(long millis) {
        return millis == NO_LIMIT ? Optional.empty() : Optional.of(Duration.ofMillis(millis));
    }
}
