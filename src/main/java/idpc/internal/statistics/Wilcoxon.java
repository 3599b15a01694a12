package idpc.internal.statistics;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Wilcoxon's two-sided signed-rank test of two algorithms, instance by instance. As in R's {@code wilcox.test}, ties
 * between the two are dropped, and p is exact below 50 instances if nothing ties, or else normal with a continuity
 * correction.
 *
 * @param winRanks the sum of the ranks of the instances on which the first is lower
 */
public record Wilcoxon(int wins, int ties, int losses, double winRanks, double lossRanks, double p) {
    private static final int FEWEST_FOR_NORMAL = 50;

    public static Wilcoxon of(double[] first, double[] second) {
        double[] gains = IntStream.range(0, first.length)
                .mapToDouble(i -> Ranks.difference(second[i], first[i]))
                .filter(gain -> gain != 0)
                .toArray();
        int n = gains.length;
        double[] ranks = Ranks.of(Arrays.stream(gains).map(Math::abs).toArray());
        int wins = (int) Arrays.stream(gains).filter(gain -> gain > 0).count();
        double winRanks = IntStream.range(0, n)
                .filter(i -> gains[i] > 0)
                .mapToDouble(i -> ranks[i])
                .sum();
        double lossRanks = n * (n + 1.0) / 2 - winRanks;
        boolean exact = n == first.length
                && n < FEWEST_FOR_NORMAL
                && Arrays.stream(ranks).distinct().count() == n;
        double p = exact || n == 0
                ? exactly(n, (int) Math.min(winRanks, lossRanks))
                : Tails.normal(Math.max(0, Math.abs(winRanks - lossRanks) - 1) / Math.sqrt(Ranks.sumOfSquares(ranks)));
        return new Wilcoxon(wins, first.length - n, n - wins, winRanks, lossRanks, p);
    }

    /** Counts the sets of ranks that sum to no more than the smaller side. */
    private static double exactly(int n, int smaller) {
        double[] ways = new double[smaller + 1];
        ways[0] = 1;
        for (int rank = 1; rank <= n; rank++) {
            for (int sum = smaller; sum >= rank; sum--) {
                ways[sum] += ways[sum - rank];
            }
        }
        return Math.min(1, 2 * Arrays.stream(ways).sum() / Math.pow(2, n));
    }
}
