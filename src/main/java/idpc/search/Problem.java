package idpc.search;

import idpc.network.Graph;
import idpc.network.Task;
import java.util.BitSet;

/**
 * A task as the searches see it. Equal problems may share what is computed for them.
 *
 * @param barred nodes that no path may visit; never changed
 */
public record Problem(Graph graph, int source, int target, BitSet barred) {
    public Problem(Graph graph, int source, int target) {
        this(graph, source, target, new BitSet(0));
    }

    public static Problem of(Task task) {
        return new Problem(task.network().graph(), task.source(), task.target());
    }

    public int sourceDomain() {
        return graph.domainOf(source);
    }

    public int targetDomain() {
        return graph.domainOf(target);
    }
}
