package idpc.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import idpc.Fixtures;
import idpc.internal.config.Configuration;
import idpc.internal.http.Client;
import idpc.internal.server.Server;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(240)
class WorkerMemoryTest {
    private static String solveOnACopy(Client client, String name, long evaluations) {
        String network = client.send("POST", "/api/v1/networks?name=" + name, Fixtures.example("maze"))
                .text("/id");
        return client.solve(network, "'algorithm': 'dmfea2', 'evaluations': " + evaluations);
    }

    private static void awaitOnWorker(Client client, int solves) {
        await().atMost(Duration.ofSeconds(90))
                .until(() -> client.get("/api/v1/workers")
                        .json()
                        .findValuesAsText("running")
                        .equals(List.of(Integer.toString(solves))));
    }

    @Test
    void aSolveWaitsOnAWorkerUntilItsNetworkFits(@TempDir Path folder) throws IOException {
        String address;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            address = "127.0.0.1:" + free.getLocalPort();
        }
        Map<String, Object> ofServer = Map.of(
                "idpc.server.port", 0, "idpc.server.data-dir", folder.toString(), "idpc.cluster.address", address);
        Map<String, Object> ofWorker = Map.of("idpc.server.network-memory", "10kB", "idpc.solver.evaluators", 1);
        try (Server server = Server.start(Configuration.load(ofServer))) {
            WorkerNode worker = new WorkerNode(Configuration.load(ofWorker), address, null, 0);
            try (worker) {
                Client client = new Client(server.url());
                awaitOnWorker(client, 0);
                String first = solveOnACopy(client, "first", 1_000_000_000_000L);
                client.open(first + "/events").next("progress");
                String patient = solveOnACopy(client, "patient", 100);
                String givenUp = solveOnACopy(client, "givenUp", 100);
                awaitOnWorker(client, 3);
                assertThat(client.post(givenUp + "/cancel", "").text("/state")).isEqualTo("cancelled");
                assertThat(client.get(patient).text("/state")).isIn("queued", "running");
                client.post(first + "/cancel", "");
                assertThat(client.outcome(patient).get("state").asText()).isEqualTo("completed");
            }
        }
    }
}
