package idpc.internal.algorithm;

import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import idpc.internal.message.Numbers;
import idpc.internal.paper.CostStatistics;
import idpc.internal.paper.RmpMatrix;
import idpc.internal.result.Checkpoint;
import idpc.internal.result.PlacementResult;
import idpc.internal.result.Progress;
import idpc.internal.result.SolveResult;
import idpc.internal.result.StopReason;
import idpc.internal.result.TaskResult;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The state of one solve: a table of its tasks, the phases that work on them, and the coordinator that makes the
 * result. It belongs to one owner, who makes every call; only {@link Step#run} happens elsewhere.
 */
public final class Search implements AutoCloseable {
    private final SolveRequest request;
    private final SolveOptions options;
    private final MemoryBudget memory;
    private final TaskTable table = new TaskTable();
    private final Coordinator coordinator;
    private final FirstPass firstPass;
    /** The most urgent first. The last is the algorithm's own. */
    private final List<Phase> phases;

    private final Phase longSearch;
    private final Milestones milestones;
    private final long startNanos = System.nanoTime();
    /** How long the first searches took; negative until they are done. */
    private long firstPassMs = -1;

    Search(SolveRequest request, MemoryBudget shared, Thresholds thresholds) {
        this.request = request;
        options = request.options();
        memory = shared.child();
        milestones = new Milestones(memory);
        coordinator = request.newCoordinator();
        SearchContext context =
                new SearchContext(request, table, memory, thresholds, this::evaluations, this::recordIfMilestone);
        Exchange exchange = new Exchange(table, options, this::evaluations);
        firstPass = new FirstPass(context);
        longSearch = coordinator instanceof PlacedDemands demands
                ? new PlacementPhase(context, demands)
                : switch (request.algorithmToRun()) {
                    case EXACT -> new ProofPhase(context, exchange);
                    case AUTO, MEMETIC -> new EvolutionPhase(context, exchange);
                    case DMFEA2, MFEA, GA, PGA, TLGA -> new PaperPhase(context);
                };
        phases = options.algorithm().isFromPaper()
                ? List.of(firstPass, longSearch)
                : List.of(firstPass, exchange, longSearch);
        firstPass.add(coordinator.tasksToAdd(0));
    }

    /** A search that takes its labels' memory from the budget, until it is closed. */
    public static Search of(SolveRequest request, MemoryBudget memory) {
        return new Search(request, memory, Thresholds.USUAL);
    }

    /** Runs the tasks' first searches on the calling thread. Null unless they settle every task. */
    public static @Nullable SolveResult settleAtOnce(SolveRequest request) {
        if (!request.algorithmToRun().proves() || request.options().placing() != null) {
            return null;
        }
        Search search = of(request, new MemoryBudget(0));
        while (!search.isFirstPassDone()) {
            if (!search.firstPass.runAlone()) {
                return null;
            }
            search.update();
        }
        return search.result(search.runMs(System.nanoTime()));
    }

    /**
     * Runs a search on the calling thread for two slices at most, and drops it. Null unless that ends it. On a busy
     * machine even a search of microseconds may lose its first slice to another thread.
     */
    public static @Nullable Checkpoint briefly(
            SolveRequest request, MemoryBudget memory, Workspace workspace, Duration slice) {
        try (Search search = of(request, memory)) {
            for (int steps = 0; steps < 2 && !search.isFirstPassDone(); steps++) {
                Step step = search.nextStep(1);
                if (step != null) {
                    step.run(workspace, TimeSlice.of(slice));
                    step.commit();
                }
            }
            return search.isFinished() ? search.checkpoint(0) : null;
        }
    }

    /**
     * A step that is ready to run, or null if none is until a running one has been committed.
     *
     * @param evaluators how many this search can expect to have to itself
     */
    public @Nullable Step nextStep(int evaluators) {
        Step step = isFinished() ? null : chooseStep(evaluators);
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
                        update();
                    }
                };
    }

    /** Only where timing may not decide the result must a phase wait for those before it to run out of work. */
    private @Nullable Step chooseStep(int evaluators) {
        if (longSearch.isMidRound()) {
            return longSearch.nextStep(evaluators);
        }
        boolean overlaps = isFirstPassDone() && request.algorithmToRun().proves();
        for (Phase phase : phases) {
            if (phase.hasWork()) {
                Step step = phase.nextStep(evaluators);
                if (step != null || !overlaps) {
                    return step;
                }
            }
        }
        return null;
    }

    private void update() {
        if (longSearch.isMidRound()) {
            return;
        }
        phases.forEach(Phase::update);
        List<BestKnown> added = firstPass.hasWork() ? List.of() : coordinator.tasksToAdd(evaluations());
        if (!added.isEmpty()) {
            request.resultMemory().set(coordinator.routeBytes());
            firstPass.add(added);
        }
        if (firstPassMs < 0 && !firstPass.hasWork() && longSearch.hasFirstAnswers()) {
            firstPassMs = runMs(System.nanoTime());
        }
    }

    private long runMs(long nanos) {
        return (nanos - startNanos) / 1_000_000;
    }

    TaskTable table() {
        return table;
    }

    public int taskCount() {
        return request.tasks().size();
    }

    /** Whether every task has had its first search, and so have those that the coordinator has derived from them. */
    public boolean isFirstPassDone() {
        return firstPassMs >= 0;
    }

    /** Whether more steps would be of no use, or past the budget. The time limit is the owner's to keep. */
    public boolean isFinished() {
        return isFirstPassDone()
                && (request.stoppingLeft().afterFirstPassMs() == 0
                        || phases.stream().noneMatch(Phase::hasWork));
    }

    /** Whether it has no step only because other searches hold the memory, so that it should be asked again later. */
    public boolean isWaitingForMemory() {
        return phases.stream().anyMatch(phase -> phase.hasWork() && phase.isWaitingForMemory());
    }

    /** The best answers so far. To the time of this run it adds that of any earlier one. */
    public SolveResult result(long runMs) {
        SolveResult result = request.result(evaluations(), request.spent().elapsedMs() + runMs, coordinator);
        int tooLarge = table.in(TaskTable.State.TOO_LARGE).size();
        if (tooLarge > 0) {
            result = result.withWarnings(List.of("For " + Numbers.count(tooLarge, "task")
                    + ", the part of the network left to search is too large for idpc.solver.search-memory,"
                    + " so its search stopped early. A larger heap, as in JAVA_OPTS=-Xmx8g, gives it room."));
        }
        return result.stoppedBy(isFinished() ? stopReason() : null);
    }

    private StopReason stopReason() {
        boolean proved = table.areAllSettled() && coordinator.isProved();
        // The paper's algorithms spend their budget whatever is proved.
        if (proved && !options.algorithm().isFromPaper()) {
            return StopReason.PROOF;
        }
        if (evaluations() >= options.stopping().evaluations()) {
            return StopReason.EVALUATIONS;
        }
        if (longSearch.evolution().stagnant() >= options.stopping().stagnation()) {
            return StopReason.STAGNATION;
        }
        return proved
                ? StopReason.PROOF
                : request.stoppingLeft().afterFirstPassMs() == 0 ? StopReason.TIME : StopReason.MEMORY;
    }

    public Checkpoint checkpoint(long runMs) {
        return new Checkpoint(
                request.spent().elapsedMs() + runMs,
                afterFirstPassMs(runMs),
                evaluations(),
                coordinator.states(taskCount()),
                coordinator.placementState());
    }

    private long afterFirstPassMs(long runMs) {
        return request.spent().afterFirstPassMs() + (firstPassMs < 0 ? 0 : Math.max(0, runMs - firstPassMs));
    }

    public Progress progress(long runMs) {
        return progress(runMs, longSearch.evolution(), taskCount());
    }

    private void recordIfMilestone(EvolutionState generation, long nanos) {
        if (Milestones.isMilestone(generation.generation())) {
            milestones.add(progress(runMs(nanos), generation, Math.min(taskCount(), Progress.RMP_TASKS)));
        }
    }

    /** The figures of the {@link Milestones} since the last call. */
    public List<Progress> takeMilestones() {
        return milestones.take();
    }

    private Progress progress(long runMs, EvolutionState evolution, int taskCount) {
        long elapsedMs = request.spent().elapsedMs() + runMs;
        double fraction = options.stopping().fractionSpent(elapsedMs, afterFirstPassMs(runMs), evolution.evaluations());
        PlacementResult placement = coordinator.placement();
        if (placement != null) {
            return Progress.of(elapsedMs, evolution.generation(), evolution.evaluations(), fraction, placement);
        }
        List<Progress.TaskProgress> tasks = new ArrayList<>();
        for (int task = 0; task < taskCount; task++) {
            TaskResult result = coordinator.resultOf(task);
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
                fraction,
                tasks,
                rmp == null ? new double[0][] : rmp.corner(Math.min(taskCount, Progress.RMP_TASKS)));
    }

    public long evaluations() {
        return longSearch.evolution().evaluations();
    }

    /** Gives back its memory. A step that is still running stops at its next request for more. */
    @Override
    public void close() {
        memory.close();
    }
}
