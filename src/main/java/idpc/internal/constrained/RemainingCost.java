package idpc.internal.constrained;

import idpc.internal.network.Graph;
import idpc.internal.shortest.MinHeap;
import idpc.internal.shortest.Potential;
import idpc.internal.shortest.ReversedGraph;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The least that it costs to get from a node at some stage to the target, past the waypoints that are left. It ignores
 * re-entries, so it is a lower bound. It is an A* search backward from the target, resumed only as far as it is needed.
 */
final class RemainingCost {
    static final int BYTES_PER_STATE = 96;

    /** What an arc costs at least. Infinity forbids it. */
    interface ArcCost {
        double of(int tail, int arc);
    }

    private final ReversedGraph reversed;
    private final Stages stages;
    private final int[][] stagesBefore;
    private final ArcCost cost;
    private final Potential fromSource;
    private final StateIds ids = new StateIds();
    private final MinHeap heap = new MinHeap();
    private final BitSet settled = new BitSet();
    private long[] states = new long[32];
    private double[] distance = new double[32];
    private int[] nextArc = new int[32];

    /** No arc may cost less than the potential supposes. */
    RemainingCost(ReversedGraph reversed, Stages stages, int target, ArcCost cost, Potential fromSource) {
        this.reversed = reversed;
        this.stages = stages;
        this.stagesBefore = new int[stages.count()][];
        this.cost = cost;
        this.fromSource = fromSource;
        reach(target, stages.last(), 0, -1);
    }

    int size() {
        return ids.size();
    }

    /** No state that is not settled lies on a cheaper way from the source than this. Infinite once all are settled. */
    double frontier() {
        return heap.isEmpty() ? Double.POSITIVE_INFINITY : heap.minKey();
    }

    /** The cost itself for a settled state, and a lower bound for any other. */
    double atLeast(int node, int stage) {
        int id = ids.find(key(node, stage));
        if (id >= 0 && settled.get(id)) {
            return distance[id];
        }
        double own = fromSource.at(node);
        return own == Double.POSITIVE_INFINITY ? own : Math.max(0, frontier() - own);
    }

    boolean isSettled(int node, int stage) {
        int id = ids.find(key(node, stage));
        return id >= 0 && settled.get(id);
    }

    /** The first arc of the cheapest way on from a settled state, or -1 at the target. */
    int nextArc(int node, int stage) {
        return nextArc[ids.find(key(node, stage))];
    }

    /** Settles at least one more state if there is one, and a few more while the frontier is not past the level. */
    void advance(double level) {
        for (int count = 0; !heap.isEmpty() && (count == 0 || (count < 16 && frontier() <= level)); count++) {
            settleNext();
        }
    }

    private void settleNext() {
        int id = heap.pop();
        settled.set(id);
        int node = (int) (states[id] >> 32);
        int stage = (int) states[id];
        if (stagesBefore[stage] == null) {
            stagesBefore[stage] = stages.before(stage);
        }
        Graph backward = reversed.graph();
        for (int turned = backward.firstArc(node), end = backward.endArc(node); turned < end; turned++) {
            int tail = backward.head(turned);
            int arc = reversed.originalArc()[turned];
            for (int before : stagesBefore[stage]) {
                if (stages.after(before, tail, arc) == stage) {
                    reach(tail, before, distance[id] + cost.of(tail, arc), arc);
                }
            }
        }
        while (!heap.isEmpty() && settled.get(heap.minValue())) {
            heap.pop();
        }
    }

    private void reach(int node, int stage, double through, int arc) {
        int known = ids.find(key(node, stage));
        if (through == Double.POSITIVE_INFINITY || (known >= 0 && (through >= distance[known] || settled.get(known)))) {
            return;
        }
        double estimate = through + fromSource.at(node);
        if (estimate < Double.POSITIVE_INFINITY) {
            int id = known >= 0 ? known : ids.add(key(node, stage));
            if (id == states.length) {
                states = Arrays.copyOf(states, 2 * id);
                distance = Arrays.copyOf(distance, 2 * id);
                nextArc = Arrays.copyOf(nextArc, 2 * id);
            }
            states[id] = key(node, stage);
            distance[id] = through;
            nextArc[id] = arc;
            heap.push(estimate, id);
        }
    }

    private static long key(int node, int stage) {
        return (long) node << 32 | stage;
    }
}
