package idpc.internal.budget;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MemoryPlanTest {
    private static final long MB = 1 << 20;
    private static final long HEAP = 640 * MB;
    private static final List<Share> RESERVING = Arrays.stream(Share.values())
            .filter(share -> share.kind != Share.Kind.CACHE)
            .toList();

    private final MemoryPlan plan = new MemoryPlan(HEAP, setting -> 0);
    private final MemoryCache<Integer, Long> templates =
            new MemoryCache<>(plan.open(Share.TEMPLATES), Caffeine.newBuilder(), bytes -> bytes);

    @Test
    void thePartsAddUpToThreeQuartersOfTheHeap() {
        assertThat(plan.size()).isEqualTo(HEAP / 4 * 3);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void theSumStaysWithinThePlanAndEverythingComesBack(long seed) {
        Random random = new Random(seed);
        List<MemoryBudget> open = new ArrayList<>();
        int refused = 0;
        long fullest = 0;
        for (int step = 0; step < 20_000; step++) {
            int choice = random.nextInt(10);
            if (choice == 0 || open.isEmpty()) {
                open.add(plan.open(RESERVING.get(random.nextInt(RESERVING.size()))));
            } else if (choice == 1) {
                open.add(open.get(random.nextInt(open.size())).child());
            } else if (choice <= 3) {
                open.remove(random.nextInt(open.size())).close();
            } else if (choice == 4 && plan.size() - plan.used() > 8 * MB) {
                templates.put(step, random.nextLong(8 * MB));
            } else {
                MemoryBudget account = open.get(random.nextInt(open.size()));
                refused += account.tryReserveToCeiling(random.nextLong(40 * MB)) ? 0 : 1;
            }
            assertThat(plan.used()).isLessThanOrEqualTo(plan.size());
            assertThat(Share.values()).allMatch(share -> plan.used(share) <= plan.ceiling(share));
            assertThat(plan.used(Share.NETWORKS) + plan.used(Share.SOLVES)).isLessThanOrEqualTo(plan.mostHeld());
            fullest = Math.max(fullest, plan.used());
        }
        assertThat(refused).isBetween(1000, 11_000);
        assertThat(fullest).isGreaterThan(plan.size() - 8 * MB);
        open.forEach(MemoryBudget::close);
        assertThat(plan.used()).isEqualTo(plan.used(Share.TEMPLATES));
    }

    @Test
    void threadsThatReserveAtOnceStayWithinThePlan() {
        IntStream.range(0, 8).parallel().forEach(seed -> {
            Random random = new Random(seed);
            for (int step = 0; step < 5000; step++) {
                try (MemoryBudget account = plan.open(Share.READING)) {
                    account.child().tryReservePastCeiling(random.nextLong(plan.size()));
                    assertThat(plan.used()).isLessThanOrEqualTo(plan.size());
                }
            }
        });
        assertThat(plan.used()).isZero();
    }

    @Test
    void aCacheBorrowsWhatIsFreeAndGivesItBack() {
        IntStream.range(0, 100).forEach(key -> templates.put(key, MB - 1));
        assertThat(plan.used(Share.TEMPLATES)).isEqualTo(HEAP / 8);
        assertThat(plan.open(Share.SEARCH).tryReserveToCeiling(HEAP)).isFalse();
        assertThat(plan.used(Share.TEMPLATES)).as("after a hopeless request").isEqualTo(HEAP / 8);
        try (MemoryBudget reading = plan.open(Share.READING)) {
            assertThat(reading.tryReservePastCeiling(450 * MB)).isTrue();
            assertThat(plan.used(Share.TEMPLATES)).isEqualTo(15 * MB);
            assertThat(IntStream.range(0, 100).filter(key -> templates.get(key) != null))
                    .hasSize(15);
        }
        IntStream.range(0, 100).forEach(key -> templates.put(key, MB - 1));
        assertThat(plan.used(Share.TEMPLATES)).isEqualTo(HEAP / 8);
    }

    @Test
    void aValueLargerThanItsCacheStaysAndCountsInFull() {
        templates.put(1, 100 * MB - 1);
        templates.put(2, MB - 1);
        assertThat(templates.get(1)).isNotNull();
        assertThat(plan.used()).isEqualTo(101 * MB);
    }

    @Test
    void borrowersLeaveRoomForASmallSolve() {
        fill(Share.BODIES);
        MemoryBudget reading = plan.open(Share.READING);
        while (reading.tryReservePastCeiling(MB)) {
            assertThat(plan.used()).isLessThan(plan.size());
        }
        assertThat(plan.open(Share.SOLVES).tryReserveToCeiling(MB)).isTrue();
        assertThat(plan.open(Share.SEARCH).tryReserveToBegin(MB)).isTrue();
    }

    @Test
    void whatSolvesHoldNeverKeepsTheirSearchesWaiting() {
        fill(Share.NETWORKS);
        fill(Share.SOLVES);
        MemoryBudget search = plan.open(Share.SEARCH);
        try (MemoryBudget reading = plan.open(Share.READING)) {
            assertThat(reading.tryReserveToCeiling(150 * MB)).isTrue();
            assertThat(search.available()).isLessThan(search.labelCapacity());
            assertThat(search.tryReserveToBegin(HEAP)).isFalse();
        }
        plan.open(Share.NETWORKS).overdraw(HEAP);
        assertThat(plan.open(Share.SOLVES).tryReserveToCeiling(1)).isFalse();
        assertThat(search.available()).isEqualTo(search.labelCapacity());
        assertThat(search.tryReserveToBegin(HEAP)).isTrue();
    }

    @Test
    void aSettingReplacesItsCeiling() {
        Map<String, Long> settings = Map.of("idpc.solver.search-memory", 500 * MB, "idpc.server.solve-memory", MB);
        MemoryPlan set = new MemoryPlan(HEAP, setting -> settings.getOrDefault(setting, 0L));
        assertThat(set.open(Share.SEARCH).tryReserveToCeiling(500 * MB)).isTrue();
        assertThat(set.open(Share.SOLVES).tryReserveToCeiling(MB + 1)).isFalse();
        assertThat(set.open(Share.SOLVES).tryReserveToCeiling(MB)).isTrue();
    }

    @Test
    void routesFailOnlyTheSolveThatIsPastTheCeilingByItself() {
        MemoryBudget first = plan.open(Share.ROUTES);
        MemoryBudget second = plan.open(Share.ROUTES);
        first.add(HEAP / 16);
        second.set(HEAP / 16);
        assertThat(List.of(first.mayGrow(), second.mayGrow())).containsExactly(true, false);
        assertThatThrownBy(() -> first.add(1)).isInstanceOf(MemoryBudget.ExceededException.class);
        first.close();
        assertThat(second.mayGrow()).isTrue();
    }

    private void fill(Share share) {
        MemoryBudget account = plan.open(share);
        while (account.tryReserveToCeiling(MB)) {
            assertThat(account.used()).isLessThanOrEqualTo(plan.ceiling(share));
        }
    }
}
