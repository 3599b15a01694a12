package idpc.internal.constrained;

import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import idpc.internal.task.Route;
import idpc.internal.task.Task;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;

/**
 * How far a path has got through a task's waypoints. A stage is a number for how many of the nodes, and how many of the
 * domains, it has passed. Since a route returns to no node and no domain, a stage rules out much without any memory: a
 * waypoint out of its turn, a return to the domain of one that is passed, and leaving the domain of one that is not.
 */
final class Stages {
    static final int FORBIDDEN = -1;

    private final Task task;
    private final Network network;
    private final Graph graph;
    private final int[] via;
    private final int[] viaDomains;
    private final boolean onNodes;
    /** What passing a node adds to the stage. Passing a domain adds 1. */
    private final int nodeStep;

    Stages(Task task) {
        this.task = task;
        network = task.network();
        graph = network.graph();
        via = task.required().via();
        viaDomains = task.required().viaDomains();
        onNodes = network.edgeDomains() == null;
        nodeStep = viaDomains.length + 1;
    }

    int count() {
        return (via.length + 1) * nodeStep;
    }

    int last() {
        return count() - 1;
    }

    /** The stage at the source. */
    int first() {
        return arrive(0, task.source(), onNodes ? graph.domainOf(task.source()) : Route.NO_DOMAIN);
    }

    /** The stage after an arc. */
    int after(int stage, int tail, int arc) {
        int head = graph.head(arc);
        int domain = network.domainAfter(arc);
        if (head == task.source() || head == tail || tail == task.target()) {
            return FORBIDDEN;
        }
        if (onNodes && domain != graph.domainOf(tail) && !mayCross(stage, graph.domainOf(tail), domain)) {
            return FORBIDDEN;
        }
        return count() == 1 ? 0 : arrive(stage, head, domain);
    }

    /**
     * The stages from which an arc might lead to this one: it, and it without the last node, the last domain, or both.
     */
    int[] before(int stage) {
        return IntStream.of(0, stage >= nodeStep ? nodeStep : 0)
                .flatMap(node -> IntStream.of(stage - node, stage - node - (stage % nodeStep > 0 ? 1 : 0)))
                .distinct()
                .toArray();
    }

    private int arrive(int stage, int node, int domain) {
        int nodesPassed = stage / nodeStep;
        int domainsPassed = stage % nodeStep;
        int nodeAt = ArrayUtils.indexOf(via, node);
        int domainAt = ArrayUtils.indexOf(viaDomains, domain);
        if ((nodeAt >= 0 && nodeAt != nodesPassed)
                || (domainAt >= 0 && domainAt != domainsPassed && domainAt != domainsPassed - 1)) {
            return FORBIDDEN;
        }
        int next = stage + (nodeAt >= 0 ? nodeStep : 0) + (domainAt == domainsPassed ? 1 : 0);
        return node == task.target() && next != last() ? FORBIDDEN : next;
    }

    private boolean mayCross(int stage, int from, int to) {
        if (to == graph.domainOf(task.source()) || from == graph.domainOf(task.target())) {
            return false;
        }
        for (int i = 0; i < via.length; i++) {
            if (graph.domainOf(via[i]) == (i < stage / nodeStep ? to : from)) {
                return false;
            }
        }
        return stage % nodeStep == 0 || to != viaDomains[stage % nodeStep - 1];
    }
}
