package idpc.internal.service.solves;

import com.fasterxml.jackson.annotation.JsonInclude;
import idpc.internal.result.Checkpoint;
import idpc.internal.result.Json;
import idpc.internal.store.SolveParts;
import idpc.internal.store.SolveParts.Part;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the solves' checkpoints on disk. Only the tasks that changed are written. Each task's entry is valid by itself,
 * so a crash between two writes leaves a checkpoint that can be used. The methods block.
 */
final class Checkpoints {
    /** A checkpoint without its tasks. */
    private record Clock(
            long elapsedMs,
            long afterFirstPassMs,
            long evaluations,
            @JsonInclude(JsonInclude.Include.NON_NULL) Checkpoint.@Nullable PlacementState placement) {}

    private final SolveParts parts;

    Checkpoints(SolveParts parts) {
        this.parts = parts;
    }

    /** Writes what is new. The solves with little to write share a few commits, and go before those with much. */
    @SuppressWarnings("ReferenceEquality")
    synchronized void save(Collection<LiveSolve> solves) {
        List<CompletableFuture<?>> writes = new ArrayList<>();
        List<Changes> large = new ArrayList<>();
        for (LiveSolve solve : solves) {
            Checkpoint newest = solve.checkpoint;
            if (newest != null && newest != solve.saved) {
                Changes changes = new Changes(solve, newest);
                if (changes.areFew()) {
                    writes.add(changes.writeSome());
                } else {
                    large.add(changes);
                }
            }
        }
        CompletableFuture.allOf(writes.toArray(CompletableFuture<?>[]::new)).join();
        while (!large.isEmpty()) {
            large.forEach(changes -> changes.writeSome().join());
            large.removeIf(Changes::areWritten);
        }
    }

    /** The time spent by the stored checkpoint; empty if there is none, and 0 if it is unreadable. */
    Optional<Long> elapsedMs(long seq) {
        return read(seq, SolveParts.CHECKPOINT_CLOCK).stream().findFirst().map(clock -> {
            try {
                return Json.read(clock.json(), Clock.class).elapsedMs();
            } catch (RuntimeException droppedWhenLoaded) {
                return 0L;
            }
        });
    }

    /** Throws if the stored checkpoint is damaged, or has more tasks than {@code taskCount}. */
    Checkpoint load(long seq, int taskCount) {
        List<Checkpoint.TaskState> tasks =
                new ArrayList<>(Collections.nCopies(taskCount, Checkpoint.TaskState.NOTHING));
        Clock clock = new Clock(0, 0, 0, null);
        int next = SolveParts.CHECKPOINT_CLOCK;
        for (List<Part> some = read(seq, next); !some.isEmpty(); some = read(seq, next)) {
            for (Part part : some) {
                if (part.number() == SolveParts.CHECKPOINT_CLOCK) {
                    clock = Json.read(part.json(), Clock.class);
                } else {
                    tasks.set(part.number(), Json.read(part.json(), Checkpoint.TaskState.class));
                }
                next = part.number() + 1;
            }
        }
        return new Checkpoint(
                clock.elapsedMs(),
                clock.afterFirstPassMs(),
                clock.evaluations(),
                List.copyOf(tasks),
                clock.placement());
    }

    void drop(long seq) {
        parts.clear(seq, SolveParts.CHECKPOINT, SolveParts.CHECKPOINT);
    }

    private List<Part> read(long seq, int from) {
        return parts.read(seq, SolveParts.CHECKPOINT, from, SolveParts.CHECKPOINT)
                .join()
                .orElse(List.of());
    }

    /** How a solve's newest checkpoint differs from the one on disk. */
    private final class Changes {
        private static final int FEW_LINKS = 2000;
        private static final int LINKS_PER_TASK = 50;

        private final LiveSolve solve;
        private final Checkpoint newest;
        private final List<Integer> tasks = new ArrayList<>();
        private long links;
        private int written;

        @SuppressWarnings("ReferenceEquality")
        Changes(LiveSolve solve, Checkpoint newest) {
            this.solve = solve;
            this.newest = newest;
            Checkpoint saved = solve.saved;
            for (int task = 0; task < newest.tasks().size(); task++) {
                Checkpoint.TaskState state = newest.tasks().get(task);
                if (state
                        != (saved == null
                                ? Checkpoint.TaskState.NOTHING
                                : saved.tasks().get(task))) {
                    tasks.add(task);
                    links += LINKS_PER_TASK + state.linkCount();
                }
            }
        }

        /** Whether the changes are sure to fit one small write. */
        boolean areFew() {
            return links <= FEW_LINKS;
        }

        boolean areWritten() {
            return written == tasks.size();
        }

        CompletableFuture<?> writeSome() {
            List<Part> batch = new ArrayList<>();
            batch.add(part(
                    SolveParts.CHECKPOINT_CLOCK,
                    new Clock(
                            newest.elapsedMs(), newest.afterFirstPassMs(), newest.evaluations(), newest.placement())));
            for (int size = 0; size < SolveParts.WRITE_SIZE && !areWritten(); written++) {
                Part part = part(tasks.get(written), newest.tasks().get(tasks.get(written)));
                batch.add(part);
                size += part.json().length();
            }
            CompletableFuture<Integer> write = parts.put(solve.seq, batch);
            return areWritten() ? write.thenRun(() -> solve.saved = newest) : write;
        }

        private static Part part(int number, Object value) {
            return new Part(SolveParts.CHECKPOINT, number, Json.write(value));
        }
    }
}
