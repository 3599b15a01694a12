package idpc.internal.service.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import idpc.internal.actors.Solver;
import idpc.internal.config.Configuration;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LoadMonitorTest {
    @Test
    void aWorkersSolvesAreACounterAndStillTheReleasedGauge() {
        PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        List<WorkerInfo> workers = new ArrayList<>();
        try (Solver solver = new Solver(Configuration.load(Map.of()))) {
            LoadMonitor monitor =
                    new LoadMonitor(solver.load(), new SolveMetrics(meters), () -> List.copyOf(workers), meters);
            // The last count is of a worker that has joined again.
            for (long completed : List.of(3L, 5L, 1L)) {
                workers.add(new WorkerInfo("w", 0, completed, 1));
                monitor.measure();
                assertThat(meters.scrape())
                        .contains(
                                "# TYPE idpc_worker_completed_solves_total counter",
                                "idpc_worker_completed_solves_total{address=\"w\"} " + completed,
                                "idpc_worker_completed{address=\"w\"} " + completed);
                workers.clear();
            }
            monitor.measure();
            assertThat(meters.scrape()).doesNotContain("address=");
        }
    }
}
