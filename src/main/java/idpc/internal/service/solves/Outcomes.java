package idpc.internal.service.solves;

import idpc.internal.store.SolveParts;
import idpc.internal.store.SolveTable;
import idpc.internal.store.Store;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/**
 * Stores the outcomes of solves. A small one is one write to its row. A large one is written in parts, and takes turns
 * with the other large ones; it counts as stored only once its row says so. Thread-safe.
 */
public final class Outcomes {
    private static final int LARGEST_IN_ROW = 64 << 10;
    private static final int WRITES_PER_LOG_FLUSH = 16;
    private static final String NO_TASKS = "\"tasks\":[]";

    private final Store store;
    private final SolveParts parts;
    private final Executor recorder;

    public Outcomes(Store store, Executor recorder) {
        this.store = store;
        this.parts = store.solves().parts();
        this.recorder = recorder;
    }

    /** Completes with what to show from now on. If the solve is removed meanwhile, nothing is stored. Not for an actor's thread. */
    CompletableFuture<SolveDocument> record(LiveSolve solve, SolveView view) {
        HeldDocument held = solve.documentOf(view);
        if (held.isQuick()) {
            String json = held.whole().pieces().take(LARGEST_IN_ROW);
            String history = new JsonPieces(solve.history.points()).take(LARGEST_IN_ROW);
            if (json.length() + history.length() < LARGEST_IN_ROW) {
                return finishRow(solve, view, json, history)
                        .thenApply(changed -> HeldDocument.ofJson(solve.id, view.state(), json));
            }
        }
        Recording recording = new Recording(solve, held);
        recording.takeTurn(() -> {
            // A crash or a full disk may have left the parts of an earlier outcome.
            parts.clear(solve.seq, SolveParts.HISTORY, SolveParts.BACK);
            recording.writeSome();
        });
        return recording.done;
    }

    private CompletableFuture<Integer> finishRow(LiveSolve solve, SolveView view, String json, String history) {
        return store.solves()
                .finish(solve.row(view, json, history), view.state().toString(), Instant.now());
    }

    /** One large outcome on its way to the store. */
    private final class Recording {
        final CompletableFuture<SolveDocument> done = new CompletableFuture<>();
        private final LiveSolve solve;
        private final HeldDocument held;
        private int section = SolveParts.HISTORY;
        private Pieces text;
        private int number;
        private String back = "";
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
            List<SolveParts.Part> batch = nextBatch();
            if (!batch.isEmpty() && parts.put(solve.seq, batch).join() > 0) {
                if (++writes % WRITES_PER_LOG_FLUSH == 0) {
                    // Otherwise the next synced write would wait for all of this to reach the disk.
                    store.checkpoint();
                }
                takeTurn(this::writeSome);
                return;
            }
            int changed = finishRow(solve, held.outline(), SolveTable.IN_PARTS, SolveTable.IN_PARTS)
                    .join();
            done.complete(changed == 0 ? held : new StoredDocument(parts, solve.seq, solve.id, held.state()));
        }

        private List<SolveParts.Part> nextBatch() {
            List<SolveParts.Part> batch = new ArrayList<>();
            for (int size = 0; size < SolveParts.WRITE_SIZE; ) {
                String json = text.take(Pieces.SIZE);
                if (!json.isEmpty()) {
                    batch.add(new SolveParts.Part(section, number++, json));
                    size += json.length();
                } else if (section == SolveParts.BACK) {
                    break;
                } else {
                    beginNextSection();
                }
            }
            return batch;
        }

        private void beginNextSection() {
            number = 0;
            if (++section == SolveParts.FRONT) {
                text = front();
            } else if (section < held.taskResultCount()) {
                text = held.taskResults(section, section + 1);
            } else {
                section = SolveParts.BACK;
                text = Pieces.of(back);
            }
        }

        /** The outline up to the inside of its result's empty list of tasks. What follows is kept for the back. */
        private Pieces front() {
            Pieces outline = held.withoutTaskResults().pieces();
            return () -> {
                String piece = outline.next();
                // No other list of tasks is empty, and within a string the quotes would be escaped.
                int found = piece == null ? -1 : piece.indexOf(NO_TASKS);
                if (piece == null || found < 0) {
                    return piece;
                }
                int inside = found + NO_TASKS.length() - 1;
                back = piece.substring(inside) + outline.take(Integer.MAX_VALUE);
                return piece.substring(0, inside);
            };
        }
    }
}
