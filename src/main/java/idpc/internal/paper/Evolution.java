package idpc.internal.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The generation loop of N-dMFEA-II (the paper's Algorithm 3), which the baselines share. The {@link Scheme} decides
 * how parents mate. The engine is immutable: its caller decides when to stop, and on which threads the matings run.
 */
public final class Evolution {
    final Scheme scheme;
    final int[] dimensions;
    final Parameters parameters;
    private final int geneCount;
    private final int populationSize;

    /** An engine for tasks with these numbers of domains. */
    public Evolution(Scheme scheme, int[] dimensions, Parameters parameters) {
        this.scheme = scheme;
        this.dimensions = dimensions.clone();
        this.parameters = parameters;
        this.geneCount = Arrays.stream(dimensions).max().orElseThrow();
        this.populationSize = parameters.populationFor(dimensions.length);
    }

    /** The state before the first generation. */
    public Generation origin(long seed) {
        RmpMatrix rmp = RmpMatrix.filled(dimensions.length, parameters.initialRmp());
        return new Generation(0, 0, 0, Population.empty(dimensions.length), rmp, new SplittableRandom(seed).nextLong());
    }

    /** The offspring of a generation, as many as the evaluation budget of the whole run still allows. */
    public Brood brood(Generation parents, long evaluationBudget) {
        return new Brood(parents, (int) Math.min(populationSize, evaluationBudget - parents.evaluations()));
    }

    /** One whole generation on the calling thread. */
    public Generation step(Generation parents, long evaluationBudget, Fitness fitness) {
        Brood brood = brood(parents, evaluationBudget);
        for (int mating = 0; mating < brood.matings(); mating++) {
            brood.mate(mating, fitness);
        }
        return brood.survivors();
    }

    /**
     * The children of one generation, while they are being bred. Every mating has its own random stream and writes
     * only its own two children, so matings may run in any order, on any threads, or twice, with the same outcome.
     */
    public final class Brood {
        private final Generation parents;
        private final Population population;
        private final Child[] children;
        private final long[] seeds;

        private Brood(Generation parents, int size) {
            this.parents = parents;
            this.population = parents.population();
            this.children = new Child[size];
            this.seeds = new long[matings() + 1];
            SplittableRandom random = new SplittableRandom(parents.seed());
            for (int i = 0; i < seeds.length; i++) {
                seeds[i] = random.nextLong();
            }
        }

        public int matings() {
            return (children.length + 1) / 2;
        }

        /** Breeds and evaluates two children. */
        public void mate(int mating, Fitness fitness) {
            SplittableRandom random = new SplittableRandom(seeds[mating]);
            int end = Math.min(2 * mating + 2, children.length);
            if (parents.number() == 0) {
                for (int slot = 2 * mating; slot < end; slot++) {
                    int task = slot % dimensions.length;
                    children[slot] = new Child(population.evaluate(randomGenes(task, random), task, fitness), null);
                }
                return;
            }
            int taskInTurn = (parents.number() + mating) % dimensions.length;
            Mating couple = new Mating(Evolution.this, parents, taskInTurn, random, fitness);
            for (int slot = 2 * mating; slot < end; slot++) {
                children[slot] = couple.child(slot == 2 * mating);
            }
        }

        /**
         * Random genes for a task. Tasks that exchange genes share the unified search space, which has the size of the
         * largest task.
         */
        private int[] randomGenes(int task, SplittableRandom random) {
            return scheme.randomGenes(scheme.transfers() ? geneCount : dimensions[task], random);
        }

        /** The next generation. Every mating must have happened before this call. */
        public Generation survivors() {
            List<Child> born = Arrays.asList(children);
            Population next = population.survivors(born, populationSize);
            List<TransferOutcome> outcomes = new ArrayList<>();
            for (Child child : children) {
                if (child.outcome() != null) {
                    outcomes.add(child.outcome());
                }
            }
            boolean improved = false;
            for (int task = 0; task < dimensions.length; task++) {
                improved |= next.bestCost(task) < population.bestCost(task);
            }
            return new Generation(
                    parents.number() + 1,
                    parents.evaluations() + children.length,
                    improved ? 0 : parents.stagnant() + 1,
                    next,
                    parents.rmp().after(outcomes, parameters),
                    seeds[matings()]);
        }
    }
}
