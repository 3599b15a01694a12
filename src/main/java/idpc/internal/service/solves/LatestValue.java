package idpc.internal.service.solves;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/**
 * The newest value of something that changes, for watchers who each go at their own pace. Nothing is queued: a watcher
 * that falls behind skips to the newest value, and one that stalls costs the writer nothing. Thread-safe.
 */
public final class LatestValue<T> {
    private T value;
    private CompletableFuture<T> next = new CompletableFuture<>();

    LatestValue(T value) {
        this.value = value;
    }

    public synchronized T get() {
        return value;
    }

    /** Completes with the newest value as soon as that is another object than {@code seen}. */
    @SuppressWarnings("ReferenceEquality")
    public synchronized CompletionStage<T> after(T seen) {
        return value == seen ? next : CompletableFuture.completedFuture(value);
    }

    void set(T newest) {
        CompletableFuture<T> waiting;
        synchronized (this) {
            value = newest;
            waiting = next;
            next = new CompletableFuture<>();
        }
        waiting.complete(newest);
    }
}
