package idpc.internal.algorithm;

import idpc.internal.network.Graph;
import idpc.internal.task.Task;

/**
 * What tasks have in common if a route of one can be a route of another. The graph is their file's own, whatever their
 * metrics.
 */
record SameEnds(Graph graph, int source, int target) {
    static SameEnds of(Task task) {
        return new SameEnds(task.asked().network().graph(), task.source(), task.target());
    }
}
