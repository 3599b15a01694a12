package idpc.internal.exact;

import idpc.internal.network.Graph;
import idpc.internal.shortest.MinHeap;
import idpc.internal.shortest.RemainingDistances;
import idpc.internal.task.Route;
import idpc.internal.task.Task;

/**
 * One round of {@link NgRouteSearch}: A* over labels, for the cheapest path that re-enters no domain that it remembers.
 * Every legal path is such a path, so the least key in the heap is a lower bound.
 *
 * <p>A greedy round instead refuses every re-entry, and overestimates the distance that remains so as to head straight
 * for the target. Any path that it finds is legal, but it proves nothing.
 */
final class NgRound {
    /** Why {@link #advance} returned. */
    enum State {
        /** It did the work that it was asked for. */
        PAUSED,
        /** A path has reached the target. */
        ARRIVED,
        /** No label is left within the cutoff. */
        EXHAUSTED
    }

    private static final double GREED = 1.25;
    /** Stands for the domain of an end where edges carry the domains. No arc has it. */
    private static final int NO_END_DOMAIN = -2;

    private final Task task;
    private final Heading heading;
    private final Graph graph;
    private final boolean restricted;
    private final RemainingDistances distances;
    private final DomainMemories memories;
    private final NgLabels labels;
    private final MinHeap open;
    private final boolean greedy;
    private final double cutoff;
    private final int startDomain;
    private final int endDomain;

    /** Paths whose bound is above the cutoff are of no interest. */
    NgRound(Heading heading, QueryScratch scratch, boolean greedy, double cutoff) {
        this.heading = heading;
        this.task = heading.task();
        this.graph = heading.graph();
        this.restricted = !task.excluded().isEmpty();
        this.distances = heading.distances();
        this.memories = scratch.memories;
        this.labels = scratch.labels;
        this.open = scratch.open;
        this.greedy = greedy;
        this.cutoff = cutoff;
        boolean onNodes = task.network().edgeDomains() == null;
        startDomain = onNodes ? graph.domainOf(heading.start()) : NO_END_DOMAIN;
        endDomain = onNodes ? graph.domainOf(heading.end()) : NO_END_DOMAIN;
        memories.startRound();
        labels.clear();
        open.clear();
        offer(NgLabels.NONE, -1, heading.start(), 0, onNodes ? startDomain : Route.NO_DOMAIN, DomainMemories.EMPTY);
    }

    boolean isGreedy() {
        return greedy;
    }

    /** No path that it has yet to find costs less. Only for a round that is not greedy. */
    double bound() {
        return open.isEmpty() ? cutoff : open.minKey();
    }

    /** The label that has arrived. */
    int arrival() {
        return open.minValue();
    }

    /** Takes at most so many labels from the heap. */
    State advance(int most) {
        for (int taken = 0; taken < most; taken++) {
            if (open.isEmpty()) {
                return State.EXHAUSTED;
            }
            int label = open.minValue();
            int node = labels.node(label);
            if (labels.isDominated(label)) {
                open.pop();
            } else if (hasFinalKey(label, node)) {
                if (node == heading.end()) {
                    return State.ARRIVED;
                }
                open.pop();
                expand(label, node);
            }
        }
        return State.PAUSED;
    }

    /** A label may have been queued under a mere bound on its remaining distance. If so, this raises its key. */
    private boolean hasFinalKey(int label, int node) {
        double cost = labels.cost(label);
        double key = key(cost, distances.remainingAtLeast(node));
        if (key <= open.minKey()) {
            if (distances.isExact(node)) {
                return true;
            }
            distances.tighten(node, key / 256);
            key = key(cost, distances.remainingAtLeast(node));
        }
        if (isWithinCutoff(cost + distances.remainingAtLeast(node))) {
            open.replaceMin(key, label);
        } else {
            open.pop();
        }
        return false;
    }

    private void expand(int label, int node) {
        int domain = labels.domain(label);
        int set = labels.set(label);
        double cost = labels.cost(label);
        for (int arc = graph.firstArc(node), end = graph.endArc(node); arc < end; arc++) {
            int next = heading.domainAfter(arc);
            int nextSet = next == domain ? set : cross(label, domain, set, next);
            int head = graph.head(arc);
            double through = cost + graph.weight(arc);
            if (nextSet != DomainMemories.FORBIDDEN
                    && !labels.hasBetter(head, through, next, nextSet)
                    && (!restricted || task.allowsArc(node, arc))) {
                offer(label, arc, head, through, next, nextSet);
            }
        }
    }

    /**
     * A legal path never returns to the domain of its start and never leaves that of its end, which takes no memory.
     */
    private int cross(int label, int domain, int set, int next) {
        boolean forbidden = next == startDomain || domain == endDomain || (greedy && labels.hasLeft(label, next));
        return forbidden ? DomainMemories.FORBIDDEN : memories.afterEntering(set, next);
    }

    private void offer(int parent, int arc, int node, double cost, int domain, int set) {
        double remaining = distances.remainingAtLeast(node);
        if (isWithinCutoff(cost + remaining)) {
            open.push(key(cost, remaining), labels.add(parent, arc, node, cost, domain, set));
        }
    }

    private boolean isWithinCutoff(double bound) {
        return bound <= cutoff && bound < Double.POSITIVE_INFINITY;
    }

    private double key(double cost, double remaining) {
        return cost + (greedy ? GREED * remaining : remaining);
    }
}
