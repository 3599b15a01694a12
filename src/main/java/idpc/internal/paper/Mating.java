package idpc.internal.paper;

import java.util.SplittableRandom;

/**
 * Two parents, their own random stream, and the draws that their two children share. The {@link Scheme} breeds them.
 */
public final class Mating {
    private final Evolution engine;
    private final Generation parents;
    private final SplittableRandom random;
    private final Fitness fitness;
    private final int one;
    private final int other;
    private final boolean crosses;
    private final boolean transfers;
    private final boolean mutates;

    /** Selects the parents. Where each task evolves alone, they belong to {@code task}. */
    Mating(Evolution engine, Generation parents, int task, SplittableRandom random, Fitness fitness) {
        this.engine = engine;
        this.parents = parents;
        this.random = random;
        this.fitness = fitness;
        Population population = parents.population();
        Parameters parameters = engine.parameters;
        one = engine.scheme.selectParent(population, task, parameters.tournamentSize(), random);
        other = engine.scheme.selectPartner(one, population, task, parameters.tournamentSize(), random);
        double rmp = parents.rmp()
                .get(population.member(one).skill(), population.member(other).skill());
        // All three are drawn even for a scheme that ignores one, because skipping a draw would change seeded results.
        crosses = random.nextDouble() < parameters.crossoverRate();
        transfers = random.nextDouble() < rmp;
        mutates = random.nextDouble() < parameters.mutationRate();
    }

    /** The child that takes after the first parent, or else after the second. */
    Child child(boolean ofFirst) {
        return engine.scheme.child(this, ofFirst ? one : other, ofFirst ? other : one);
    }

    public Population population() {
        return parents.population();
    }

    public Parameters parameters() {
        return engine.parameters;
    }

    public SplittableRandom random() {
        return random;
    }

    /** True with the probability of the crossover rate. */
    public boolean crosses() {
        return crosses;
    }

    /** True with the probability that the RMP matrix holds for the parents' two tasks. */
    public boolean transfers() {
        return transfers;
    }

    /** True with the probability of the mutation rate. */
    public boolean mutates() {
        return mutates;
    }

    /** The most genes that dOX may take from the mate: the paper's {@code W · rmp · D_k}, for the child's task k. */
    public int longestWindow(Individual parent, Individual mate, int childTask) {
        double rmp = parents.rmp().get(parent.skill(), mate.skill());
        return (int) (engine.parameters.window() * rmp * engine.dimensions[childTask]);
    }

    /** The individual with these genes, evaluated on the one task that becomes its skill factor. */
    public Individual evaluate(int[] genes, int task) {
        return parents.population().evaluate(genes, task, fitness);
    }
}
