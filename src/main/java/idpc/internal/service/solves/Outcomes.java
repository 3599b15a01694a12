package idpc.internal.service.solves;

import idpc.internal.result.Json;
import idpc.internal.store.SolveParts;
import idpc.internal.store.SolveParts.Part;
import idpc.internal.store.SolveTable;
import idpc.internal.store.Store;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/**
 * Stores the outcomes of solves. A small one takes one write. A large one takes many, in turns with the other large
 * ones, and counts as stored only once its row says that the solve has finished. Thread-safe.
 */
public final class Outcomes {
    private static final int WRITES_PER_LOG_FLUSH = 16;

    private final Store store;
    private final SolveParts parts;
    private final Executor recorder;

    public Outcomes(Store store, Executor recorder) {
        this.store = store;
        this.parts = store.solves().parts();
        this.recorder = recorder;
    }

    /**
     * Completes with what to show from now on. If the solve is removed meanwhile, nothing is stored. Not for an actor's
     * thread.
     */
    CompletableFuture<SolveDocument> record(LiveSolve solve, SolveView view) {
        HeldDocument held = solve.documentOf(view);
        if (held.isQuick(held.lastSection())) {
            Recording small = new Recording(solve, held);
            List<Part> all = small.nextParts(SolveParts.SMALL_OUTCOME);
            if (SolveParts.isSmall(all)) {
                return small.finish(all);
            }
        }
        Recording large = new Recording(solve, held);
        large.takeTurn(() -> {
            // A crash or a full disk may have left the parts of an earlier outcome.
            parts.clear(solve.seq, SolveParts.HISTORY, Integer.MAX_VALUE);
            large.writeSome();
        });
        return large.done;
    }

    /** Stores the outcome of a solve that could not be resumed, and so has neither a result nor a history. */
    static CompletableFuture<Integer> recordUnread(SolveTable table, long seq, SolveView view) {
        return finishRow(
                table,
                seq,
                view,
                List.of(new Part(SolveParts.HISTORY, 0, "[]"), new Part(SolveParts.SOLVE, 0, Json.write(view))));
    }

    private static CompletableFuture<Integer> finishRow(
            SolveTable table, long seq, SolveView view, List<Part> outcome) {
        return table.finish(seq, view.state().toString(), Instant.now(), Json.write(SolveSummary.of(view)), outcome);
    }

    /** One outcome on its way to the store. */
    private final class Recording {
        final CompletableFuture<SolveDocument> done = new CompletableFuture<>();
        private final LiveSolve solve;
        private final HeldDocument held;
        private int section = SolveParts.HISTORY;
        private Pieces text;
        private int number;
        private int writes;

        Recording(LiveSolve solve, HeldDocument held) {
            this.solve = solve;
            this.held = held;
            this.text = new JsonPieces(solve.history.points());
        }

        void takeTurn(Runnable work) {
            CompletableFuture.runAsync(work, recorder).exceptionally(failure -> {
                done.completeExceptionally(failure);
                return null;
            });
        }

        void writeSome() {
            List<Part> batch = nextParts(SolveParts.WRITE_SIZE);
            if (batch.isEmpty() || parts.put(solve.seq, batch).join() == 0) {
                done.complete(finish(List.of()).join());
                return;
            }
            if (++writes % WRITES_PER_LOG_FLUSH == 0) {
                // Otherwise the next synced write would wait for all of this to reach the disk.
                store.checkpoint();
            }
            takeTurn(this::writeSome);
        }

        /** Takes all the parts of a small outcome, and none of a large one, whose parts are written by now. */
        CompletableFuture<SolveDocument> finish(List<Part> all) {
            SolveParts.Outcome outcome = new SolveParts.Outcome(solve.seq, held.lastSection(), all);
            return finishRow(store.solves(), solve.seq, held.outline(), all)
                    .thenApply(changed ->
                            changed == 0 ? held : new StoredDocument(parts, outcome, solve.id, held.state()));
        }

        /** The next parts. They have fewer than {@code least} characters only if they are the last. */
        List<Part> nextParts(int least) {
            List<Part> batch = new ArrayList<>();
            for (int size = 0; size < least; ) {
                String json = text.take(Pieces.SIZE);
                if (!json.isEmpty()) {
                    batch.add(new Part(section, number++, json));
                    size += json.length();
                } else if (section == held.lastSection()) {
                    break;
                } else {
                    text = held.section(++section);
                    number = 0;
                }
            }
            return batch;
        }
    }
}
