package idpc.internal.pcep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RequestQueueTest {
    @Test
    void requestsPastTheLimitStartInOrderAsOthersEndOrFail() {
        RequestQueue queue = new RequestQueue(2, Runnable::run);
        List<CompletableFuture<String>> started = new ArrayList<>();
        List<CompletableFuture<String>> replies = Stream.generate(() -> queue.submit(() -> {
                    started.add(new CompletableFuture<>());
                    return started.get(started.size() - 1);
                }))
                .limit(4)
                .toList();
        assertThat(started).hasSize(2);
        started.get(1).completeExceptionally(new IllegalStateException());
        assertThat(replies.get(1)).isCompletedExceptionally();
        assertThat(started).hasSize(3);
        started.get(2).complete("third");
        assertThat(replies.get(2)).isCompletedWithValue("third");
        started.get(3).complete("fourth");
        assertThat(queue.submit(() -> CompletableFuture.completedFuture("fifth")))
                .isCompletedWithValue("fifth");
    }
}
