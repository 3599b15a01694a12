package idpc.internal.algorithm;

import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.StoppingRules;
import idpc.internal.message.InputException;
import idpc.internal.network.Graph;
import idpc.internal.network.Network;
import idpc.internal.placement.Demands;
import idpc.internal.result.Checkpoint;
import idpc.internal.result.Json;
import idpc.internal.result.SolveResult;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import idpc.internal.task.WhatIf;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tasks of one solve, its options, and what an earlier run of it had reached. Immutable. */
public final class SolveRequest {
    public static final int MOST_TASKS = 10_000;

    /** A what-if analysis adds a task for every part of each task's route. */
    private static final int MOST_WHAT_IF_TASKS = 100;

    private static final int MOST_TASK_WARNINGS = 10;
    /** Where every task mates with every other, the RMP matrix grows with the square of this. */
    private static final int MOST_PAPER_TASKS = 1000;

    private static final Checkpoint NOT_BEGUN = new Checkpoint(0, 0, 0, List.of());

    private final List<Task> tasks;
    private final SolveOptions options;
    private final Checkpoint earlier;
    /** Null unless it is resumed. Nothing changes it: a search works on a copy. */
    private final @Nullable Coordinator restored;

    private final MemoryBudget resultMemory;
    /** Null unless it is a placement. */
    private final @Nullable Demands demands;
    /** Worked out for the first result. */
    private volatile @Nullable List<String> warnings;

    public SolveRequest(List<Task> tasks, SolveOptions options) {
        this(checkedCount(tasks, options), options, null);
    }

    /** A placement of demands that the caller has made ready, whatever the options' capacity and scale are. */
    public static SolveRequest ofPlacement(Demands demands, SolveOptions options) {
        List<Task> tasks =
                IntStream.range(0, demands.count()).mapToObj(demands::task).toList();
        return new SolveRequest(checkedCount(tasks, options), options, demands);
    }

    private static List<Task> checkedCount(List<Task> tasks, SolveOptions options) {
        int most = options.placing() != null
                ? Demands.MOST
                : options.algorithm().isFromPaper() ? MOST_PAPER_TASKS : MOST_TASKS;
        InputException.checkRange("the number of tasks", tasks.size(), 1, most);
        return List.copyOf(tasks);
    }

    private SolveRequest(List<Task> tasks, SolveOptions options, @Nullable Demands ready) {
        this(
                tasks,
                options,
                NOT_BEGUN,
                null,
                MemoryBudget.unlimited(),
                ready == null && options.placing() != null ? Demands.of(tasks, options.placing()) : ready);
        if (options.whatIf() != null) {
            InputException.checkRange("the number of tasks of a what-if analysis", tasks.size(), 1, MOST_WHAT_IF_TASKS);
        }
        tasks.forEach(options.algorithm().isFromPaper() ? this::checkThatItOnlyExcludes : this::checkAgainstWhatIf);
        if (tasks.stream().anyMatch(task -> task.group() != null)) {
            Groups unused = Groups.of(tasks);
        }
        if (bytesToBegin() > Runtime.getRuntime().maxMemory() / 4) {
            throw new InputException(
                    describeSize() + " are too large: they would take more than a quarter of the memory");
        }
    }

    private SolveRequest(
            List<Task> tasks,
            SolveOptions options,
            Checkpoint earlier,
            @Nullable Coordinator restored,
            MemoryBudget resultMemory,
            @Nullable Demands demands) {
        this.demands = demands;
        this.tasks = tasks;
        this.options = options;
        this.earlier = earlier;
        this.restored = restored;
        this.resultMemory = resultMemory;
    }

    private void checkAgainstWhatIf(Task task) {
        TaskSpec asked = task.asked().constraints();
        boolean hasRisks = asked != null && asked.risks() != null;
        if (options.whatIf() == WhatIf.RISKS && !hasRisks) {
            throw new InputException("a what-if analysis of risks needs risks, which names their link attribute");
        }
        if (asked != null && options.whatIf() != null && (asked.group() != null || asked.overlap() != null)) {
            throw new InputException("a what-if analysis goes with neither group nor overlap");
        }
    }

    /** The paper's algorithms know nothing but a graph and its weights. */
    private void checkThatItOnlyExcludes(Task task) {
        TaskSpec asked = task.asked().constraints();
        TaskSpec rest = asked == null
                ? null
                : asked.with(draft -> {
                            draft.avoidNodes = null;
                            draft.avoidDomains = null;
                            draft.avoidLinks = null;
                            draft.linkFilters = null;
                            if (draft.diverseFrom != null && draft.group == null && draft.overlap == null) {
                                draft.diverseFrom = null;
                                draft.disjoint = null;
                                draft.risks = null;
                                draft.riskValues = null;
                            }
                        })
                        .constraints();
        if (rest != null) {
            String fields = Json.MAPPER
                    .valueToTree(rest)
                    .propertyStream()
                    .map(Map.Entry::getKey)
                    .collect(Collectors.joining(", "));
            throw new InputException(options.algorithm() + " cannot honour " + fields
                    + "; it can only avoid nodes, domains and links, and filter links. Use auto, exact or memetic.");
        }
    }

    /**
     * Evolution alone cannot meet waypoints or limits, or find several routes. With such a task, {@code memetic} runs
     * beside the exact search.
     */
    Algorithm algorithmToRun() {
        return options.algorithm() == Algorithm.MEMETIC
                        && !tasks.stream().allMatch(task -> task.isPlain() && task.group() == null)
                ? Algorithm.AUTO
                : options.algorithm();
    }

    /** Whether the first task is plain, its algorithm proves, and its network has at most this size. */
    public boolean isPlainQuestionWithin(int nodesAndArcs) {
        Task task = tasks.get(0);
        Graph graph = task.network().graph();
        return options.algorithm().proves() && task.isPlain() && graph.nodeCount() + graph.arcCount() <= nodesAndArcs;
    }

    /** What {@link #bytesToBegin} is of, in words. */
    public String describeSize() {
        return demands == null ? "the population and the tasks" : "the demands";
    }

    public List<Task> tasks() {
        return tasks;
    }

    public SolveOptions options() {
        return options;
    }

    /** A copy with its routes counted in this account. The caller closes the account. */
    public SolveRequest withResultMemory(MemoryBudget account) {
        return new SolveRequest(tasks, options, earlier, restored, account, demands);
    }

    /**
     * A copy that goes on from a checkpoint. Every algorithm keeps the routes and the bounds. The paper's start
     * their evolution and their budget again, so that they stay reproducible; the others get what is left of the
     * budget. Each new route is checked, so call this on a thread that may be busy for a while.
     *
     * @throws IllegalArgumentException if the checkpoint is not of these tasks
     * @throws MemoryBudget.ExceededException if its routes are past the limit
     */
    public SolveRequest resumedFrom(Checkpoint checkpoint) {
        if (checkpoint.tasks().size() != tasks.size()) {
            throw new IllegalArgumentException("The checkpoint has another number of tasks than its solve");
        }
        Coordinator known = (restored == null ? newCoordinator() : restored).restoredFrom(checkpoint);
        resultMemory.set(known.routeBytes());
        List<Checkpoint.TaskState> states = known.states(tasks.size());
        return new SolveRequest(
                tasks,
                options,
                new Checkpoint(
                        checkpoint.elapsedMs(),
                        checkpoint.afterFirstPassMs(),
                        checkpoint.evaluations(),
                        states,
                        known.placementState()),
                known,
                resultMemory,
                demands);
    }

    /** The checkpoint that it goes on from, if any. */
    public Optional<Checkpoint> checkpoint() {
        return restored == null ? Optional.empty() : Optional.of(earlier);
    }

    /** The result that it starts with: the checkpoint's, or else every task unknown. */
    public SolveResult resultSoFar() {
        return result(earlier.evaluations(), earlier.elapsedMs(), newCoordinator());
    }

    /** The limits of this run, which are the options' less the time that is already spent. */
    public StoppingRules stoppingLeft() {
        return options.stopping().after(spent().elapsedMs(), spent().afterFirstPassMs());
    }

    /** The budget that earlier runs have spent and that still counts. */
    Checkpoint spent() {
        return options.algorithm().isFromPaper() ? NOT_BEGUN : earlier;
    }

    MemoryBudget resultMemory() {
        return resultMemory;
    }

    /** What is known of the tasks, in a coordinator of the caller's own. */
    Coordinator newCoordinator() {
        if (restored != null) {
            return restored.copy();
        }
        return demands == null ? Coordinator.of(tasks, options) : new PlacedDemands(demands);
    }

    SolveResult result(long evaluations, long elapsedMs, Coordinator known) {
        return new SolveResult(
                options.algorithm().toString(),
                options.seed(),
                evaluations,
                elapsedMs,
                warnings(),
                known.results(tasks.size()),
                null,
                known.groups(),
                known.placement());
    }

    private boolean hasIdleRisks(Task task) {
        TaskSpec asked = task.asked().constraints();
        return asked != null && asked.risks() != null && asked.disjoint() == null && options.whatIf() != WhatIf.RISKS;
    }

    private List<String> warnings() {
        List<String> known = warnings == null ? findWarnings() : warnings;
        warnings = known;
        return known;
    }

    private List<String> findWarnings() {
        Task.Asked first = tasks.get(0).asked();
        if (tasks.size() == 1
                && first.warnings().isEmpty()
                && first.start() == null
                && first.bandwidth() == null
                && !hasIdleRisks(tasks.get(0))) {
            return first.network().warnings();
        }
        Set<Network> seen = Collections.newSetFromMap(new IdentityHashMap<>(4));
        List<Network> networks = new ArrayList<>(1);
        Set<String> ofTasks = new LinkedHashSet<>();
        for (Task task : tasks) {
            if (seen.add(task.asked().network())) {
                networks.add(task.asked().network());
            }
            task.asked().warnings().stream()
                    .limit(Math.max(0, MOST_TASK_WARNINGS - ofTasks.size()))
                    .forEach(ofTasks::add);
        }
        if (options.algorithm().isFromPaper()
                && tasks.stream().anyMatch(task -> task.asked().start() != null)) {
            ofTasks.add(options.algorithm() + " finds its routes by itself, so it ignores the route to start from.");
        }
        if (tasks.stream().allMatch(this::hasIdleRisks)) {
            ofTasks.add("The risks have no effect without disjoint, or a what-if analysis of risks.");
        }
        if (demands == null && tasks.stream().anyMatch(task -> task.asked().bandwidth() != null)) {
            ofTasks.add("The bandwidth has no effect without capacity, which names the links' attribute for it.");
        }
        if (demands != null && tasks.stream().anyMatch(task -> task.asked().start() != null)) {
            ofTasks.add("A placement ignores the route to start from.");
        }
        Stream<String> ofNetworks = networks.stream()
                .flatMap(network -> network.warnings().stream()
                        .map(warning -> networks.size() == 1 ? warning : network.name() + ": " + warning));
        return Stream.concat(ofNetworks, ofTasks.stream()).distinct().toList();
    }

    /**
     * The search memory without which the solve cannot run. For the paper's algorithms that is parents and children at
     * a gene for each domain, three generations' RMP matrices, and a baseline's tables. A placement
     * needs its columns. The others need none to begin.
     */
    public long bytesToBegin() {
        if (!options.algorithm().isFromPaper()) {
            return demands == null ? 0 : demands.bytes();
        }
        int genes = tasks.stream()
                .mapToInt(task -> task.network().searchGraph().domainCount())
                .max()
                .orElseThrow();
        long tables = options.algorithm().hasDecoder()
                ? tasks.stream()
                        .mapToLong(task -> 4 * task.network().searchGraph().bytes())
                        .sum()
                : 0;
        long matrices = 3 * 4L * tasks.size() * tasks.size();
        return tables + matrices + 2L * options.parameters().populationFor(tasks.size()) * (4L * genes + 80);
    }
}
