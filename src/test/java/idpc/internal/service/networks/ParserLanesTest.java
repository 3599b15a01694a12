package idpc.internal.service.networks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class ParserLanesTest {
    private static final long MEMORY = 32 << 20;
    private static final Path FILE = Path.of("pom.xml");

    private final ParserLanes lanes = new ParserLanes(MEMORY);

    @AfterEach
    void close() {
        lanes.close();
    }

    @Test
    void smallAndMediumFilesPassALargeOneThatNeverEnds() {
        CompletableFuture<Boolean> begun = new CompletableFuture<>();
        CompletableFuture<Boolean> end = new CompletableFuture<>();
        CompletableFuture<Boolean> large = lanes.read(FILE, MEMORY, (budget, lastLane) -> {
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
        CompletableFuture<String> slow = lanes.read(FILE, MEMORY, (budget, lastLane) -> {
            while (Thread.currentThread().getName().endsWith("small")
                    && !Thread.currentThread().isInterrupted()) {
                budget.take(0);
            }
            return Thread.currentThread().getName();
        });
        assertThat(slow.join()).endsWith("medium");
    }

    private CompletableFuture<String> threadThatReads(long bytes) {
        return lanes.read(FILE, MEMORY, (budget, lastLane) -> {
            budget.take(bytes);
            return Thread.currentThread().getName();
        });
    }
}
