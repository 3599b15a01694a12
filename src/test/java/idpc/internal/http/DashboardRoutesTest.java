package idpc.internal.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import idpc.Fixtures;
import idpc.internal.config.Release;
import idpc.internal.server.Server;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The parts of the API that were made for the dashboard. */
class DashboardRoutesTest {
    private static Server server;
    private static Client client;

    @BeforeAll
    static void start(@TempDir Path folder) {
        server = ApiTest.server(folder, Map.of());
        client = new Client(server.url());
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "small | 'seed': 1                                    | proof",
                "maze  | 'timeLimitMs': 50                            | time",
                "maze  | 'algorithm': 'memetic', 'evaluations': 2     | evaluations",
                "small | 'algorithm': 'dmfea2', 'evaluations': 300    | evaluations",
                "small | 'algorithm': 'dmfea2', 'stagnation': 3       | stagnation"
            })
    void aResultSaysWhyItStopped(String example, String options, String reason) {
        String network = client.upload(example);
        String solve = client.solve(network, options);

        assertThat(client.outcome(solve).at("/result/stopReason").asText()).isEqualTo(reason);
        assertThat(client.get(solve + "/routes").text("/stopReason")).isEqualTo(reason);
        assertThat(client.post("/api/v1/paths", "{'network': '" + network + "', " + options + "}")
                        .text("/stopReason"))
                .isEqualTo(reason);
    }

    @Test
    void thePageAndTheMetricsNameTheVersion() {
        assertThat(client.get("/").response().body()).contains(">" + Release.VERSION + "<");
        assertThat(client.metric("idpc_build_info{version=\"" + Release.VERSION + "\"}"))
                .isEqualTo(1);
    }

    @Test
    void theHistoryHasEachOfTheFirstGenerationsAndThenEverFewer() {
        String solve = client.solve(client.upload("layers"), "'algorithm': 'dmfea2'");
        JsonNode result = client.outcome(solve).at("/result/tasks/0");
        JsonNode history = client.get(solve + "/history").json().get("items");

        List<Integer> generations = history.valueStream()
                .map(point -> point.get("generation").asInt())
                .toList();
        assertThat(generations)
                .isSorted()
                .containsAll(IntStream.rangeClosed(1, 30).boxed().toList())
                .endsWith(500)
                .hasSizeLessThan(150);
        assertThat(history.valueStream().map(point -> point.get("elapsedMs").asLong()))
                .isSorted();
        JsonNode first = history.get(generations.indexOf(1)).at("/tasks/0");
        assertThat(first.get("best")).isEqualTo(result.at("/improvements/0/cost"));
        assertThat(first.get("mean").asDouble()).isGreaterThan(first.get("best").asDouble());
        assertThat(first.get("spread").asDouble()).isPositive();
    }

    @Test
    void theListIsSortedFilteredByStatusAndPaged() {
        String europe = client.upload("europe");
        for (String target : List.of("Berlin", "Porto", "Rome", "Paris")) {
            String avoided = target.equals("Rome") ? "'Rome'" : "";
            client.outcome(client.post(
                            "/api/v1/solves",
                            "{'name': 'Sorted to %s', 'tasks': [{'network': '%s', 'target': '%s', 'avoidNodes': [%s]}]}"
                                    .formatted(target, europe, target, avoided))
                    .header("Location"));
        }

        assertThat(targets("sort=cost&order=asc")).containsExactly("Porto", "Paris", "Berlin", "Rome");
        assertThat(targets("sort=cost")).containsExactly("Berlin", "Paris", "Porto", "Rome");
        assertThat(targets("sort=title&order=asc&limit=2&cursor=2")).containsExactly("Porto", "Rome");
        assertThat(targets("order=asc&limit=1")).containsExactly("Berlin");
        assertThat(targets("status=infeasible")).containsExactly("Rome");
        assertThat(client.get("/api/v1/solves?q=sorted&sort=gap&limit=3")
                        .json()
                        .get("next")
                        .asText())
                .isEqualTo("3");
        assertThat(client.post(
                                "/api/v1/solves",
                                "{'name': '" + "x".repeat(201) + "', 'tasks': [{'network': '" + europe + "'}]}")
                        .text("/detail"))
                .contains("200");
    }

    private static List<String> targets(String query) {
        return client.get("/api/v1/solves?q=TO+sorted&" + query).json().findValuesAsText("title").stream()
                .map(title -> title.substring("Sorted to ".length()))
                .toList();
    }

    @Test
    void aNetworkIsReadAgainAsAnUploadWouldReadIt() {
        String europe = "/api/v1/networks/" + client.upload("europe");

        assertThat(client.post(europe + "/reread?weight=delay", "").text("/id"))
                .isEqualTo(client.send("POST", "/api/v1/networks?name=europe&weight=delay", Fixtures.example("europe"))
                        .text("/id"));
        assertThat(client.post(europe + "/reread?weight=speed", "").status()).isEqualTo(400);
        assertThat(client.get(europe).text("/unit")).isEqualTo("km");
        assertThat(client.get(europe + "/attributes").json().get("metrics"))
                .map(JsonNode::asText)
                .contains("hops", "delay");
        assertThat(client.get(europe + "/nodes?q=fra").json().get("domains"))
                .map(JsonNode::asText)
                .containsExactly("France");
    }

    @Test
    void onlyABrowserOutsideTheApiGetsAPageForAnUnknownAddress() {
        Client browser = client.with("Accept", "text/html,*/*");

        assertThat(browser.get("/nowhere").status()).isEqualTo(404);
        assertThat(browser.get("/nowhere").header("Content-Type")).startsWith("text/html");
        assertThat(browser.get("/api/v1/nowhere").header("Content-Type")).isEqualTo("application/problem+json");
        assertThat(client.get("/nowhere").header("Content-Type")).isEqualTo("application/problem+json");
    }
}
