package idpc.internal.service.solves;

import idpc.internal.algorithm.SolveRequest;
import idpc.internal.result.Checkpoint;
import idpc.internal.result.Json;
import idpc.internal.service.requests.SolveSpec;
import idpc.internal.store.SolveTable;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A solve from its acceptance until its outcome is on disk. {@link SolveLifecycle} changes it, and any thread may read
 * it.
 */
final class LiveSolve {
    private static final int MOST_QUICK_HOPS = 2000;

    final long seq;
    final String id;
    final SolveSpec spec;
    final String keywords;
    final SolveMemory memory;
    final ProgressHistory history;
    final LatestValue<SolveDocument> document;

    /** Completes with the outcome, once clients may be told of it. */
    final CompletableFuture<SolveDocument> ended = new CompletableFuture<>();

    /** A cancel may come before the solve has been handed to a runner. */
    final CompletableFuture<Boolean> cancelled = new CompletableFuture<>();

    volatile SolveView view;
    volatile SolveSummary summary;

    /** Null until its networks have loaded. */
    volatile @Nullable SolveRequest request;

    /** The newest checkpoint, which may be ahead of the view. */
    volatile @Nullable Checkpoint checkpoint;

    volatile boolean checkpointShown = true;

    /** The checkpoint that is on disk. */
    volatile @Nullable Checkpoint saved;

    /** Starts loading a resumed solve's checkpoint. The future completes once the view shows it, and never fails. */
    volatile Supplier<CompletableFuture<?>> restored = () -> CompletableFuture.completedFuture(true);

    volatile boolean handedToRunner;

    /** Whether its outcome is decided. */
    volatile boolean ending;

    LiveSolve(long seq, SolveView view, SolveMemory memory) {
        this.seq = seq;
        this.id = view.id();
        this.spec = view.request();
        this.memory = memory;
        this.history = new ProgressHistory(memory::request);
        this.view = view;
        this.summary = SolveSummary.of(view);
        this.document = new LatestValue<>(new HeldDocument(view, true));
        this.keywords = (id + " " + view.title() + " " + summary.algorithm()).toLowerCase(Locale.ROOT);
    }

    HeldDocument documentOf(SolveView shown) {
        return new HeldDocument(
                shown, shown.result() == null || (shown.result().placement() == null && hasShortRoutes()));
    }

    private boolean hasShortRoutes() {
        Checkpoint newest = checkpoint;
        return newest == null || newest.tasks().stream().allMatch(task -> task.linkCount() <= MOST_QUICK_HOPS);
    }

    SolveTable.Row row() {
        return new SolveTable.Row(seq, id, keywords, Json.write(summary), Json.write(view));
    }
}
