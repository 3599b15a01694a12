package idpc.internal.service.solves;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import idpc.internal.result.Progress;
import idpc.internal.result.SolveResult;
import idpc.internal.result.SolveState;
import idpc.internal.result.TaskResult;
import idpc.internal.store.SolveParts;
import org.jspecify.annotations.Nullable;

/** A solve whose view is in memory. Its JSON is made as it is read. */
final class HeldDocument extends SolveDocument {
    private record WithoutResult(
            @JsonUnwrapped @JsonIgnoreProperties("result") SolveView solve) {}

    private record WithoutTasks(
            @JsonUnwrapped @JsonIgnoreProperties("tasks") SolveResult result) {}

    private final SolveView view;

    /** A route's names are looked up all at once, so only short routes are quick to show. */
    private final boolean shortRoutes;

    HeldDocument(SolveView view, boolean shortRoutes) {
        this.view = view;
        this.shortRoutes = shortRoutes;
    }

    @Override
    public String id() {
        return view.id();
    }

    @Override
    public SolveState state() {
        return view.state();
    }

    @Override
    public @Nullable Progress progress() {
        return state().isFinal() ? null : view.progress();
    }

    @Override
    int lastSection() {
        return view.result() == null ? SolveParts.SOLVE : result().tasks().size() - 1;
    }

    @Override
    Pieces sections(int first, int last) {
        return Pieces.each(
                first,
                last + 1,
                section -> Pieces.concat(Pieces.of(section > first ? "," : ""), new JsonPieces(valueOf(section))));
    }

    private Object valueOf(int section) {
        return switch (section) {
            case SolveParts.SOLVE -> view.result() == null ? view : new WithoutResult(view);
            case SolveParts.RESULT -> new WithoutTasks(result());
            default -> taskResult(section);
        };
    }

    /** A placement's loads are listed when they are read, which takes time for each arc of the network. */
    @Override
    boolean isQuick(int lastSection) {
        boolean hasLoads = view.result() != null && result().placement() != null;
        return !hasLoads && (shortRoutes || lastSection <= SolveParts.RESULT);
    }

    @Override
    SolveView outline() {
        return view;
    }

    @Override
    TaskResult taskResult(int task) {
        return result().tasks().get(task);
    }

    private SolveResult result() {
        return requireNonNull(view.result());
    }
}
