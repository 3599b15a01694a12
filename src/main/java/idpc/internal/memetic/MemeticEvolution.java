package idpc.internal.memetic;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import idpc.internal.exact.PricedProblem;
import idpc.internal.paper.CostStatistics;
import idpc.internal.paper.Parameters;
import idpc.internal.paper.RmpMatrix;
import idpc.internal.paper.TransferOutcome;
import idpc.internal.task.Route;
import idpc.internal.task.StartRoute;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The population, the RMP matrix and the random stream of a memetic run. Its owner only chooses parents and takes in
 * children; the work is in each {@link Offspring}, which may run anywhere. Tasks may join and leave between
 * generations.
 *
 * <p>A task either evolves on a graph of its own, or <em>follows</em> a leader whose graph it borrows. A follower has
 * few individuals, and most of its children are mended copies of other tasks' paths.
 */
public final class MemeticEvolution {
    public static final int BYTES_PER_GRAPH_BYTE = 16;

    private static final int MERGED_PARENTS = 4;
    private static final int SHOWN_ROWS = 32;
    private static final int FOLLOWER_POPULATION = 4;
    /** How often a follower's mate is its leader, whose population is the family's main one. */
    private static final double LEADER_AS_MATE = 0.6;
    /** How often a follower seeks a mate. Mending is far cheaper than the local search that it does otherwise. */
    private static final double FOLLOWER_CROSSOVER_RATE = 0.8;
    /** A generation gives all followers together this many times the children of the other tasks. */
    private static final int FOLLOWERS_SHARE = 2;

    private final Parameters parameters;
    private final SplittableRandom random;
    /** Every task that has individuals, whether it still breeds or not. */
    private final TreeMap<Integer, Subpopulation> subpopulations = new TreeMap<>();

    private final Rota independent = new Rota();
    private final Rota followers = new Rota();
    /** The leaders. Their individuals stay when they retire, for their followers to draw on. */
    private final Set<Integer> keptAsDonors = new HashSet<>();

    private RmpMatrix rmp;
    private long mostBytesPerChild;

    /** Tasks that take turns. */
    private static final class Rota {
        final TreeSet<Integer> tasks = new TreeSet<>();
        private int last = -1;

        int next() {
            last = requireNonNullElse(tasks.higher(last), tasks.first());
            return last;
        }
    }

    public MemeticEvolution(Parameters parameters, long seed) {
        this.parameters = parameters;
        this.random = new SplittableRandom(seed);
        this.rmp = RmpMatrix.filled(0, parameters.initialRmp());
    }

    /** The most that the search for one child may hold, on a pruned graph of this size. */
    public static long bytesPerChild(long graphBytes) {
        return Math.max(256 << 10, BYTES_PER_GRAPH_BYTE * graphBytes);
    }

    /** The heap that a follower takes: its row of the RMP matrix, and its individuals with their four arrays each. */
    public static long bytesPerFollower(int tasks, long routeBytes) {
        return 16L * tasks + 4 * (FOLLOWER_POPULATION + 1) * routeBytes;
    }

    /** The most heap that one child may take, for the largest task that has evolved so far. */
    public long mostBytesPerChild() {
        return mostBytesPerChild;
    }

    /** Lets a task evolve on a graph of its own. */
    public void admit(int task, PricedProblem pricedTask) {
        independent.tasks.add(task);
        mostBytesPerChild = Math.max(
                mostBytesPerChild, bytesPerChild(pricedTask.pruned().graph().bytes()));
        add(task, new Subpopulation(pricedTask, parameters.population(), Subpopulation.NO_LEADER));
    }

    /** Lets a task evolve on the graph of a leader that has been admitted. */
    public void follow(int task, PricedProblem borrowed, int leader) {
        followers.tasks.add(task);
        add(task, new Subpopulation(borrowed, Math.min(FOLLOWER_POPULATION, parameters.population()), leader));
    }

    private void add(int task, Subpopulation subpopulation) {
        subpopulations.put(task, subpopulation);
        rmp = rmp.grownTo(task + 1);
    }

    public void retire(int task) {
        independent.tasks.remove(task);
        followers.tasks.remove(task);
        if (!keptAsDonors.contains(task) && subpopulations.remove(task) != null) {
            // Only tasks that evolve have memory reserved for a row of the matrix.
            // The first rows are short, and progress reports show them.
            rmp = task < SHOWN_ROWS ? rmp : rmp.withoutRow(task);
        }
    }

    public void keepAsDonor(int task) {
        keptAsDonors.add(task);
    }

    public void dropAsDonor(int task) {
        keptAsDonors.remove(task);
        if (!independent.tasks.contains(task)) {
            retire(task);
        }
    }

    /** The task's priced problem, or null unless the task has been admitted. */
    public @Nullable PricedProblem pricedProblemOf(int task) {
        Subpopulation subpopulation = subpopulations.get(task);
        return subpopulation == null ? null : subpopulation.pricedTask;
    }

    /** Whether the task has had many children, and none with a path. */
    public boolean isBarren(int task) {
        Subpopulation subpopulation = subpopulations.get(task);
        return subpopulation != null && subpopulation.isBarren();
    }

    /** Takes in each task's best route, unless it has seen that one already. */
    public void adoptIfNew(IntFunction<@Nullable Route> bestRouteOf) {
        subpopulations.forEach((task, subpopulation) -> {
            Route route = bestRouteOf.apply(task);
            if (route != null && !route.equals(subpopulation.bestRouteSeen)) {
                subpopulation.bestRouteSeen = route;
                PricedProblem priced = subpopulation.pricedTask;
                int[] path = priced.localPath(priced.problem().path(route));
                if (Arrays.stream(path).allMatch(node -> node >= 0)) {
                    subpopulation.receive(PathIndividual.of(priced, path, StrategyParameters.LABELS));
                }
            }
        });
    }

    /** Notes that a task's best route is that of one of its children, and so needs no adopting. */
    public void noteOwn(int task, @Nullable Route route) {
        Subpopulation subpopulation = subpopulations.get(task);
        if (subpopulation != null) {
            subpopulation.bestRouteSeen = route;
        }
    }

    public RmpMatrix rmp() {
        return rmp;
    }

    public @Nullable CostStatistics costsOf(int task) {
        Subpopulation subpopulation = subpopulations.get(task);
        return subpopulation == null ? null : subpopulation.costs();
    }

    /** The next generation, dealt to the tasks in turn, with at most this many children. Empty if no task evolves. */
    public List<Offspring> breed(long most) {
        List<Integer> donors = subpopulations.entrySet().stream()
                .filter(entry -> entry.getValue().size() > 0)
                .map(Map.Entry::getKey)
                .toList();
        List<Offspring> brood = new ArrayList<>();
        int ofIndependent =
                independent.tasks.isEmpty() ? 0 : Math.max(parameters.population(), independent.tasks.size());
        int ofFollowers = FOLLOWERS_SHARE
                * Math.min(
                        FOLLOWER_POPULATION * followers.tasks.size(), Math.max(parameters.population(), ofIndependent));
        // A follower's first path is quick to mend, so while any lacks one, the generation is cut to what that takes.
        List<Integer> waiting = followers.tasks.stream()
                .filter(task -> subpopulation(task).isUntried())
                .toList();
        for (int turn = 0; turn < (waiting.isEmpty() ? ofFollowers : waiting.size()) && brood.size() < most; turn++) {
            int task = waiting.isEmpty() ? followers.next() : waiting.get(turn);
            Subpopulation own = subpopulation(task);
            // With nothing to mend it waits for its leader's first path, unless the leader no longer evolves.
            if (own.size() > 0 || subpopulation(own.leader).size() > 0 || !independent.tasks.contains(own.leader)) {
                brood.add(conceiveForFollower(task, donors));
            }
        }
        for (int turn = 0;
                turn < (waiting.isEmpty() ? ofIndependent : 2 * independent.tasks.size()) && brood.size() < most;
                turn++) {
            brood.add(conceive(independent.next(), donors));
        }
        return brood;
    }

    private Subpopulation subpopulation(int task) {
        return requireNonNull(subpopulations.get(task));
    }

    private Offspring conceive(int task, List<Integer> donors) {
        Subpopulation own = subpopulation(task);
        boolean crosses = random.nextDouble() < parameters.crossoverRate();
        boolean improves = random.nextDouble() < parameters.mutationRate();
        // A subpopulation that is less than half full gets new individuals more often than improved ones.
        if ((!crosses && !improves) || random.nextInt(own.capacity()) >= 2 * own.size()) {
            return found(task, improves);
        }
        PathIndividual parent = select(own);
        Offspring.Origin origin = new Offspring.Copy(parent);
        if (crosses) {
            // A leader has nothing to learn from mending its followers' paths, which it is offered as they are.
            int other = donors.get(random.nextInt(donors.size()));
            origin = subpopulation(other).leader != task && matesWith(task, other)
                    ? transfer(task, parent, other)
                    : merger(own, parent);
        }
        return child(task, origin, parent.strategy().forChild(random), improves);
    }

    private Offspring conceiveForFollower(int task, List<Integer> donors) {
        Subpopulation own = subpopulation(task);
        PathIndividual parent = own.size() == 0 ? null : select(own);
        boolean fromLeader =
                subpopulation(own.leader).size() > 0 && (parent == null || random.nextDouble() < LEADER_AS_MATE);
        int other = fromLeader ? own.leader : donors.isEmpty() ? task : donors.get(random.nextInt(donors.size()));
        if (startsAgain(own)) {
            return found(task, false);
        }
        if (parent == null ? fromLeader : random.nextDouble() < FOLLOWER_CROSSOVER_RATE && matesWith(task, other)) {
            return child(
                    task,
                    transfer(task, parent, other),
                    select(subpopulation(other)).strategy().forChild(random),
                    false);
        }
        // The best path without some part may have nothing in common with the best one with it.
        return parent == null || random.nextInt(4) == 0
                ? found(task, true)
                : child(task, new Offspring.Copy(parent), parent.strategy().forChild(random), true);
    }

    private boolean startsAgain(Subpopulation own) {
        return own.isYoung() && own.pricedTask.problem().task().asked().start() != null && random.nextBoolean();
    }

    private Offspring found(int task, boolean improves) {
        Subpopulation own = subpopulation(task);
        StartRoute start =
                own.isYoung() ? own.pricedTask.problem().task().asked().start() : null;
        return child(
                task,
                start == null ? new Offspring.Founder() : new Offspring.Repair(start),
                StrategyParameters.random(random),
                improves);
    }

    private Offspring child(int task, Offspring.Origin origin, StrategyParameters strategy, boolean improves) {
        Subpopulation own = subpopulation(task);
        return new Offspring(task, own.pricedTask, origin, strategy, own.effort(), improves, random.nextLong());
    }

    private boolean matesWith(int task, int other) {
        return other != task && random.nextDouble() < rmp.get(task, other);
    }

    private Offspring.Origin transfer(int task, @Nullable PathIndividual parent, int otherTask) {
        Subpopulation other = subpopulation(otherTask);
        PathIndividual donor = random.nextBoolean() ? other.best() : select(other);
        boolean sameNetwork = other.pricedTask
                .problem()
                .graph()
                .equals(subpopulation(task).pricedTask.problem().graph());
        if (sameNetwork) {
            return new Offspring.Mend(parent, donor, otherTask);
        }
        return parent == null ? new Offspring.Founder() : new Offspring.Weave(parent, other.best(), otherTask);
    }

    private Offspring.Origin merger(Subpopulation own, PathIndividual parent) {
        return new Offspring.Merger(Stream.concat(Stream.of(parent), Stream.generate(() -> select(own)))
                .limit(MERGED_PARENTS)
                .toList());
    }

    private PathIndividual select(Subpopulation subpopulation) {
        return subpopulation.tournament(parameters.tournamentSize(), random);
    }

    /** Ends a generation whose children are all born. */
    public void survive(List<Offspring> brood) {
        List<TransferOutcome> outcomes = new ArrayList<>();
        for (Offspring child : brood) {
            Subpopulation subpopulation = subpopulations.get(child.task);
            // A task that was closed and opened again meanwhile has another pruned graph.
            if (subpopulation != null && subpopulation.pricedTask.equals(child.pricedTask)) {
                subpopulation.receive(child.member());
            }
            if (child.origin instanceof Offspring.Transfer transfer) {
                int row = Math.max(child.task, transfer.donorTask());
                if (row < SHOWN_ROWS || subpopulations.containsKey(row)) {
                    outcomes.add(new TransferOutcome(child.task, transfer.donorTask(), child.isUsefulTransfer()));
                }
            }
        }
        rmp = rmp.after(outcomes, parameters);
    }
}
