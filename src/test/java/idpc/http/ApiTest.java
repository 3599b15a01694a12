package idpc.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import idpc.Fixtures;
import idpc.solver.Configuration;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiTest {
    static final String ENDLESS = "'algorithm': 'dmfea2', 'evaluations': 1000000000";

    private static Server server;
    private static Client client;

    @BeforeAll
    static void start() {
        server = Server.start(Configuration.load(Map.of("idpc.server.port", 0)));
        client = new Client(server.url());
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void uploadsSolvesAndFollowsToFinished() {
        Client.Reply network = client.send("POST", "/api/v1/networks?name=demo", Fixtures.example("small"));
        assertThat(network.status()).isEqualTo(201);
        assertThat(network.response().body())
                .contains("\"name\":\"demo\",\"nodeCount\":8,\"domainCount\":5,\"arcCount\":11");
        String solve = client.solve(network.text("/id"), "'algorithm': 'dmfea2', 'seed': 7");
        Client.Frames frames = client.open(solve + "/events");
        assertThat(frames.next().get("type").asText()).isEqualTo("snapshot");
        JsonNode finished = frames.next("finished");
        assertThat(finished.get("state").asText()).isEqualTo("completed");
        assertThat(finished.at("/result/tasks/0/cost").asInt()).isEqualTo(12);
        assertThat(frames.closeCode()).isEqualTo(1000);
        assertThat(client.get(solve).json().get("result")).isEqualTo(finished.get("result"));
    }

    @Test
    void streamsProgressAndCancelsWithTheBestSoFar() {
        String solve = client.solve(client.upload("small"), ENDLESS);
        Client.Frames frames = client.open(solve + "/events");
        frames.socket().sendText("ignored ".repeat(100_000), true).join();
        JsonNode progress = Stream.generate(() -> frames.next("progress"))
                .filter(frame -> frame.get("generation").asInt() > 1)
                .findFirst()
                .orElseThrow();
        assertThat(progress.at("/tasks/0/best").asInt()).isEqualTo(12);
        assertThat(progress.at("/tasks/0/bound").asInt()).isEqualTo(9);
        assertThat(progress.at("/rmp/0/0").asDouble()).isEqualTo(0.95);
        Client.Reply cancelled = client.post(solve + "/cancel", "");
        assertThat(cancelled.text("/state")).isEqualTo("cancelled");
        assertThat(cancelled.text("/result/tasks/0/cost")).isEqualTo("12");
        assertThat(frames.next("finished").get("state").asText()).isEqualTo("cancelled");
        assertThat(client.delete(solve).status()).isEqualTo(204);
        assertThat(client.get(solve).status()).isEqualTo(404);
    }

    @Test
    void theSameUploadHasTheSameIdUntilItIsRemoved() {
        String id = client.upload("ladder");
        assertThat(client.upload("ladder")).isEqualTo(id).isNotEqualTo(client.upload("small"));
        assertThat(client.get("/api/v1/networks").json().findValuesAsText("id")).containsOnlyOnce(id);
        assertThat(client.delete("/api/v1/networks/" + id).status()).isEqualTo(204);
        assertThat(client.get("/api/v1/networks/" + id).status()).isEqualTo(404);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{'tasks': [TASK], 'colour': 1}                      | unknown field 'colour'",
                "{'tasks': [{'network': 'x', 'from': '1'}]}          | unknown field 'tasks[0].from'",
                "{'tasks': [TASK], 'parameters': {'size': 1}}        | parameters: unknown field 'size'",
                "{'tasks': [TASK], 'parameters': {'window': 3}}      | parameters: window must be between 0 and 1",
                "{'tasks': [TASK], 'timeLimitMs': -5}                | timeLimitMs must be between",
                "{'tasks': [TASK], 'evaluations': 1.5}               | evaluations must be a whole number",
                "{'tasks': [TASK], 'seed': 99999999999999999999999}  | seed",
                "{'tasks': [TASK], 'algorithm': 'best'}              | algorithm must be one of",
                "{'tasks': []}                                       | tasks must list",
                "{'tasks': [null]}                                   | tasks must list",
                "{'tasks': [{}]}                                     | network is required",
                "null                                                | JSON object",
                "{'tasks':                                           | not valid"
            })
    void aBadRequestIsAProblemThatNamesTheField(String body, String detail) {
        Client.Reply reply =
                client.post("/api/v1/solves", body.replace("TASK", "{'network': '" + client.upload("small") + "'}"));
        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.header("Content-Type")).isEqualTo("application/problem+json");
        assertThat(reply.text("/detail")).contains(detail);
    }

    @Test
    void aBrokenNetworkIsRefusedWithItsLine() {
        assertThat(client.post("/api/v1/networks", "2 1\n1 2\n1 2\n1 9 1").text("/detail"))
                .contains("line 4: there is no node 9");
    }

    @Test
    void unknownRoutesAndMethodsAreProblems() {
        assertThat(client.get("/api/v1/solves/a/b").text("/status")).isEqualTo("404");
        assertThat(client.delete("/api/v1/solves").header("Allow")).isEqualTo("POST, GET");
    }
}
