package idpc.internal.service.solves;

import idpc.internal.result.Json;
import idpc.internal.result.Progress;
import idpc.internal.result.SolveState;
import idpc.internal.result.TaskResult;
import idpc.internal.service.requests.Refusal;
import idpc.internal.store.SolveParts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A large finished solve, whose JSON is read from the store a few parts at a time. It needs none of its networks. */
final class StoredDocument extends SolveDocument {
    private final SolveParts parts;
    private final long seq;
    private final String id;
    private final SolveState state;

    StoredDocument(SolveParts parts, long seq, String id, SolveState state) {
        this.parts = parts;
        this.seq = seq;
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

    @Override
    public Text whole() {
        return around(sections(0, SolveParts.BACK - 1));
    }

    @Override
    public Text withoutTaskResults() {
        return around(Pieces.of(""));
    }

    private Text around(Pieces taskResults) {
        return new Text(false, Pieces.concat(section(SolveParts.FRONT), taskResults, section(SolveParts.BACK)));
    }

    Text history() {
        return new Text(false, section(SolveParts.HISTORY));
    }

    @Override
    boolean isQuick() {
        return false;
    }

    @Override
    SolveView outline() {
        return Json.read(withoutTaskResults().pieces().take(Integer.MAX_VALUE), SolveView.class);
    }

    @Override
    int taskResultCount() {
        return parts.taskCount(seq).join();
    }

    @Override
    TaskResult taskResult(int task) {
        return Json.read(section(task).take(Integer.MAX_VALUE), TaskResult.class);
    }

    @Override
    Pieces taskResults(int from, int to) {
        return from < to ? sections(from, to - 1) : Pieces.of("");
    }

    private Pieces section(int section) {
        return sections(section, section);
    }

    /** With commas between them. Reading throws a {@link Refusal} if the solve has been removed meanwhile. */
    private Pieces sections(int first, int last) {
        return new Pieces() {
            private int section = first;
            private int number;

            @Override
            public @Nullable String next() {
                List<SolveParts.Part> read =
                        parts.read(seq, section, number, last).join().orElseThrow(() -> Refusal.notFound("solve", id));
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
}
