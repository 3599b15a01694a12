package idpc.internal.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import idpc.internal.actors.SolveEvent;
import idpc.internal.message.Numbers;
import idpc.internal.result.Json;
import idpc.internal.result.SolveState;
import idpc.internal.service.monitor.WorkerInfo;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Assigns solves to workers. Each assignment is a numbered attempt. Only the events of a solve's current attempt count,
 * so a solve that ran twice still has exactly one outcome. Thread-safe.
 */
final class Dispatcher {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);

    /**
     * A solve fails once this many workers in a row were lost while it got no further, because it may be what crashes
     * them.
     */
    static final int MOST_ATTEMPTS = 10;

    private static final Duration CANCEL_TIMEOUT = Duration.ofSeconds(2);

    /** A solve that is waiting, or out on a worker. */
    private static final class Entry {
        final RemoteSolve solve;
        final Consumer<SolveEvent> listener;
        final CompletableFuture<Boolean> cancelled = new CompletableFuture<>();
        int attempts;
        long spentMsBefore;
        private byte @Nullable [] jobJson;

        Entry(RemoteSolve solve, Consumer<SolveEvent> listener) {
            this.solve = solve;
            this.listener = listener;
        }

        /**
         * The job as JSON. It is serialized when a worker first asks, because a solve that runs on this node never
         * needs it.
         */
        synchronized byte[] jobJson() {
            if (jobJson == null) {
                jobJson = Json.write(solve.job()).getBytes(UTF_8);
            }
            return jobJson;
        }

        /** Counts a lost worker, and drops the serialized job so that the next worker gets the last checkpoint. */
        synchronized void loseWorker() {
            jobJson = null;
            attempts = solve.spentMs() > spentMsBefore ? 0 : attempts + 1;
            spentMsBefore = solve.spentMs();
        }

        SolveEvent.Finished cancellation() {
            return solve.ended(SolveState.CANCELLED, null);
        }
    }

    private static final class Worker {
        final Consumer<Protocol.Assigned> send;
        final Map<Long, Entry> attempts = new LinkedHashMap<>();
        int capacity;
        int evaluators;
        long evaluations;
        long completed;

        Worker(Consumer<Protocol.Assigned> send) {
            this.send = send;
        }

        double load() {
            return (double) attempts.size() / evaluators;
        }

        boolean isFull() {
            return attempts.size() >= capacity;
        }

        void sendAssignments() {
            send.accept(new Protocol.Assigned(
                    List.copyOf(attempts.keySet()),
                    attempts.entrySet().stream()
                            .filter(attempt -> attempt.getValue().cancelled.isDone())
                            .map(Map.Entry::getKey)
                            .toList()));
        }
    }

    private final LongConsumer countEvaluations;
    private final Map<String, Worker> workers = new TreeMap<>();
    private final Deque<Entry> waiting = new ArrayDeque<>();
    private long lastAttempt;
    private boolean closed;

    Dispatcher(LongConsumer countEvaluations) {
        this.countEvaluations = countEvaluations;
    }

    /** Queues a solve, and returns the action that cancels it. While there is no worker, it runs on this node. */
    synchronized Runnable submit(RemoteSolve solve, Consumer<SolveEvent> listener) {
        Entry entry = new Entry(solve, listener);
        waiting.add(entry);
        dispatch();
        return () -> cancel(entry);
    }

    synchronized void offer(String address, Protocol.Offer offer, Consumer<Protocol.Assigned> send) {
        Worker worker = workers.computeIfAbsent(address, unused -> {
            LOG.info("Worker {} joined with {}", address, Numbers.count(offer.evaluators(), "evaluator"));
            return new Worker(send);
        });
        countEvaluations.accept(Math.max(0, offer.evaluations() - worker.evaluations));
        worker.evaluations = offer.evaluations();
        worker.capacity = offer.capacity();
        worker.evaluators = offer.evaluators();
        worker.sendAssignments();
        dispatch();
    }

    /** Removes a lost worker, and puts its solves at the front of the queue. */
    synchronized void removeWorker(String address) {
        Worker worker = workers.remove(address);
        if (worker == null || closed) {
            return;
        }
        LOG.info("Worker {} is gone; {} will go on elsewhere", address, Numbers.count(worker.attempts.size(), "solve"));
        for (Entry entry : worker.attempts.values()) {
            entry.loseWorker();
            if (entry.cancelled.isDone()) {
                entry.listener.accept(entry.cancellation());
            } else if (entry.attempts == MOST_ATTEMPTS) {
                entry.listener.accept(entry.solve.ended(
                        SolveState.FAILED, "Each of the " + MOST_ATTEMPTS + " workers that ran the solve was lost."));
            } else {
                waiting.addFirst(entry);
            }
        }
        dispatch();
    }

    synchronized boolean isCurrent(long attempt) {
        return workerOf(attempt) != null;
    }

    /** The attempt's job as JSON, or null if the attempt is no longer current. */
    byte @Nullable [] jobJson(long attempt) {
        Entry entry = entryOf(attempt);
        return entry == null ? null : entry.jobJson();
    }

    private synchronized @Nullable Entry entryOf(long attempt) {
        Worker worker = workerOf(attempt);
        return worker == null ? null : worker.attempts.get(attempt);
    }

    /** Passes a worker's report on to its solve. Checking the routes takes a while, so it happens outside the lock. */
    void onReport(long attempt, Protocol.LatestEvent report) {
        Entry entry = entryOf(attempt);
        if (entry != null) {
            onEvent(attempt, entry.solve.eventOf(report));
        }
    }

    private synchronized void onEvent(long attempt, SolveEvent event) {
        Worker worker = workerOf(attempt);
        if (worker == null) {
            return;
        }
        if (event instanceof SolveEvent.Finished outcome) {
            worker.completed++;
            end(worker, attempt, outcome);
        } else {
            requireNonNull(worker.attempts.get(attempt)).listener.accept(event);
        }
    }

    synchronized List<WorkerInfo> workers() {
        return workers.entrySet().stream()
                .map(entry -> new WorkerInfo(
                        entry.getKey(),
                        entry.getValue().attempts.size(),
                        entry.getValue().completed,
                        entry.getValue().evaluators))
                .toList();
    }

    /** Stops assigning solves. Unfinished ones stay on disk for the next start. */
    synchronized void close() {
        closed = true;
        workers.clear();
    }

    private synchronized void cancel(Entry entry) {
        entry.cancelled.complete(true);
        if (waiting.remove(entry)) {
            entry.listener.accept(entry.cancellation());
        }
        for (Worker worker : workers.values()) {
            worker.attempts.forEach((attempt, held) -> {
                if (held.equals(entry)) {
                    worker.sendAssignments();
                    CompletableFuture.delayedExecutor(CANCEL_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)
                            .execute(() -> abandonCancelled(attempt));
                }
            });
        }
    }

    /** Ends a cancelled attempt whose worker has not confirmed in time. The solve keeps its last reported result. */
    private synchronized void abandonCancelled(long attempt) {
        Worker worker = workerOf(attempt);
        if (worker != null) {
            end(worker, attempt, requireNonNull(worker.attempts.get(attempt)).cancellation());
        }
    }

    private void end(Worker worker, long attempt, SolveEvent.Finished outcome) {
        requireNonNull(worker.attempts.remove(attempt)).listener.accept(outcome);
        worker.sendAssignments();
        dispatch();
    }

    private void dispatch() {
        Set<Worker> changed = new LinkedHashSet<>();
        while (!waiting.isEmpty() && !closed) {
            if (workers.isEmpty()) {
                Entry entry = waiting.remove();
                CompletableFuture<Void> unused = entry.cancelled.thenRun(entry.solve.runHere(entry.listener));
                continue;
            }
            // Only the least loaded worker gets a solve, even if it is full and another is not. Otherwise the first
            // worker to raise its capacity would take all the long solves.
            Worker idlest = Collections.min(
                    workers.values(), Comparator.comparingDouble(Worker::load).thenComparing(Worker::isFull));
            if (idlest.isFull()) {
                break;
            }

            idlest.attempts.put(++lastAttempt, waiting.remove());
            changed.add(idlest);
        }
        changed.forEach(Worker::sendAssignments);
    }

    private @Nullable Worker workerOf(long attempt) {
        return workers.values().stream()
                .filter(worker -> worker.attempts.containsKey(attempt))
                .findFirst()
                .orElse(null);
    }
}
