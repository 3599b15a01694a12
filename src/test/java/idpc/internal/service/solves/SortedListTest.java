package idpc.internal.service.solves;

import static org.assertj.core.api.Assertions.assertThat;

import idpc.internal.algorithm.Algorithm;
import idpc.internal.result.Json;
import idpc.internal.result.SolveState;
import idpc.internal.result.Status;
import idpc.internal.store.SolveTable;
import idpc.internal.store.Store;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SortedListTest {
    private static SolveSummary summary(int seq, Random random) {
        List<String> titles = List.of("Zürich", "zÜrich", "émile", "Évora", "a", "B", "_", "10", "9", "\"😀");
        List<Double> figures = Arrays.asList(null, 0.0, 0.5, 2.0, 10.0, 1e20, 1e-7);
        return new SolveSummary(
                "id" + seq,
                SolveState.COMPLETED,
                titles.get(random.nextInt(titles.size())),
                "",
                Algorithm.AUTO,
                2,
                random.nextInt(3),
                random.nextInt(3),
                figures.get(random.nextInt(figures.size())),
                null,
                random.nextInt(120),
                figures.get(random.nextInt(figures.size())),
                null,
                null);
    }

    /** The catalog merges the store's rows with the live solves, so both must be in one order. */
    @Test
    void theStoreSortsAndFiltersAsTheFilterDoesInMemory(@TempDir Path folder) {
        Random random = new Random(1);
        List<SolveSummary> newestFirst = new ArrayList<>();
        try (Store store = Store.open(folder, 0)) {
            SolveTable table = store.solves();
            for (int seq = 1; seq <= 200; seq++) {
                SolveSummary summary = summary(seq, random);
                newestFirst.add(0, summary);
                table.insert(new SolveTable.Row(seq, summary.id(), summary.id(), Json.write(summary), "{}"), null);
            }
            table.delete("id200").join();
            List<SolveSummary> listed = newestFirst.subList(2, 200);
            for (SolveFilter.Sort sort : SolveFilter.Sort.values()) {
                for (Status status : Arrays.asList(null, Status.FEASIBLE)) {
                    for (boolean ascending : List.of(false, sort != SolveFilter.Sort.CREATED)) {
                        SolveFilter filter = new SolveFilter(null, status, List.of("1"), sort, ascending);
                        List<String> expected = listed.stream()
                                .filter(summary -> filter.matches(summary, summary.id()))
                                .sorted(filter.order())
                                .map(SolveSummary::id)
                                .toList();
                        SolveTable.Page page = table.sorted(
                                        filter.forStore(), sort.field, ascending, List.of(199L), 100)
                                .join();
                        assertThat(page.total()).isEqualTo(expected.size()).isGreaterThan(20);
                        assertThat(page.rows().stream().map(SolveTable.Listed::id))
                                .as("%s", filter)
                                .isEqualTo(expected.stream().limit(100).toList());
                    }
                }
            }
        }
    }
}
