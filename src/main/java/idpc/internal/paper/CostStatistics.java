package idpc.internal.paper;

import org.jspecify.annotations.Nullable;

/** The mean and the standard deviation of the costs of a task's individuals that have a path. */
public record CostStatistics(double mean, double spread) {
    /** The statistics of the finite ones among some costs, or null if there are none. */
    public static @Nullable CostStatistics of(double[] costs) {
        int count = 0;
        double mean = 0;
        double squares = 0;
        // Welford's method, which stays exact where all costs are equal.
        for (double cost : costs) {
            if (Double.isFinite(cost)) {
                double before = cost - mean;
                mean += before / ++count;
                squares += before * (cost - mean);
            }
        }
        return count == 0 ? null : new CostStatistics(mean, Math.sqrt(squares / count));
    }
}
