package idpc.internal.service.live;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import idpc.internal.actors.LiveNetwork;
import idpc.internal.actors.Solver;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.Share;
import idpc.internal.live.Change;
import idpc.internal.live.Circuit;
import idpc.internal.live.CircuitSpec;
import idpc.internal.live.LiveEvent;
import idpc.internal.live.LiveReport;
import idpc.internal.live.LiveState;
import idpc.internal.live.Optimization;
import idpc.internal.live.Revision;
import idpc.internal.result.Checkpoint;
import idpc.internal.service.monitor.ServerEvents;
import idpc.internal.service.requests.Refusal;
import idpc.internal.store.Store;
import idpc.internal.task.TaskSpec;
import io.micrometer.core.instrument.Counter;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A live network in memory, with what the server keeps for it. Its futures complete on an actor's thread. Wherever a
 * method takes an {@code expected} revision, null stands for any. Thread-safe.
 */
public final class RunningNetwork {
    private static final int CIRCUITS_IN_SNAPSHOT = 100;

    /** What all of a server's live networks share. */
    record Shared(Solver solver, Store store, int mostCircuits, long searchMs, Counter changes, Counter moves) {}

    /** A socket's first frame. */
    public record Snapshot(@JsonUnwrapped Description description, List<Circuit> items) {}

    /** A snapshot, and the position among the events at which it was taken. */
    public record Watch(Snapshot snapshot, ServerEvents events, long position) {}

    private final String name;
    private final Shared shared;
    private final MemoryBudget memory;
    private final ServerEvents events = new ServerEvents();
    private final LiveNetwork network;
    private volatile NetworkHold hold;
    private volatile Consumer<LiveEvent> listener = event -> {};
    private volatile boolean watched;
    private volatile boolean removed;
    private volatile LiveReport.Counts counts = Description.NO_CIRCUITS;
    private volatile boolean countsAreStale = true;

    /** Takes over the hold, and closes it if the state cannot be made. Its time grows with the network. */
    RunningNetwork(Shared shared, StoredLive stored, NetworkHold hold, Function<LiveState.Setup, LiveState> make) {
        this.name = stored.name();
        this.shared = shared;
        this.hold = hold;
        memory = shared.solver().memory().open(Share.LIVE);
        try {
            LiveState state =
                    make.apply(new LiveState.Setup(shared.mostCircuits(), shared.searchMs(), memory, this::onEvent));
            hold.reserveFor(state.tasks());
            network = shared.solver().own(state, stored);
        } catch (RuntimeException | Error e) {
            release();
            throw e;
        }
    }

    private void onEvent(LiveEvent event) {
        countsAreStale = true;
        if (event instanceof LiveEvent.Changed changed) {
            shared.changes().increment(changed.count());
        } else if (event instanceof LiveEvent.Moved) {
            shared.moves().increment();
        }
        listener.accept(event);
        if (watched) {
            events.publish(event.type(), event);
        }
    }

    /** Sets the one listener besides the sockets. It is called while the network is lent out, so it must be quick. */
    public void listen(Consumer<LiveEvent> events) {
        listener = events;
    }

    /**
     * Holds the memory for what a task derives from the network. Call it within a request, before resolving the task.
     */
    public void reserveFor(TaskSpec task) {
        hold.reserveFor(Stream.of(task));
    }

    /** The newest. */
    public Revision revision() {
        return network.revision();
    }

    /** Completes at once, or, if asked to wait, once all earlier requests are settled and stored. */
    public CompletableFuture<?> settledIf(boolean waits) {
        return waits ? network.settled() : CompletableFuture.completedFuture(true);
    }

    /** Looks at the network, if asked only once it has settled. */
    public <T> CompletableFuture<T> read(boolean waits, Function<LiveState, T> look) {
        return settledIf(waits).thenCompose(settled -> network.read(look));
    }

    public CompletableFuture<Description> describe(boolean waits) {
        return read(waits, this::describe);
    }

    private Description describe(LiveState state) {
        LiveReport.Summary summary = state.report().summary();
        counts = summary.circuits();
        return new Description(name, summary, null);
    }

    /** No event can fall between the snapshot and the position, because one look takes both. */
    public CompletableFuture<Watch> watch() {
        return network.read(state -> {
            watched = true;
            List<Circuit> first =
                    state.report().circuits(null, true, 0, CIRCUITS_IN_SNAPSHOT).items();
            return new Watch(new Snapshot(describe(state), first), events, events.position());
        });
    }

    /** Completes with the new revision. A low disk does not refuse it, for the circuits are work already accepted. */
    public CompletableFuture<Long> change(List<@Nullable Change> changes, @Nullable Long expected) {
        return write(expected, state -> state.change(changes));
    }

    /** Completes with the number of circuits that are new. */
    public CompletableFuture<Integer> put(List<CircuitSpec> circuits, @Nullable Long expected) {
        shared.store().checkFreeSpace();
        return write(expected, state -> {
            hold.reserveFor(circuits.stream().map(CircuitSpec::task));
            return state.put(circuits);
        });
    }

    public CompletableFuture<Boolean> removeCircuit(String id, @Nullable Long expected) {
        return write(expected, state -> {
            state.remove(id);
            return true;
        });
    }

    /** Completes with a sentence that says what became of the placement. */
    CompletableFuture<String> apply(Optimization optimization, Checkpoint found) {
        return write(null, state -> state.apply(optimization, found));
    }

    /** Changes the network, and completes once that is stored. */
    public <T> CompletableFuture<T> write(@Nullable Long expected, Function<LiveState, T> change) {
        return network.write(state -> {
            if (removed) {
                throw Refusal.notFound("live network", name);
            }
            state.checkRevision(expected);
            countsAreStale = true;
            return change.apply(state);
        });
    }

    /** Completes once all that has happened so far is on disk. */
    CompletableFuture<Boolean> saved() {
        return network.write(state -> true);
    }

    /** Moves to another topology, and takes over its hold. It must not run beside another such move, or a stop. */
    CompletableFuture<Boolean> moveTo(NetworkHold next, @Nullable String capacity, @Nullable Long expected) {
        NetworkHold earlier = hold;
        // The circuits stay on the same copy of a network, even if a repair has had it read again.
        NetworkHold chosen = next.id().equals(earlier.id()) ? earlier : next;
        return write(expected, state -> {
                    chosen.reserveFor(state.tasks());
                    state.replaceTopology(chosen.id(), chosen.network(), capacity);
                    hold = chosen;
                    return true;
                })
                .whenComplete((moved, failure) -> (hold.equals(next) ? earlier : next).close());
    }

    /** Refuses all later changes, unless the revision is not the expected one. */
    CompletableFuture<?> seal(@Nullable Long expected) {
        return expected == null
                ? CompletableFuture.completedFuture(true)
                : network.read(state -> {
                    state.checkRevision(expected);
                    removed = true;
                    return true;
                });
    }

    /** As of the last {@link #recount} or description. */
    LiveReport.Counts counts() {
        return counts;
    }

    void recount() {
        if (countsAreStale) {
            countsAreStale = false;
            CompletableFuture<?> unused = describe(false);
        }
    }

    void forgetClosedSockets() {
        events.wake();
    }

    /** Ends its sockets and gives back all that it holds. Completes once nothing more will be stored. */
    CompletableFuture<Void> stop() {
        return network.close().thenRun(this::release);
    }

    private void release() {
        events.end();
        memory.close();
        hold.close();
    }
}
