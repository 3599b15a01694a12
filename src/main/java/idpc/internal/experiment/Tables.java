package idpc.internal.experiment;

import idpc.internal.statistics.PostHoc;
import idpc.internal.statistics.RankTests;
import idpc.internal.statistics.Wilcoxon;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;

/** The tables of a study. */
final class Tables {
    private Tables() {}

    static Table summary(Study study) {
        Table table = new Table(
                "summary",
                "Each instance",
                "instance",
                "algorithm",
                "runs",
                "best",
                "mean",
                "std",
                "no_path",
                "reference",
                "reference_is",
                "gap_percent",
                "mean_ms");
        for (Study.Row row : study.rows()) {
            boolean infeasible = row.bound() == Double.POSITIVE_INFINITY;
            for (int algorithm = 0; algorithm < row.cells().size(); algorithm++) {
                Study.Cell cell = row.cells().get(algorithm);
                DescriptiveStatistics costs = cell.costs();
                table.add(
                        row.instance().name(),
                        study.algorithms().get(algorithm),
                        cell.runs().size(),
                        costs.getMin(),
                        costs.getMean(),
                        costs.getStandardDeviation(),
                        cell.withoutPath(),
                        infeasible ? Double.NaN : row.bound(),
                        infeasible ? "infeasible" : row.proved() ? "optimum" : "bound",
                        row.gap(costs.getMean()),
                        cell.meanMillis());
            }
        }
        return table;
    }

    /**
     * The tables that compare algorithms, the most important first. One with too few algorithms or instances is left
     * out.
     */
    static List<Table> overview(Study study) {
        List<Table> tables = new ArrayList<>(List.of(totals(study)));
        if (study.algorithms().size() > 1) {
            tables.add(pairs(study));
        }
        RankTests tests = study.tests();
        if (tests != null) {
            tables.addAll(List.of(tests(tests), ranks(study, tests), postHoc(study, tests)));
        }
        return tables;
    }

    private static Table totals(Study study) {
        Table table = new Table(
                "totals",
                "Each algorithm",
                "algorithm",
                "instances",
                "best_is_optimal",
                "mean_gap_percent",
                "runs_without_path",
                "solve_seconds");
        for (int index = 0; index < study.algorithms().size(); index++) {
            int algorithm = index;
            List<Study.Cell> cells =
                    study.rows().stream().map(row -> row.cells().get(algorithm)).toList();
            table.add(
                    study.algorithms().get(algorithm),
                    cells.size(),
                    study.rows().stream()
                            .filter(row -> row.proved()
                                    && row.gap(row.cells()
                                                    .get(algorithm)
                                                    .costs()
                                                    .getMin())
                                            < 1e-7)
                            .count(),
                    study.rows().stream()
                            .mapToDouble(row ->
                                    row.gap(row.cells().get(algorithm).costs().getMean()))
                            .filter(Double::isFinite)
                            .average()
                            .orElse(Double.NaN),
                    cells.stream().mapToLong(Study.Cell::withoutPath).sum(),
                    cells.stream()
                                    .flatMap(cell -> cell.runs().stream())
                                    .filter(run -> run.group().get(0).equals(run.instance()))
                                    .mapToLong(Run::elapsedMs)
                                    .sum()
                            / 1000.0);
        }
        return table;
    }

    private static Table pairs(Study study) {
        Table table = new Table(
                "pairs",
                "Wins, ties and losses by mean cost, with Wilcoxon's test",
                "algorithm",
                "against",
                "wins",
                "ties",
                "losses",
                "win_ranks",
                "loss_ranks",
                "p");
        for (int one = 0; one < study.algorithms().size(); one++) {
            for (int other = one + 1; other < study.algorithms().size(); other++) {
                Wilcoxon test = Wilcoxon.of(study.scoresOf(one), study.scoresOf(other));
                table.add(
                        study.algorithms().get(one),
                        study.algorithms().get(other),
                        test.wins(),
                        test.ties(),
                        test.losses(),
                        test.winRanks(),
                        test.lossRanks(),
                        test.p());
            }
        }
        return table;
    }

    private static Table tests(RankTests tests) {
        Table table = new Table("tests", "Whether the algorithms differ", "test", "statistic", "p");
        BiConsumer<String, RankTests.Outcome> add =
                (name, outcome) -> table.add(name, outcome.statistic(), outcome.p());
        add.accept("Friedman", tests.friedman());
        add.accept("Friedman, corrected for ties", tests.friedmanWithTies());
        add.accept("Iman-Davenport", tests.imanDavenport());
        add.accept("Aligned Friedman", tests.alignedFriedman());
        add.accept("Quade", tests.quade());
        return table;
    }

    private static Table ranks(Study study, RankTests tests) {
        Table table = new Table("ranks", "Mean ranks", "algorithm", "friedman", "aligned_friedman", "quade");
        for (int algorithm = 0; algorithm < study.algorithms().size(); algorithm++) {
            table.add(
                    study.algorithms().get(algorithm),
                    tests.meanRanks()[algorithm],
                    tests.alignedMeanRanks()[algorithm],
                    tests.quadeMeanRanks()[algorithm]);
        }
        return table;
    }

    private static Table postHoc(Study study, RankTests tests) {
        Table table = new Table(
                "posthoc",
                "Each algorithm against the best ranked",
                "ranks",
                "control",
                "algorithm",
                "z",
                "p",
                "holm_p",
                "holland_p");
        BiConsumer<String, List<PostHoc>> add = (name, comparisons) -> comparisons.forEach(one -> table.add(
                name,
                study.algorithms().get(one.control()),
                study.algorithms().get(one.algorithm()),
                one.z(),
                one.p(),
                one.holm(),
                one.holland()));
        add.accept("Friedman", PostHoc.of(tests.meanRanks(), tests.standardError()));
        add.accept("Quade", PostHoc.of(tests.quadeMeanRanks(), tests.quadeStandardError()));
        return table;
    }
}
