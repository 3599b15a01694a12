package idpc.internal.paper;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * dMFEA-II's matrix of random mating probabilities (the paper's section 3.3): how likely two tasks are to exchange
 * genes. Symmetric and immutable.
 */
public final class RmpMatrix {
    private final double initial;

    /** The lower triangle. A row is null until its first update, which saves memory when there are many tasks. */
    private final double[] @Nullable [] rows;

    private RmpMatrix(double initial, double[] @Nullable [] rows) {
        this.initial = initial;
        this.rows = rows;
    }

    public static RmpMatrix filled(int size, double value) {
        return new RmpMatrix(value, new double[size][]);
    }

    public double get(int task, int otherTask) {
        double[] row = rows[Math.max(task, otherTask)];
        return row == null ? initial : row[Math.min(task, otherTask)];
    }

    /** The matrix after a generation's outcomes, taken in order. */
    public RmpMatrix after(List<TransferOutcome> outcomes, Parameters parameters) {
        if (outcomes.isEmpty()) {
            return this;
        }
        double[][] next = rows.clone();
        for (TransferOutcome outcome : outcomes) {
            int row = Math.max(outcome.task(), outcome.otherTask());
            int column = Math.min(outcome.task(), outcome.otherTask());
            if (next[row] == null) {
                next[row] = new double[row + 1];
                Arrays.fill(next[row], initial);
            } else if (next[row] == rows[row]) {
                next[row] = rows[row].clone();
            }
            next[row][column] = outcome.succeeded()
                    ? Math.min(1, next[row][column] / parameters.rmpIncrease())
                    : Math.max(parameters.rmpFloor(), next[row][column] * parameters.rmpDecrease());
        }
        return new RmpMatrix(initial, next);
    }

    /** Returns this matrix with room for at least so many tasks. */
    public RmpMatrix grownTo(int size) {
        return size <= rows.length ? this : new RmpMatrix(initial, Arrays.copyOf(rows, size));
    }

    /** The matrix without what it has learnt of this task and those before it. */
    public RmpMatrix withoutRow(int task) {
        if (rows[task] == null) {
            return this;
        }
        double[] @Nullable [] next = rows.clone();
        next[task] = null;
        return new RmpMatrix(initial, next);
    }

    /** The rows and columns of the first {@code mostTasks} tasks, to three decimals. */
    public double[][] corner(int mostTasks) {
        int size = Math.min(rows.length, mostTasks);
        double[][] corner = new double[size][size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                corner[row][column] = Math.rint(get(row, column) * 1000) / 1000;
            }
        }
        return corner;
    }
}
