package idpc.internal.budget;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Policy;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Values that can be made again, in memory that no other share needs. It evicts when another share asks for that
 * memory, and the collector may take its values from a full heap. Thread-safe.
 */
public final class MemoryCache<K, V> {
    private final MemoryBudget memory;
    private final ToLongFunction<V> bytesOf;
    private final Cache<K, V> values;
    private final Policy.Eviction<K, V> eviction;
    private long largestBytes;

    /**
     * An empty cache, which must be the only one in its account's share.
     *
     * @param keys says how keys are held, and nothing else
     */
    public MemoryCache(MemoryBudget memory, Caffeine<Object, Object> keys, ToLongFunction<V> bytesOf) {
        this.memory = memory;
        this.bytesOf = bytesOf;
        // Weights are in kilobytes, because Caffeine takes them as ints.
        values = keys.softValues()
                .executor(Runnable::run)
                .maximumWeight(0)
                .weigher((K key, V value) -> (int) (weighedBytes(value) >> 10))
                .build();
        eviction = values.policy().eviction().orElseThrow();
        memory.ledger().evict = this::evict;
    }

    private long weighedBytes(V value) {
        return (bytesOf.applyAsLong(value) | 1023) + 1;
    }

    public @Nullable V get(K key) {
        return values.getIfPresent(key);
    }

    /**
     * Adds a value, or weighs it again. A value in use would be made again at every step if it were turned away. So the
     * cache always has room for the newest, and passes its ceiling for two large ones if the plan has the memory free.
     */
    public synchronized void put(K key, V value) {
        long bytes = weighedBytes(value);
        largestBytes = Math.max(largestBytes, bytes);
        long free = memory.plan().size() - memory.plan().used() + memory.used();
        eviction.setMaximum(Math.max(bytes, Math.min(free, Math.max(memory.ceiling(), 2 * largestBytes))) >> 10);
        values.put(key, value);
        count();
    }

    private synchronized void evict(long bytes) {
        if (memory.used() > 0) {
            eviction.setMaximum(Math.max(0, memory.used() - bytes) >> 10);
            count();
        }
    }

    private void count() {
        values.cleanUp();
        memory.count((eviction.weightedSize().orElseThrow() << 10) - memory.used(), 0);
    }
}
