package idpc.internal.pcep;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/**
 * Starts requests in their order, with only so many under way. A live network refuses requests past its own limit,
 * which routers that synchronise together would reach. The sessions' limits bound what waits here. Thread-safe.
 */
final class RequestQueue {
    private final int mostUnderWay;
    private final Executor executor;
    private final Queue<CompletableFuture<Boolean>> waiting = new ArrayDeque<>();
    private int underWay;

    RequestQueue(int mostUnderWay, Executor executor) {
        this.mostUnderWay = mostUnderWay;
        this.executor = executor;
    }

    synchronized <T> CompletableFuture<T> submit(Supplier<CompletableFuture<T>> request) {
        CompletableFuture<Boolean> turn = new CompletableFuture<>();
        CompletableFuture<T> done = turn.thenCompose(begun -> request.get());
        // On another thread, so that a row of requests that fail at once does not overflow the stack.
        CompletableFuture<?> unused = done.whenCompleteAsync((value, failure) -> startNext(), executor);
        if (underWay < mostUnderWay) {
            underWay++;
            turn.complete(true);
        } else {
            waiting.add(turn);
        }
        return done;
    }

    private synchronized void startNext() {
        if (waiting.isEmpty()) {
            underWay--;
        } else {
            waiting.remove().complete(true);
        }
    }
}
