package idpc.internal.service.solves;

import com.fasterxml.jackson.annotation.JsonInclude;
import idpc.internal.actors.SolveEvent;
import idpc.internal.paper.Parameters;
import idpc.internal.result.Progress;
import idpc.internal.result.SolveResult;
import idpc.internal.result.SolveState;
import idpc.internal.result.StopReason;
import idpc.internal.service.requests.SolveSpec;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A solve at one moment, as the API shows it and the store keeps it.
 *
 * @param request what was asked, which can be sent again as it is
 * @param result the best so far; null until there is any
 * @param error why it failed
 * @param parameters the evolution's parameters, with the defaults filled in; null for {@code exact}, for a
 *     placement, and in solves that the first release stored
 */
public record SolveView(
        String id,
        SolveState state,
        String title,
        String createdAt,
        @Nullable String finishedAt,
        SolveSpec request,
        @Nullable Progress progress,
        @Nullable SolveResult result,
        @Nullable String error,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Parameters parameters) {

    static SolveView queued(String id, String title, SolveSpec request, @Nullable Parameters parameters) {
        return new SolveView(id, SolveState.QUEUED, title, now(), null, request, null, null, null, parameters);
    }

    /** An event without figures keeps those that were shown before. */
    SolveView after(SolveEvent event) {
        if (event instanceof SolveEvent.Advanced advanced) {
            return with(SolveState.RUNNING, advanced.progress(), advanced.best());
        }
        if (event instanceof SolveEvent.Finished end) {
            SolveEvent.Advanced last = end.last();
            return new SolveView(
                    id,
                    end.state(),
                    title,
                    createdAt,
                    now(),
                    request,
                    last == null ? progress : last.progress(),
                    last != null
                            ? last.best()
                            : result != null && end.state() == SolveState.CANCELLED
                                    ? result.stoppedBy(StopReason.CANCEL)
                                    : result,
                    end.error(),
                    parameters);
        }
        return event instanceof SolveEvent.Started ? with(SolveState.RUNNING, progress, result) : this;
    }

    SolveView with(SolveState newState, @Nullable Progress figures, @Nullable SolveResult best) {
        return new SolveView(id, newState, title, createdAt, finishedAt, request, figures, best, error, parameters);
    }

    /** Failed, with no result. */
    SolveView failed(String why) {
        return new SolveView(id, SolveState.FAILED, title, createdAt, now(), request, null, null, why, parameters);
    }

    private static String now() {
        return Instant.ofEpochMilli(System.currentTimeMillis()).toString();
    }
}
