package idpc.internal.service.solves;

import idpc.internal.result.Checkpoint;
import idpc.internal.result.SolveState;
import idpc.internal.store.Attempts;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;

/**
 * Decides when each unfinished solve resumes, so that one which kills the process is found and the others are spared.
 *
 * <p>A crash counts against a solve that was under way and got no further than the time before. After one crash, solves
 * resume in groups that double while the process lives. After more, they resume one at a time, after a pause that
 * doubles with each crash. An operator's kill rarely counts: it comes before the solve has resumed, or after the solve
 * has made progress, which clears its count. Thread-safe.
 */
final class CrashGuard {
    /** A solve with this many crashes against it is failed. */
    static final int MOST_CRASHES = 5;

    private static final long PROGRESS_MS = 1000;

    /** A resumed solve. */
    private static final class Trial {
        final LiveSolve solve;
        final int crashes;
        final long fromMs;
        final Runnable run;
        boolean seenInQueue;
        boolean excused;
        long firstSeenMs = -1;

        Trial(LiveSolve solve, int crashes, long fromMs, Runnable run) {
            this.solve = solve;
            this.crashes = crashes;
            this.fromMs = fromMs;
            this.run = run;
        }

        /** Whether it has run long enough for its checkpoint on disk to clear it. */
        boolean hasProgressed() {
            Checkpoint saved = solve.saved;
            if (saved == null || saved.elapsedMs() == fromMs) {
                return false;
            }
            // The paper's algorithms start their clock again, so the count begins at the first new checkpoint.
            firstSeenMs = firstSeenMs < 0 ? saved.elapsedMs() : firstSeenMs;
            return Math.abs(saved.elapsedMs() - firstSeenMs) >= PROGRESS_MS;
        }
    }

    private final Attempts attempts;
    private final Duration firstPause;
    private final long startNanos = System.nanoTime();
    private final Queue<Trial> suspects = new PriorityQueue<>(
            Comparator.<Trial>comparingInt(trial -> trial.crashes).thenComparingLong(trial -> trial.solve.seq));
    private final List<Trial> group = new ArrayList<>();
    private final List<Trial> notYetRunning = new ArrayList<>();
    private int groupSize = 1;
    private boolean stopped;

    CrashGuard(Attempts attempts, Duration firstPause) {
        this.attempts = attempts;
        this.firstPause = firstPause;
    }

    /** The crashes that count against a solve whose checkpoint has this much time spent. It blocks. */
    int crashesOf(long seq, long elapsedMs) {
        return attempts.last(seq)
                .join()
                .filter(last -> Math.abs(elapsedMs - last.fromMs()) < PROGRESS_MS)
                .map(last -> last.crashes() + (last.underWay() ? 1 : 0))
                .orElse(0);
    }

    /**
     * Calls {@code run} once it is the solve's turn and the attempt is on disk. A solve that is to be failed does not
     * wait for a turn.
     */
    synchronized void schedule(LiveSolve solve, int crashes, long fromMs, Runnable run) {
        Trial trial = new Trial(solve, crashes, fromMs, run);
        if (crashes == 0 || crashes >= MOST_CRASHES) {
            begin(trial);
        } else {
            suspects.add(trial);
        }
    }

    private void begin(Trial trial) {
        notYetRunning.add(trial);
        // The solve runs even if the disk refuses the write.
        CompletableFuture<?> unused = attempts.begin(trial.solve.seq, trial.crashes, trial.fromMs)
                .whenComplete((written, failure) -> trial.run.run());
    }

    /** Resumes the next suspects once those before them are cleared. Call it a few times a second. */
    synchronized void advance() {
        if (stopped) {
            return;
        }
        excuseThoseInTheQueue();
        suspects.removeIf(trial -> trial.solve.ending);
        group.removeIf(trial -> trial.solve.ended.isDone() || trial.excused || trial.hasProgressed());
        Trial next = suspects.peek();
        if (next == null || !group.isEmpty()) {
            return;
        }
        if (next.crashes == 1) {
            while (group.size() < groupSize && !suspects.isEmpty() && suspects.element().crashes == 1) {
                group.add(suspects.remove());
            }
            groupSize *= 2;
        } else if (System.nanoTime() - startNanos >= firstPause.toNanos() << (next.crashes - 2)) {
            group.add(suspects.remove());
        }
        group.forEach(this::begin);
    }

    /** No crash counts against a solve for as long as it waits in the runner's queue. */
    private void excuseThoseInTheQueue() {
        notYetRunning.removeIf(trial -> {
            boolean waiting = trial.solve.view.state() == SolveState.QUEUED;
            boolean excused = waiting && trial.seenInQueue;
            if (excused != trial.excused) {
                trial.excused = excused;
                CompletableFuture<?> unused = attempts.setUnderWay(trial.solve.seq, !excused);
            }
            trial.seenInQueue = trial.solve.handedToRunner;
            return !waiting;
        });
    }

    /** Records an orderly shutdown, unless a fatal error is the cause of it. It blocks. */
    synchronized void stop() {
        stopped = true;
        if (!isExitingOnFatalError()) {
            attempts.endAll().join();
        }
    }

    /** Akka answers an uncaught Error with System.exit, which runs the same shutdown as SIGTERM does. */
    private static boolean isExitingOnFatalError() {
        return Thread.getAllStackTraces().values().stream()
                .flatMap(Arrays::stream)
                .anyMatch(frame -> frame.getMethodName().equals("uncaughtException"));
    }
}
