package idpc.internal.service.solves;

import idpc.internal.format.output.ResultFormat;
import idpc.internal.format.output.ResultWriter;
import idpc.internal.result.Progress;
import idpc.internal.result.SolveResult;
import idpc.internal.result.SolveState;
import idpc.internal.result.TaskResult;
import idpc.internal.service.requests.Refusal;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/** A solve at one moment, in memory or on disk, and the texts that show it. No public method blocks. Immutable. */
public abstract sealed class SolveDocument permits HeldDocument, StoredDocument {
    public abstract String id();

    public abstract SolveState state();

    /** The figures of a solve that has not finished, if it has any. */
    public abstract @Nullable Progress progress();

    /** The JSON of a {@link SolveView}. */
    public abstract Text whole();

    /** The same, with an empty list of tasks in its result. */
    public abstract Text withoutTaskResults();

    /** Whether an HTTP thread may read the first pieces of its tasks' results. */
    abstract boolean isQuick();

    /** The view, whose result need not have its tasks. This and the next three may block. */
    abstract SolveView outline();

    /** None while there is no result. */
    abstract int taskResultCount();

    abstract TaskResult taskResult(int task);

    /** The JSON of a range of the tasks' results, with commas between them. */
    abstract Pieces taskResults(int from, int to);

    /** Some of the tasks' results as {@code items}, with their {@code total} and the offset of the {@code next} page. */
    public final Text page(int offset, int limit) {
        return new Text(isQuick(), Pieces.lazily(() -> {
            int total = taskResultCount();
            int from = Math.min(offset, total);
            int to = Math.min(from + limit, total);
            return Pieces.concat(
                    Pieces.of("{\"total\":" + total + ",\"next\":" + (to < total ? to : "null") + ",\"items\":["),
                    taskResults(from, to),
                    Pieces.of("]}"));
        }));
    }

    /** The result alone. Reading it throws a {@link Refusal} if there is none. */
    public final Text routes(ResultFormat format) {
        return new Text(false, Pieces.lazily(() -> {
            SolveResult result = outline().result();
            if (result == null) {
                throw new Refusal(Refusal.Kind.CONFLICT, "the solve is " + state() + " and has no result");
            }
            ResultWriter writer = format.newWriter();
            IntFunction<Pieces> task = index -> written(out -> writer.task(index + 1, taskResult(index), out));
            return Pieces.concat(
                    written(out -> writer.begin(heading(result), out)),
                    format == ResultFormat.JSON
                            ? taskResults(0, taskResultCount())
                            : Pieces.each(0, taskResultCount(), task),
                    Pieces.lazily(() -> written(out -> writer.end(result, out))));
        }));
    }

    /** A writer tells a what-if analysis by its first task, which an outline may lack. */
    private SolveResult heading(SolveResult result) {
        return outline().request().whatIf() == null ? result : result.withTasks(List.of(taskResult(0)));
    }

    private static Pieces written(IOConsumer<Writer> writing) {
        StringWriter out = new StringWriter();
        Uncheck.accept(writing, out);
        return Pieces.of(out.toString());
    }
}
