package idpc.internal.actors;

import static java.util.Objects.requireNonNullElse;

import idpc.internal.algorithm.Search;
import idpc.internal.result.Checkpoint;
import idpc.internal.result.Progress;
import idpc.internal.result.SolveResult;
import idpc.internal.result.SolveState;
import idpc.internal.result.StopReason;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a solve tells its listener: perhaps {@link Started} and some {@link Advanced} and {@link Checkpointed}, and then
 * one {@link Finished}.
 */
public sealed interface SolveEvent {
    /** The solve has left the queue, and its clock runs. */
    record Started() implements SolveEvent {}

    /**
     * Sent at a bounded rate, with the best answers so far.
     *
     * @param milestones the figures of some generations since the last such event, oldest first
     */
    record Advanced(Progress progress, SolveResult best, Checkpoint checkpoint, List<Progress> milestones)
            implements SolveEvent {
        static Advanced of(Search search, long runMs) {
            return new Advanced(
                    search.progress(runMs), search.result(runMs), search.checkpoint(runMs), search.takeMilestones());
        }

        Advanced stoppedBy(@Nullable StopReason reason) {
            return new Advanced(progress, best.stoppedBy(reason), checkpoint, milestones);
        }
    }

    /** Sent every second, because among many solves {@link Advanced} comes less often. Nobody need show it. */
    record Checkpointed(Checkpoint checkpoint) implements SolveEvent {}

    /**
     * The solve has stopped.
     *
     * @param last its final figures and answers; null if it never ran, or its supervisor crashed
     * @param error why it failed
     */
    record Finished(
            SolveState state,
            @Nullable Advanced last,
            @Nullable String error) implements SolveEvent {
        /** A solve that completes without its search having finished has run out of time. */
        public Finished {
            if (last != null) {
                last = last.stoppedBy(
                        switch (state) {
                            case CANCELLED -> StopReason.CANCEL;
                            case COMPLETED -> requireNonNullElse(last.best().stopReason(), StopReason.TIME);
                            default -> null;
                        });
            }
        }

        /** A cancel that has no figures to report, because the solve had not started. */
        public static Finished cancelledWithoutResult() {
            return new Finished(SolveState.CANCELLED, null, null);
        }

        public @Nullable SolveResult result() {
            return last == null ? null : last.best();
        }
    }
}
