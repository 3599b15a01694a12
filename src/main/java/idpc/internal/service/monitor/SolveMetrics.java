package idpc.internal.service.monitor;

import idpc.internal.result.SolveState;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Counts the queued and the running solves, and records how long solves wait and run. Thread-safe. */
public final class SolveMetrics {
    private final MeterRegistry meters;
    private final AtomicInteger queued = new AtomicInteger();
    private final AtomicInteger running = new AtomicInteger();

    public SolveMetrics(MeterRegistry meters) {
        this.meters = meters;
        meters.gauge("idpc.solves.queued", queued);
        meters.gauge("idpc.solves.running", running);
    }

    int queued() {
        return queued.get();
    }

    int running() {
        return running.get();
    }

    /** Records that a solve has entered a new state. A new solve has no {@code previous} one. */
    public void stateChanged(@Nullable SolveState previous, SolveState state, String createdAt, long elapsedMs) {
        count(previous, -1);
        count(state, 1);
        if (state == SolveState.RUNNING) {
            meters.timer("idpc.solve.wait").record(Duration.between(Instant.parse(createdAt), Instant.now()));
        } else if (state.isFinal()) {
            meters.timer("idpc.solve.duration", "state", state.toString()).record(Duration.ofMillis(elapsedMs));
        }
    }

    private void count(@Nullable SolveState state, int change) {
        if (state != null && !state.isFinal()) {
            (state == SolveState.QUEUED ? queued : running).addAndGet(change);
        }
    }
}
