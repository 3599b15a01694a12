package idpc.internal.live;

import idpc.internal.network.Graph;
import idpc.internal.shortest.ReversedGraph;
import idpc.internal.task.Task;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Queue;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Looks for closed arcs that cut a source off from a target, from both ends in turn. The smaller side ends first, so a
 * circuit that is down waits for few arcs, and needs no search of the larger side.
 */
final class Cut {
    /** The nodes that one end reaches, or is reached from. */
    private static final class Side {
        final Graph graph;
        final IntUnaryOperator ownArc;
        final BitSet reached = new BitSet();
        final Queue<Integer> unvisited = new ArrayDeque<>();
        /** Arcs of this side's graph. */
        final BitSet closed = new BitSet();

        int work;

        Side(Graph graph, IntUnaryOperator ownArc, int end) {
            this.graph = graph;
            this.ownArc = ownArc;
            reached.set(end);
            unvisited.add(end);
        }

        /** Visits one more node, and tells whether it has met the other side. */
        boolean meets(Side other, IntPredicate isOpen) {
            int node = unvisited.remove();
            for (int arc = graph.firstArc(node); arc < graph.endArc(node); arc++, work++) {
                int head = graph.head(arc);
                if (reached.get(head)) {
                    continue;
                }
                if (!isOpen.test(ownArc.applyAsInt(arc))) {
                    closed.set(arc);
                } else if (other.reached.get(head)) {
                    return true;
                } else {
                    reached.set(head);
                    unvisited.add(head);
                }
            }
            return false;
        }

        BitSet border() {
            BitSet border = new BitSet();
            closed.stream()
                    .filter(arc -> !reached.get(graph.head(arc)))
                    .map(ownArc)
                    .forEach(border::set);
            return border;
        }
    }

    private Cut() {}

    /** Null if the ends are connected, or both sides have more than so many arcs. */
    static @Nullable BitSet between(Topology topology, Task task, IntPredicate isOpen, int mostArcs) {
        ReversedGraph incoming = topology.incoming();
        Side forward = new Side(topology.network.graph(), arc -> arc, task.source());
        Side backward = new Side(incoming.graph(), arc -> incoming.originalArc()[arc], task.target());
        while (task.source() != task.target()) {
            boolean turnOfForward = forward.work <= backward.work;
            Side side = turnOfForward ? forward : backward;
            if (side.work > mostArcs || side.meets(turnOfForward ? backward : forward, isOpen)) {
                return null;
            }
            if (side.unvisited.isEmpty()) {
                return side.border();
            }
        }
        return null;
    }
}
