package idpc.internal.paper;

import com.github.benmanes.caffeine.cache.Caffeine;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.MemoryCache;
import idpc.internal.network.Graph;
import idpc.internal.task.Exclusions;
import idpc.internal.task.SearchProblem;
import java.util.stream.Stream;

/** The templates that all solves share. One that was evicted is built again. Thread-safe. */
public final class LGraphTemplateCache {
    private record Key(Graph graph, int target, Exclusions excluded) {}

    private final MemoryCache<Key, LGraphTemplate> templates;
    private final long largeGraphBytes;

    /** Evaluators that need the same template take the same lock, so that only one of them builds it. */
    private final Object[] locks = Stream.generate(Object::new).limit(64).toArray();

    public LGraphTemplateCache(MemoryBudget memory) {
        largeGraphBytes = memory.ceiling() / 16;
        templates = new MemoryCache<>(memory, Caffeine.newBuilder(), LGraphTemplate::bytes);
    }

    public LGraphTemplate get(SearchProblem problem) {
        Key key = new Key(problem.graph(), problem.target(), problem.task().excluded());
        LGraphTemplate known = templates.get(key);
        return known != null ? known : build(key, problem);
    }

    /** Building takes several times the graph's memory, so large templates are built one at a time. */
    private LGraphTemplate build(Key key, SearchProblem problem) {
        synchronized (
                key.graph().bytes() < largeGraphBytes ? locks[Math.floorMod(key.hashCode(), locks.length)] : this) {
            LGraphTemplate template = templates.get(key);
            if (template == null) {
                template = new LGraphTemplate(problem);
                templates.put(key, template);
            }
            return template;
        }
    }
}
