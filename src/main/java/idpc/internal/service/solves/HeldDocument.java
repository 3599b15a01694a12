package idpc.internal.service.solves;

import idpc.internal.result.Json;
import idpc.internal.result.Progress;
import idpc.internal.result.SolveResult;
import idpc.internal.result.SolveState;
import idpc.internal.result.TaskResult;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A solve that is in memory: a live one's view, or the JSON of a small one that was read from its row. */
final class HeldDocument extends SolveDocument {
    private final String id;
    private final SolveState state;
    private final Supplier<SolveView> view;
    private final @Nullable String json;
    private final boolean quick;

    private HeldDocument(String id, SolveState state, Supplier<SolveView> view, @Nullable String json, boolean quick) {
        this.id = id;
        this.state = state;
        this.view = view;
        this.json = json;
        this.quick = quick;
    }

    /** A route's names are looked up all at once, so only a view with short routes is quick to show. */
    static HeldDocument of(SolveView view, boolean shortRoutes) {
        return new HeldDocument(view.id(), view.state(), () -> view, null, shortRoutes);
    }

    /** The JSON is parsed only if less than the whole is asked for. */
    static HeldDocument ofJson(String id, SolveState state, String json) {
        Lazy<SolveView> view = new Lazy<>(() -> Json.read(json, SolveView.class));
        return new HeldDocument(id, state, view, json, true);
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
        return state.isFinal() ? null : view.get().progress();
    }

    @Override
    public Text whole() {
        return new Text(quick, json == null ? new JsonPieces(view.get()) : Pieces.of(json));
    }

    @Override
    public Text withoutTaskResults() {
        return Text.json(view.get().withoutTaskResults());
    }

    @Override
    boolean isQuick() {
        return quick;
    }

    @Override
    SolveView outline() {
        return view.get();
    }

    @Override
    int taskResultCount() {
        return tasks().size();
    }

    @Override
    TaskResult taskResult(int task) {
        return tasks().get(task);
    }

    @Override
    Pieces taskResults(int from, int to) {
        return Pieces.each(
                from, to, task -> Pieces.concat(Pieces.of(task > from ? "," : ""), new JsonPieces(taskResult(task))));
    }

    private List<TaskResult> tasks() {
        SolveResult result = view.get().result();
        return result == null ? List.of() : result.tasks();
    }
}
