package idpc.internal.algorithm;

import idpc.internal.network.Graph;
import idpc.internal.paper.LGraphEvaluator;
import idpc.internal.paper.LGraphTemplateCache;
import idpc.internal.shortest.PreparedGraphs;
import java.util.List;

/** What one evaluator works with: scratch arrays of its own, and the data that all evaluators share. */
public final class Workspace {
    private static final int SMALL_NODES = 10_000;

    private final LGraphEvaluator orders;
    private final LGraphTemplateCache templates;
    private final PreparedGraphs prepared;
    private final ScratchPool scratch;

    /** The first of some evaluators' workspaces. The others come from {@link #another}. */
    public Workspace(LGraphTemplateCache templates, PreparedGraphs prepared, int evaluators) {
        this(templates, prepared, new ScratchPool(evaluators));
    }

    private Workspace(LGraphTemplateCache templates, PreparedGraphs prepared, ScratchPool scratch) {
        this.orders = new LGraphEvaluator();
        this.templates = templates;
        this.prepared = prepared;
        this.scratch = scratch;
    }

    /** A workspace for another evaluator, with the same shared data. */
    public Workspace another() {
        return new Workspace(templates, prepared, scratch);
    }

    /** A workspace with its own pool of scratch, which so many threads may share if they run only first searches. */
    public Workspace withOwnScratch(int threads) {
        return new Workspace(templates, prepared, threads);
    }

    /**
     * Small scratch is made afresh for each step, in the running thread's own part of the heap. The collector may pack
     * two evaluators' old scratch into one cache line, and then they run little faster than one.
     */
    public Workspace renewedIfSmall() {
        return orders.nodeCapacity() <= SMALL_NODES ? another() : this;
    }

    public LGraphEvaluator orders() {
        return orders;
    }

    public LGraphTemplateCache templates() {
        return templates;
    }

    public PreparedGraphs prepared() {
        return prepared;
    }

    /** Begins the preparations that would pay for so many more questions, spread over a sample's networks. */
    public void expect(SolveRequest sample, int questions) {
        List<Graph> graphs = sample.tasks().stream()
                .map(task -> task.network().graph())
                .distinct()
                .toList();
        graphs.forEach(graph -> prepared.expect(graph, questions / graphs.size()));
    }

    ScratchPool scratch() {
        return scratch;
    }
}
