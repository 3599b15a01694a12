package idpc.internal.algorithm;

import idpc.internal.budget.MemoryBudget;
import org.jspecify.annotations.Nullable;

/**
 * {@code auto}: for each open task a prover raises the bound while evolution lowers the cost, until the two meet. Each
 * takes up the other's paths. They share the evaluators by time: whichever has been charged least goes next.
 */
final class AutoSearch extends EvolvingSearch {
    // A follower's proof beside the evolution of its family. It is likely to succeed only if its leader's has.
    private static final double WEIGHT_BEHIND_OPEN_LEADER = 0.05;
    private static final double WEIGHT_BEHIND_PROVED_LEADER = 4;

    /** The evaluators' time that evolution has had for each open task, in nanoseconds. */
    private double evolutionTime;

    AutoSearch(SolveRequest request, MemoryBudget shared) {
        super(request, shared);
    }

    @Override
    @Nullable
    Step nextMainStep(int share) {
        refresh(share, evolutionTime);
        OpenTask task = open.leastServed();
        Step step = task == null || evolutionTime < task.timeCharged ? evolution.nextStep(this::chargeEvolution) : null;
        if (step != null || task == null) {
            return step;
        }
        return task.nextStep(this::evaluations, (improved, nanos) -> {
            afterProving(task, improved);
            charge(task, nanos);
        });
    }

    private void chargeEvolution(long nanos) {
        evolutionTime += (double) nanos / Math.max(1, open.size());
        open.spread(nanos);
    }

    /**
     * A prover is charged nothing until it has the prices, if its task cannot evolve before then. Its charge also stays
     * within two steps of evolution's, so that it does not later pay for time that evolution had no use for.
     */
    private void charge(OpenTask task, long nanos) {
        boolean follows = families.isFollower(task.number);
        if (follows || task.prover().priced().isPresent()) {
            double weight = !follows
                    ? task.prover().weight(task.best.cost())
                    : families.hasProvedLeader(task.number) ? WEIGHT_BEHIND_PROVED_LEADER : WEIGHT_BEHIND_OPEN_LEADER;
            double charge = nanos / weight;
            task.timeCharged = Math.min(task.timeCharged, evolutionTime + charge) + charge;
        }
    }
}
