package idpc.internal.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import idpc.internal.service.requests.Refusal;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SlowReadsTest {
    private final CompletableFuture<String> loaded = new CompletableFuture<>();

    private CompletableFuture<String> threadOfRead(SlowReads reads) {
        return reads.run(() -> loaded, unused -> Thread.currentThread().getName())
                .toCompletableFuture();
    }

    @Test
    void readsRunOnTheirOwnThreadsAndOnlySoManyWait() {
        try (SlowReads reads = new SlowReads()) {
            assertThat(reads.run(
                            () -> {
                                throw Refusal.notFound("network", "gone");
                            },
                            unused -> ""))
                    .isCompletedExceptionally();
            List<CompletableFuture<String>> waiting = Stream.generate(() -> threadOfRead(reads))
                    .limit(SlowReads.MOST_UNDER_WAY)
                    .toList();
            assertThatThrownBy(() -> threadOfRead(reads).getNow(""))
                    .isInstanceOfSatisfying(
                            Refusal.class, refusal -> assertThat(refusal.kind()).isEqualTo(Refusal.Kind.BUSY));

            loaded.complete("network");
            assertThat(waiting).map(CompletableFuture::join).containsOnly("idpc-slow-reads");
            assertThat(threadOfRead(reads).join()).isEqualTo("idpc-slow-reads");
        }
    }
}
