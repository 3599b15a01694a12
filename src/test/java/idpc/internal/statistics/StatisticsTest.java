package idpc.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values come from R 4.2 (friedman.test, quade.test, wilcox.test, p.adjust), or else from the paper. */
class StatisticsTest {
    private static final double[][] WITH_TIES = {
        {30, 34, 42, 30},
        {22, 22, 22.5, 22},
        {42.5, 47.5, 97, 42},
        {11, 12.5, 20, 13},
        {33, 33, 50, 33},
        {46, 46.5, 101, 44},
        {30, 30, 30, 30},
        {8, 8, 13, 9.5},
        {31, 31, 72, 31.5},
        {8.5, 13.5, 14, 8},
        {27, 27, 27, 27.5},
        {21, 23, 30.5, 23}
    };

    private static void assertClose(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, withinPercentage(1e-6));
    }

    private static void assertOutcome(RankTests.Outcome actual, double statistic, double p) {
        assertClose(actual.statistic(), statistic);
        assertClose(actual.p(), p);
    }

    /** Scaling by a tenth makes every tie a matter of rounding. R has no aligned test, so its formula was run there. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 0.1})
    void rankTestsAgreeWithR(double scale) {
        RankTests tests = new RankTests(Arrays.stream(WITH_TIES)
                .map(row -> Arrays.stream(row).map(value -> value * scale).toArray())
                .toArray(double[][]::new));
        assertOutcome(tests.friedmanWithTies(), 19.6276595745, 2.02732117203e-4);
        assertOutcome(tests.quade(), 11.3424937412, 2.86781802611e-5);
        assertOutcome(tests.alignedFriedman(), 22.8884456038, 4.26038220185e-5);
        assertThat(tests.alignedMeanRanks())
                .containsExactly(new double[] {16.416667, 21.416667, 41.291667, 18.875}, within(1e-6));
        List<PostHoc> postHoc = PostHoc.of(tests.meanRanks(), tests.standardError());
        assertThat(postHoc).extracting(PostHoc::algorithm).containsExactly(2, 1, 3);
        assertThat(postHoc.stream().mapToDouble(PostHoc::holm).toArray())
                .containsExactly(new double[] {0.000607982816, 0.536763254586, 0.536763254586}, within(1e-9));
        assertThat(postHoc.stream().mapToDouble(PostHoc::holland).toArray())
                .containsExactly(new double[] {0.000607859610, 0.464734556717, 0.464734556717}, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"1, 21, 0.0355223366234", "2, 55, 0.00592153702415", "3, 24, 0.433205862419"})
    void wilcoxonAgreesWithROnTies(int column, double winRanks, double p) {
        Wilcoxon test = Wilcoxon.of(
                Arrays.stream(WITH_TIES).mapToDouble(row -> row[0]).toArray(),
                Arrays.stream(WITH_TIES).mapToDouble(row -> row[column]).toArray());
        assertThat(test.winRanks()).isEqualTo(winRanks);
        assertClose(test.p(), p);
    }

    @Test
    void wilcoxonIsExactWithoutTies() {
        assertThat(Wilcoxon.of(new double[] {1, 1, 2, 4, 5, 10, 6, 8.5}, new double[] {3, 9, 1, 14, 20, 7, 30, 2}))
                .isEqualTo(new Wilcoxon(5, 0, 3, 28, 8, 0.1953125));
    }

    @Test
    void thePapersMeanRanksGiveItsTables6And8() {
        double[] ranks = {1.1698, 2.9434, 1.8868};
        double friedman = RankTests.friedman(ranks, 53).statistic();
        assertThat(friedman).isCloseTo(84.38, within(0.01));
        assertThat(RankTests.imanDavenport(friedman, 53, 3).statistic()).isCloseTo(202.92, within(0.05));
        assertThat(RankTests.imanDavenport(friedman, 53, 3).p()).isBetween(1.2e-36, 1.3e-36);
        assertThat(PostHoc.of(ranks, RankTests.standardError(53, 3)).stream()
                        .mapToDouble(PostHoc::z)
                        .toArray())
                .containsExactly(new double[] {9.13, 3.69}, within(0.005));
        assertThat(PostHoc.of(new double[] {1.0776, 2.9958, 1.9266}, RankTests.quadeStandardError(53, 3)).stream()
                        .mapToDouble(PostHoc::z)
                        .toArray())
                .containsExactly(new double[] {8.59, 3.80}, within(0.005));
    }

    @Test
    void algorithmsThatAlwaysTieDoNotDiffer() {
        RankTests tests = new RankTests(new double[][] {{1, 1}, {5, 5}});
        assertThat(List.of(
                        tests.friedman(),
                        tests.friedmanWithTies(),
                        tests.imanDavenport(),
                        tests.alignedFriedman(),
                        tests.quade()))
                .containsOnly(new RankTests.Outcome(0, 1));
        assertThat(Wilcoxon.of(new double[] {1, 5}, new double[] {1, 5}).p()).isEqualTo(1);
    }
}
