package idpc.internal.service.solves;

import idpc.internal.result.Json;
import idpc.internal.result.Progress;
import idpc.internal.result.SolveState;
import idpc.internal.result.TaskResult;
import idpc.internal.service.requests.Refusal;
import idpc.internal.store.SolveParts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A finished solve. A large one is read from the store a few parts at a time. It needs none of its networks. */
final class StoredDocument extends SolveDocument {
    private final SolveParts parts;
    private final SolveParts.Outcome outcome;
    private final String id;
    private final SolveState state;

    StoredDocument(SolveParts parts, SolveParts.Outcome outcome, String id, SolveState state) {
        this.parts = parts;
        this.outcome = outcome;
        this.id = id;
        this.state = state;
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public SolveState state() {
        return state;
    }

    @Override
    public @Nullable Progress progress() {
        return null;
    }

    Text history() {
        return new Text(isQuick(SolveParts.HISTORY), section(SolveParts.HISTORY));
    }

    @Override
    int lastSection() {
        return outcome.lastSection();
    }

    @Override
    boolean isQuick(int lastSection) {
        return !outcome.loaded().isEmpty();
    }

    @Override
    SolveView outline() {
        return Json.read(withoutTaskResults().pieces().take(Integer.MAX_VALUE), SolveView.class);
    }

    @Override
    TaskResult taskResult(int task) {
        return Json.read(section(task).take(Integer.MAX_VALUE), TaskResult.class);
    }

    /** Reading throws a {@link Refusal} if the solve has been removed meanwhile. */
    @Override
    Pieces sections(int first, int last) {
        return new Pieces() {
            private int section = first;
            private int number;

            @Override
            public @Nullable String next() {
                List<SolveParts.Part> read = read(section, number, last);
                StringBuilder text = new StringBuilder();
                for (SolveParts.Part part : read) {
                    text.append(part.section() == section ? "" : ",").append(part.json());
                    section = part.section();
                    number = part.number() + 1;
                }
                return read.isEmpty() ? null : text.toString();
            }
        };
    }

    private List<SolveParts.Part> read(int section, int number, int last) {
        if (outcome.loaded().isEmpty()) {
            return parts.read(outcome.seq(), section, number, last)
                    .join()
                    .orElseThrow(() -> Refusal.notFound("solve", id));
        }
        return outcome.loaded().stream()
                .dropWhile(part -> part.section() < section || (part.section() == section && part.number() < number))
                .takeWhile(part -> part.section() <= last)
                .toList();
    }
}
