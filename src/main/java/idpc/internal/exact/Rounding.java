package idpc.internal.exact;

import idpc.internal.network.Graph;
import java.util.Arrays;

/**
 * Turns a computed bound into a proved one, in spite of floating-point error. With whole weights a proof is exact. With
 * fractional ones it holds to one part in 10^10, because sums of the same weights differ with their order.
 *
 * @param error the most by which a computed bound may be too high
 */
public record Rounding(boolean wholeWeights, double error) {
    private static final double RELATIVE_ERROR = 1e-12;
    private static final double TOLERANCE = 1e-10;

    /** For bounds of about this size, computed under these prices. */
    static Rounding of(Graph graph, double bound, double[] prices) {
        return new Rounding(
                graph.hasWholeWeights(),
                RELATIVE_ERROR * (Math.abs(bound) + 2 * Arrays.stream(prices).sum()));
    }

    public double proved(double computed) {
        if (computed == Double.POSITIVE_INFINITY) {
            return computed;
        }
        double safe = Math.max(0, computed * (1 - RELATIVE_ERROR) - error);
        return wholeWeights ? Math.ceil(safe) : safe;
    }

    /** The computed bound above which no path can be cheaper than the given cost. */
    public double cutoff(double cost) {
        return (wholeWeights ? cost - 1 : cost * (1 - TOLERANCE)) * (1 + RELATIVE_ERROR) + error;
    }
}
