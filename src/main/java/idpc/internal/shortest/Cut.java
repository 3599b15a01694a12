package idpc.internal.shortest;

import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Queue;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Looks for closed arcs that cut a source off from a target, from both ends in turn. The smaller side ends first, so
 * the cut has few arcs, and the larger side needs no search.
 */
public final class Cut {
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
    public static @Nullable BitSet between(
            Graph graph, ReversedGraph incoming, Network.Ends ends, IntPredicate isOpen, int mostArcs) {
        Side forward = new Side(graph, arc -> arc, ends.source());
        Side backward = new Side(incoming.graph(), arc -> incoming.originalArc()[arc], ends.target());
        while (ends.source() != ends.target()) {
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
