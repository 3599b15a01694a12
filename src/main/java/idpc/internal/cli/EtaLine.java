package idpc.internal.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A long job's progress: redrawn in place on a terminal, and otherwise a line every ten seconds. */
final class EtaLine implements AutoCloseable {
    private final PrintWriter err;
    private long shownNanos = System.nanoTime();

    EtaLine(PrintWriter err) {
        this.err = err;
    }

    /**
     * Shows a line such as "5 of 80 solves, ETA 12 s". The time left is null until it can be estimated. Any thread may
     * call this.
     */
    synchronized void show(int done, int total, String things, @Nullable Duration left) {
        if (System.nanoTime() - shownNanos > (ProgressBar.ON_TERMINAL ? 1e8 : 1e10)) {
            shownNanos = System.nanoTime();
            String line = String.format(
                    Locale.ROOT,
                    "%s %,d of %,d %s%s",
                    ProgressBar.bar((double) done / total),
                    done,
                    total,
                    things,
                    left == null ? "" : ", ETA " + time(left));
            err.print(ProgressBar.ON_TERMINAL ? ProgressBar.CLEAR_LINE + line : line + "\n");
            err.flush();
        }
    }

    static String time(Duration length) {
        return (length.toMinutes() > 0 ? length.toMinutes() + " min " : "") + length.toSecondsPart() + " s";
    }

    @Override
    public void close() {
        err.print(ProgressBar.ON_TERMINAL ? ProgressBar.CLEAR_LINE : "");
        err.flush();
    }
}
