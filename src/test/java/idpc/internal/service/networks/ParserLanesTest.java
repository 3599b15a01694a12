package idpc.internal.service.networks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.MemoryPlan;
import idpc.internal.budget.Share;
import idpc.internal.service.networks.LoadedNetworks.Claim;
import idpc.internal.service.requests.Refusal;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class ParserLanesTest {
    private static final long MEMORY = 32 << 20;
    private static final Path FILE = Path.of("pom.xml");

    private final MemoryPlan plan = new MemoryPlan(MEMORY / 2 * 5, setting -> 0);
    private final ParserLanes lanes = new ParserLanes(plan);

    @AfterEach
    void close() {
        lanes.close();
    }

    @Test
    void smallAndMediumFilesPassALargeOneThatNeverEnds() {
        CompletableFuture<Boolean> begun = new CompletableFuture<>();
        CompletableFuture<Boolean> end = new CompletableFuture<>();
        CompletableFuture<Boolean> large = lanes.read(FILE, MEMORY, Claim.NONE, (budget, lastLane) -> {
            budget.take(MEMORY);
            begun.complete(lastLane);
            return end.join();
        });
        try {
            assertThat(begun.join()).isTrue();
            assertThat(threadThatReads(1000).join()).endsWith("small");
            assertThat(threadThatReads(MEMORY / 8).join()).endsWith("medium");
            assertThat(large).isNotDone();
        } finally {
            end.complete(true);
        }
        assertThatThrownBy(threadThatReads(MEMORY + 1)::join).hasMessageContaining("32 MB (idpc.server.parse-memory)");
    }

    @Test
    void aSlowFileLeavesTheFirstLane() {
        CompletableFuture<String> slow = lanes.read(FILE, MEMORY, Claim.NONE, (budget, lastLane) -> {
            while (Thread.currentThread().getName().endsWith("small")
                    && !Thread.currentThread().isInterrupted()) {
                budget.take(0);
            }
            return Thread.currentThread().getName();
        });
        assertThat(slow.join()).endsWith("medium");
    }

    @Test
    void aReadingIsRefusedWhileOthersHaveTheMemoryUnlessItIsOwed() {
        try (MemoryBudget others = plan.open(Share.NETWORKS)) {
            others.overdraw(plan.size() - MEMORY / 2);
            assertThatThrownBy(threadThatReads(MEMORY)::join).hasCauseInstanceOf(Refusal.class);
            assertThat(plan.used(Share.READING)).isZero();
            assertThat(bytesCounted(new Claim(0, true))).isGreaterThanOrEqualTo(MEMORY);
            assertThat(bytesCounted(new Claim(MEMORY / 4 * 3, false))).isBetween(MEMORY / 4, MEMORY / 3);
        }
        assertThat(threadThatReads(MEMORY).join()).endsWith("large");
        assertThat(plan.used()).isZero();
    }

    private long bytesCounted(Claim claim) {
        return lanes.read(FILE, MEMORY, claim, (budget, lastLane) -> {
                    budget.take(MEMORY);
                    return plan.used(Share.READING);
                })
                .join();
    }

    private CompletableFuture<String> threadThatReads(long bytes) {
        return lanes.read(FILE, MEMORY, Claim.NONE, (budget, lastLane) -> {
            budget.take(bytes);
            return Thread.currentThread().getName();
        });
    }
}
