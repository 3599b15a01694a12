package idpc.internal.actors;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import idpc.internal.algorithm.SolveRequest;
import idpc.internal.algorithm.Step;
import idpc.internal.algorithm.Workspace;
import idpc.internal.budget.TimeSlice;
import idpc.internal.live.Declined;
import idpc.internal.live.Journal;
import idpc.internal.live.LiveState;
import idpc.internal.live.Searches;
import idpc.internal.message.InputException;
import idpc.internal.result.Checkpoint;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Owns a live network. It does none of the work itself: it lends the state to one evaluator at a time, for a turn in
 * which the waiting requests are applied and then some searches run. Meanwhile it gathers the next requests, so a burst
 * becomes one turn and one write. A reply that promises something waits until the storage has it.
 */
final class LiveActor extends AbstractBehavior<LiveActor.Message> {
    sealed interface Message {}

    enum Kind {
        READ,
        WRITE,
        WAIT
    }

    record Request<T>(Kind kind, Function<LiveState, T> work, CompletableFuture<T> reply) implements Message {}

    record Stop(CompletableFuture<Boolean> stopped) implements Message {}

    private record TurnEnded(Turn turn) implements Message {}

    private record Saved(@Nullable Throwable failure) implements Message {}

    private record SaveAgain() implements Message {}

    private record Reply<T>(CompletableFuture<T> future, T value) {
        void give() {
            future.complete(value);
        }
    }

    private static final Logger LOG = LoggerFactory.getLogger(LiveActor.class);
    private static final Duration BEFORE_SAVING_AGAIN = Duration.ofSeconds(2);

    private final LiveState state;
    private final LiveNetwork.Storage storage;
    private final Solver solver;
    private final ActorRef<Message> self;
    /** The actor adds to it, and a turn takes from it for as long as its slice lasts. */
    private final Queue<Request<?>> requests = new ConcurrentLinkedQueue<>();
    /** Replies that wait for the next delta. They are lent with the state. */
    private final List<Reply<?>> unsaved = new ArrayList<>();

    private List<Reply<?>> beingSaved = List.of();
    private Journal.@Nullable Delta saving;
    private @Nullable Throwable storageFailure;
    private @Nullable Stop stop;
    /** Whether it waits to try a failed write again. */
    private boolean retrying;

    private boolean lent;
    /** Whether the state may have work, or something unsaved. */
    private boolean wantsTurn = true;

    private LiveActor(ActorContext<Message> context, LiveState state, LiveNetwork.Storage storage, Solver solver) {
        super(context);
        this.state = state;
        this.storage = storage;
        this.solver = solver;
        this.self = context.getSelf();
        goOn();
    }

    static Behavior<Message> create(LiveState state, LiveNetwork.Storage storage, Solver solver) {
        return Behaviors.setup(context -> new LiveActor(context, state, storage, solver));
    }

    @Override
    public Receive<Message> createReceive() {
        return newReceiveBuilder()
                .onMessage(Request.class, request -> {
                    requests.add(request);
                    return goOn();
                })
                .onMessage(TurnEnded.class, this::onTurnEnded)
                .onMessage(Saved.class, this::onSaved)
                .onMessage(SaveAgain.class, again -> save())
                .onMessage(Stop.class, asked -> {
                    stop = asked;
                    return goOn();
                })
                .build();
    }

    private Behavior<Message> goOn() {
        if (stop != null) {
            boolean quiet = !lent && (saving == null || retrying);
            return quiet && stop.stopped().complete(true) ? Behaviors.stopped() : this;
        }
        if (!lent && (wantsTurn || !requests.isEmpty())) {
            lent = true;
            wantsTurn = false;
            solver.askForTurn(new Turn(saving == null, storageFailure));
        }
        return this;
    }

    private Behavior<Message> onTurnEnded(TurnEnded ended) {
        Turn turn = ended.turn();
        lent = false;
        wantsTurn |= state.hasWork() || turn.maySave != turn.tookUnsaved;
        turn.answers.forEach(Runnable::run);
        if (turn.tookUnsaved) {
            beingSaved = List.copyOf(unsaved);
            unsaved.clear();
            saving = turn.delta;
            if (saving != null) {
                return save();
            }
            beingSaved.forEach(Reply::give);
            beingSaved = List.of();
        }
        if (storageFailure != null) {
            fail(unsaved, storageFailure);
            unsaved.clear();
        }
        return goOn();
    }

    private Behavior<Message> save() {
        Journal.Delta delta = requireNonNull(saving);
        if (stop == null || !retrying) {
            retrying = false;
            getContext()
                    .pipeToSelf(
                            CompletableFuture.completedFuture(delta).thenCompose(storage::save),
                            (done, failure) -> new Saved(failure));
        }
        return goOn();
    }

    private Behavior<Message> onSaved(Saved saved) {
        storageFailure = saved.failure();
        if (storageFailure == null) {
            beingSaved.forEach(Reply::give);
            saving = null;
        } else {
            fail(beingSaved, storageFailure);
            getContext().scheduleOnce(BEFORE_SAVING_AGAIN, self, new SaveAgain());
            retrying = true;
        }
        beingSaved = List.of();
        // Turns during the write could not take what they changed.
        wantsTurn = true;
        return goOn();
    }

    private static void fail(List<Reply<?>> replies, Throwable failure) {
        replies.forEach(reply -> reply.future().completeExceptionally(failure));
    }

    /** One evaluator's time with the state. */
    private final class Turn implements Step {
        final boolean maySave;
        final @Nullable Throwable knownFailure;
        /** What needs no storage. The actor gives these, so that no client's code runs while the state is lent. */
        final List<Runnable> answers = new ArrayList<>();

        Journal.@Nullable Delta delta;

        /** False too if the turn threw, so that no reply promises what was not taken. */
        boolean tookUnsaved;

        Turn(boolean maySave, @Nullable Throwable knownFailure) {
            this.maySave = maySave;
            this.knownFailure = knownFailure;
        }

        @Override
        public void run(Workspace workspace, TimeSlice slice) {
            try {
                for (Request<?> next = requests.poll(); next != null; next = slice.isOver() ? null : requests.poll()) {
                    apply(next);
                }
                state.work(searchesIn(workspace), slice);
                delta = maySave ? state.takeUnsaved() : null;
                tookUnsaved = maySave;
            } finally {
                self.tell(new TurnEnded(this));
            }
        }

        private <T> void apply(Request<T> request) {
            CompletableFuture<T> reply = request.reply();
            try {
                if (request.kind() == Kind.WAIT) {
                    state.whenSettled(
                            () -> unsaved.add(new Reply<>(reply, request.work().apply(state))));
                } else if (request.kind() == Kind.READ) {
                    answers.add(new Reply<>(reply, request.work().apply(state))::give);
                } else if (knownFailure != null) {
                    answers.add(() -> reply.completeExceptionally(knownFailure));
                } else if (!reply.isDone()) {
                    unsaved.add(new Reply<>(reply, request.work().apply(state)));
                }
            } catch (RuntimeException | OutOfMemoryError e) {
                if (!(e instanceof InputException || e instanceof Declined)) {
                    LOG.error("A request to a live network failed", e);
                }
                answers.add(() -> reply.completeExceptionally(e));
            }
        }

        private Searches searchesIn(Workspace workspace) {
            return new Searches() {
                @Override
                public @Nullable Checkpoint atOnce(SolveRequest request) {
                    return solver.searchOnce(request, workspace);
                }

                @Override
                public CompletionStage<Checkpoint.TaskState> atLength(SolveRequest request) {
                    return solver.submit(request, event -> {})
                            .finished()
                            .thenApply(end -> end.last() == null
                                    ? Checkpoint.TaskState.NOTHING
                                    : end.last().checkpoint().tasks().get(0));
                }

                @Override
                public void later(Runnable work) {
                    self.tell(new Request<>(
                            Kind.READ,
                            live -> {
                                work.run();
                                return true;
                            },
                            new CompletableFuture<>()));
                }
            };
        }

        @Override
        public void commit() {}
    }
}
