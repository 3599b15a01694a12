package idpc.internal.service.monitor;

import idpc.internal.actors.SolverLoad;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Measures the load of the server and its workers, and exports it as metrics. One thread measures; any may read. */
public final class LoadMonitor {
    /** The server's load between the last two measurements. Evaluator use is from 0 to 1. */
    public record Load(
            int running,
            int queued,
            int evaluators,
            double evaluatorUse,
            long evaluationsPerSecond,
            long heapUsedBytes,
            long heapMaxBytes,
            List<WorkerInfo> workers) {}

    private final SolverLoad solver;
    private final SolveMetrics solves;
    private final Supplier<List<WorkerInfo>> workers;
    private final MultiGauge workerRunning;
    private final MultiGauge workerCompleted;
    private final MeterRegistry meters;
    private final Map<String, Counter> completedByAddress = new HashMap<>();
    private volatile Load latest;
    private long measuredNanos = System.nanoTime();
    private long evaluationsBefore;
    private long busyNanosBefore;

    public LoadMonitor(
            SolverLoad solver, SolveMetrics solves, Supplier<List<WorkerInfo>> workers, MeterRegistry meters) {
        this.solver = solver;
        this.solves = solves;
        this.workers = workers;
        this.meters = meters;
        this.workerRunning = MultiGauge.builder("idpc.worker.running").register(meters);
        // The first release has this count as a gauge. It stays for those who read it.
        this.workerCompleted = MultiGauge.builder("idpc.worker.completed").register(meters);
        this.latest = new Load(
                0, 0, solver.evaluators(), 0, 0, 0, Runtime.getRuntime().maxMemory(), List.of());
        meters.gauge("idpc.workers", this, monitor -> monitor.latest.workers().size());
        meters.gauge("idpc.evaluators", solver, SolverLoad::evaluators);
        meters.gauge("idpc.evaluator.use", this, monitor -> monitor.latest.evaluatorUse());
        meters.gauge("idpc.evaluations.per.second", this, monitor -> (double) monitor.latest.evaluationsPerSecond());
        FunctionCounter.builder("idpc.evaluations", solver, counted -> (double) counted.evaluations())
                .register(meters);
        FunctionCounter.builder("idpc.evaluator.busy", solver, counted -> counted.busyNanos() / 1e9)
                .baseUnit("seconds")
                .register(meters);
    }

    public Load latest() {
        return latest;
    }

    /** Measures the load since the last call. */
    public Load measure() {
        long now = System.nanoTime();
        double nanos = (double) (now - measuredNanos);
        long evaluations = solver.evaluations();
        long busyNanos = solver.busyNanos();
        Runtime runtime = Runtime.getRuntime();
        latest = new Load(
                solves.running(),
                solves.queued(),
                solver.evaluators(),
                Math.min(1, Math.rint(1000.0 * (busyNanos - busyNanosBefore) / nanos / solver.evaluators()) / 1000),
                Math.round((evaluations - evaluationsBefore) * 1e9 / nanos),
                runtime.totalMemory() - runtime.freeMemory(),
                runtime.maxMemory(),
                workers.get());
        workerRunning.register(rowPerWorker(WorkerInfo::running), true);
        workerCompleted.register(rowPerWorker(WorkerInfo::completed), true);
        countCompleted(latest.workers());
        measuredNanos = now;
        evaluationsBefore = evaluations;
        busyNanosBefore = busyNanos;
        return latest;
    }

    /** A worker's counter goes when the worker does, and starts again when the worker's own count has. */
    private void countCompleted(List<WorkerInfo> present) {
        Map<String, Long> counts =
                present.stream().collect(Collectors.toMap(WorkerInfo::address, WorkerInfo::completed, Math::max));
        Map.copyOf(completedByAddress).forEach((address, counter) -> {
            if (counts.getOrDefault(address, -1L) < counter.count()) {
                meters.remove(counter);
                completedByAddress.remove(address);
            }
        });
        counts.forEach((address, count) -> {
            Counter counter = completedByAddress.computeIfAbsent(
                    address, unused -> meters.counter("idpc.worker.completed.solves", "address", address));
            counter.increment(count - counter.count());
        });
    }

    private List<MultiGauge.Row<?>> rowPerWorker(Function<WorkerInfo, Number> figure) {
        return latest.workers().stream()
                .<MultiGauge.Row<?>>map(
                        worker -> MultiGauge.Row.of(Tags.of("address", worker.address()), figure.apply(worker)))
                .toList();
    }
}
