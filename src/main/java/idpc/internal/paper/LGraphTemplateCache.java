package idpc.internal.paper;

import com.github.benmanes.caffeine.cache.Cache;
import idpc.internal.budget.SizedCaches;
import idpc.internal.network.Graph;
import idpc.internal.task.Exclusions;
import idpc.internal.task.SearchProblem;

/** Templates under a memory bound, shared by all solves. One that was evicted is built again. Thread-safe. */
public final class LGraphTemplateCache {
    private record Key(Graph graph, int target, Exclusions excluded) {}

    private final Cache<Key, LGraphTemplate> templates;
    private final long largeGraphBytes;

    public LGraphTemplateCache(long maxBytes) {
        largeGraphBytes = maxBytes / 16;
        templates = SizedCaches.<Key, LGraphTemplate>holding(maxBytes, LGraphTemplate::bytes)
                .softValues()
                .executor(Runnable::run)
                .build();
    }

    public LGraphTemplate get(SearchProblem problem) {
        return templates.get(
                new Key(problem.graph(), problem.target(), problem.task().excluded()), key -> build(problem));
    }

    /** Builds a template. That takes several times the graph's memory, so large templates are built one at a time. */
    private LGraphTemplate build(SearchProblem problem) {
        if (problem.graph().bytes() < largeGraphBytes) {
            return new LGraphTemplate(problem);
        }
        synchronized (this) {
            return new LGraphTemplate(problem);
        }
    }
}
