package idpc.evolution;

import java.util.Arrays;
import java.util.List;

/** The random mating probabilities: how likely two tasks are to exchange genes. Symmetric and immutable. */
public final class RmpMatrix {
    private final int size;
    /** The lower triangle, row by row. */
    private final double[] values;

    private RmpMatrix(int size, double[] values) {
        this.size = size;
        this.values = values;
    }

    public static RmpMatrix filled(int size, double value) {
        double[] values = new double[size * (size + 1) / 2];
        Arrays.fill(values, value);
        return new RmpMatrix(size, values);
    }

    public double get(int task, int otherTask) {
        return values[index(task, otherTask)];
    }

    /** The matrix after a generation's lessons, taken in order. */
    public RmpMatrix after(List<Lesson> lessons, Parameters parameters) {
        if (lessons.isEmpty()) {
            return this;
        }
        double[] next = values.clone();
        for (Lesson lesson : lessons) {
            int at = index(lesson.task(), lesson.otherTask());
            next[at] = lesson.succeeded()
                    ? Math.min(1, next[at] / parameters.rmpIncrease())
                    : Math.max(parameters.rmpFloor(), next[at] * parameters.rmpDecrease());
        }
        return new RmpMatrix(size, next);
    }

    /** The rows and columns of the first {@code mostTasks} tasks, to three decimals. */
    public double[][] corner(int mostTasks) {
        double[][] rows = new double[Math.min(size, mostTasks)][Math.min(size, mostTasks)];
        for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column < rows.length; column++) {
                rows[row][column] = Math.rint(get(row, column) * 1000) / 1000;
            }
        }
        return rows;
    }

    private static int index(int task, int otherTask) {
        int row = Math.max(task, otherTask);
        return row * (row + 1) / 2 + Math.min(task, otherTask);
    }
}
