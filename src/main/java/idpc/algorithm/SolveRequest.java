package idpc.algorithm;

import idpc.network.InputException;
import idpc.network.Task;
import java.util.List;

/** The tasks of one solve, and its options. */
public record SolveRequest(List<Task> tasks, SolveOptions options) {
    /** The RMP matrix grows with the square of this. */
    public static final int MOST_TASKS = 1000;

    public SolveRequest {
        InputException.checkRange("the number of tasks", tasks.size(), 1, MOST_TASKS);
        tasks = List.copyOf(tasks);
    }
}
