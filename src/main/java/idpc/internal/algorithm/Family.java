package idpc.internal.algorithm;

import static java.util.Objects.requireNonNull;

import idpc.internal.budget.MemoryBudget;
import idpc.internal.exact.PricedProblem;
import idpc.internal.exact.Prover;
import idpc.internal.task.Task;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Hard tasks with the same ends and metric that differ in a few exclusions. The <em>leader</em> has only the exclusions
 * that all of them have, and only its graph is pruned and priced. The <em>followers</em> borrow that graph, and evolve
 * from mended copies of its routes.
 */
final class Family {
    /** A task whose paths are dearer than its family's by more than this factor has too little in common with it. */
    static final double FARTHEST = 1.1;

    final TaskTable.Row leader;
    /** Whether nobody asked for the leader, so that it is abandoned with the family. */
    final boolean addedItsLeader;
    /** Holds the priced graph, which outlives the leader's turn. */
    final MemoryBudget memory;
    /** Each follower by its number, with the memory that it holds once it evolves. */
    final Map<Integer, @Nullable MemoryBudget> followers = new TreeMap<>();

    @Nullable
    PricedProblem priced;

    /** Whether the leader was proved before it had prices, as the followers may then be too. */
    boolean provedWithoutPrices;

    Family(TaskTable.Row leader, boolean addedItsLeader, MemoryBudget memory) {
        this.leader = leader;
        this.addedItsLeader = addedItsLeader;
        this.memory = memory;
    }

    /** A follower's own proof, which goes the way that its leader's went, and starts from that one's prices. */
    Prover proverOf(Task follower, MemoryBudget own, Prover.Room room) {
        return Prover.of(follower, provedWithoutPrices, own, room).pricedFrom(requireNonNull(priced));
    }
}
