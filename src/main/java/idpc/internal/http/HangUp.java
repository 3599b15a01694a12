package idpc.internal.http;

import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Ties the work for one request to its connection, so that the work stops if the client hangs up. Thread-safe. */
final class HangUp {
    private @Nullable Future<?> work;
    private boolean happened;

    /**
     * Cancels this work if the client hangs up. The reply must be one JSON document, because {@link Connection} may
     * begin it early with spaces.
     */
    synchronized void cancels(Future<?> started) {
        work = started;
        if (happened) {
            started.cancel(false);
        }
    }

    synchronized boolean wouldCancelWork() {
        return work != null && !work.isDone();
    }

    synchronized void happen() {
        happened = true;
        if (work != null) {
            work.cancel(false);
        }
    }
}
