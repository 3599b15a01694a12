package idpc;

import static org.assertj.core.api.Assertions.assertThat;

import idpc.internal.algorithm.Search;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.algorithm.Step;
import idpc.internal.algorithm.Workspace;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.exact.Prover;
import idpc.internal.network.Graph;
import idpc.internal.paper.LGraphTemplateCache;
import idpc.internal.result.SolveResult;
import idpc.internal.shortest.PreparedGraph;
import idpc.internal.shortest.PreparedGraphs;
import idpc.internal.task.Task;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Drives a search on the calling thread, in the smallest slices, so that everything pauses wherever it can. */
public final class PlainLoop {
    private PlainLoop() {}

    /** One whose preparations are made at once. */
    public static Workspace workspace() {
        return new Workspace(new LGraphTemplateCache(new MemoryBudget(1 << 24)), preparedAtOnce(1 << 28), 1);
    }

    public static PreparedGraphs preparedAtOnce(long bytes) {
        return new PreparedGraphs(
                new MemoryBudget(bytes), preparation -> until(() -> preparation.advance(TimeSlice.of(Duration.ZERO))));
    }

    /** A graph with no preparation, with landmarks, or with hub labels too. */
    public static PreparedGraph prepared(Graph graph, int parts) {
        PreparedGraphs all = preparedAtOnce(1 << 28);
        for (int part = 0; part < parts; part++) {
            all.prepareNext(graph);
        }
        return all.of(graph);
    }

    /** Unlimited memory for a prover, which narrows every other graph. */
    public static Prover.Room room(Task task) {
        boolean narrows = task.network().searchGraph().arcCount() % 2 == 0
                || task.network().searchGraph().nodeCount() > 10_000;
        return new Prover.Room(narrows ? 1 : Prover.Room.WHOLE_GRAPH, Long.MAX_VALUE, 0);
    }

    public static void until(BooleanSupplier advance) {
        boolean done = false;
        while (!done) {
            done = advance.getAsBoolean();
        }
    }

    public static SolveResult solve(SolveRequest request) {
        return solve(request, 1L << 28, Integer.MAX_VALUE);
    }

    public static SolveResult solve(SolveRequest request, long memoryBytes, int mostSteps) {
        MemoryBudget memory = new MemoryBudget(memoryBytes);
        Search search = Search.of(request, memory);
        Workspace workspace = workspace();
        for (int steps = 0; steps < mostSteps && !search.isFinished(); steps++) {
            Step step = search.nextStep(1);
            if (step == null) {
                assertThat(search.isFinished() || search.isWaitingForMemory()).isTrue();
                break;
            }
            step.run(workspace, TimeSlice.of(Duration.ZERO));
            step.commit();
        }
        search.close();
        assertThat(memory.used()).isZero();
        return search.result(0);
    }
}
