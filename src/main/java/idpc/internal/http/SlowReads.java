package idpc.internal.http;

import idpc.internal.service.requests.Refusal;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Runs the requests that look through a whole network, such as a node search. They have threads of their own, so that
 * they never hold up the accepting of a solve. Thread-safe.
 */
final class SlowReads implements AutoCloseable {
    static final int MOST_UNDER_WAY = 256;

    private final Semaphore places = new Semaphore(MOST_UNDER_WAY);
    private final ExecutorService threads = Executors.newFixedThreadPool(
            Math.max(2, Runtime.getRuntime().availableProcessors() / 2), work -> new Thread(work, "idpc-slow-reads"));

    /**
     * Loads something, and then reads it on one of these threads.
     *
     * @throws Refusal if too many reads are under way; nothing is loaded then
     */
    <T, R> CompletionStage<R> run(Supplier<CompletionStage<T>> load, Function<T, R> read) {
        if (!places.tryAcquire()) {
            throw new Refusal(Refusal.Kind.BUSY, MOST_UNDER_WAY + " requests that read a whole network are under way");
        }
        return CompletableFuture.completedFuture(load)
                .thenCompose(Supplier::get)
                .thenApplyAsync(read, threads)
                .whenComplete((result, failure) -> places.release());
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
