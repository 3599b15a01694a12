package idpc.internal.paper.baselines;

import idpc.internal.paper.Child;
import idpc.internal.paper.Crossover;
import idpc.internal.paper.Individual;
import idpc.internal.paper.Mating;
import idpc.internal.paper.Parameters;
import idpc.internal.paper.Population;
import idpc.internal.paper.Scheme;
import java.util.SplittableRandom;

/**
 * The mating of the multifactorial evolutionary algorithm, MFEA: the paper's Algorithm 1. Parents are drawn uniformly
 * and the RMP is fixed. Parents of different tasks that do not cross are mutated instead.
 */
public final class Mfea implements Scheme {
    @Override
    public boolean transfers() {
        return true;
    }

    @Override
    public int selectParent(Population population, int task, int tournamentSize, SplittableRandom random) {
        return random.nextInt(population.size());
    }

    /** Selects the partner without replacement, so that it is never the parent itself. */
    @Override
    public int selectPartner(int parent, Population population, int task, int tournamentSize, SplittableRandom random) {
        return (parent + 1 + random.nextInt(population.size() - 1)) % population.size();
    }

    @Override
    public Child child(Mating mating, int parent, int partner) {
        Individual first = mating.population().member(parent);
        Individual second = mating.population().member(partner);
        Parameters parameters = mating.parameters();
        boolean differentTasks = first.skill() != second.skill();
        if (differentTasks && !mating.transfers()) {
            int[] mutant = first.genes().clone();
            parameters.mutation().apply(mutant, mating.random());
            return new Child(mating.evaluate(mutant, first.skill()), null);
        }
        int task = differentTasks && mating.random().nextBoolean() ? second.skill() : first.skill();
        Crossover crossover = differentTasks ? parameters.interTaskCrossover() : parameters.intraTaskCrossover();
        int[] genes = crossover.cross(
                first.genes(), second.genes(), mating.longestWindow(first, second, task), mating.random());
        return new Child(mating.evaluate(genes, task), null);
    }
}
