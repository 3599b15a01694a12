package idpc.evolution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** The paper's algorithm. The engine is immutable; stopping rules and threads are the caller's business. */
public final class Dmfea2 {
    private final int[] dimensions;
    private final Parameters parameters;
    private final int geneCount;
    private final int populationSize;

    /** An engine for tasks with these numbers of domains. */
    public Dmfea2(int[] dimensions, Parameters parameters) {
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
     * A generation in the making. Every mating has its own random stream and its own two slots, so matings may run in
     * any order, on any threads, or twice, with the same outcome.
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
                    int[] genes = Mutation.shuffled(geneCount, random);
                    children[slot] = new Child(evaluate(genes, slot % dimensions.length, fitness), null);
                }
                return;
            }
            int one = population.tournament(parameters.tournamentSize(), random);
            int other = population.tournament(parameters.tournamentSize(), random);
            double rmp = parents.rmp()
                    .get(
                            population.member(one).skill(),
                            population.member(other).skill());
            Plan plan = new Plan(
                    random.nextDouble() < parameters.crossoverRate(),
                    random.nextDouble() < rmp,
                    random.nextDouble() < parameters.mutationRate());
            children[2 * mating] = child(one, other, plan, random, fitness);
            if (2 * mating + 1 < end) {
                children[2 * mating + 1] = child(other, one, plan, random, fitness);
            }
        }

        /** The paper's Algorithm 2, for the child in which the first parent dominates. */
        private Child child(int firstIndex, int secondIndex, Plan plan, SplittableRandom random, Fitness fitness) {
            Individual first = population.member(firstIndex);
            Individual second = population.member(secondIndex);
            if (!plan.crosses()) {
                return new Child(finish(first.genes().clone(), first.skill(), plan, random, fitness), null);
            }
            boolean mixed = first.skill() != second.skill();
            boolean transfers = mixed && plan.transfers();
            Individual mate = mixed && !transfers ? population.colleagueOf(firstIndex, random) : second;
            Individual model = transfers && random.nextBoolean() ? mate : first;
            double rmp = parents.rmp().get(first.skill(), mate.skill());
            int longestWindow = (int) (parameters.window() * rmp * dimensions[model.skill()]);
            Crossover crossover = transfers ? parameters.interTaskCrossover() : parameters.intraTaskCrossover();
            int[] genes = crossover.cross(first.genes(), mate.genes(), longestWindow, random);
            Individual child = finish(genes, model.skill(), plan, random, fitness);
            return new Child(
                    child, mixed ? new Lesson(first.skill(), mate.skill(), child.cost() < model.cost()) : null);
        }

        private Individual finish(int[] genes, int skill, Plan plan, SplittableRandom random, Fitness fitness) {
            if (plan.mutates()) {
                parameters.mutation().apply(genes, random);
            }
            return evaluate(genes, skill, fitness);
        }

        /** A path is traced only for an individual that may become its task's best. */
        private Individual evaluate(int[] genes, int skill, Fitness fitness) {
            double cost = fitness.cost(skill, genes);
            return new Individual(genes, skill, cost, cost < population.bestCost(skill) ? fitness.path() : null);
        }

        /** The next generation. Every mating must have happened before this call. */
        public Generation survivors() {
            List<Child> born = Arrays.asList(children);
            Population next = population.survivors(born, populationSize);
            List<Lesson> lessons = new ArrayList<>();
            for (Child child : children) {
                if (child.lesson() != null) {
                    lessons.add(child.lesson());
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
                    parents.rmp().after(lessons, parameters),
                    seeds[matings()]);
        }
    }

    /** The draws that both children of a mating share. */
    private record Plan(boolean crosses, boolean transfers, boolean mutates) {}
}
