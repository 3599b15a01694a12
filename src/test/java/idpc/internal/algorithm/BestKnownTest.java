package idpc.internal.algorithm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import idpc.Fixtures;
import idpc.internal.result.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BestKnownTest {
    private static final int[] PATH = {0, 1};
    private final BestKnown best = new BestKnown(Fixtures.task(Fixtures.parse("2 2|1 2|1|2|1 2 0.3")));

    @ParameterizedTest
    @ValueSource(doubles = {0.3001, Double.POSITIVE_INFINITY})
    void aBoundAboveACheckedRouteIsAFault(double bound) {
        best.offer(PATH, 0);
        assertThatThrownBy(() -> best.raiseBound(bound))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("costs 0.3");
    }

    @Test
    void soIsARouteBelowTheBound() {
        best.raiseBound(1);
        assertThatThrownBy(() -> best.offer(PATH, 0)).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void roundingIsNot() {
        best.offer(PATH, 0);
        best.raiseBound(0.1 + 0.2);
        assertThat(best.result().status()).isEqualTo(Status.OPTIMAL);
        assertThat(best.result().lowerBound()).isEqualTo(0.3);
    }
}
