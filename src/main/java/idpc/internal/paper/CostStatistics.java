package idpc.internal.paper;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The mean and the standard deviation of the costs of a task's individuals that have a path. */
public record CostStatistics(double mean, double spread) {
    /** The statistics of some costs, or null if there are none. */
    public static @Nullable CostStatistics of(DoubleStream costs) {
        double[] finite = costs.filter(Double::isFinite).toArray();
        if (finite.length == 0) {
            return null;
        }
        double mean = Arrays.stream(finite).sum() / finite.length;
        return new CostStatistics(
                mean,
                Math.sqrt(Arrays.stream(finite)
                                .map(cost -> (cost - mean) * (cost - mean))
                                .sum()
                        / finite.length));
    }
}
