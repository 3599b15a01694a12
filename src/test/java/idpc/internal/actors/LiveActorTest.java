package idpc.internal.actors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import idpc.Fixtures;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.live.Change;
import idpc.internal.live.Journal;
import idpc.internal.live.LiveState;
import idpc.internal.network.Network;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class LiveActorTest {
    private static final List<Change> FAIL = List.of(new Change("1", null, null, null, null, null, false, null));

    private final BlockingQueue<CompletableFuture<Boolean>> writes = new LinkedBlockingQueue<>();
    private final List<Journal.Delta> deltas = new CopyOnWriteArrayList<>();

    private LiveNetwork start(Solver solver, Network network, long searchMs) {
        LiveState.Setup setup = new LiveState.Setup(10, searchMs, MemoryBudget.unlimited(), event -> {});
        return solver.own(LiveState.create(setup, "id", network, null), delta -> {
            CompletableFuture<Boolean> written = new CompletableFuture<>();
            deltas.add(delta);
            writes.add(written);
            return written;
        });
    }

    @Test
    void nothingIsAcknowledgedBeforeItIsStoredAndAFailedWriteIsRepeated() throws InterruptedException {
        try (Solver solver = Fixtures.solver(2)) {
            LiveNetwork live = start(solver, Fixtures.parse("source,target|A,B"), 1000);
            CompletableFuture<Boolean> creation = writes.take();
            List<CompletableFuture<Long>> burst = Stream.generate(() -> live.write(state -> state.change(FAIL)))
                    .limit(50)
                    .toList();
            assertThat(live.read(state -> state.revision().number()).join()).isEqualTo(50);
            creation.complete(true);
            CompletableFuture<Boolean> ofBurst = writes.take();
            assertThat(burst).noneMatch(CompletableFuture::isDone);

            ofBurst.completeExceptionally(new IllegalStateException("the disk is full"));
            assertThatThrownBy(burst.get(49)::join).hasMessageContaining("the disk is full");
            CompletableFuture<Boolean> again = writes.take();
            assertThat(deltas).hasSize(3).element(2).isSameAs(deltas.get(1));
            assertThatThrownBy(live.write(state -> state.change(FAIL))::join).hasMessageContaining("the disk is full");

            again.complete(true);
            assertThat(live.close().join()).isTrue();
            assertThat(live.revision().number()).isEqualTo(50);
        }
    }
}
