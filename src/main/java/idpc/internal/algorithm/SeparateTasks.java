package idpc.internal.algorithm;

import idpc.internal.result.Checkpoint;
import idpc.internal.result.TaskResult;
import idpc.internal.task.Task;
import java.util.List;
import java.util.stream.IntStream;

/** The coordinator of an ordinary solve, in which each task has an answer of its own. */
final class SeparateTasks implements Coordinator {
    private final List<BestKnown> tasks;
    private boolean begun;

    private SeparateTasks(List<BestKnown> tasks) {
        this.tasks = tasks;
    }

    static SeparateTasks of(List<Task> asked) {
        return new SeparateTasks(asked.stream().map(BestKnown::new).toList());
    }

    BestKnown get(int asked) {
        return tasks.get(asked);
    }

    @Override
    public List<BestKnown> tasksToAdd(long evaluations) {
        List<BestKnown> added = begun ? List.of() : tasks;
        begun = true;
        return added;
    }

    @Override
    public TaskResult resultOf(int asked) {
        return tasks.get(asked).result();
    }

    @Override
    public Checkpoint.TaskState stateOf(int asked) {
        return tasks.get(asked).state();
    }

    @Override
    public long routeBytes() {
        return tasks.stream().mapToLong(BestKnown::routeBytes).sum();
    }

    @Override
    public SeparateTasks restoredFrom(Checkpoint checkpoint) {
        return new SeparateTasks(IntStream.range(0, tasks.size())
                .mapToObj(
                        task -> tasks.get(task).restoredFrom(checkpoint.tasks().get(task)))
                .toList());
    }

    @Override
    public SeparateTasks copy() {
        return new SeparateTasks(tasks.stream().map(BestKnown::copy).toList());
    }
}
