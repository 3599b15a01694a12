package idpc.internal.batch;

import static java.util.Objects.requireNonNull;

import idpc.internal.format.output.ResultWriter;
import idpc.internal.result.Json;
import idpc.internal.result.TaskResult;
import idpc.internal.result.TaskResults;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.util.BitSet;
import java.util.Map;
import org.apache.commons.io.output.StringBuilderWriter;
import org.jspecify.annotations.Nullable;

/**
 * Writes a batch's tasks in order, although some are left open and get a second result later. From the first open task
 * on, all wait in a {@link Spool}: a final one as its output, and an open one as its result in JSON.
 */
final class OrderedOutput implements Closeable {
    private final ResultWriter format;
    private final Writer out;
    private final StringBuilderWriter buffer = new StringBuilderWriter();
    private final BitSet open = new BitSet();
    private @Nullable Spool spool;
    private int added;
    private int written;
    private boolean pathMissing;

    OrderedOutput(ResultWriter format, Writer out) {
        this.format = format;
        this.out = out;
    }

    /** Takes the next task's final result. */
    void addFinal(TaskResult task) throws IOException {
        String text = textOf(added++, task);
        if (spool == null) {
            out.write(text);
            written++;
        } else {
            spool.add(text);
        }
    }

    /** Takes the next task's result so far. */
    void addOpen(TaskResult task) {
        if (spool == null) {
            spool = new Spool();
        }
        open.set(added++);
        spool.add(Json.write(task));
    }

    /** Ends the adding, and gives the indexes of the open tasks. */
    int[] finishAdding() {
        if (spool != null) {
            spool.rewind();
        }
        return open.stream().toArray();
    }

    /** Writes the waiting tasks before the index {@code end}, with the second results of those that have one. */
    void fillIn(int end, Map<Integer, TaskResult> secondResults) throws IOException {
        for (; written < end; written++) {
            String text = requireNonNull(spool).next();
            if (open.get(written)) {
                TaskResult first = Json.read(text, TaskResult.class);
                text = textOf(written, TaskResults.bestOf(first, secondResults.getOrDefault(written, first)));
            }
            out.write(text);
        }
        out.flush();
    }

    boolean everyTaskHasAPath() {
        return !pathMissing;
    }

    private String textOf(int index, TaskResult task) throws IOException {
        pathMissing |= task.cost() == null;
        buffer.getBuilder().setLength(0);
        format.task(index + 1, task, buffer);
        return buffer.toString();
    }

    @Override
    public void close() throws IOException {
        if (spool != null) {
            spool.close();
        }
    }
}
