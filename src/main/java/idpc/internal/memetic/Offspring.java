package idpc.internal.memetic;

import static java.util.Objects.requireNonNull;

import idpc.internal.budget.TimeSlice;
import idpc.internal.exact.PricedProblem;
import idpc.internal.paper.LGraphEvaluator;
import idpc.internal.paper.LGraphTemplateCache;
import idpc.internal.task.StartRoute;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * One child, from its parents to its path. What it becomes depends on its seed and parents alone, however its work is
 * sliced. One thread at a time may use it.
 */
public final class Offspring {
    /** Where a child comes from. */
    sealed interface Origin {}

    /** A child that is built from nothing. */
    record Founder() implements Origin {}

    /** A child of one parent, by local search. */
    record Copy(PathIndividual parent) implements Origin {}

    /** A child of several parents of its own task. */
    record Merger(List<PathIndividual> parents) implements Origin {}

    /** A child of the route that its task starts from, which is no longer legal. */
    record Repair(StartRoute start) implements Origin {}

    /**
     * A child of a donor of another task on the same network. It is measured against the parent, if its own task has
     * any yet.
     */
    record Mend(@Nullable PathIndividual parent, PathIndividual donor, int donorTask) implements Transfer {}

    /** A child of a parent of its own task and a donor on another network. */
    record Weave(PathIndividual parent, PathIndividual donor, int donorTask) implements Transfer {}

    sealed interface Transfer extends Origin {
        int donorTask();
    }

    /** A mended path may be dearer than its parent by this factor, and still have stretches to give. */
    private static final double NEARLY = 1.1;

    final int task;
    final Origin origin;
    final PricedProblem pricedTask;
    private final StrategyParameters strategy;
    private final double effort;
    private final boolean improves;
    private final long seed;
    private @Nullable ResumableSearch plan;
    private @Nullable PathIndividual member;
    private boolean mendedWell;
    /** Whether the child is finished. It is written last, so that whoever reads true here also sees the member. */
    private volatile boolean born;

    Offspring(
            int task,
            PricedProblem pricedTask,
            Origin origin,
            StrategyParameters strategy,
            double effort,
            boolean improves,
            long seed) {
        this.task = task;
        this.pricedTask = pricedTask;
        this.origin = origin;
        this.strategy = strategy;
        this.effort = effort;
        this.improves = improves;
        this.seed = seed;
    }

    /** Works until the child is born or the slice is over. After an exception the next call starts again. */
    public void advance(TimeSlice slice, LGraphEvaluator evaluator, LGraphTemplateCache templates) {
        ResumableSearch left = plan;
        plan = null;
        if (left == null) {
            left = begin(evaluator, templates);
        }
        while (left instanceof ResumableSearch.Pending pending) {
            left = pending.work().apply(slice);
            if (left instanceof ResumableSearch.Pending && slice.isOver()) {
                plan = left;
                return;
            }
        }
        int[] path = ((ResumableSearch.Done) left).path();
        member = path == null ? null : PathIndividual.of(pricedTask, path, strategy);
        born = true;
    }

    public boolean isBorn() {
        return born;
    }

    public int task() {
        return task;
    }

    /** The cost of a born child's path, or infinity if it found none. */
    public double cost() {
        return member == null ? Double.POSITIVE_INFINITY : member.cost();
    }

    /** The child's path, in the network's nodes. Call it only for a finite cost. */
    public int[] path() {
        return requireNonNull(member).networkPath();
    }

    @Nullable
    PathIndividual member() {
        return member;
    }

    /** Whether a born transfer was of use, which the RMP matrix learns from. */
    boolean isUsefulTransfer() {
        return origin instanceof Weave weave ? cost() < weave.parent().cost() : mendedWell;
    }

    /**
     * The path must owe most of its nodes to its donor. Otherwise its own search made it, and any donor would have
     * done.
     */
    private ResumableSearch afterMending(int[] path, Mend mend, Operators operators) {
        PathIndividual mended = PathIndividual.of(pricedTask, path, strategy);
        PathIndividual parent = mend.parent();
        mendedWell = mended.overlap(mend.donor()) >= 0.5 && (parent == null || mended.cost() <= NEARLY * parent.cost());
        return parent == null ? new ResumableSearch.Done(path) : operators.takeBestOf(path, parent.path());
    }

    private ResumableSearch begin(LGraphEvaluator evaluator, LGraphTemplateCache templates) {
        Operators operators = new Operators(pricedTask, strategy, effort, new SplittableRandom(seed));
        ResumableSearch first;
        if (origin instanceof Copy copy) {
            first = new ResumableSearch.Done(copy.parent().path());
        } else if (origin instanceof Merger merger) {
            first = operators.merge(
                    merger.parents().stream().map(PathIndividual::path).toList());
        } else if (origin instanceof Repair repair) {
            first = operators.mend(repair.start().pathWithGaps(pricedTask.problem()));
        } else if (origin instanceof Mend mend) {
            first = operators.mend(mend.donor().networkPath()).thenIfFound(path -> afterMending(path, mend, operators));
        } else if (origin instanceof Weave weave) {
            first = operators.weave(weave.parent(), weave.donor(), evaluator, templates);
        } else {
            first = operators.construct();
        }
        return improves ? first.thenIfFound(operators::improve) : first;
    }
}
