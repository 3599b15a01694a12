package idpc.internal.algorithm;

import idpc.internal.algorithm.TaskTable.Row;
import idpc.internal.algorithm.TaskTable.State;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.exact.PricedProblem;
import idpc.internal.memetic.MemeticEvolution;
import idpc.internal.network.Graph;
import idpc.internal.task.Exclusions;
import idpc.internal.task.LinkFilter;
import idpc.internal.task.Route;
import idpc.internal.task.Task;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds each {@link Family} among a solve's hard tasks, and so lets it start as cheaply as one task. */
final class TaskFamilies {
    private record Key(SameEnds ends, Graph weights, List<LinkFilter> filters) {}

    private final TaskTable table;
    private final MemeticEvolution evolution;
    private final MemoryBudget memory;
    private final Map<Key, Family> families = new LinkedHashMap<>();
    /** For each key with no family, a task that could lead one. */
    private final Map<Key, Row> loners = new HashMap<>();

    private int admitted;

    TaskFamilies(TaskTable table, MemeticEvolution evolution, MemoryBudget memory) {
        this.table = table;
        this.evolution = evolution;
        this.memory = memory;
    }

    /** Takes in the tasks that have had their first search since the last call. It may add leaders to the table. */
    void admit() {
        Map<Key, List<Row>> candidates = new LinkedHashMap<>();
        for (Row row : table.searchedFrom(admitted)) {
            Task task = row.task();
            admitted++;
            if (row.state() == State.WAITING && row.leads == null && task.isPlain()) {
                Key key = new Key(
                        SameEnds.of(task),
                        task.network().graph(),
                        task.excluded().filters());
                candidates.computeIfAbsent(key, absent -> new ArrayList<>()).add(row);
            }
        }
        candidates.forEach(this::join);
        admitted += table.searchedFrom(admitted).size();
    }

    private void join(Key key, List<Row> newcomers) {
        double least =
                newcomers.stream().mapToDouble(TaskFamilies::shortestCost).min().orElseThrow();
        List<Row> near = newcomers.stream()
                .filter(row -> shortestCost(row) <= Family.FARTHEST * least)
                .toList();
        Family family = families.containsKey(key) ? families.get(key) : found(key, near);
        for (Row row : near) {
            if (family != null && row.leads == null && row.task().includes(family.leader.task())) {
                family.followers.put(row.number, null);
                row.follows = family;
                table.queue(row);
            }
        }
    }

    /** Null if there is only one task so far. */
    private @Nullable Family found(Key key, List<Row> rows) {
        Exclusions common = rows.stream()
                .map(row -> row.task().excluded())
                .reduce(Exclusions::sharedWith)
                .orElseThrow();
        Task relaxed = rows.get(0).task().withExclusions(common);
        Optional<Row> earlier = Optional.ofNullable(loners.get(key))
                .filter(loner -> !loner.best.isSettled() && relaxed.includes(loner.task()));
        if (earlier.isEmpty() && rows.size() == 1) {
            loners.putIfAbsent(key, rows.get(0));
            return null;
        }
        Optional<Row> present = earlier.or(
                () -> rows.stream().filter(row -> relaxed.includes(row.task())).findFirst());
        Row leader = present.orElseGet(() -> addLeader(relaxed));
        Family family = new Family(leader, present.isEmpty(), memory.child());
        leader.leads = family;
        families.put(key, family);
        evolution.keepAsDonor(leader.number);
        return family;
    }

    private Row addLeader(Task task) {
        Row leader = table.add(new BestKnown(task));
        leader.best.noteFirstSearch(null, true);
        table.queue(leader);
        return leader;
    }

    private static double shortestCost(Row row) {
        Route shortest = row.best.findings().shortest();
        return shortest == null ? Double.POSITIVE_INFINITY : shortest.cost();
    }

    /**
     * Lets followers evolve once their leader has its prices. One leaves its family, to be solved alone, if the leader
     * will never have prices, if there is no memory for it, or if the leader's routes cannot be mended for it.
     */
    void update() {
        families.values().removeIf(family -> {
            boolean hasLeader = keepsLeader(family);
            for (int number : List.copyOf(family.followers.keySet())) {
                Row follower = table.row(number);
                if (!hasLeader
                        || follower.best.isSettled()
                        || evolution.isBarren(number)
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

    /** Takes over the leader's prices as soon as it has them. False if it never will, or they do not fit. */
    private boolean keepsLeader(Family family) {
        Row leader = family.leader;
        if (family.priced != null) {
            return true;
        }
        PricedProblem priced = evolution.pricedProblemOf(leader.number);
        if (priced == null) {
            return leader.needsATurn() && (leader.state() == State.WAITING || leader.state() == State.OPEN);
        }
        family.priced = priced;
        family.provedWithoutPrices = leader.best.isSettled();
        return family.memory.tryReserve(priced.bytes());
    }

    /** False if there is no memory for it. */
    private boolean evolve(Row follower, Family family) {
        if (family.priced == null || family.followers.get(follower.number) != null) {
            return true;
        }
        MemoryBudget own = memory.child();
        family.followers.put(follower.number, own);
        if (!own.tryReserveLeavingHalf(MemeticEvolution.bytesPerFollower(table.size(), follower.best.routeBytes()))) {
            return false;
        }
        evolution.follow(follower.number, family.priced.lentTo(follower.task()), family.leader.number);
        return true;
    }

    private void release(Row follower, Family family) {
        MemoryBudget own = family.followers.remove(follower.number);
        if (own != null) {
            own.close();
            evolution.retire(follower.number);
        }
        follower.follows = null;
        if (follower.state() == State.FOLLOWING) {
            table.queue(follower);
        }
    }

    private void dissolve(Family family) {
        family.memory.close();
        family.leader.leads = null;
        evolution.dropAsDonor(family.leader.number);
        if (family.addedItsLeader) {
            family.leader.best.abandon();
        }
    }
}
