package idpc.internal.service.paths;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import idpc.internal.actors.Solver;
import idpc.internal.algorithm.SolveOptions;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.Share;
import idpc.internal.live.Revision;
import idpc.internal.message.InputException;
import idpc.internal.network.Names;
import idpc.internal.network.Network;
import idpc.internal.result.SolveResult;
import idpc.internal.result.StopReason;
import idpc.internal.result.TaskResult;
import idpc.internal.service.networks.LoadedNetworks;
import idpc.internal.service.networks.Networks;
import idpc.internal.service.requests.Admission;
import idpc.internal.service.requests.Refusal;
import idpc.internal.task.Task;
import idpc.internal.task.TaskSpec;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Answers single questions without storing anything. Thread-safe. */
public final class PathFinder {
    /** A task's result, with the facts of the solve that found it. */
    public record Answer(
            @JsonUnwrapped TaskResult task,
            String algorithm,
            long seed,
            long evaluations,
            long elapsedMs,
            List<String> warnings,
            @Nullable StopReason stopReason) {}

    /** Looking through this many names, as for a label or an unknown name, takes about a millisecond. */
    private static final int FEW_NAMES = 1000;

    private final Networks networks;
    private final Solver solver;
    private final Admission admission;
    private final long mostMs;
    private final Set<CompletableFuture<Answer>> underWay = ConcurrentHashMap.newKeySet();
    private final Counter abandoned;

    /** Threads of their own, so that many misspelt names hold up no other kind of request. */
    private final ExecutorService lookups = Executors.newFixedThreadPool(2, work -> new Thread(work, "idpc-lookup"));

    public PathFinder(Networks networks, Solver solver, Admission admission, MeterRegistry meters, long mostMs) {
        this.networks = networks;
        this.solver = solver;
        this.admission = admission;
        this.mostMs = mostMs;
        meters.gauge("idpc.paths.running", underWay, Set::size);
        abandoned = meters.counter("idpc.paths.abandoned");
    }

    /** Cancelling the future stops the work. */
    public CompletableFuture<Answer> find(PathSpec asked) {
        return find(asked.task(), asked.options().options(mostMs), network -> Task.resolve(asked.task(), network));
    }

    /** Answers on a revision of a live network. Cancelling the future stops the work. */
    public CompletableFuture<Answer> find(PathSpec asked, Revision revision) {
        TaskSpec task = asked.task().onNetwork(revision.origin().network());
        return find(task, asked.options().options(mostMs), stored -> revision.resolve(task));
    }

    @SuppressWarnings("CollectionUndefinedEquality") // A CompletableFuture equals only itself.
    private CompletableFuture<Answer> find(TaskSpec task, SolveOptions options, Function<Network, Task> resolve) {
        LoadedNetworks.Lease lease = networks.lease(false);
        CompletableFuture<Network> loading;
        try {
            loading = networks.load(task.networkId(), lease);
            admission.enter(1);
        } catch (RuntimeException | Error e) {
            lease.close();
            throw e;
        }
        CompletableFuture<Answer> answer = new CompletableFuture<>();
        underWay.add(answer);
        Function<Network, Task> reserveAndResolve =
                network -> resolve.apply(lease.reserveDerived(task.networkId(), network, List.of(task)));
        CompletableFuture<?> unused = loading.thenCompose(network -> isQuickToResolve(task, network, options)
                        ? solve(reserveAndResolve, network, options, answer)
                        : CompletableFuture.completedFuture(network)
                                .thenComposeAsync(large -> solve(reserveAndResolve, large, options, answer), lookups))
                .thenApply(PathFinder::answer)
                .whenComplete((found, failure) -> {
                    // Before the reply, so that the client's next question finds the room.
                    admission.leave(1);
                    lease.close();
                    underWay.remove(answer);
                    if (answer.isCancelled()) {
                        abandoned.increment();
                    } else if (failure == null) {
                        answer.complete(found);
                    } else {
                        answer.completeExceptionally(failure);
                    }
                });
        return answer;
    }

    /** The paper's algorithms measure the network first, and a metric or a filter reads every link at its first use. */
    private static boolean isQuickToResolve(TaskSpec task, Network network, SolveOptions options) {
        if (network.nodes().size() <= FEW_NAMES && network.domains().size() <= FEW_NAMES) {
            return true;
        }
        return !options.algorithm().isFromPaper()
                && task.startFrom() == null
                && task.avoiding(List.of(), List.of()).constraints() == null
                && areIds(Arrays.asList(task.source(), task.target()), network.nodes())
                && areIds(task.avoidNodes(), network.nodes())
                && areIds(task.avoidDomains(), network.domains());
    }

    private static boolean areIds(@Nullable List<? extends @Nullable String> given, Names names) {
        return given == null || given.stream().allMatch(name -> name == null || names.isId(name));
    }

    /** Stops as soon as {@code answer} is complete, whoever completes it. */
    private CompletableFuture<SolveResult> solve(
            Function<Network, Task> resolve, Network network, SolveOptions options, CompletableFuture<Answer> answer) {
        if (answer.isDone()) {
            return CompletableFuture.failedFuture(new CancellationException());
        }
        SolveRequest request = new SolveRequest(List.of(resolve.apply(network)), options);
        solver.checkFits(request);
        MemoryBudget account = solver.memory().open(Share.ROUTES);
        CompletableFuture<SolveResult> solving = solver.answer(request.withResultMemory(account));
        CompletableFuture<?> unused = answer.whenComplete((found, failure) -> {
            if (!solving.isDone()) {
                solving.cancel(false);
            }
            account.close();
        });
        // A route past the limit on results is the question's fault, and not the server's.
        return solving.exceptionallyCompose(failure -> CompletableFuture.failedFuture(account.refusal()
                .<Throwable>map(refusal -> new InputException(String.valueOf(refusal.getMessage())))
                .orElse(failure)));
    }

    public int underWay() {
        return underWay.size();
    }

    /** Refuses the questions that are under way. Call it once the server admits no new ones. */
    public void stop() {
        Refusal stopping = Refusal.stopping();
        underWay.forEach(answer -> answer.completeExceptionally(stopping));
        lookups.shutdown();
    }

    /** Answers a question on a network that is not stored, outside every limit and metric. */
    public CompletableFuture<Answer> warmUp(PathSpec asked, Network network) {
        return solver.answer(new SolveRequest(
                        List.of(Task.resolve(asked.task(), network)),
                        asked.options().options(mostMs)))
                .thenApply(PathFinder::answer);
    }

    private static Answer answer(SolveResult result) {
        return new Answer(
                result.tasks().get(0),
                result.algorithm(),
                result.seed(),
                result.evaluations(),
                result.elapsedMs(),
                result.warnings(),
                result.stopReason());
    }
}
