package idpc.internal.algorithm;

import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.paper.CostStatistics;
import idpc.internal.paper.RmpMatrix;
import idpc.internal.result.Checkpoint;
import idpc.internal.result.Progress;
import idpc.internal.result.SolveResult;
import idpc.internal.result.StopReason;
import idpc.internal.result.TaskResult;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The state of one solve. It belongs to one owner, who makes every call; only {@link Step#run} happens elsewhere. */
public abstract class Search implements AutoCloseable {
    final SolveOptions options;
    final MemoryBudget memory;
    /** The tasks that were asked for, and then those that the search has derived from them. */
    final List<BestKnown> bestKnown;

    final Exchange exchange;
    private final Milestones milestones;
    private final SolveRequest request;
    private final List<BestKnown> asked;
    /** That of the tasks that came last. They join the others once it is done. */
    private FirstPass firstPass;

    private int admitted;
    private final long startNanos = System.nanoTime();
    /** How long the first searches took; negative until they are done. */
    private long firstPassMs = -1;

    Search(SolveRequest request, MemoryBudget shared) {
        memory = shared.child();
        options = request.options();
        this.request = request;
        milestones = new Milestones(memory);
        asked = request.startingPoints();
        bestKnown = new ArrayList<>(asked);
        exchange = new Exchange(bestKnown, this::evaluations, this::afterNewRoute);
        firstPass = new FirstPass(asked, request, memory);
    }

    /** A search that takes its labels' memory from the budget, until it is closed. */
    public static Search of(SolveRequest request, MemoryBudget memory) {
        return switch (request.algorithmToRun()) {
            case AUTO -> new AutoSearch(request, memory);
            case EXACT -> new ExactSearch(request, memory);
            case MEMETIC -> new MemeticSearch(request, memory);
            case DMFEA2, MFEA, GA, PGA, TLGA -> new PaperSearch(request, memory);
        };
    }

    /** Runs the tasks' first searches on the calling thread. If they settle every task, that is the result; otherwise it is null. */
    public static @Nullable SolveResult settleAtOnce(SolveRequest request) {
        if (!request.algorithmToRun().proves()) {
            return null;
        }
        long start = System.nanoTime();
        Search search = new ExactSearch(request, new MemoryBudget(0));
        while (!search.isFirstPassDone()) {
            if (!search.firstPass.runAlone()) {
                return null;
            }
            search.afterStep();
        }
        return search.result((System.nanoTime() - start) / 1_000_000);
    }

    /**
     * A step that is ready to run, or null if none is until a running one has been committed.
     *
     * @param share how many evaluators this search can expect to have to itself
     */
    public final @Nullable Step nextStep(int share) {
        Step step = isFinished() ? null : chooseStep(share);
        return step == null
                ? null
                : new Step() {
                    @Override
                    public void run(Workspace workspace, TimeSlice slice) {
                        step.run(workspace, slice);
                    }

                    @Override
                    public void commit() {
                        step.commit();
                        afterStep();
                    }
                };
    }

    private @Nullable Step chooseStep(int share) {
        if (!isFirstPassDone()) {
            return firstPass.nextStep();
        }
        if (!isSharing() || !mayShare()) {
            return nextMainStep(share);
        }
        Step step = firstPass.isDone() ? exchange.nextStep() : firstPass.nextStep();
        return step != null || pausesToShare() || isMainSearchFinished() ? step : nextMainStep(share);
    }

    private boolean isSharing() {
        return !firstPass.isDone() || exchange.isBusy();
    }

    /** Admits the tasks that have had their first search, and begins that of any failures that are new. */
    private void afterStep() {
        if (!firstPass.isDone() || !mayShare()) {
            return;
        }
        bestKnown.addAll(admitted == 0 ? List.of() : firstPass.tasks());
        if (admitted < bestKnown.size() && !bestKnown.stream().allMatch(BestKnown::isSettled)) {
            admit(admitted);
            if (options.sharesBetweenTasks()) {
                exchange.admit();
            }
        }
        admitted = bestKnown.size();
        if (!firstPass.tasks().isEmpty() || options.whatIf() != null) {
            firstPass = firstPass.next(newFailures());
        }
        if (firstPassMs < 0 && firstPass.isDone()) {
            firstPassMs = (System.nanoTime() - startNanos) / 1_000_000;
        }
        afterSharing();
    }

    private List<BestKnown> newFailures() {
        if (options.whatIf() == null) {
            return List.of();
        }
        List<BestKnown> failures = asked.stream()
                .flatMap(best -> best.failuresToAdd(evaluations()).stream())
                .toList();
        if (!failures.isEmpty()) {
            request.resultMemory()
                    .set(asked.stream().mapToLong(BestKnown::routeBytes).sum());
        }
        return failures;
    }

    public final int taskCount() {
        return asked.size();
    }

    /** Whether every task has had its first search, and so have the failures of the routes that those found. */
    public final boolean isFirstPassDone() {
        return firstPassMs >= 0;
    }

    /** Whether more steps would be of no use, or past the budget. The time limit is the owner's to keep. */
    public final boolean isFinished() {
        return isFirstPassDone()
                && (request.stoppingLeft().afterFirstPassMs() == 0 || (!isSharing() && isMainSearchFinished()));
    }

    /** Like the progress and the checkpoint, it is given the time of this run, and adds that of any earlier one. */
    public final SolveResult result(long runMs) {
        SolveResult result = request.result(evaluations(), request.spent().elapsedMs() + runMs, asked);
        return (notes().isEmpty() ? result : result.withWarnings(notes()))
                .stoppedBy(isFinished() ? stopReason() : null);
    }

    private StopReason stopReason() {
        boolean proved = bestKnown.stream().allMatch(BestKnown::isSettled);
        // The paper's algorithms spend their budget whatever is proved.
        if (proved && !options.algorithm().isFromPaper()) {
            return StopReason.PROOF;
        }
        if (evaluations() >= options.stopping().evaluations()) {
            return StopReason.EVALUATIONS;
        }
        if (evolution().stagnant() >= options.stopping().stagnation()) {
            return StopReason.STAGNATION;
        }
        return proved
                ? StopReason.PROOF
                : request.stoppingLeft().afterFirstPassMs() == 0 ? StopReason.TIME : StopReason.MEMORY;
    }

    public final Checkpoint checkpoint(long runMs) {
        return new Checkpoint(
                request.spent().elapsedMs() + runMs,
                afterFirstPassMs(runMs),
                evaluations(),
                asked.stream().map(BestKnown::state).toList());
    }

    private long afterFirstPassMs(long runMs) {
        return request.spent().afterFirstPassMs() + (firstPassMs < 0 ? 0 : Math.max(0, runMs - firstPassMs));
    }

    /** Warnings about the search itself. */
    List<String> notes() {
        return List.of();
    }

    public final Progress progress(long runMs) {
        return progress(runMs, evolution(), asked.size());
    }

    /** Records a generation that ended at some {@link System#nanoTime}, if it is one that the history keeps. */
    final void recordIfMilestone(EvolutionState generation, long nanos) {
        if (Milestones.isMilestone(generation.generation())) {
            milestones.add(
                    progress((nanos - startNanos) / 1_000_000, generation, Math.min(asked.size(), Progress.RMP_TASKS)));
        }
    }

    /** The figures of the {@link Milestones} since the last call. */
    public final List<Progress> takeMilestones() {
        return milestones.take();
    }

    private Progress progress(long runMs, EvolutionState evolution, int taskCount) {
        long elapsedMs = request.spent().elapsedMs() + runMs;
        List<Progress.TaskProgress> tasks = new ArrayList<>();
        for (int task = 0; task < taskCount; task++) {
            TaskResult result = asked.get(task).result();
            CostStatistics costs = evolution.costsOf(task);
            tasks.add(new Progress.TaskProgress(
                    result.status(),
                    result.cost(),
                    costs == null ? null : costs.mean(),
                    result.lowerBound(),
                    result.gap(),
                    costs == null ? null : costs.spread()));
        }
        RmpMatrix rmp = evolution.rmp();
        return new Progress(
                elapsedMs,
                evolution.generation(),
                evolution.evaluations(),
                options.stopping().fractionSpent(elapsedMs, afterFirstPassMs(runMs), evolution.evaluations()),
                tasks,
                rmp == null ? new double[0][] : rmp.corner(Math.min(taskCount, Progress.RMP_TASKS)));
    }

    public final long evaluations() {
        return evolution().evaluations();
    }

    /** Gives back its memory. A step that is still running stops at its next request for more. */
    @Override
    public final void close() {
        memory.close();
    }

    /** Whether it has no step only because other searches hold the memory, so that it should be asked again later. */
    public final boolean isWaitingForMemory() {
        return firstPass.isDone() ? isMainSearchWaitingForMemory() : firstPass.isWaitingForMemory();
    }

    /** Takes in the tasks from this number on, which have had their first search. It may add more. */
    void admit(int firstTask) {}

    /** Whether tasks may join, and pass routes and bounds to one another, now. */
    boolean mayShare() {
        return true;
    }

    /** Whether its own steps wait while they do, so that its result does not depend on timing. */
    boolean pausesToShare() {
        return false;
    }

    /** Called after each step at which tasks may share. */
    void afterSharing() {}

    /** Called when a task has taken a route from another. */
    void afterNewRoute(int task) {}

    /** Called once every task has had its first search. */
    abstract @Nullable Step nextMainStep(int share);

    abstract boolean isMainSearchFinished();

    abstract boolean isMainSearchWaitingForMemory();

    abstract EvolutionState evolution();
}
