package idpc.internal.exact;

import idpc.internal.network.Network;
import idpc.internal.shortest.AStar;
import idpc.internal.shortest.DistanceQuery;
import idpc.internal.shortest.Lookup;
import idpc.internal.shortest.MinHeap;
import idpc.internal.shortest.Potential;
import idpc.internal.shortest.PreparedGraph;
import idpc.internal.task.Task;

/** The arrays that one question works in. They serve one question after another, on any network that fits. */
public final class QueryScratch {
    /** Labels up to this many cost so little that they are not reserved from any budget. */
    static final int FREE_LABELS = 1 << 14;

    private final int nodeCapacity;
    private final int domainCapacity;
    final AStar search;
    final Lookup lookup = new Lookup();
    final DomainMemories memories;
    final NgLabels labels;
    MinHeap open = new MinHeap();

    public QueryScratch(Network network) {
        nodeCapacity = network.graph().nodeCount();
        domainCapacity = network.domains().size();
        search = new AStar(nodeCapacity);
        memories = new DomainMemories(domainCapacity);
        labels = new NgLabels(nodeCapacity, memories);
    }

    /**
     * About the most heap that the scratch for a network takes, besides the labels that are reserved as they are made.
     */
    public static long bytesFor(Network network) {
        return bytesBeforeLabels(network) + (long) NgLabels.BYTES_PER_LABEL * FREE_LABELS;
    }

    public static long bytesBeforeLabels(Network network) {
        return bytesFor(network.graph().nodeCount(), network.domains().size());
    }

    private static long bytesFor(int nodes, int domains) {
        return (AStar.BYTES_PER_NODE + 4L) * nodes + 4L * domains;
    }

    /** About how much heap it takes now. */
    public long bytes() {
        return bytesFor(nodeCapacity, domainCapacity)
                + (long) NgLabels.BYTES_PER_LABEL * Math.min(labels.capacity(), FREE_LABELS);
    }

    public boolean fits(Network network) {
        return network.graph().nodeCount() <= nodeCapacity && network.domains().size() <= domainCapacity;
    }

    public DomainMemories memories() {
        return memories;
    }

    /**
     * Lower bounds on the distances from a source, as good as the preparation gives. They hold until this scratch
     * starts on other distances.
     */
    public Potential boundsFrom(int source, PreparedGraph prepared) {
        return prepared.boundsFrom(source, lookup);
    }

    /** The plain shortest path of a task, in this scratch. */
    public DistanceQuery distances(Task task, PreparedGraph prepared) {
        return DistanceQuery.of(
                task.network().graph(),
                prepared,
                new Network.Ends(task.source(), task.target()),
                task.excluded().isEmpty() ? null : task::allowsArc,
                search,
                lookup);
    }

    /** Gives up the room that an unusually large search has left behind. */
    public void trim() {
        if (labels.capacity() > Math.max(2 * FREE_LABELS, nodeCapacity / 4)) {
            labels.shrink();
            open = new MinHeap();
        }
    }
}
