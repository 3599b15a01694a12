package idpc.internal.service.networks;

import idpc.internal.format.input.ReadBudget;
import idpc.internal.message.InputException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Three threads that read network files, for small, medium and large ones. A file's size does not tell what it will cost, so it
 * begins in the first lane that it might fit, and starts again in the next if it exceeds that lane's budget. A large or hostile
 * file thus holds up a small one only briefly, and all reading together stays within the sum of three budgets. Thread-safe.
 */
final class ParserLanes {
    /** What is done with a file. It runs again from its start after it has thrown {@link ReadBudget.Exceeded}. */
    interface Reading<T> {
        T within(ReadBudget budget, boolean lastLane);
    }

    /** A lane before the last. Its memory is the setting divided by {@code memoryDivisor}. */
    private record QuickLane(long fileBytes, int memoryDivisor, Duration time) {}

    private static final List<QuickLane> QUICK_LANES = List.of(
            new QuickLane(256 << 10, 32, Duration.ofMillis(500)), new QuickLane(32 << 20, 8, Duration.ofSeconds(3)));

    /** The smallest waiting file goes first. */
    private record Turn(long fileBytes, long arrival, Runnable work) implements Runnable, Comparable<Turn> {
        @Override
        public void run() {
            work.run();
        }

        @Override
        public int compareTo(Turn other) {
            return Comparator.comparingLong(Turn::fileBytes)
                    .thenComparingLong(Turn::arrival)
                    .compare(this, other);
        }
    }

    private final long memoryBytes;
    private final AtomicLong arrivals = new AtomicLong();
    private final List<ExecutorService> threads =
            Stream.of("small", "medium", "large").map(ParserLanes::thread).toList();

    ParserLanes(long memoryBytes) {
        this.memoryBytes = memoryBytes;
    }

    /** Fails with an {@link InputException} that names the limit if the file needs more than {@code mostBytes} of memory. */
    <T> CompletableFuture<T> read(Path file, long mostBytes, Reading<T> reading) {
        // The first lane finds the size, because the caller may not block.
        return inLane(0, 0, () -> file.toFile().length()).thenCompose(size -> readFrom(0, size, mostBytes, reading));
    }

    private <T> CompletableFuture<T> readFrom(int lane, long fileBytes, long mostBytes, Reading<T> reading) {
        if (lane == QUICK_LANES.size()) {
            return inLane(lane, fileBytes, () -> {
                try {
                    return reading.within(ReadBudget.ofMemory(mostBytes), true);
                } catch (ReadBudget.Exceeded e) {
                    throw new InputException(
                            "reading the network takes more memory than the limit of " + (mostBytes >> 20)
                                    + " MB (idpc.server.parse-memory), or its names more than half of that");
                }
            });
        }
        QuickLane quick = QUICK_LANES.get(lane);
        if (fileBytes > quick.fileBytes()) {
            return readFrom(lane + 1, fileBytes, mostBytes, reading);
        }
        return inLane(
                        lane,
                        fileBytes,
                        () -> reading.within(
                                new ReadBudget(memoryBytes / quick.memoryDivisor(), quick.fileBytes(), quick.time()),
                                false))
                .exceptionallyCompose(failure -> failure.getCause() instanceof ReadBudget.Exceeded
                        ? readFrom(lane + 1, fileBytes, mostBytes, reading)
                        : CompletableFuture.failedFuture(failure));
    }

    private <T> CompletableFuture<T> inLane(int lane, long fileBytes, Supplier<T> work) {
        return CompletableFuture.supplyAsync(
                work, task -> threads.get(lane).execute(new Turn(fileBytes, arrivals.getAndIncrement(), task)));
    }

    void close() {
        threads.forEach(ExecutorService::shutdownNow);
    }

    private static ExecutorService thread(String name) {
        return new ThreadPoolExecutor(
                1,
                1,
                0,
                TimeUnit.SECONDS,
                new PriorityBlockingQueue<>(),
                work -> new Thread(work, "idpc-parser-" + name));
    }
}
