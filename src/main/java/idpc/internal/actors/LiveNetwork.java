package idpc.internal.actors;

import akka.actor.typed.ActorRef;
import idpc.internal.live.Declined;
import idpc.internal.live.Journal;
import idpc.internal.live.LiveState;
import idpc.internal.live.Revision;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * A handle on the actor that owns a {@link LiveState}. Requests run one at a time, in the order in which they were
 * made. Their futures complete on an actor's thread, so whatever follows them must be quick or go elsewhere.
 * Thread-safe.
 */
public final class LiveNetwork {
    private static final int MOST_REQUESTS = 10_000;

    /** Where a live network keeps itself. It gets one delta at a time, and gets one that failed again. */
    public interface Storage {
        Storage NONE = delta -> CompletableFuture.completedFuture(true);

        CompletionStage<?> save(Journal.Delta delta);
    }

    private final LiveState state;
    private final ActorRef<LiveActor.Message> actor;
    private final Set<CompletableFuture<?>> unanswered = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    LiveNetwork(LiveState state, ActorRef<LiveActor.Message> actor) {
        this.state = state;
        this.actor = actor;
    }

    /** The newest revision, which may not be on disk yet. */
    public Revision revision() {
        return state.revision();
    }

    /** Looks at the network, and must not change it. */
    public <T> CompletableFuture<T> read(Function<LiveState, T> look) {
        return ask(LiveActor.Kind.READ, look);
    }

    /** Changes the network, and completes once that is stored. While the storage fails, it fails without a change. */
    public <T> CompletableFuture<T> write(Function<LiveState, T> change) {
        return ask(LiveActor.Kind.WRITE, change);
    }

    /** Completes, with the revision, once all that earlier requests have set off is settled and stored. */
    public CompletableFuture<Long> settled() {
        return ask(LiveActor.Kind.WAIT, live -> live.revision().number());
    }

    @SuppressWarnings("CollectionUndefinedEquality") // A CompletableFuture equals only itself.
    private <T> CompletableFuture<T> ask(LiveActor.Kind kind, Function<LiveState, T> work) {
        if (unanswered.size() >= MOST_REQUESTS) {
            return CompletableFuture.failedFuture(
                    new Declined(Declined.Kind.BUSY, "the live network has " + MOST_REQUESTS + " requests waiting"));
        }
        CompletableFuture<T> reply = new CompletableFuture<>();
        unanswered.add(reply);
        CompletableFuture<?> unused = reply.whenComplete((value, failure) -> unanswered.remove(reply));
        if (closed) {
            reply.completeExceptionally(gone());
        }
        actor.tell(new LiveActor.Request<>(kind, work, reply));
        return reply;
    }

    private static Declined gone() {
        return new Declined(Declined.Kind.NOT_FOUND, "the live network has been removed");
    }

    /**
     * Declines all requests that have no answer yet, and stops the actor. Completes once nothing more will be stored.
     */
    public CompletableFuture<Boolean> close() {
        closed = true;
        unanswered.forEach(reply -> reply.completeExceptionally(gone()));
        CompletableFuture<Boolean> stopped = new CompletableFuture<>();
        actor.tell(new LiveActor.Stop(stopped));
        return stopped;
    }
}
