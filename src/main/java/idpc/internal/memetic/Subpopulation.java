package idpc.internal.memetic;

import idpc.internal.exact.PricedProblem;
import idpc.internal.paper.CostStatistics;
import idpc.internal.task.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The individuals of one task, cheapest first, kept apart from one another. */
final class Subpopulation {
    /** Of two paths that share more of their nodes than this, only the cheaper stays. */
    private static final double MOST_OVERLAP = 0.85;
    /** Children for each member that may fail to improve on the best before the subpopulation starts again. */
    private static final int PATIENCE = 40;

    private static final double MOST_EFFORT = 32;
    private static final int FIRST_TRIES = 3;
    private static final int BARREN_CHILDREN = 24;

    static final int NO_LEADER = -1;

    final PricedProblem pricedTask;

    @Nullable
    Route bestRouteSeen;

    /** The task whose graph it borrows, or {@link #NO_LEADER}. */
    final int leader;

    private final int capacity;
    private final List<PathIndividual> members = new ArrayList<>();
    private double effort = 1;
    private int fruitless;
    private int children;
    private boolean hasHadMember;

    Subpopulation(PricedProblem pricedTask, int capacity, int leader) {
        this.leader = leader;
        this.pricedTask = pricedTask;
        this.capacity = capacity;
    }

    int size() {
        return members.size();
    }

    int capacity() {
        return capacity;
    }

    /** Whether the subpopulation is so new that the route that its task starts from still has something to give. */
    boolean isYoung() {
        return children < 2 * capacity;
    }

    /** Whether the subpopulation has no path yet, and has hardly tried. */
    boolean isUntried() {
        return !hasHadMember && children < FIRST_TRIES;
    }

    /** Whether the subpopulation has had many children, and none with a path. */
    boolean isBarren() {
        return !hasHadMember && children >= BARREN_CHILDREN;
    }

    /** How much wider the subpopulation's searches are than at first. */
    double effort() {
        return effort;
    }

    @Nullable
    CostStatistics costs() {
        return CostStatistics.of(
                members.stream().mapToDouble(PathIndividual::cost).toArray());
    }

    PathIndividual best() {
        return members.get(0);
    }

    PathIndividual tournament(int entrants, SplittableRandom random) {
        return members.get(random.ints(entrants, 0, members.size()).min().orElseThrow());
    }

    /** Takes in a child, or null for one that found no path. */
    void receive(@Nullable PathIndividual child) {
        boolean leads = child != null
                && (members.isEmpty() || child.cost() < members.get(0).cost());
        children++;
        hasHadMember |= child != null;
        fruitless = leads ? 0 : fruitless + 1;
        if (child != null) {
            insert(child);
        }
        // After too many children that did not improve on the best, start again with wider searches.
        if (fruitless >= (members.isEmpty() ? capacity : PATIENCE * capacity)) {
            members.clear();
            effort = Math.min(MOST_EFFORT, 2 * effort);
            fruitless = 0;
        }
    }

    private void insert(PathIndividual child) {
        int place = 0;
        for (; place < members.size() && members.get(place).cost() < child.cost(); place++) {
            if (members.get(place).overlap(child) > MOST_OVERLAP) {
                return;
            }
        }
        members.subList(place, members.size()).removeIf(worse -> worse.overlap(child) > MOST_OVERLAP);
        members.add(place, child);
        if (members.size() > capacity) {
            members.remove(capacity);
        }
    }
}
