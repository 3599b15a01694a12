package idpc.internal.service.solves;

import static org.assertj.core.api.Assertions.assertThat;

import idpc.internal.result.Progress;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProgressHistoryTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 127, 128, 129, 130, 257, 10_000})
    void keepsTheFirstTheLastAndAnEvenSpreadBetween(int count) {
        ProgressHistory history = new ProgressHistory(bytes -> true);
        IntStream.range(0, count)
                .forEach(moment -> history.add(new Progress(moment, 0, 0, 0, List.of(), new double[0][]), List.of()));
        List<Long> kept = history.points().stream().map(Progress::elapsedMs).toList();
        assertThat(kept)
                .startsWith(0L)
                .endsWith(count - 1L)
                .isSorted()
                .hasSizeBetween(Math.min(count, ProgressHistory.MOST_POINTS / 2), ProgressHistory.MOST_POINTS);
        assertThat(IntStream.range(1, kept.size() - 1)
                        .mapToLong(i -> kept.get(i) - kept.get(i - 1))
                        .distinct()
                        .count())
                .isLessThanOrEqualTo(1);
    }
}
