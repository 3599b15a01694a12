package idpc.internal.constrained;

import idpc.internal.exact.DomainMemories;
import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import idpc.internal.shortest.MinHeap;
import idpc.internal.task.Metric;
import idpc.internal.task.Route;
import idpc.internal.task.Task;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One round of a {@link ConstrainedLabelling}: A* over labels, for the cheapest path that meets the task's waypoints
 * and limits and returns to no domain or node that it remembers. Every legal route is such a path, so the least bound
 * in the heap holds for them all. It is label setting for a resource-constrained shortest path (Irnich and Desaulniers
 * 2005).
 *
 * <p>A greedy round instead refuses every return, and overestimates the cost that remains so as to head straight for
 * the target. Any path that it finds is legal, but it proves nothing.
 */
final class LabelRound {
    /** So many comparisons take about as long as making a label. */
    private static final int COMPARISONS_PER_LABEL = 64;

    private static final double GREED = 1.25;
    /** A sum of lower bounds may be this much too high from rounding alone. */
    private static final double ROUNDING = 1 + 1e-11;

    private final SearchSpace space;
    private final Task task;
    private final Network network;
    private final Graph graph;
    private final DomainMemories memories;
    private final RemainingCost remaining;
    private final Surcharges surcharges;
    private final @Nullable Prefix prefix;
    private final boolean greedy;
    private final boolean onNodes;
    private final boolean countsDomains;

    private final List<Label> labels = new ArrayList<>();
    private final MinHeap open = new MinHeap();
    private final StateIds states = new StateIds();
    private final List<@Nullable Label> newestAt = new ArrayList<>();
    private double cutoff;
    private long comparisons;
    private @Nullable Label arrived;

    /** Paths whose bound is above the cutoff are of no interest. */
    LabelRound(
            SearchSpace space,
            RemainingCost remaining,
            Surcharges surcharges,
            @Nullable Prefix prefix,
            boolean greedy,
            double cutoff) {
        this.space = space;
        this.task = space.task;
        this.network = task.network();
        this.graph = network.graph();
        this.memories = space.memories;
        this.remaining = remaining;
        this.surcharges = surcharges;
        this.prefix = prefix;
        this.greedy = greedy;
        this.cutoff = cutoff;
        onNodes = network.edgeDomains() == null;
        countsDomains = space.objective instanceof Metric.Domains;
        Label first = new Label(null, -1, task.source(), onNodes ? graph.domainOf(task.source()) : Route.NO_DOMAIN);
        first.stage = space.stages.first();
        first.progress = progressAt(0, first, onNodes);
        first.cost = space.objective.atSource();
        first.totals = space.limits.stream()
                .mapToDouble(limit -> limit.metric().atSource())
                .toArray();
        if (task.allowsItsEnds() && first.stage != Stages.FORBIDDEN && first.progress != Prefix.FORBIDDEN) {
            offer(first);
        }
    }

    int size() {
        return labels.size();
    }

    /** Its work so far, in labels. Where they pile up at a node, comparing them takes nearly all the time. */
    long work() {
        return labels.size() + comparisons / COMPARISONS_PER_LABEL;
    }

    void lowerCutoff(double lower) {
        cutoff = Math.min(cutoff, lower);
    }

    boolean isExhausted() {
        return open.isEmpty() || labels.get(open.minValue()).bound > cutoff;
    }

    /** No path that it has yet to find costs less. Only for a round that is neither greedy nor exhausted. */
    double bound() {
        return labels.get(open.minValue()).bound;
    }

    /** The path that has reached the target, if one has. */
    @Nullable
    Route arrival() {
        return arrived == null ? null : new Route(network, task.source(), arrived.arcs());
    }

    /** Takes at most so many labels from the heap, and stops when one arrives. */
    void advance(int most) {
        for (int taken = 0; taken < most && arrived == null && !isExhausted(); taken++) {
            Label label = labels.get(open.minValue());
            if (label.dominated) {
                open.pop();
            } else if (hasFinalBound(label)) {
                if (label.node == task.target()) {
                    arrived = label;
                } else {
                    open.pop();
                    expand(label);
                }
            }
        }
    }

    /** A label may have been queued under a mere bound on what remains. If so, this raises its bound. */
    private boolean hasFinalBound(Label label) {
        if (label.cost + remaining.atLeast(label.node, label.stage) <= label.bound) {
            if (remaining.isSettled(label.node, label.stage)) {
                return true;
            }
            remaining.advance(remaining.frontier() + label.bound / 256);
        }
        label.bound = label.cost + remaining.atLeast(label.node, label.stage);
        if (isWithinCutoff(label)) {
            open.replaceMin(keyOf(label), open.minValue());
        } else {
            open.pop();
        }
        return false;
    }

    private void expand(Label label) {
        for (int arc = graph.firstArc(label.node), end = graph.endArc(label.node); arc < end; arc++) {
            int stage = space.stages.after(label.stage, label.node, arc);
            if (stage != Stages.FORBIDDEN && space.allowsArc(label.node, arc)) {
                extend(label, arc, stage);
            }
        }
    }

    private void extend(Label from, int arc, int stage) {
        Label label = new Label(from, arc, graph.head(arc), network.domainAfter(arc));
        boolean crosses = label.domain != from.domain;
        label.stage = stage;
        label.progress = progressAt(from.progress, label, crosses);
        label.cost = from.cost + space.objective.ofHop(arc, crosses) + surcharges.ofArc(arc);
        int set = crosses ? memories.afterEntering(from.set, label.domain) : from.set;
        label.set = set == DomainMemories.FORBIDDEN ? set : memories.afterVisiting(set, label.node);
        if (label.progress == Prefix.FORBIDDEN
                || label.set == DomainMemories.FORBIDDEN
                || (greedy && returns(from, label, crosses))) {
            return;
        }
        label.weight = countsDomains ? from.weight + graph.weight(arc) : 0;
        label.totals = from.totals.length == 0 ? from.totals : from.totals.clone();
        for (int i = 0; i < label.totals.length; i++) {
            label.totals[i] += space.limits.get(i).metric().ofHop(arc, crosses);
        }
        offer(label);
    }

    private boolean returns(Label from, Label label, boolean crosses) {
        return (crosses && from.hasLeft(label.domain))
                || (!(crosses && onNodes) && (label.stage > 0 || !onNodes) && from.hasVisited(label.node, onNodes));
    }

    private int progressAt(int before, Label label, boolean newDomain) {
        if (prefix == null) {
            return 0;
        }
        int progress = switch (task.required().distinct()) {
            case NODES -> prefix.after(before, label.node, label.node);
            case DOMAINS -> newDomain ? prefix.after(before, label.domain, label.domain) : before;
            case LINKS ->
                label.arc < 0 ? before : prefix.after(before, network.links().of(label.arc), label.node);
        };
        return progress != Prefix.FORBIDDEN && label.node == task.target() && !prefix.mayEnd(progress)
                ? Prefix.FORBIDDEN
                : progress;
    }

    private void offer(Label label) {
        long key = (long) label.node << 32 | label.stage;
        int state = states.find(key);
        Label others = state < 0 ? null : newestAt.get(state);
        for (Label other = others; other != null; other = other.next) {
            comparisons++;
            if (dominates(other, label)) {
                return;
            }
        }
        label.bound = label.cost + remaining.atLeast(label.node, label.stage);
        if (!isWithinCutoff(label) || !isWithinLimits(label)) {
            return;
        }
        memories.keep(label.set);
        label.next = others;
        for (Label last = label, other = others; other != null; other = other.next) {
            other.dominated = dominates(label, other);
            if (other.dominated) {
                last.next = other.next;
            } else {
                last = other;
            }
        }
        if (state < 0) {
            states.add(key);
            newestAt.add(label);
        } else {
            newestAt.set(state, label);
        }
        open.push(keyOf(label), labels.size());
        labels.add(label);
    }

    private boolean isWithinCutoff(Label label) {
        return label.bound <= cutoff && label.bound < Double.POSITIVE_INFINITY;
    }

    private boolean isWithinLimits(Label label) {
        for (int i = 0; i < label.totals.length; i++) {
            double most = space.limits.get(i).lenient();
            if (label.totals[i] > most
                    || label.totals[i] + space.remainingOfLimits.get(i).atLeast(label.node, label.stage)
                            > most * ROUNDING) {
                return false;
            }
        }
        return true;
    }

    /**
     * Where edges carry the domains, the other label may go on in its own domain, for which this one would count one
     * more.
     */
    private boolean dominates(Label one, Label other) {
        int handicap = one.domain == other.domain ? 0 : 1;
        double cost = one.cost + (countsDomains ? handicap : 0);
        if (cost > other.cost || (cost == other.cost && one.weight > other.weight) || one.progress != other.progress) {
            return false;
        }
        for (int i = 0; i < one.totals.length; i++) {
            if (one.totals[i] + (space.limits.get(i).metric() instanceof Metric.Domains ? handicap : 0)
                    > other.totals[i]) {
                return false;
            }
        }
        return memories.isAsFree(one.domain, one.set, other.domain, other.set);
    }

    /** Numbers of domains are whole, which leaves a fraction in which to order equal ones by weight. */
    private double keyOf(Label label) {
        double estimate = greedy ? label.cost + GREED * (label.bound - label.cost) : label.bound;
        return countsDomains ? estimate + Math.log1p(label.weight) / 1000 : estimate;
    }
}
