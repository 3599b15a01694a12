package idpc.internal.actors;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import idpc.internal.algorithm.Workspace;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.TimeSlice;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Runs steps, one at a time, on scratch arrays of its own. After an exception it restarts with new ones. */
final class Evaluator extends AbstractBehavior<EvaluatorPool.Job> {
    /** The only running solve gets a slice this many times as long, so that less time goes on messages. */
    private static final int SOLE_SOLVE_SLICE_FACTOR = 3;

    private final int index;
    private final ActorRef<EvaluatorPool.Message> pool;
    private Workspace workspace;
    private final Duration slice;
    private final SolverLoad load;

    private Evaluator(
            ActorContext<EvaluatorPool.Job> context,
            int index,
            ActorRef<EvaluatorPool.Message> pool,
            Workspace workspace,
            Duration slice,
            SolverLoad load) {
        super(context);
        this.load = load;
        this.index = index;
        this.pool = pool;
        this.workspace = workspace;
        this.slice = slice;
    }

    static Behavior<EvaluatorPool.Job> create(
            int index,
            ActorRef<EvaluatorPool.Message> pool,
            Supplier<Workspace> workspaces,
            Duration slice,
            SolverLoad load) {
        return Behaviors.supervise(Behaviors.<EvaluatorPool.Job>setup(
                        context -> new Evaluator(context, index, pool, workspaces.get(), slice, load)))
                .onFailure(SupervisorStrategy.restart());
    }

    @Override
    public Receive<EvaluatorPool.Job> createReceive() {
        return newReceiveBuilder().onAnyMessage(this::onJob).build();
    }

    private Behavior<EvaluatorPool.Job> onJob(EvaluatorPool.Job job) {
        workspace = workspace.renewedIfSmall();
        // When solves compete, they are charged processor time. By the wall clock, a solve would also be charged for a
        // garbage collection, and would then wait seconds for its next turn.
        LongSupplier clock = load.running() > load.evaluators() ? ThreadClock::nanos : System::nanoTime;
        long start = clock.getAsLong();
        try {
            job.step()
                    .run(
                            workspace,
                            TimeSlice.of(
                                    load.running() == 1 && job.owner() != null
                                            ? slice.multipliedBy(SOLE_SOLVE_SLICE_FACTOR)
                                            : slice));
        } catch (MemoryBudget.ExceededException refused) {
            pool.tell(new EvaluatorPool.Done(index, job, clock.getAsLong() - start, refused));
            return this;
        } catch (RuntimeException | Error failure) {
            pool.tell(new EvaluatorPool.Done(index, job, clock.getAsLong() - start, failure));
            // Wrapped, because Akka would end the whole process on an Error such as running out of memory.
            throw new IllegalStateException("A step failed", failure);
        }
        pool.tell(new EvaluatorPool.Done(index, job, clock.getAsLong() - start, null));
        return this;
    }

    /** The processor time of the calling thread. A class of its own, so that a lone solve never loads JMX. */
    private static final class ThreadClock {
        private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

        static long nanos() {
            return THREADS.isCurrentThreadCpuTimeSupported() ? THREADS.getCurrentThreadCpuTime() : System.nanoTime();
        }
    }
}
