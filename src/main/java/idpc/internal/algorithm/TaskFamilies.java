package idpc.internal.algorithm;

import static java.util.Objects.requireNonNull;

import idpc.internal.budget.MemoryBudget;
import idpc.internal.exact.PricedProblem;
import idpc.internal.exact.Prover;
import idpc.internal.memetic.MemeticEvolution;
import idpc.internal.network.Graph;
import idpc.internal.paper.Parameters;
import idpc.internal.task.Exclusions;
import idpc.internal.task.LinkFilter;
import idpc.internal.task.Route;
import idpc.internal.task.Task;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the families among a solve's hard tasks, and lets each start as cheaply as one task. A family's tasks have the same ends and
 * metric, and differ in a few exclusions. Its <em>leader</em> has only the exclusions that all of them have, and is added to the solve if nobody
 * asked for it. Only the leader's graph is pruned and priced. Its <em>followers</em> borrow that graph, and evolve from mended copies of its routes.
 */
final class TaskFamilies {
    /** A task whose plain shortest path is dearer than its family's by more than this factor has too little in common with it. */
    private static final double FARTHEST = 1.1;

    private record Key(SameEnds ends, Graph weights, List<LinkFilter> filters) {}

    private static final class Family {
        final int leader;
        final boolean addedItsLeader;
        final MemoryBudget memory;
        /** Each follower, with the memory that it holds once it evolves. */
        final Map<Integer, @Nullable MemoryBudget> followers = new TreeMap<>();

        @Nullable
        PricedProblem priced;

        /** Whether the leader was proved before it had prices, as the followers may then be too. */
        boolean provedWithoutPrices;

        Family(int leader, boolean addedItsLeader, MemoryBudget memory) {
            this.leader = leader;
            this.addedItsLeader = addedItsLeader;
            this.memory = memory;
        }
    }

    private final List<BestKnown> bestKnown;
    private final MemeticEvolution evolution;
    private final MemoryBudget memory;
    private final Map<Key, Family> families = new LinkedHashMap<>();
    private final Map<Integer, Family> ofFollower = new HashMap<>();
    private final Map<Integer, Family> ofLeader = new HashMap<>();
    /** For each key with no family, a task that could lead one. */
    private final Map<Key, Integer> loners = new HashMap<>();

    TaskFamilies(List<BestKnown> bestKnown, MemeticEvolution evolution, MemoryBudget memory) {
        this.bestKnown = bestKnown;
        this.evolution = evolution;
        this.memory = memory;
    }

    /** For a search with no evolution. */
    static TaskFamilies none() {
        return new TaskFamilies(List.of(), new MemeticEvolution(Parameters.MEMETIC, 0), new MemoryBudget(0));
    }

    /** Takes in the tasks from this number on, which have had their first search. It may add leaders to the solve. */
    void admit(int firstTask) {
        Map<Key, List<Integer>> candidates = new LinkedHashMap<>();
        for (int number = firstTask; number < bestKnown.size(); number++) {
            BestKnown best = bestKnown.get(number);
            Task task = best.task();
            if (!best.isSettled() && task.isPlain()) {
                Key key = new Key(
                        SameEnds.of(task),
                        task.network().graph(),
                        task.excluded().filters());
                candidates.computeIfAbsent(key, absent -> new ArrayList<>()).add(number);
            }
        }
        candidates.forEach(this::join);
    }

    private void join(Key key, List<Integer> newcomers) {
        double least = newcomers.stream().mapToDouble(this::shortestCost).min().orElseThrow();
        List<Integer> near = newcomers.stream()
                .filter(task -> shortestCost(task) <= FARTHEST * least)
                .toList();
        Family family = families.containsKey(key) ? families.get(key) : found(key, near);
        for (int task : near) {
            if (family != null && task != family.leader && task(task).includes(task(family.leader))) {
                family.followers.put(task, null);
                ofFollower.put(task, family);
            }
        }
    }

    /** Null if there is only one task so far. */
    private @Nullable Family found(Key key, List<Integer> tasks) {
        Integer earlier = loners.get(key);
        Exclusions common = tasks.stream()
                .map(task -> task(task).excluded())
                .reduce(Exclusions::sharedWith)
                .orElseThrow();
        Task relaxed = task(tasks.get(0)).withExclusions(common);
        boolean earlierLeads =
                earlier != null && !bestKnown.get(earlier).isSettled() && relaxed.includes(task(earlier));
        if (!earlierLeads && tasks.size() == 1) {
            loners.putIfAbsent(key, tasks.get(0));
            return null;
        }
        int leader = earlierLeads
                ? requireNonNull(earlier)
                : tasks.stream()
                        .filter(task -> relaxed.includes(task(task)))
                        .findFirst()
                        .orElse(bestKnown.size());
        Family family = new Family(leader, leader == bestKnown.size(), memory.child());
        if (family.addedItsLeader) {
            BestKnown added = new BestKnown(relaxed, null);
            added.noteFirstSearch(null, true);
            bestKnown.add(added);
        }
        families.put(key, family);
        ofLeader.put(leader, family);
        evolution.keepAsDonor(leader);
        return family;
    }

    private Task task(int number) {
        return bestKnown.get(number).task();
    }

    private double shortestCost(int task) {
        Route shortest = bestKnown.get(task).findings().shortest();
        return shortest == null ? Double.POSITIVE_INFINITY : shortest.cost();
    }

    /**
     * Lets followers evolve once their leader has its prices. One leaves its family, to be solved alone, if the leader will never have
     * prices, if there is no memory for it, or if the leader's routes cannot be mended for it.
     *
     * @param hasEnded whether a task's proof has ended for good
     */
    void update(IntPredicate hasEnded) {
        families.values().removeIf(family -> {
            if (family.priced == null) {
                family.priced = evolution.pricedProblemOf(family.leader);
                family.provedWithoutPrices = bestKnown.get(family.leader).isSettled();
            }
            boolean leaderless = family.priced == null
                    ? hasEnded.test(family.leader)
                    // The leader's own reservation ends with its proof.
                    : family.memory.used() == 0 && !family.memory.tryReserve(family.priced.bytes());
            for (int follower : List.copyOf(family.followers.keySet())) {
                if (leaderless
                        || bestKnown.get(follower).isSettled()
                        || evolution.isBarren(follower)
                        || !evolve(follower, family)) {
                    release(follower, family);
                }
            }
            if (family.followers.isEmpty()) {
                dissolve(family);
            }
            return family.followers.isEmpty();
        });
    }

    /** False if there is no memory for it. */
    private boolean evolve(int follower, Family family) {
        if (family.priced == null || family.followers.get(follower) != null) {
            return true;
        }
        MemoryBudget own = memory.child();
        family.followers.put(follower, own);
        BestKnown best = bestKnown.get(follower);
        if (!own.tryReserveLeavingHalf(MemeticEvolution.bytesPerFollower(bestKnown.size(), best.routeBytes()))) {
            return false;
        }
        evolution.follow(follower, family.priced.lentTo(best.task()), family.leader);
        evolution.adopt(follower, best.route());
        return true;
    }

    private void release(int follower, Family family) {
        MemoryBudget own = family.followers.remove(follower);
        if (own != null) {
            own.close();
            evolution.retire(follower);
        }
        ofFollower.remove(follower);
    }

    private void dissolve(Family family) {
        family.memory.close();
        ofLeader.remove(family.leader);
        evolution.dropAsDonor(family.leader);
        if (family.addedItsLeader) {
            bestKnown.get(family.leader).abandon();
        }
    }

    /** Whether a task that is proved must still be priced, for its followers' sake. A large graph would be narrowed to its one route, and be of no use. */
    boolean awaitsPrices(int task) {
        Family family = ofLeader.get(task);
        return family != null
                && family.priced == null
                && bestKnown.get(task).route() != null
                && !Prover.narrows(task(task));
    }

    boolean isFollower(int task) {
        return ofFollower.containsKey(task);
    }

    /** Whether a follower's own proof may begin. It waits for its leader's prices, and is not needed if the leader is the same task. */
    boolean mayProve(int follower) {
        Family family = ofFollower.get(follower);
        return family != null && family.priced != null && !task(family.leader).includes(task(follower));
    }

    /** A follower's own proof, which goes the way that its leader's went, and starts from that one's prices. */
    Prover proverOf(int follower, MemoryBudget own, Prover.Room room) {
        Family family = requireNonNull(ofFollower.get(follower));
        return Prover.of(task(follower), family.provedWithoutPrices, own, room)
                .pricedFrom(requireNonNull(family.priced));
    }

    /** Whether a follower's leader is proved, which suggests that the follower can be too. */
    boolean hasProvedLeader(int follower) {
        return bestKnown.get(requireNonNull(ofFollower.get(follower)).leader).isSettled();
    }
}
