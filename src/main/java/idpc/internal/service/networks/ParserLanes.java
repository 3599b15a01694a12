package idpc.internal.service.networks;

import idpc.internal.budget.MemoryBudget;
import idpc.internal.budget.MemoryPlan;
import idpc.internal.budget.Share;
import idpc.internal.format.input.ReadBudget;
import idpc.internal.message.InputException;
import idpc.internal.service.networks.LoadedNetworks.Claim;
import idpc.internal.service.requests.Refusal;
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
 * Three threads that read network files, for small, medium and large ones. A file's size does not tell what it will
 * cost, so it begins in the first lane that it might fit, and starts again in the next if it exceeds that lane's
 * budget. A large or hostile file thus holds up a small one only briefly. Thread-safe.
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

    private final MemoryPlan plan;
    private final AtomicLong arrivals = new AtomicLong();
    private final List<ExecutorService> threads =
            Stream.of("small", "medium", "large").map(ParserLanes::thread).toList();

    ParserLanes(MemoryPlan plan) {
        this.plan = plan;
    }

    /**
     * Reads a file. It fails with an {@link InputException} if that needs more than {@code mostBytes} of memory, and
     * with a {@link Refusal} if other work has the memory.
     */
    <T> CompletableFuture<T> read(Path file, long mostBytes, Claim claim, Reading<T> reading) {
        // The first lane finds the size, because the caller may not block.
        return inLane(0, 0, () -> file.toFile().length())
                .thenCompose(size -> readFrom(0, size, mostBytes, claim, reading));
    }

    private <T> CompletableFuture<T> readFrom(
            int lane, long fileBytes, long mostBytes, Claim claim, Reading<T> reading) {
        if (lane == QUICK_LANES.size()) {
            return inLane(lane, fileBytes, () -> {
                ReadBudget budget = ReadBudget.ofMemory(mostBytes);
                try {
                    return counted(budget, claim, reading, true);
                } catch (ReadBudget.Exceeded e) {
                    throw budget.wasRefused()
                            ? Refusal.noMemory(Share.READING)
                            : new InputException(
                                    "reading the network takes more memory than the limit of " + (mostBytes >> 20)
                                            + " MB (idpc.server.parse-memory), or its names more than half of that");
                }
            });
        }
        QuickLane quick = QUICK_LANES.get(lane);
        if (fileBytes > quick.fileBytes()) {
            return readFrom(lane + 1, fileBytes, mostBytes, claim, reading);
        }
        long memoryBytes = plan.ceiling(Share.READING) / quick.memoryDivisor();
        return inLane(
                        lane,
                        fileBytes,
                        () -> counted(
                                new ReadBudget(memoryBytes, quick.fileBytes(), quick.time()), claim, reading, false))
                .exceptionallyCompose(failure -> failure.getCause() instanceof ReadBudget.Exceeded
                        ? readFrom(lane + 1, fileBytes, mostBytes, claim, reading)
                        : CompletableFuture.failedFuture(failure));
    }

    private <T> T counted(ReadBudget budget, Claim claim, Reading<T> reading, boolean lastLane) {
        try (MemoryBudget memory = plan.open(Share.READING)) {
            return reading.within(claim.cover(budget, memory), lastLane);
        }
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
