package idpc.internal.actors;

import akka.actor.typed.ActorRef;
import idpc.internal.algorithm.Search;
import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.StoppingRules;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A handle on a submitted solve. Any thread may use it. */
public final class Solve {
    private static final Logger LOG = LoggerFactory.getLogger(Solve.class);

    private final Supplier<Search> search;
    private final StoppingRules stopping;
    private final Consumer<SolveEvent> listener;
    private final ActorRef<SolveRegistry.Message> registry;
    private final CompletableFuture<SolveEvent.Finished> finished = new CompletableFuture<>();

    Solve(
            Supplier<Search> search,
            StoppingRules stopping,
            Consumer<SolveEvent> listener,
            ActorRef<SolveRegistry.Message> registry) {
        this.search = search;
        this.stopping = stopping;
        this.listener = listener;
        this.registry = registry;
    }

    /** Completes normally however the solve ends, after the listener has heard of it. */
    public CompletableFuture<SolveEvent.Finished> finished() {
        return finished;
    }

    /** Asks the solve to stop and keep its best so far. Does nothing to one that has finished. */
    public void cancel() {
        registry.tell(new SolveRegistry.Cancel(this));
    }

    Search newSearch() {
        return search.get();
    }

    StoppingRules stopping() {
        return stopping;
    }

    void tell(SolveEvent event) {
        try {
            listener.accept(event);
        } catch (RuntimeException | Error e) {
            LOG.error("A solve's listener failed", e);
        }
        if (event instanceof SolveEvent.Finished end) {
            finished.complete(end);
        }
    }

    /** Logs why a solve failed, and says it in a sentence for the user. */
    static String explain(Throwable thrown) {
        Throwable failure = ExceptionUtils.getRootCause(thrown);
        if (failure instanceof MemoryBudget.ExceededException) {
            return String.valueOf(failure.getMessage());
        }
        LOG.error("A solve failed", failure);
        return failure instanceof OutOfMemoryError
                ? "The solve ran out of memory. Give Java more, as in JAVA_OPTS=-Xmx8g."
                : "The solve failed with " + failure;
    }
}
