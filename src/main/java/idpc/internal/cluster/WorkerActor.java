package idpc.internal.cluster;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.receptionist.Receptionist;
import idpc.internal.actors.Solver;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A worker's end of the protocol. It finds the server, asks it for work, and stops when the server is gone. */
final class WorkerActor extends AbstractBehavior<WorkerActor.Message> {
    private static final Logger LOG = LoggerFactory.getLogger(WorkerActor.class);
    private static final Duration OFFER_INTERVAL = Duration.ofSeconds(1);

    /** The most attempts that one message of assignments can safely list. */
    private static final int MOST_ATTEMPTS = 4096;

    sealed interface Message {}

    private record ServerListing(Receptionist.Listing listing) implements Message {}

    private record Assignments(Protocol.Assigned assigned) implements Message {}

    private record Tick() implements Message {}

    private final Solver solver;
    private final NetworkCache cache;
    private final int maxAttempts;
    private final long evaluationsBefore;
    private final ActorRef<Protocol.Assigned> inbox;
    private final Map<Long, SolveAttempt> attempts = new HashMap<>();
    private @Nullable ServerChannel channel;
    private boolean joinLogged;
    private boolean anyEndedSinceOffer;
    private volatile boolean member = true;

    private WorkerActor(ActorContext<Message> context, Solver solver, NetworkCache cache, int maxRunning) {
        super(context);
        this.solver = solver;
        this.cache = cache;
        this.maxAttempts = Math.min(MOST_ATTEMPTS, maxRunning);
        this.evaluationsBefore = solver.load().evaluations();
        // A child and not an adapter, because the server must be able to watch it.
        ActorRef<Message> self = context.getSelf();
        this.inbox = context.spawn(
                Behaviors.<Protocol.Assigned>receiveMessage(assigned -> {
                    self.tell(new Assignments(assigned));
                    return Behaviors.same();
                }),
                "inbox");
        context.getSystem()
                .receptionist()
                .tell(Receptionist.subscribe(
                        ServerActor.KEY, context.messageAdapter(Receptionist.Listing.class, ServerListing::new)));
    }

    static Behavior<Message> create(Solver solver, NetworkCache cache, int maxRunning) {
        return Behaviors.setup(context -> Behaviors.withTimers(timers -> {
            timers.startTimerWithFixedDelay(new Tick(), OFFER_INTERVAL);
            return new WorkerActor(context, solver, cache, maxRunning);
        }));
    }

    @Override
    public Receive<Message> createReceive() {
        return newReceiveBuilder()
                .onMessage(ServerListing.class, this::onServerListing)
                .onMessage(Assignments.class, this::onAssignments)
                .onMessage(Tick.class, tick -> offer())
                .onSignal(Terminated.class, gone -> Behaviors.stopped())
                .onSignal(PostStop.class, this::onPostStop)
                .build();
    }

    private Behavior<Message> onServerListing(ServerListing found) {
        for (ActorRef<Protocol> server : found.listing().getServiceInstances(ServerActor.KEY)) {
            if (channel == null) {
                channel = new ServerChannel(server, getContext().getSystem());
                getContext().watch(server);
            }
        }
        return offer();
    }

    /**
     * Tells the server how many solves this worker can hold.
     *
     * <p>The base is one more than the evaluators. The spare solve hides the network's delay, and the rest of a batch
     * stays queued for whichever worker is free first. A solve that has run for over a second adds one place, so that
     * it does not block a small solve. It adds two if no solve has ended since the last offer, so that the capacity
     * grows quickly when all solves are long.
     */
    private Behavior<Message> offer() {
        if (channel != null) {
            int evaluators = solver.load().evaluators();
            long longRunning = attempts.values().stream()
                    .filter(attempt -> attempt.age().compareTo(OFFER_INTERVAL) > 0)
                    .count();
            int capacity = (int) Math.min(maxAttempts, evaluators + 1 + (anyEndedSinceOffer ? 1 : 2) * longRunning);
            anyEndedSinceOffer = false;
            channel.server()
                    .tell(new Protocol.Offer(
                            inbox, capacity, evaluators, solver.load().evaluations() - evaluationsBefore));
        }
        return this;
    }

    private Behavior<Message> onAssignments(Assignments assignments) {
        if (!joinLogged) {
            joinLogged = true;
            LOG.info("Joined the cluster");
        }
        Set<Long> assigned = Set.copyOf(assignments.assigned().attempts());
        for (long number : List.copyOf(attempts.keySet())) {
            if (!assigned.contains(number)) {
                requireNonNull(attempts.remove(number)).drop();
                anyEndedSinceOffer = true;
            }
        }
        for (long number : assignments.assigned().attempts()) {
            if (!attempts.containsKey(number)) {
                SolveAttempt attempt = new SolveAttempt(number, requireNonNull(channel));
                attempts.put(number, attempt);
                attempt.start(solver, cache, () -> member);
            }
        }
        assignments
                .assigned()
                .cancelled()
                .forEach(number -> requireNonNull(attempts.get(number)).cancel());
        return this;
    }

    private Behavior<Message> onPostStop(PostStop signal) {
        member = false;
        attempts.values().forEach(SolveAttempt::drop);
        LOG.info("Left the cluster");
        return this;
    }
}
