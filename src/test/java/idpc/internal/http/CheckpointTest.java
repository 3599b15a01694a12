package idpc.internal.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import idpc.ServerProcess;
import idpc.internal.server.Server;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class CheckpointTest {
    @TempDir
    Path folder;

    private static JsonNode resultAfter(Client client, String solve, long elapsedMs) {
        return await().atMost(Duration.ofSeconds(60))
                .until(
                        () -> client.get(solve).json().get("result"),
                        result -> result.path("elapsedMs").asLong() > elapsedMs
                                && result.at("/tasks/0/cost").isNumber());
    }

    @Test
    void theBestSoFarSurvivesAKillAndACancelInTheQueueGivesIt() throws Exception {
        List<String> solves;
        JsonNode seen;
        try (ServerProcess server = ServerProcess.start(folder)) {
            Client client = server.client();
            String maze = client.upload("maze");
            solves =
                    List.of(client.solve(maze, ApiTest.ENDLESS), client.solve(client.upload("small"), ApiTest.ENDLESS));
            seen = resultAfter(client, solves.get(1), 500);
            resultAfter(client, solves.get(1), seen.get("elapsedMs").asLong() + 2000);
        }
        // A suspect waits for its pause, so nothing but the checkpoint can give it a result.
        update(
                folder.resolve("data"),
                "INSERT INTO attempts SELECT seq, 2, json ->> 'elapsedMs', 1 FROM solve_parts WHERE part = -1");
        try (ServerProcess server = ServerProcess.start(folder, "server.crash-pause=1h")) {
            Client client = server.client();
            assertThat(client.get(solves.get(0)).text("/state")).isEqualTo("queued");
            assertThat(client.get(solves.get(0)).json().at("/result/elapsedMs").asLong())
                    .isPositive();
            JsonNode cancelled = client.post(solves.get(1) + "/cancel", "").json();
            assertThat(cancelled.get("state").asText()).isEqualTo("cancelled");
            assertThat(cancelled.at("/result/tasks/0/cost").asInt())
                    .isEqualTo(seen.at("/tasks/0/cost").asInt())
                    .isEqualTo(12);
            assertThat(cancelled.at("/result/elapsedMs").asLong())
                    .isGreaterThanOrEqualTo(seen.get("elapsedMs").asLong());
            assertThat(client.delete(solves.get(0)).status()).isEqualTo(204);
        }
    }

    @Test
    void aShutdownKeepsTheTimeSpentAndADamagedCheckpointIsDropped() throws Exception {
        Path data = folder.resolve("data");
        String options = "'algorithm': 'memetic', 'timeLimitMs': 60000";
        List<String> solves;
        JsonNode seen;
        try (Server server = ApiTest.server(data, Map.of())) {
            Client client = new Client(server.url());
            String maze = client.upload("maze");
            solves = List.of(client.solve(maze, options), client.solve(maze, options));
            seen = resultAfter(client, solves.get(0), 1500);
        }
        update(
                data,
                "UPDATE solve_parts SET json = json_set(json, '$.route', json('[99999999]')) WHERE seq = 2 AND part = 0");
        try (ServerProcess server = ServerProcess.start(folder)) {
            Client client = server.client();
            JsonNode first = client.get(solves.get(0)).json().get("result");
            JsonNode later =
                    resultAfter(client, solves.get(0), first.get("elapsedMs").asLong());
            for (JsonNode result : List.of(first, later)) {
                assertThat(result.get("elapsedMs").asLong())
                        .isGreaterThanOrEqualTo(seen.get("elapsedMs").asLong());
                assertThat(result.at("/tasks/0/cost").asDouble())
                        .isPositive()
                        .isLessThanOrEqualTo(seen.at("/tasks/0/cost").asDouble());
            }
            resultAfter(client, solves.get(1), 0);
            assertThat(client.get(solves.get(1)).text("/state")).isEqualTo("running");
            assertThat(Files.readString(server.log())).containsOnlyOnce("cannot be used, so the solve starts again");
        }
    }

    private static void update(Path data, String sql) throws Exception {
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + data.resolve("idpc.db"));
                Statement statement = connection.createStatement()) {
            assertThat(statement.executeUpdate(sql)).isPositive();
        }
    }
}
