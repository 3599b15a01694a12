package idpc.internal.service.solves;

import idpc.internal.format.output.ResultFormat;
import idpc.internal.format.output.ResultWriter;
import idpc.internal.message.InputException;
import idpc.internal.result.Progress;
import idpc.internal.result.SolveResult;
import idpc.internal.result.SolveState;
import idpc.internal.result.TaskResult;
import idpc.internal.service.requests.Refusal;
import idpc.internal.store.SolveParts;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/**
 * A solve at one moment, in memory or on disk, and the texts that show it. They are put together from the sections that
 * {@link SolveParts} names, each of which is JSON by itself. No public method blocks. Immutable.
 */
public abstract sealed class SolveDocument permits HeldDocument, StoredDocument {
    public abstract String id();

    public abstract SolveState state();

    /** The figures of a solve that has not finished, if it has any. */
    public abstract @Nullable Progress progress();

    /** The last task's section; or the result's if it has no tasks, or the solve's if it has no result. */
    abstract int lastSection();

    /** The JSON of a range of sections, with commas between them. Reading it may block. */
    abstract Pieces sections(int first, int last);

    /** Whether an HTTP thread may read the first pieces of the sections up to this one. */
    abstract boolean isQuick(int lastSection);

    /** The view, whose result need not have its tasks. It may block. */
    abstract SolveView outline();

    /** It may block. */
    abstract TaskResult taskResult(int task);

    /** The JSON of a {@link SolveView}. */
    public final Text whole() {
        return upTo(lastSection());
    }

    /** The JSON of a {@link SolveView} whose result has an empty list of tasks. */
    public final Text withoutTaskResults() {
        return upTo(SolveParts.RESULT);
    }

    private Text upTo(int last) {
        Pieces solve = section(SolveParts.SOLVE);
        if (lastSection() > SolveParts.SOLVE) {
            Pieces tasks = Pieces.concat(Pieces.of("["), sections(0, last), Pieces.of("]"));
            solve = solve.withField("result", section(SolveParts.RESULT).withField("tasks", tasks));
        }
        return new Text(isQuick(last), solve);
    }

    final Pieces section(int section) {
        return sections(section, section);
    }

    private int taskResultCount() {
        return Math.max(0, lastSection() + 1);
    }

    /** A page of the tasks' results as {@code items}, with their {@code total} and the {@code next} offset. */
    public final Text page(int offset, int limit) {
        int total = taskResultCount();
        int from = Math.min(offset, total);
        int to = Math.min(from + limit, total);
        return new Text(isQuick(lastSection()), sections(from, to - 1))
                .between("{\"total\":" + total + ",\"next\":" + (to < total ? to : "null") + ",\"items\":[", "]}");
    }

    /** The result alone. Reading it throws a {@link Refusal} if there is none. */
    public final Text routes(ResultFormat format) {
        return new Text(false, Pieces.lazily(() -> {
            SolveView view = outline();
            SolveResult result = view.result();
            if (format == ResultFormat.LOADS
                    && (result == null ? view.request().capacity() == null : result.placement() == null)) {
                throw new InputException("only a placement has loads, and this solve was started without capacity");
            }
            if (result == null) {
                throw new Refusal(Refusal.Kind.CONFLICT, "the solve is " + state() + " and has no result");
            }
            // A writer recognises a what-if analysis by its first task, which an outline may lack.
            SolveResult heading = view.request().whatIf() == null ? result : result.withTasks(List.of(taskResult(0)));
            ResultWriter writer = format.newWriter();
            IntFunction<Pieces> task = index -> written(out -> writer.task(index + 1, taskResult(index), out));
            Pieces tasks = switch (format) {
                case JSON -> sections(0, lastSection());
                case LOADS -> Pieces.of("");
                default -> Pieces.each(0, taskResultCount(), task);
            };
            return Pieces.concat(
                    written(out -> writer.begin(heading, out)),
                    tasks,
                    Pieces.lazily(() -> written(out -> writer.end(result, out))));
        }));
    }

    private static Pieces written(IOConsumer<Writer> writing) {
        StringWriter out = new StringWriter();
        Uncheck.accept(writing, out);
        return Pieces.of(out.toString());
    }
}
