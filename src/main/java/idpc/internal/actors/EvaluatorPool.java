package idpc.internal.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import idpc.internal.algorithm.Step;
import idpc.internal.algorithm.Workspace;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Shares the evaluators fairly between solves.
 *
 * <p>This is fair queuing by virtual time. A solve's virtual time grows by the evaluator time that it uses, and the job
 * of the solve with the lowest goes first. A new solve starts slightly below the others, so that a small one finishes
 * without waiting. That head start is bounded, so that a stream of new solves cannot starve the older ones. Jobs of the
 * {@link QuickLane} go before all others, for up to half of the evaluators' time.
 */
final class EvaluatorPool extends AbstractBehavior<EvaluatorPool.Message> {
    sealed interface Message {}

    /**
     * A step to run, and whom to tell. One with no owner is a turn of the {@link QuickLane}, or of a network's
     * preparation.
     */
    record Job(Step step, @Nullable ActorRef<SolveSupervisor.Message> owner, int failures) implements Message {}

    record Done(
            int evaluator, Job job, long nanos, @Nullable Throwable failure) implements Message {}

    /** The solve is over: its waiting jobs are dropped. */
    record Leave(ActorRef<SolveSupervisor.Message> owner) implements Message {}

    private record Waiting(long virtualTime, long arrival, Job job) {}

    static final int MOST_ATTEMPTS = 3;

    private static final long HEAD_START_NANOS = 50_000_000;
    /** One job running and one in the mailbox, so that a busy evaluator never waits for the pool. */
    private static final int JOBS_PER_EVALUATOR = 2;

    private final List<ActorRef<Job>> evaluators = new ArrayList<>();
    private final int[] jobsPerEvaluator;
    private final SolverLoad load;
    private final Map<ActorRef<SolveSupervisor.Message>, Long> virtualTimes = new HashMap<>();
    private final PriorityQueue<Waiting> waiting =
            new PriorityQueue<>(Comparator.comparingLong(Waiting::virtualTime).thenComparingLong(Waiting::arrival));
    private final Deque<Job> quickJobs = new ArrayDeque<>();

    /** How much more time the quick lane has had lately than the solves. */
    private long quickLaneLeadNanos;

    private long virtualNow;
    private long arrivals;

    private EvaluatorPool(
            ActorContext<Message> context, SolverSettings settings, Supplier<Workspace> workspaces, SolverLoad load) {
        super(context);
        this.load = load;
        this.jobsPerEvaluator = new int[settings.evaluators()];
        for (int index = 0; index < settings.evaluators(); index++) {
            evaluators.add(context.spawn(
                    Evaluator.create(index, context.getSelf(), workspaces, settings.slice(), load),
                    "evaluator-" + index,
                    DispatcherSelector.fromConfig("idpc.dispatchers.evaluators")));
        }
    }

    static Behavior<Message> create(SolverSettings settings, Supplier<Workspace> workspaces, SolverLoad load) {
        return Behaviors.setup(context -> new EvaluatorPool(context, settings, workspaces, load));
    }

    @Override
    public Receive<Message> createReceive() {
        return newReceiveBuilder()
                .onMessage(Job.class, this::onJob)
                .onMessage(Done.class, this::onDone)
                .onMessage(Leave.class, this::onLeave)
                .build();
    }

    private Behavior<Message> onJob(Job job) {
        if (job.owner() == null) {
            quickJobs.add(job);
            return dispatch();
        }
        long virtualTime = virtualTimes.merge(job.owner(), virtualNow - headStart(), Math::max);
        waiting.add(new Waiting(virtualTime, arrivals++, job));
        return dispatch();
    }

    /**
     * The head start shrinks when many solves run. Otherwise older solves would wait until each new one had used it.
     */
    private long headStart() {
        return Math.max(
                HEAD_START_NANOS / 5,
                HEAD_START_NANOS
                        * 10
                        * jobsPerEvaluator.length
                        / Math.max(10 * jobsPerEvaluator.length, virtualTimes.size()));
    }

    private Behavior<Message> onDone(Done done) {
        Job job = done.job();
        jobsPerEvaluator[done.evaluator()]--;
        load.addBusyNanos(done.nanos());
        quickLaneLeadNanos = Math.max(
                -HEAD_START_NANOS,
                Math.min(HEAD_START_NANOS, quickLaneLeadNanos + (job.owner() == null ? done.nanos() : -done.nanos())));
        if (job.owner() == null
                || virtualTimes.computeIfPresent(job.owner(), (owner, time) -> time + done.nanos()) == null) {
            return dispatch();
        }
        Throwable failure = done.failure();
        if (failure == null) {
            job.owner().tell(new SolveSupervisor.StepDone(job.step()));
        } else if (job.failures() + 1 < MOST_ATTEMPTS) {
            return onJob(new Job(job.step(), job.owner(), job.failures() + 1));
        } else {
            job.owner().tell(new SolveSupervisor.StepFailed(failure));
        }
        return dispatch();
    }

    private Behavior<Message> onLeave(Leave leave) {
        virtualTimes.remove(leave.owner());
        return this;
    }

    private Behavior<Message> dispatch() {
        for (int evaluator = leastLoaded(); evaluator >= 0; evaluator = leastLoaded()) {
            Job next = !quickJobs.isEmpty() && quickLaneLeadNanos <= 0 ? null : pollLowestVirtualTime();
            next = next == null ? quickJobs.poll() : next;
            if (next == null) {
                break;
            }
            jobsPerEvaluator[evaluator]++;
            evaluators.get(evaluator).tell(next);
        }
        return this;
    }

    private @Nullable Job pollLowestVirtualTime() {
        for (Waiting next = waiting.poll(); next != null; next = waiting.poll()) {
            if (virtualTimes.containsKey(next.job().owner())) {
                virtualNow = Math.max(virtualNow, next.virtualTime());
                return next.job();
            }
        }
        return null;
    }

    /** The evaluator with the fewest jobs, or -1 if none should get another. */
    private int leastLoaded() {
        int best = 0;
        for (int evaluator = 1; evaluator < jobsPerEvaluator.length && jobsPerEvaluator[best] > 0; evaluator++) {
            if (jobsPerEvaluator[evaluator] < jobsPerEvaluator[best]) {
                best = evaluator;
            }
        }
        // When few jobs wait, none is put behind a running one, because another evaluator may become free first.
        int room = waiting.size() >= jobsPerEvaluator.length ? JOBS_PER_EVALUATOR : 1;
        return jobsPerEvaluator[best] < room ? best : -1;
    }
}
