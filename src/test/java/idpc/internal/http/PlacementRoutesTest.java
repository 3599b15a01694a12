package idpc.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import idpc.internal.server.Server;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class PlacementRoutesTest {
    private static final String SOLVES = "/api/v1/solves";
    /** From a to b there is room for 10 at a cost of 1, and for 5 more at a cost of 4. */
    private static final String TRIANGLE = """
            source,target,weight,capacity (Gbps),spare,source_domain,target_domain
            a,b,1,10,1,A,B
            a,c,2,5,,A,C
            c,b,2,8,1,C,B
            """;

    private static Server server;
    private static Client client;
    private static String triangle;

    @BeforeAll
    static void start(@TempDir Path folder) {
        server = ApiTest.server(folder, Map.of("idpc.server.max-tasks", 10_001));
        client = new Client(server.url());
        triangle = client.send("POST", "/api/v1/networks?name=triangle", TRIANGLE.getBytes(UTF_8))
                .text("/id");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static String demand(String network, String source, String target, Object bandwidth) {
        return "{'network': '%s', 'source': '%s', 'target': '%s', 'bandwidth': %s}"
                .formatted(network, source, target, bandwidth);
    }

    private static Client.Reply onTriangle(String options, List<?> bandwidths) {
        String tasks = bandwidths.stream()
                .map(bandwidth -> demand(triangle, "a", "b", bandwidth))
                .collect(Collectors.joining(","));
        return client.post(SOLVES, "{" + options + ", 'tasks': [" + tasks + "]}");
    }

    /** Starts a placement that is too tight to be proved, so that it runs until it is stopped. */
    private static String startCrowded(Client client) {
        String europe = client.upload("europe");
        List<String> cities = client.get("/api/v1/networks/" + europe + "/nodes?limit=100")
                .json()
                .findValuesAsText("id");
        Random random = new Random(1);
        String tasks = Stream.generate(() -> {
                    Collections.shuffle(cities, random);
                    return demand(europe, cities.get(0), cities.get(1), 7 + random.nextInt(40));
                })
                .limit(300)
                .collect(Collectors.joining(","));
        return client.post(SOLVES, "{'capacity': 'capacity', 'timeLimitMs': 100000, 'tasks': [" + tasks + "]}")
                .header("Location");
    }

    /** The first progress frame that has prices, and bounds that they have proved. */
    private static JsonNode boundedProgress(Client client, String solve) {
        Client.Frames frames = client.open(solve + "/events?taskResults=false");
        return Stream.generate(() -> frames.next("progress"))
                .filter(frame -> frame.at("/placement/placedBound").asDouble()
                                < frame.at("/placement/asked").asDouble()
                        && frame.get("generation").asInt() > 2)
                .findFirst()
                .orElseThrow();
    }

    /** The result is no worse than what was seen before, and its loads are those of its routes. */
    private static void assertKeeps(JsonNode result, JsonNode seen) {
        JsonNode placement = result.get("placement");
        assertThat(placement.get("placed").asDouble())
                .isPositive()
                .isGreaterThanOrEqualTo(seen.get("placed").asDouble());
        assertThat(placement.get("placedBound").asDouble())
                .isLessThanOrEqualTo(seen.get("placedBound").asDouble());
        assertThat(placement.get("lowerBound").asDouble()).isPositive();
        assertThat(placement.findValues("price")).anyMatch(price -> price.asDouble() > 0);
        Map<String, Double> ofRoutes = new HashMap<>();
        for (JsonNode task : result.get("tasks")) {
            for (int hop = 0; hop < task.get("links").size(); hop++) {
                ofRoutes.merge(
                        task.at("/links/" + hop) + " from " + task.at("/path/" + hop),
                        task.get("bandwidth").asDouble(),
                        Double::sum);
            }
        }
        assertThat(placement
                        .get("loads")
                        .valueStream()
                        .filter(load -> load.get("load").asDouble() > 0)
                        .collect(Collectors.toMap(
                                load -> load.get("place") + " from " + load.get("source"),
                                load -> load.get("load").asDouble())))
                .isEqualTo(ofRoutes);
    }

    @Test
    void placesScaledDemandsAndListsThePlacementsOwnFigures() {
        String solve = onTriangle("'capacity': 'capacity', 'scale': 2", List.of(2, "'5000 Mbps'", 1.5))
                .header("Location");
        ObjectNode finished = client.outcome(solve).<ObjectNode>deepCopy().without("type");
        assertThat(finished.get("title").asText()).isEqualTo("triangle: placing 3 demands × 2");
        assertThat(finished.has("parameters")).isFalse();
        assertThat(finished.at("/result/tasks").findValuesAsText("bandwidth")).containsExactly("4", "10", "3");
        assertThat(finished.at("/result/tasks").findValuesAsText("placed")).containsExactly("true", "true", "false");
        assertThat(finished.at("/result/tasks/2/reason").asText()).isEqualTo("no-room");

        JsonNode summary = client.get(
                        SOLVES + "?status=optimal&q=" + finished.get("id").asText())
                .json()
                .at("/items/0");
        assertThat(Stream.of("/cost", "/gap", "/found", "/proved", "/placement/placed", "/placement/loads")
                        .map(field -> summary.at(field).toString()))
                .containsExactly("26", "0", "2", "3", "14", "[]");

        Client.Reply loads = client.get(solve + "/routes?format=loads");
        assertThat(loads.header("Content-Disposition")).matches(".*\"loads-.*\\.csv\"");
        assertThat(loads.response().body().lines())
                .hasSize(4)
                .anyMatch(row -> row.startsWith("2,2,a,c,4,5,Gbit/s,0.8,"));
        assertThat(client.get(solve + "/routes?format=csv").response().body())
                .contains(",group,bandwidth,placed,reason\n")
                .endsWith(",3,false,no-room\n");

        JsonNode document = client.get("/openapi.json").json();
        OpenApiTest.check(finished, document.at("/components/schemas/Solve"), document, "solve");
        OpenApiTest.check(summary, document.at("/components/schemas/Summary"), document, "summary");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'capacity': 'spare'                        | 1     | link 2, from a to c, has no 'spare'
            'capacity': 'width'                        | 1     | there is no link attribute 'width'
            'capacity': 'capacity'                     | -1    | tasks[0]: bandwidth must be between 0 and
            'capacity': 'capacity'                     | null  | demand 1, from a to b: it has no bandwidth
            'capacity': 'capacity'                     | '3ms' | so it cannot be compared with 3 ms
            'capacity': 'capacity', 'scale': 0         | 1     | scale must be between
            'scale': 2                                 | 1     | needs capacity
            'capacity': 'capacity', 'algorithm': 'ga'  | 1     | ga cannot place demands
            'capacity': 'capacity', 'whatIf': 'links'  | 1     | does not go with capacity
            """)
    void refusesBadInput(String options, String bandwidth, String cause) {
        Client.Reply reply = onTriangle(options, List.of(bandwidth));
        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.text("/detail")).contains(cause);
    }

    @Test
    void onlyAPlacementHasLoads() {
        Client.Reply reply =
                client.get(onTriangle("'seed': 1", List.of(1)).header("Location") + "/routes?format=loads");
        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.text("/detail")).contains("only a placement has loads");
    }

    @Test
    void aQuestionTakesNoCapacity() {
        assertThat(client.post("/api/v1/paths", "{'network': '" + triangle + "', 'capacity': 'capacity'}")
                        .text("/detail"))
                .startsWith("unknown field 'capacity'");
    }

    @Test
    void onlyAPlacementHasMoreThanTenThousandTasksAndItsBodyMayBeLarge() {
        String options = " ".repeat(2 << 20) + "'capacity': 'capacity'";
        List<Integer> most = Collections.nCopies(10_001, 1);
        assertThat(onTriangle("'seed': 1", most).text("/detail")).contains("between 1 and 10000 tasks");
        assertThat(onTriangle(options, Collections.nCopies(10_002, 1)).text("/detail"))
                .contains("idpc.server.max-tasks");
        Client.Reply accepted = onTriangle(options, most);
        assertThat(accepted.status()).isEqualTo(202);
        assertThat(client.delete(accepted.header("Location")).status()).isEqualTo(204);
    }

    @Test
    void streamsFiguresAndLoadsAndACancelKeepsTheBest() {
        String solve = startCrowded(client);
        JsonNode progress = boundedProgress(client, solve);
        assertThat(progress.get("tasks")).isEmpty();
        assertThat(progress.at("/placement/loads/0/load").asDouble()).isPositive();
        JsonNode cancelled = client.post(solve + "/cancel", "").json();
        assertThat(cancelled.at("/result/stopReason").asText()).isEqualTo("cancel");
        assertKeeps(cancelled.get("result"), progress.get("placement"));
        assertThat(client.get(solve + "/history").json().findValues("loads"))
                .isNotEmpty()
                .allMatch(JsonNode::isEmpty);
    }

    @Test
    void routesAndBoundsSurviveARestart(@TempDir Path data) throws Exception {
        String solve;
        JsonNode seen;
        try (Server first = ApiTest.server(data, Map.of())) {
            Client before = new Client(first.url());
            solve = startCrowded(before);
            seen = boundedProgress(before, solve).get("placement");
        }
        // A solve that is suspected of crashes waits for its pause, so nothing but the checkpoint can give it a result.
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + data.resolve("idpc.db"));
                Statement statement = connection.createStatement()) {
            statement.executeUpdate(
                    "INSERT INTO attempts SELECT seq, 2, json ->> 'elapsedMs', 1 FROM solve_parts WHERE part = -1");
        }
        try (Server second = ApiTest.server(data, Map.of("idpc.server.crash-pause", "1h"))) {
            JsonNode restored = new Client(second.url()).get(solve).json();
            assertThat(restored.get("state").asText()).isEqualTo("queued");
            assertKeeps(restored.get("result"), seen);
            assertThat(restored.at("/progress/placement")).isEqualTo(restored.at("/result/placement"));
        }
        try (Server third = ApiTest.server(data, Map.of("idpc.server.crash-pause", "1ms"))) {
            Client after = new Client(third.url());
            boundedProgress(after, solve);
            assertKeeps(after.post(solve + "/cancel", "").json().get("result"), seen);
        }
    }
}
