package idpc.internal.constrained;

import idpc.internal.exact.DomainMemories;
import idpc.internal.exact.Rounding;
import idpc.internal.shortest.Potential;
import idpc.internal.shortest.ReversedGraph;
import idpc.internal.task.Metric;
import idpc.internal.task.Requirements;
import idpc.internal.task.Task;
import java.util.ArrayList;
import java.util.List;

/**
 * What all the searches for one task share: its stages, what they have learnt to remember, and how much of each limit
 * the rest of a route needs.
 */
final class SearchSpace {
    final Task task;
    final Metric objective;
    final Stages stages;
    final DomainMemories memories;
    final Rounding rounding;
    final Effort effort;
    final DeadEnds deadEnds;
    final List<Requirements.Limit> limits;
    /** One for each limit. */
    final List<RemainingCost> remainingOfLimits = new ArrayList<>();

    private final Stages plainStages;
    private final ReversedGraph reversed;
    private final Potential fromSource;
    private final boolean restricted;

    /** The spaces of one answer share their memories and their effort. */
    SearchSpace(Task task, ReversedGraph reversed, Potential fromSource, DomainMemories memories, Effort effort) {
        this.task = task;
        this.reversed = reversed;
        this.effort = effort;
        objective = task.required().objective();
        stages = new Stages(task);
        deadEnds = new DeadEnds(task, reversed);
        this.memories = memories;
        plainStages = stages.count() == 1 ? stages : new Stages(task.withoutRequirements());
        rounding = new Rounding(objective.isWhole(), 0);
        limits = task.required().limits();
        restricted = !task.excluded().isEmpty();
        this.fromSource = objective instanceof Metric.PerLink ? fromSource : Potential.ZERO;
        for (Requirements.Limit limit : limits) {
            remainingOfLimits.add(new RemainingCost(
                    reversed,
                    stages,
                    task.target(),
                    (tail, arc) -> leastOf(limit.metric(), tail, arc),
                    Potential.ZERO));
        }
    }

    /**
     * Works a little on what the rest of a route needs of each limit, and tells whether that is known wherever it
     * matters.
     */
    boolean advanceLimits() {
        for (int i = 0; i < limits.size(); i++) {
            RemainingCost remaining = remainingOfLimits.get(i);
            if (remaining.frontier() <= limits.get(i).lenient()) {
                int before = remaining.size();
                remaining.advance(limits.get(i).lenient());
                effort.keep((long) RemainingCost.BYTES_PER_STATE * (remaining.size() - before));
                return false;
            }
        }
        return true;
    }

    /** A search for the remaining cost that has not begun. */
    RemainingCost remainingCost(Surcharges surcharges) {
        return new RemainingCost(
                reversed,
                stages,
                task.target(),
                (tail, arc) -> leastOf(objective, tail, arc) + surcharges.ofArc(arc),
                fromSource);
    }

    /** No arc may cost less than the objective gives it. */
    RemainingCost remainingCostWithoutWaypoints(RemainingCost.ArcCost cost) {
        return new RemainingCost(reversed, plainStages, task.target(), cost, fromSource);
    }

    /** False only for an arc that no route of the task takes. */
    boolean mayTake(int tail, int arc) {
        return plainStages.after(0, tail, arc) != Stages.FORBIDDEN && allowsArc(tail, arc);
    }

    boolean allowsArc(int tail, int arc) {
        return !restricted || task.allowsArc(tail, arc);
    }

    /** Infinite for an arc that the task excludes. */
    private double leastOf(Metric metric, int tail, int arc) {
        return allowsArc(tail, arc) ? metric.leastOfArc(tail, arc) : Double.POSITIVE_INFINITY;
    }
}
