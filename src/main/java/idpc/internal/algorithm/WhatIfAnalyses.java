package idpc.internal.algorithm;

import idpc.internal.result.Checkpoint;
import idpc.internal.result.TaskResult;
import idpc.internal.task.Task;
import idpc.internal.task.WhatIf;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The coordinator of a what-if solve: a {@link FailureAnalysis} for each task. */
final class WhatIfAnalyses implements Coordinator {
    private final List<FailureAnalysis> analyses;
    private int calls;

    private WhatIfAnalyses(List<FailureAnalysis> analyses) {
        this.analyses = analyses;
    }

    static WhatIfAnalyses of(List<Task> asked, WhatIf kind) {
        return new WhatIfAnalyses(asked.stream()
                .map(task -> new FailureAnalysis(new BestKnown(task), kind))
                .toList());
    }

    /** The asked tasks come first, then all their failures, a checkpoint's included, and from then on the new ones. */
    @Override
    public List<BestKnown> tasksToAdd(long evaluations) {
        List<BestKnown> added = new ArrayList<>();
        for (FailureAnalysis analysis : analyses) {
            List<BestKnown> changed = calls == 0 ? List.of(analysis.intact()) : analysis.update(evaluations);
            added.addAll(calls == 1 ? analysis.failures() : changed);
        }
        calls = Math.min(2, calls + 1);
        return added;
    }

    @Override
    public TaskResult resultOf(int asked) {
        return analyses.get(asked).result();
    }

    @Override
    public Checkpoint.TaskState stateOf(int asked) {
        return analyses.get(asked).state();
    }

    @Override
    public long routeBytes() {
        return analyses.stream().mapToLong(FailureAnalysis::bytes).sum();
    }

    @Override
    public Coordinator restoredFrom(Checkpoint checkpoint) {
        return new WhatIfAnalyses(IntStream.range(0, analyses.size())
                .mapToObj(task ->
                        analyses.get(task).restoredFrom(checkpoint.tasks().get(task)))
                .toList());
    }

    @Override
    public Coordinator copy() {
        return new WhatIfAnalyses(analyses.stream().map(FailureAnalysis::copy).toList());
    }
}
