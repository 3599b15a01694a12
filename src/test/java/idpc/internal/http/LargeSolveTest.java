package idpc.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import idpc.internal.result.Json;
import idpc.internal.server.Server;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class LargeSolveTest {
    private static final int TASKS = 40;

    @TempDir
    Path folder;

    /** A chain whose names need escapes and surrogate pairs. */
    private static String uploadChain(Client client) {
        String links = IntStream.range(0, 1000)
                .mapToObj(i -> "😀\\%d,😀\\%d,1.5,AS%d,AS%d\n".formatted(i, i + 1, i / 10, (i + 1) / 10))
                .collect(Collectors.joining("", "source,target,weight,source_domain,target_domain\n", ""));
        return client.send("POST", "/api/v1/networks", links.getBytes(UTF_8)).text("/id");
    }

    /** Task i has a route of 25 (i + 1) hops, so some are shorter than a stored part and some are longer. */
    private static String request(String network, int tasks, String options) {
        return IntStream.rangeClosed(1, tasks)
                .mapToObj(i -> "{'network': '%s', 'source': '😀\\\\0', 'target': '😀\\\\%d'}"
                        .formatted(network, 25 * (1 + (i - 1) % TASKS)))
                .collect(Collectors.joining(",", "{'tasks': [", "], " + options + "}"));
    }

    private static void assertEveryFormAgrees(Client client, String solve, JsonNode whole) {
        JsonNode tasks = whole.at("/result/tasks");
        assertThat(tasks.valueStream().map(task -> task.get("stops").size()))
                .isEqualTo(IntStream.rangeClosed(1, TASKS)
                        .mapToObj(i -> 25 * i + 1)
                        .toList());
        assertThat(client.get(solve).json()).isEqualTo(whole);
        assertThat(client.post(solve + "/cancel", "").json()).isEqualTo(whole);
        assertThat(client.get(solve + "/routes").json()).isEqualTo(whole.get("result"));
        assertThat(client.get(solve + "/routes?format=csv").response().body().lines())
                .hasSize(1 + TASKS + 25 * TASKS * (TASKS + 1) / 2);
        assertThat(client.get(solve + "/routes?format=geojson").json().get("features"))
                .hasSize(TASKS);

        List<JsonNode> paged = new ArrayList<>();
        for (String next = "0"; !next.equals("null"); ) {
            JsonNode page = client.get(solve + "/tasks?limit=7&offset=" + next).json();
            assertThat(page.get("total").asInt()).isEqualTo(TASKS);
            page.get("items").forEach(paged::add);
            next = page.get("next").asText();
        }
        assertThat(paged).containsExactlyElementsOf(tasks);
        assertThat(client.get(solve + "/tasks?offset=2147483647").json().get("items"))
                .isEmpty();

        ObjectNode outline = whole.deepCopy();
        outline.withObject("/result").putArray("tasks");
        assertThat(client.get(solve + "?taskResults=false").json()).isEqualTo(outline);

        Client.Frames frames = client.open(solve + "/events");
        ObjectNode snapshot = (ObjectNode) frames.next("snapshot");
        assertThat(snapshot.remove("history"))
                .isEqualTo(client.get(solve + "/history").json().get("items"));
        assertThat(snapshot.<JsonNode>without("type")).isEqualTo(whole);
        assertThat(((ObjectNode) frames.next("finished")).<JsonNode>without("type"))
                .isEqualTo(whole);
        assertThat(frames.closeCode()).isEqualTo(1000);
    }

    private Connection database(Path data) throws SQLException {
        return DriverManager.getConnection("jdbc:sqlite:" + data.resolve("idpc.db"));
    }

    private long number(Path data, String query) throws SQLException {
        try (Connection connection = database(data);
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(query)) {
            return row.getLong(1);
        }
    }

    @Test
    void aLargeOutcomeIsStoredInPartsOutlivesItsNetworkAndMigratesFromSchemaOne() throws Exception {
        Path data = folder.resolve("new");
        String solve;
        String json;
        try (Server server = ApiTest.server(data, Map.of())) {
            Client client = new Client(server.url()).with("Idempotency-Key", "k");
            String network = uploadChain(client);
            String body = request(network, TASKS, "'seed': 1");
            solve = client.post("/api/v1/solves", body).header("Location");
            JsonNode whole = ((ObjectNode) client.outcome(solve)).without("type");
            assertThat(client.delete("/api/v1/networks/" + network).status()).isEqualTo(204);
            assertEveryFormAgrees(client, solve, whole);
            assertThat(client.post("/api/v1/solves", body).json()).isEqualTo(whole);
            assertThat(number(data, "SELECT max(length(json)) FROM solve_parts"))
                    .isBetween(1L, 70_000L);
            try (Socket old = new Socket(server.url().getHost(), server.url().getPort())) {
                old.getOutputStream().write(("GET " + solve + " HTTP/1.0\r\nHost: localhost\r\n\r\n").getBytes(UTF_8));
                json = new String(old.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2)[1];
                assertThat(Json.MAPPER.readTree(json)).isEqualTo(whole);
            }
            assertThat(client.delete(solve).status()).isEqualTo(204);
            await().until(() -> number(data, "SELECT count(*) FROM solve_parts") == 0);
        }

        Path released = Files.createDirectories(folder.resolve("released"));
        try (Connection connection = database(released);
                Statement statement = connection.createStatement()) {
            statement.executeUpdate(Files.readString(Path.of("src/test/resources/schema-1/idpc.sql")));
            statement.executeUpdate("DELETE FROM solves WHERE seq = 2");
            try (PreparedStatement update = connection.prepareStatement("UPDATE solves SET id = ?, view = ?")) {
                update.setString(1, solve.substring(solve.lastIndexOf('/') + 1));
                update.setString(2, json);
                update.executeUpdate();
            }
        }
        try (Server server = ApiTest.server(released, Map.of())) {
            Client client = new Client(server.url());
            assertThat(number(released, "SELECT count(*) FROM solve_parts")).isEqualTo(TASKS + 3);
            assertThat(client.get(solve).response().body()).isEqualTo(json);
            assertEveryFormAgrees(client, solve, Json.MAPPER.readTree(json));
        }
    }

    @Test
    void aRunningSolveIsStreamedToo() {
        try (Server server = ApiTest.server(folder, Map.of())) {
            Client client = new Client(server.url());
            String body = "{'tasks': ["
                    + ("{'network': '" + client.upload("small") + "'},")
                            .repeat(600)
                            .replaceFirst(",$", "") + "], " + ApiTest.ENDLESS + "}";
            String solve = client.post("/api/v1/solves", body).header("Location");
            Client.Frames frames = client.open(solve + "/events");
            assertThat(frames.next("progress").get("tasks")).hasSize(600);
            assertThat(client.get(solve).json().at("/result/tasks")).hasSize(600);
            assertThat(client.get(solve + "/tasks?offset=550").json().get("items"))
                    .hasSize(50);
            JsonNode cancelled = client.post(solve + "/cancel", "").json();
            assertThat(frames.next("finished").get("result")).isEqualTo(cancelled.get("result"));
        }
    }

    @Test
    void whatSolvesHoldIsBounded() {
        try (Server server = ApiTest.server(folder, Map.of("idpc.server.solve-memory", "1MiB"))) {
            Client client = new Client(server.url());
            String task = "{'network': '" + client.upload("small") + "', 'avoidNodes': [%s'2']}";
            String body = "{'tasks': [" + task + "], " + ApiTest.ENDLESS + "}";
            Client.Reply never = client.post("/api/v1/solves", body.formatted("'2',".repeat(20_000)));
            assertThat(never.status()).isEqualTo(400);
            assertThat(never.text("/detail")).contains("limit of 1024 KB (idpc.server.solve-memory)");

            String half = body.formatted("'2',".repeat(10_000));
            String first = client.post("/api/v1/solves", half).header("Location");
            Client.Reply notNow = client.post("/api/v1/solves", half);
            assertThat(notNow.status()).isEqualTo(429);
            assertThat(notNow.text("/detail")).contains("idpc.server.solve-memory");
            client.delete(first);
            assertThat(client.metric("idpc_solve_memory_bytes")).isZero();
            assertThat(client.post("/api/v1/solves", half).status()).isEqualTo(202);
        }
    }
}
