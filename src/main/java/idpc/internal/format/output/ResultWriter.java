package idpc.internal.format.output;

import idpc.internal.result.SolveResult;
import idpc.internal.result.TaskResult;
import java.io.IOException;
import java.io.Writer;

/**
 * Writes a solve's result in one format, a task at a time. A document is the beginning, each task in order, and the
 * end. A task's text depends only on the task and its number, so the tasks may be written in any order and put together
 * later. A task without a path is still listed, with its status. Nothing is flushed. One thread at a time may use a
 * writer.
 */
public interface ResultWriter {
    /**
     * Writes what precedes the tasks. It reads only what is known before a solve starts: its algorithm, seed and
     * warnings, and whether it is a placement and of how many demands.
     */
    void begin(SolveResult solve, Writer out) throws IOException;

    /** Writes one task. Tasks are numbered from 1. */
    void task(int number, TaskResult task, Writer out) throws IOException;

    /** Writes what follows the tasks. It does not read the solve's tasks. */
    void end(SolveResult solve, Writer out) throws IOException;

    /** Writes the whole document. */
    default void write(SolveResult solve, Writer out) throws IOException {
        begin(solve, out);
        int number = 0;
        for (TaskResult task : solve.tasks()) {
            task(++number, task, out);
        }
        end(solve, out);
    }
}
