package idpc.internal.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Individuals in order of scalar fitness. Immutable.
 *
 * <p>An individual is evaluated on its own task alone, so its factorial rank is its place among those of its skill
 * factor, and its scalar fitness is one over that. The fittest {@code N} are therefore every task's best, then every
 * task's second best, and so on: member {@code i} has skill factor {@code i % K} and rank {@code i / K + 1}.
 */
public final class Population {
    private static final Comparator<Individual> CHEAPEST_FIRST = (a, b) -> Double.compare(a.cost(), b.cost());

    private final int taskCount;
    private final Individual[] members;
    /** For each task, the first individual that reached its best cost. Those that tie with it later store no path. */
    private final @Nullable Individual[] champions;

    private Population(int taskCount, Individual[] members, @Nullable Individual[] champions) {
        this.champions = champions;
        this.taskCount = taskCount;
        this.members = members;
    }

    static Population empty(int taskCount) {
        return new Population(taskCount, new Individual[0], new Individual[taskCount]);
    }

    public int size() {
        return members.length;
    }

    public Individual member(int index) {
        return members[index];
    }

    int factorialRank(int index) {
        return index / taskCount + 1;
    }

    double scalarFitness(int index) {
        return 1.0 / factorialRank(index);
    }

    public @Nullable Individual champion(int task) {
        return champions[task];
    }

    double bestCost(int task) {
        return task < members.length ? members[task].cost() : Double.POSITIVE_INFINITY;
    }

    public @Nullable CostStatistics costsOf(int task) {
        double[] costs = new double[(members.length - task + taskCount - 1) / taskCount];
        Arrays.setAll(costs, i -> members[task + i * taskCount].cost());
        return CostStatistics.of(costs);
    }

    /** The index of the fittest of several members drawn at random. */
    int tournament(int entrants, SplittableRandom random) {
        int winner = random.nextInt(members.length);
        for (int round = 1; round < entrants; round++) {
            int rival = random.nextInt(members.length);
            if (scalarFitness(rival) > scalarFitness(winner)) {
                winner = rival;
            }
        }
        return winner;
    }

    /** The index of the fittest of several members of one task, drawn at random. */
    public int tournamentWithin(int task, int entrants, SplittableRandom random) {
        int place = Integer.MAX_VALUE;
        for (int round = 0; round < entrants; round++) {
            place = Math.min(place, random.nextInt(countOf(task)));
        }
        return place * taskCount + task;
    }

    private int countOf(int task) {
        return (members.length - task + taskCount - 1) / taskCount;
    }

    /** Evaluates the genes on one task. To save time, the path is traced only if it beats that task's best so far. */
    Individual evaluate(int[] genes, int skill, Fitness fitness) {
        double cost = fitness.cost(skill, genes);
        return new Individual(genes, skill, cost, cost < bestCost(skill) ? fitness.path() : null);
    }

    /** Another member with the same skill factor, drawn at random. */
    Individual otherOfSameTask(int index, SplittableRandom random) {
        int task = index % taskCount;
        int count = countOf(task);
        int place = (index / taskCount + 1 + random.nextInt(count - 1)) % count;
        return members[place * taskCount + task];
    }

    /** Elitist survival. A child wins a tie with a parent, so that the search can drift across plateaus. */
    Population survivors(List<Child> children, int size) {
        List<List<Individual>> rivals = new ArrayList<>(taskCount);
        for (int task = 0; task < taskCount; task++) {
            rivals.add(new ArrayList<>(2 * size / taskCount + 2));
        }
        for (Child child : children) {
            rivals.get(child.individual().skill()).add(child.individual());
        }
        for (Individual member : members) {
            rivals.get(member.skill()).add(member);
        }
        rivals.forEach(ofTask -> ofTask.sort(CHEAPEST_FIRST));
        Individual[] fittest = new Individual[Math.min(size, members.length + children.size())];
        for (int i = 0; i < fittest.length; i++) {
            fittest[i] = rivals.get(i % taskCount).get(i / taskCount);
        }
        @Nullable Individual[] nextChampions = champions.clone();
        for (int task = 0; task < Math.min(taskCount, fittest.length); task++) {
            if (fittest[task].cost() < bestCost(task)) {
                nextChampions[task] = fittest[task];
            }
        }
        return new Population(taskCount, fittest, nextChampions);
    }
}
