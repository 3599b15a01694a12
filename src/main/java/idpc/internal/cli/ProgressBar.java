package idpc.internal.cli;

import idpc.internal.actors.SolveEvent;
import idpc.internal.format.output.PlacementText;
import idpc.internal.format.output.ResultText;
import idpc.internal.message.Numbers;
import idpc.internal.result.Progress;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** One line of progress, redrawn in place. It is shown only where the launcher found a terminal. */
final class ProgressBar implements Consumer<SolveEvent> {
    static final boolean ON_TERMINAL = Boolean.getBoolean("idpc.terminal");
    private static final int WIDTH = 16;
    static final String CLEAR_LINE = "\r\u001b[K";

    private final PrintWriter err;

    ProgressBar(PrintWriter err) {
        this.err = err;
    }

    @Override
    public void accept(SolveEvent event) {
        if (ON_TERMINAL && !(event instanceof SolveEvent.Checkpointed)) {
            err.print(CLEAR_LINE + (event instanceof SolveEvent.Advanced advanced ? line(advanced.progress()) : ""));
            err.flush();
        }
    }

    static String line(Progress progress) {
        return String.format(
                Locale.ROOT,
                "%s %.1f s  %s",
                bar(progress.fraction()),
                progress.elapsedMs() / 1000.0,
                progress.placement() == null ? figures(progress.tasks()) : PlacementText.figures(progress.placement()));
    }

    static String bar(double fraction) {
        int done = (int) (fraction * WIDTH);
        return "[" + "#".repeat(done) + "-".repeat(WIDTH - done) + "]";
    }

    private static String figures(List<Progress.TaskProgress> tasks) {
        if (tasks.size() > 1) {
            long found = tasks.stream().filter(task -> task.best() != null).count();
            long proved =
                    tasks.stream().filter(task -> task.status().isProved()).count();
            return tasks.size() + " tasks, " + found + " with a path, " + proved + " proved";
        }
        Progress.TaskProgress task = tasks.get(0);
        return (task.best() == null ? "no path yet" : "cost " + Numbers.rounded(task.best()))
                + (task.bound() == null ? "" : "  bound " + Numbers.rounded(task.bound()))
                + (task.gap() == null ? "" : "  gap " + ResultText.percent(task.gap()));
    }
}
