package idpc.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import idpc.Fixtures;
import idpc.ServerProcess;
import idpc.internal.server.Server;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class DurabilityTest {
    @TempDir
    Path folder;

    @Test
    void repeatedKillsUnderLoadLoseNothingThatWasAcknowledged() throws Exception {
        Map<String, Integer> seedOf = new ConcurrentHashMap<>();
        Map<String, JsonNode> seenFinished = new ConcurrentHashMap<>();
        Set<String> networks = ConcurrentHashMap.newKeySet();
        AtomicInteger seeds = new AtomicInteger();
        ExecutorService users = Executors.newFixedThreadPool(6);
        for (int round = 1; round <= 3; round++) {
            try (ServerProcess server = ServerProcess.start(folder)) {
                Client client = server.client();
                List<Future<?>> load = IntStream.range(0, 6)
                        .<Future<?>>mapToObj(user -> users.submit(() -> {
                            for (int i = 0; i < 500; i++) {
                                int seed = seeds.incrementAndGet();
                                String network = client.send(
                                                "POST",
                                                "/api/v1/networks?name=n" + seed / 10,
                                                Fixtures.example("small"))
                                        .text("/id");
                                networks.add(network);
                                String solve = client.solve(
                                        network,
                                        "'algorithm': 'dmfea2', 'evaluations': " + (user == 0 ? 100 : 30_000)
                                                + ", 'seed': " + seed);
                                seedOf.put(solve, seed);
                                if (user == 0) {
                                    seenFinished.put(
                                            solve, client.outcome(solve).get("result"));
                                }
                            }
                        }))
                        .toList();
                int target = 80 * round;
                int finishedBefore = seenFinished.size();
                await().pollInterval(Duration.ofMillis(5))
                        .atMost(Duration.ofSeconds(60))
                        .until(() -> seedOf.size() > target && seenFinished.size() > finishedBefore);
                server.kill();
                load.forEach(user -> user.cancel(true));
            }
        }
        users.shutdownNow();
        try (ServerProcess server = ServerProcess.start(folder)) {
            Client client = server.client();
            assertThat(client.get("/api/v1/networks").json().findValuesAsText("id"))
                    .containsAll(networks);
            seedOf.forEach((solve, seed) -> {
                JsonNode result = client.outcome(solve).get("result");
                assertThat(result.get("seed").asInt()).isEqualTo(seed);
                assertThat(result.at("/tasks/0/cost").asInt()).isEqualTo(12);
                assertThat(result).isEqualTo(seenFinished.getOrDefault(solve, result));
            });
        }
    }

    @Test
    void sigtermClosesSocketsAndLeavesUnfinishedSolvesToTheNextStart() throws Exception {
        String solve;
        String body;
        try (ServerProcess server = ServerProcess.start(folder)) {
            body = "{'tasks': [{'network': '" + server.client().upload("small") + "'}], 'parameters': {'window': 1.0}, "
                    + ApiTest.ENDLESS + "}";
            solve = server.client()
                    .with("Idempotency-Key", "k")
                    .post("/api/v1/solves", body)
                    .header("Location");
            Client.Frames frames = server.client().open(solve + "/events");
            frames.next("progress");
            assertThat(refusal(ServerProcess.command(folder))).contains("another idpc server is using it");
            server.process().destroy();
            assertThat(frames.closeCode()).isEqualTo(1001);
            assertThat(server.process().waitFor()).isZero();
            assertThat(Files.readString(server.log())).doesNotContain("ERROR", "WARN");
        }
        try (ServerProcess server = ServerProcess.start(folder)) {
            server.client().open(solve + "/events").next("progress");
            assertThat(server.client()
                            .with("Idempotency-Key", "k")
                            .post("/api/v1/solves", body)
                            .header("Location"))
                    .isEqualTo(solve);
        }
    }

    /** The fixture is what the first release wrote. It never changes. */
    @Test
    void opensADataFolderOfSchemaOne() throws Exception {
        Path fixture = Path.of("src/test/resources/schema-1");
        FileUtils.copyDirectory(
                fixture.resolve("networks").toFile(), folder.resolve("networks").toFile());
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("idpc.db"));
                Statement statement = connection.createStatement()) {
            statement.executeUpdate(Files.readString(fixture.resolve("idpc.sql")));
        }
        try (Server server = ApiTest.server(folder, Map.of())) {
            Client client = new Client(server.url());
            assertThat(client.get("/api/v1/networks").json().findValuesAsText("id"))
                    .containsExactly(client.upload("small"));
            List<String> ids = client.get("/api/v1/solves").json().findValuesAsText("id");
            assertThat(ids)
                    .hasSize(2)
                    .allMatch(id -> client.outcome("/api/v1/solves/" + id)
                                    .at("/result/tasks/0/cost")
                                    .asInt()
                            == 12);
            assertThat(client.get("/api/v1/solves/" + ids.get(1) + "/history").text("/items/0/tasks/0/status"))
                    .isEqualTo("optimal");
            assertThat(client.get("/api/v1/solves?status=optimal").json().findValuesAsText("id"))
                    .contains(ids.get(1));
        }
    }

    @Test
    void aNewerSchemaIsRefused() throws Exception {
        Path file = Files.createDirectories(folder.resolve("data")).resolve("idpc.db");
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file);
                Statement statement = connection.createStatement()) {
            statement.execute("PRAGMA user_version = 99");
        }
        byte[] before = Files.readAllBytes(file);
        assertThat(refusal(ServerProcess.command(folder))).contains("schema version is 99");
        assertThat(file).hasBinaryContent(before);
    }

    /** A limit on the size of files makes writes fail as a full disk does. */
    @Test
    void aDiskThatRefusesWritesRefusesNewWorkAndLosesNone() throws Exception {
        ProcessBuilder command = ServerProcess.command(folder);
        command.command().addAll(0, List.of("bash", "-c", "ulimit -f 2048 && exec \"$@\"", "bash"));
        List<String> accepted = new ArrayList<>();
        try (ServerProcess server = ServerProcess.start(command, folder)) {
            Client client = server.client();
            String body = "{'tasks': [{'network': '" + client.upload("small") + "'}]}";
            assertThat(client.raw("POST /api/v1/networks", "Content-Length: 2100000", "#".repeat(2_100_000)))
                    .contains(" 507 ", "could not be written");
            Client.Reply reply = client.post("/api/v1/solves", body);
            for (; reply.status() == 202 && accepted.size() < 2000; reply = client.post("/api/v1/solves", body)) {
                accepted.add(reply.header("Location"));
            }
            assertThat(reply.status()).isEqualTo(507);
            assertThat(client.outcome(accepted.get(accepted.size() - 1))
                            .get("state")
                            .asText())
                    .isEqualTo("completed");
        }
        try (ServerProcess server = ServerProcess.start(folder, "server.min-free-disk=1PB")) {
            Client client = server.client();
            assertThat(accepted)
                    .allMatch(solve ->
                            client.outcome(solve).at("/result/tasks/0/cost").asInt() == 12);
            assertThat(client.post("/api/v1/networks", "").text("/detail")).startsWith("the disk is full");
        }
    }

    static String refusal(ProcessBuilder command) throws Exception {
        Process process = command.redirectErrorStream(true).start();
        try {
            assertThat(process.waitFor(60, TimeUnit.SECONDS)).isTrue();
            assertThat(process.exitValue()).isEqualTo(2);
            return new String(process.getInputStream().readAllBytes(), UTF_8);
        } finally {
            process.destroyForcibly();
        }
    }
}
