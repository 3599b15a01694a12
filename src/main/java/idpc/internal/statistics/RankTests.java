package idpc.internal.statistics;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * The Friedman, Iman-Davenport, aligned Friedman and Quade tests of whether any of the algorithms differ. They need at
 * least two instances and two algorithms.
 */
public final class RankTests {
    /** A test's statistic, and the chance of one as large if the algorithms were alike. */
    public record Outcome(double statistic, double p) {}

    /** The studentized range at 5% divided by the square root of 2, for 2 to 8 algorithms. */
    private static final double[] NEMENYI = {1.959964, 2.343701, 2.569032, 2.727774, 2.849705, 2.948320, 3.030878};

    private final int n;
    private final int k;
    private final double[][] ranks;
    private final double[][] alignedRanks;

    /** The rank of each instance's range. */
    private final double[] weights;

    /** Ranks the values, which have a row for each instance and a column for each algorithm. */
    public RankTests(double[][] values) {
        n = values.length;
        k = values[0].length;
        ranks = Arrays.stream(values)
                .map(row -> Ranks.of(Arrays.stream(row)
                        .map(value -> Ranks.difference(value, 0))
                        .toArray()))
                .toArray(double[][]::new);
        weights = Ranks.of(Arrays.stream(values)
                .map(row -> Arrays.stream(row).summaryStatistics())
                .mapToDouble(row -> Ranks.difference(row.getMax(), row.getMin()))
                .toArray());
        // Each value less its row's mean, times k so that nothing is divided.
        double[] aligned = Ranks.of(Arrays.stream(values)
                .flatMapToDouble(row -> Arrays.stream(row)
                        .map(value ->
                                Ranks.difference(k * value, Arrays.stream(row).sum())))
                .toArray());
        alignedRanks = IntStream.range(0, n)
                .mapToObj(row -> Arrays.copyOfRange(aligned, row * k, row * k + k))
                .toArray(double[][]::new);
    }

    public double[] meanRanks() {
        return columnMeans(ranks, row -> 1);
    }

    public double[] alignedMeanRanks() {
        return columnMeans(alignedRanks, row -> 1);
    }

    public double[] quadeMeanRanks() {
        return columnMeans(ranks, row -> weights[row]);
    }

    /** Friedman's test as the paper computes it, with no correction for ties. */
    public Outcome friedman() {
        return friedman(meanRanks(), n);
    }

    static Outcome friedman(double[] meanRanks, int n) {
        int k = meanRanks.length;
        return chiSquared(12.0 * n / (k * (k + 1)) * (Ranks.sumOfSquares(meanRanks) - k * (k + 1.0) * (k + 1) / 4), k);
    }

    /** Friedman's test corrected for ties, as R and SciPy compute it. */
    public Outcome friedmanWithTies() {
        double spread = Arrays.stream(ranks).mapToDouble(Ranks::sumOfSquares).sum() - n * k * (k + 1.0) * (k + 1) / 4;
        return chiSquared(spread == 0 ? 0 : friedman().statistic() * n * k * (k * k - 1.0) / 12 / spread, k);
    }

    public Outcome imanDavenport() {
        return imanDavenport(friedman().statistic(), n, k);
    }

    static Outcome imanDavenport(double friedman, int n, int k) {
        double rest = n * (k - 1.0) - friedman;
        return fisher(rest < 1e-9 ? Double.POSITIVE_INFINITY : (n - 1) * friedman / rest, n, k);
    }

    public Outcome alignedFriedman() {
        double middle = (k * n + 1.0) / 2;
        double between = Arrays.stream(alignedMeanRanks())
                .map(mean -> Math.pow(n * (mean - middle), 2))
                .sum();
        double within = Arrays.stream(alignedRanks)
                .mapToDouble(row ->
                        Ranks.sumOfSquares(row) - Math.pow(Arrays.stream(row).sum(), 2) / k)
                .sum();
        return chiSquared(within < 1e-9 ? 0 : (k - 1) * between / within, k);
    }

    public Outcome quade() {
        double[][] scores = IntStream.range(0, n)
                .mapToObj(row -> Arrays.stream(ranks[row])
                        .map(rank -> weights[row] * (rank - (k + 1) / 2.0))
                        .toArray())
                .toArray(double[][]::new);
        double total = Arrays.stream(scores).mapToDouble(Ranks::sumOfSquares).sum();
        double between = n * Ranks.sumOfSquares(columnMeans(scores, row -> 1));
        if (total - between < 1e-9) {
            return total == 0
                    ? new Outcome(0, 1)
                    : new Outcome(Double.POSITIVE_INFINITY, Math.pow(CombinatoricsUtils.factorialDouble(k), 1 - n));
        }
        return fisher((n - 1) * between / (total - between), n, k);
    }

    /** The standard error of a difference between two of {@link #meanRanks}. */
    public double standardError() {
        return standardError(n, k);
    }

    static double standardError(int n, int k) {
        return Math.sqrt(k * (k + 1) / (6.0 * n));
    }

    /** The standard error of a difference between two of {@link #quadeMeanRanks}. */
    public double quadeStandardError() {
        return quadeStandardError(n, k);
    }

    static double quadeStandardError(int n, int k) {
        return Math.sqrt(k * (k + 1.0) * (2 * n + 1) * (k - 1) / (18.0 * n * (n + 1)));
    }

    /** Nemenyi's critical difference: mean ranks further apart than this differ at the 5% level. */
    public double criticalDifference() {
        return NEMENYI[k - 2] * standardError();
    }

    private double[] columnMeans(double[][] table, IntToDoubleFunction weight) {
        double total = IntStream.range(0, n).mapToDouble(weight).sum();
        return IntStream.range(0, k)
                .mapToDouble(column -> IntStream.range(0, n)
                                .mapToDouble(row -> weight.applyAsDouble(row) * table[row][column])
                                .sum()
                        / total)
                .toArray();
    }

    private static Outcome chiSquared(double statistic, int k) {
        return new Outcome(Math.max(0, statistic), Tails.chiSquared(statistic, k - 1));
    }

    private static Outcome fisher(double statistic, int n, int k) {
        return new Outcome(statistic, Tails.fisher(statistic, k - 1, (k - 1.0) * (n - 1)));
    }
}
