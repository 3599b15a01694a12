package idpc.internal.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import idpc.Fixtures;
import idpc.internal.config.Configuration;
import idpc.internal.server.Server;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiTest {
    static final String ENDLESS = "'algorithm': 'dmfea2', 'evaluations': 1000000000";

    private static Server server;
    private static Client client;

    static Server server(Path folder, Map<String, Object> settings) {
        Map<String, Object> all =
                new HashMap<>(Map.of("idpc.server.port", 0, "idpc.server.data-dir", folder.toString()));
        all.putAll(settings);
        return Server.start(Configuration.load(all));
    }

    @BeforeAll
    static void start(@TempDir Path folder) {
        server = server(folder, Map.of("akka.http.server.websocket.periodic-keep-alive-max-idle", "200ms"));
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
    void aLateClientGetsTheHistoryAndAnIdleOneGetsPings() {
        String solve = client.solve(
                client.upload("small"), "'algorithm': 'dmfea2', 'evaluations': 1000000000, 'timeLimitMs': 300");
        JsonNode finished = client.outcome(solve);
        JsonNode history = client.open(solve + "/events").next("snapshot").get("history");
        assertThat(history)
                .hasSizeGreaterThan(1)
                .endsWith(finished.get("progress"))
                .isEqualTo(client.get(solve + "/history").json().get("items"));
        assertThat(client.open("/api/v1/events").wasPinged()).isTrue();
    }

    @Test
    void theEventStreamTellsOfEveryState() {
        Client.Frames events = client.open("/api/v1/events");
        assertThat(events.next().get("evaluators").asInt()).isPositive();
        String solve = client.solve(client.upload("small"), "");
        List<String> states = Stream.generate(() -> events.next("solve"))
                .filter(frame -> solve.endsWith(frame.get("id").asText()))
                .map(frame -> frame.get("state").asText())
                .distinct()
                .limit(3)
                .toList();
        assertThat(states).containsExactly("queued", "running", "completed");
        client.delete(solve);
        assertThat(solve).endsWith(events.next("removed").get("id").asText());
    }

    @Test
    void listsArePagedAndFiltered() {
        String network = client.send("POST", "/api/v1/networks?name=Paged", Fixtures.example("small"))
                .text("/id");
        List<String> ids = Stream.generate(() ->
                        client.outcome(client.solve(network, "")).get("id").asText())
                .limit(3)
                .toList();
        String endless = client.solve(network, ENDLESS);
        client.open(endless + "/events").next("progress");
        Client.Reply first = client.get("/api/v1/solves?q=paged&state=completed&limit=2");
        assertThat(first.json().findValuesAsText("id")).containsExactly(ids.get(2), ids.get(1));
        assertThat(first.response().body()).contains("\"total\":3", "\"cost\":12");
        Client.Reply second = client.get("/api/v1/solves?q=paged&limit=2&cursor=" + first.text("/next"));
        assertThat(second.json().findValuesAsText("id")).containsExactly(ids.get(0));
        assertThat(second.json().get("next").isNull()).isTrue();
        assertThat(endless)
                .endsWith(client.get("/api/v1/solves?q=paged&state=running").text("/items/0/id"));
        assertThat(client.get("/api/v1/solves?limit=0").text("/detail")).contains("limit must be between");
        assertThat(client.get("/api/v1/solves?sate=failed").text("/detail")).contains("unknown parameter 'sate'");
        client.delete(endless);
    }

    @Test
    void retriesWithOneKeyMakeOneSolve() {
        Client keyed = client.with("Idempotency-Key", "once");
        String body = "{'tasks': [{'network': '" + client.upload("small") + "'}], 'seed': 5}";
        List<CompletableFuture<String>> retries = Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> keyed.post("/api/v1/solves", body).text("/id"), work -> new Thread(work).start()))
                .limit(8)
                .toList();
        assertThat(retries.stream().map(CompletableFuture::join).distinct())
                .singleElement()
                .asString()
                .hasSize(36);
        assertThat(keyed.post("/api/v1/solves", body.replace("5}", "6}")).status())
                .isEqualTo(422);
    }

    @Test
    void answersPathsWithoutStoringThem() {
        String europe = client.upload("europe");
        String maze = client.upload("maze");
        String stored = client.get("/api/v1/solves").text("/total");
        Client.Reply easy = client.post(
                "/api/v1/paths", "{'network': '" + europe + "', 'target': 'vienna', 'avoidDomains': ['Italy']}");
        assertThat(easy.response().body())
                .contains("\"status\":\"optimal\"", "\"unit\":\"km\"", "Munich")
                .doesNotContain("Milan");
        assertThat(client.post("/api/v1/paths", "{'network': '" + maze + "', 'evaluations': 4}")
                        .text("/status"))
                .isEqualTo("feasible");
        assertThat(client.post("/api/v1/paths", "{'network': '" + europe + "', 'source': 'Oz'}")
                        .status())
                .isEqualTo(400);
        assertThat(client.get("/api/v1/solves").text("/total")).isEqualTo(stored);
        assertThat(client.metric(
                        "idpc_http_requests_seconds_count{method=\"POST\",route=\"/api/v1/paths\",status=\"200\"}"))
                .isEqualTo(2);
    }

    @Test
    void uploadsTakeTheCommandLinesOptionsAndGzip() throws IOException {
        Client.Reply packed =
                client.send("POST", "/api/v1/networks?weight=hops", Fixtures.gzip(Fixtures.example("europe")));
        assertThat(packed.text("/unit")).isEqualTo("hops");
        assertThat(packed.text("/id"))
                .isEqualTo(client.send("POST", "/api/v1/networks?weight=hops", Fixtures.example("europe"))
                        .text("/id"))
                .isNotEqualTo(client.send("POST", "/api/v1/networks", Fixtures.example("europe"))
                        .text("/id"));
        String solve = client.solve(packed.text("/id"), "");
        client.outcome(solve);
        assertThat(client.get(solve + "/routes?format=csv").response().body())
                .contains(",hops,0,Lisbon,,Portugal,0,38.72,-9.14");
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
    void anUnchangedFileIsNotSentAgain() {
        assertThat(client.with("If-None-Match", client.get("/assets/d3.js").header("ETag"))
                        .get("/assets/d3.js")
                        .status())
                .isEqualTo(304);
        for (String name : List.of("..%2Fapplication.conf", "d3", "d3..js", "$", "index.html")) {
            assertThat(client.get("/assets/" + name).status()).as(name).isEqualTo(404);
        }
    }

    @Test
    void unknownRoutesAndMethodsAreProblems() {
        assertThat(client.get("/api/v1/solves/a/b").text("/status")).isEqualTo("404");
        assertThat(client.delete("/api/v1/solves").header("Allow")).isEqualTo("POST, GET, HEAD");
        assertThat(client.send("HEAD", "/api/v1/solves", new byte[0]).status()).isEqualTo(200);
    }

    @Test
    void aPlainRequestForASocketIsToldHowToUpgrade() {
        assertThat(client.raw("GET /api/v1/events", "Accept: */*", ""))
                .contains(" 426 ", "Upgrade: websocket", "Connection: Upgrade");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"W/TAG | 304", "\"a\", TAG | 304", "LONG W/TAG | 304", "* | 304", "W/\"a\", \"b\" | 200"})
    void tagsMatchWeaklyAndInLists(String known, int status) {
        String tag = client.get("/openapi.json").header("ETag");
        assertThat(client.with("If-None-Match", known.replace("TAG", tag).replace("LONG", "\"a\",".repeat(100)))
                        .get("/openapi.json")
                        .status())
                .isEqualTo(status);
    }

    @Test
    void anEncodingThatCannotBeReadIsRefused() throws IOException {
        byte[] file = Fixtures.example("small");
        for (String route : List.of("networks", "solves", "paths")) {
            for (String encoding : List.of("br", "gzip, zstd")) {
                Client.Reply reply = client.with("Content-Encoding", encoding).send("POST", "/api/v1/" + route, file);
                assertThat(reply.status()).isEqualTo(415);
                assertThat(reply.header("Accept-Encoding")).contains("identity");
            }
        }
        for (String encoding : List.of("gzip", "X-GZIP", "identity")) {
            Client labelled = client.with("Content-Encoding", encoding);
            assertThat(labelled.send("POST", "/api/v1/networks", Fixtures.gzip(file))
                            .status())
                    .isEqualTo(201);
            assertThat(labelled.send("POST", "/api/v1/networks", file).status()).isEqualTo(201);
        }
        assertThat(client.send("POST", "/api/v1/solves", Fixtures.gzip(new byte[] {'{', '}'}))
                        .status())
                .isEqualTo(415);
        assertThat(client.with("Content-Encoding", "br").get("/healthz").status())
                .isEqualTo(200);
    }
}
