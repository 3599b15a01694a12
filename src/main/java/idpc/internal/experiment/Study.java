package idpc.internal.experiment;

import static java.util.Objects.requireNonNullElse;

import idpc.internal.algorithm.Algorithm;
import idpc.internal.statistics.RankTests;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.jspecify.annotations.Nullable;

/** A finished experiment's runs, by instance and algorithm. */
record Study(Settings settings, List<Study.Row> rows) {
    /** One algorithm's runs on one instance. */
    record Cell(List<Run> runs) {
        DescriptiveStatistics costs() {
            return new DescriptiveStatistics(runs.stream()
                    .map(Run::cost)
                    .filter(Objects::nonNull)
                    .mapToDouble(Double::doubleValue)
                    .toArray());
        }

        long withoutPath() {
            return runs.size() - costs().getN();
        }

        double meanMillis() {
            return runs.stream().mapToLong(Run::elapsedMs).average().orElseThrow();
        }
    }

    /**
     * One instance, with a cell for each algorithm.
     *
     * @param bound the best lower bound of any run; infinite if there is no path
     * @param proved whether a path of that cost is known
     */
    record Row(Instance instance, List<Cell> cells, double bound, boolean proved) {
        /** How far a cost is above the optimum or the bound, in percent of that. NaN where that has no meaning. */
        double gap(double cost) {
            return cost == bound ? 0 : bound > 0 ? Math.max(0, 100 * (cost - bound) / bound) : Double.NaN;
        }

        boolean hasPath() {
            return cells.stream().anyMatch(cell -> cell.costs().getN() > 0);
        }

        /** Each algorithm's mean, in which a run without a path counts as twice the worst cost that any run found. */
        double[] scores() {
            double worst = cells.stream()
                    .flatMapToDouble(cell -> Arrays.stream(cell.costs().getValues()))
                    .max()
                    .orElseThrow();
            double penalty = worst > 0 ? 2 * worst : 1;
            return cells.stream()
                    .mapToDouble(
                            cell -> (Arrays.stream(cell.costs().getValues()).sum() + penalty * cell.withoutPath())
                                    / cell.runs().size())
                    .toArray();
        }
    }

    static Study of(Settings settings, List<Instance> instances, Journal journal) {
        return new Study(
                settings,
                instances.stream()
                        .map(instance -> {
                            List<Cell> cells = settings.algorithms().stream()
                                    .map(algorithm -> new Cell(journal.runs(instance, algorithm, 1, settings.runs())))
                                    .toList();
                            List<Run> all = Stream.concat(
                                            journal
                                                    .runs(instance, Algorithm.AUTO, Trial.REFERENCE, Trial.REFERENCE)
                                                    .stream(),
                                            cells.stream().flatMap(cell -> cell.runs().stream()))
                                    .toList();
                            double bound = all.stream()
                                    .mapToDouble(run -> requireNonNullElse(run.lowerBound(), Double.POSITIVE_INFINITY))
                                    .max()
                                    .orElseThrow();
                            return new Row(
                                    instance,
                                    cells,
                                    bound,
                                    all.stream().anyMatch(run -> run.cost() != null && run.cost() <= bound));
                        })
                        .toList());
    }

    List<Algorithm> algorithms() {
        return settings.algorithms();
    }

    /** The instances that tell algorithms apart at all: those on which some run found a path. */
    List<Row> compared() {
        return rows.stream().filter(Row::hasPath).toList();
    }

    double[] scoresOf(int algorithm) {
        return compared().stream().mapToDouble(row -> row.scores()[algorithm]).toArray();
    }

    /** The rank tests of the algorithms, or null with fewer than two instances or algorithms. */
    @Nullable
    RankTests tests() {
        return compared().size() < 2 || algorithms().size() < 2
                ? null
                : new RankTests(compared().stream().map(Row::scores).toArray(double[][]::new));
    }
}
