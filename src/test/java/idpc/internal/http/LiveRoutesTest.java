package idpc.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import idpc.internal.cli.Cli;
import idpc.internal.server.Server;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Live networks over HTTP. From A to D there are two routes of cost 2, and one of cost 9. */
@Timeout(120)
class LiveRoutesTest {
    private static final String LINKS =
            "source,target,weight,capacity (Gbps),delay\nA,B,1,10,1\nB,D,1,10,1\nA,C,1,10,2\nC,D,1,10,2\nA,D,9,10,1\n";
    private static final String ALL = "/api/v1/live";
    private static final String LIVE = ALL + "/core";
    private static final String CIRCUITS = LIVE + "/circuits";
    private static final String NETWORKS = "/api/v1/networks/";
    private static final String ENDS = "'source': 'A', 'target': 'D'";

    @TempDir
    Path folder;

    private Server server;
    private Client client;
    private String network;

    @BeforeEach
    void create() {
        start("data", Map.of());
        network = upload("first");
        assertThat(put(LIVE, network).status()).isEqualTo(201);
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private void start(String data, Map<String, Object> settings) {
        server = ApiTest.server(folder.resolve(data), settings);
        client = new Client(server.url());
    }

    private void restart(Map<String, Object> settings) {
        stop();
        start("data", settings);
    }

    private String upload(String name) {
        return client.post("/api/v1/networks?name=" + name, LINKS).text("/id");
    }

    private Client.Reply put(String live, String stored) {
        return client.put(live + "?wait=true", "{'network': '" + stored + "', 'capacity': 'capacity'}");
    }

    private Client.Reply putCircuit(String id, String fields) {
        return client.put(CIRCUITS + "/" + id + "?wait=true", "{" + ENDS + fields + "}");
    }

    private Client.Reply change(String changes) {
        return client.post(LIVE + "/changes?wait=true", "{'changes': [" + changes + "]}");
    }

    private static void assertRefused(Client.Reply reply, int status, String... words) {
        assertThat(reply.status()).as(reply.response().body()).isEqualTo(status);
        assertThat(reply.text("/detail")).contains(words);
    }

    @Test
    void optimizingIsASolveThatIsAppliedBeforeItEnds() {
        assertRefused(client.post(LIVE + "/optimize", ""), 400, "no circuit can be placed");
        putCircuit("free", ", 'bandwidth': 10");
        String taken = client.get(CIRCUITS + "/free").text("/result/path/1");
        assertThat(putCircuit("bound", ", 'bandwidth': '10Gbps', 'via': ['" + taken + "']")
                        .text("/state"))
                .isEqualTo("down");
        Client.Reply done = client.post(LIVE + "/optimize?wait=true", "{'timeLimitMs': 5000}");
        assertThat(done.status()).isEqualTo(200);
        assertThat(done.text("/request/live")).isEqualTo("core");
        assertThat(done.text("/result/placement/status")).isEqualTo("optimal");
        assertThat(done.response().body()).contains("it moved 1 circuit, and brought 1 circuit up");
        restart(Map.of());
        assertThat(client.get(LIVE + "?wait=true").text("/circuits/up")).isEqualTo("2");
        assertThat(client.get("/api/v1/solves/" + done.text("/id")).text("/state"))
                .isEqualTo("completed");
        assertThat(client.post(LIVE + "/optimize", "").status()).isEqualTo(202);
        assertRefused(
                client.post("/api/v1/solves", "{'live': 'core', 'tasks': [{'network': '" + network + "'}]}"),
                400,
                "set by the server");
    }

    private Connection openDatabase() throws SQLException {
        return DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("data/idpc.db"));
    }

    /** Runs a statement beside the server, such as one that makes its writes fail. */
    private void inDatabase(String statement) throws SQLException {
        try (Connection connection = openDatabase();
                Statement sql = connection.createStatement()) {
            sql.execute(statement);
        }
    }

    @Test
    void circuitsFollowTheBitsThatTheyTest() {
        for (String bits : List.of("1", "0x1")) {
            String links = "source,target,weight,capacity,admin_group\nA,B,1,9," + bits + "\nB,D,1,9,\nA,D,9,9,\n";
            put(LIVE, client.post("/api/v1/networks?name=bits" + bits, links).text("/id"));
            putCircuit("one", ", 'linkFilters': ['admin_group&0x6=0']");
            Map.of("'0x2'", "9", "8", "2", "4", "9", "'0x10'", "2").forEach((value, cost) -> {
                change("{'place': 1, 'set': {'admin_group': " + (cost.equals("9") ? 0 : 6) + "}}");
                change("{'place': 1, 'set': {'admin_group': " + value + "}}");
                assertThat(client.get(CIRCUITS + "/one").text("/result/cost")).isEqualTo(cost);
            });
        }
    }

    @Test
    void circuitsFollowChanges() {
        assertThat(putCircuit("one", ", 'bandwidth': '6 Gbps'").status()).isEqualTo(201);
        assertThat(putCircuit("one", ", 'bandwidth': '500M'").text("/bandwidth"))
                .isEqualTo("500 Mbit/s");
        assertThat(putCircuit("one", ", 'bandwidth': 7").status()).isEqualTo(200);
        assertThat(change("{'node': 'B', 'up': false}, {'link': ['A', 'C'], 'set': {'weight': 20}}")
                        .text("/revision"))
                .isEqualTo("1");
        assertThat(client.get(CIRCUITS + "/one").text("/result/cost")).isEqualTo("9");
        assertThat(putCircuit("big", ", 'bandwidth': 11").text("/state")).isEqualTo("down");

        JsonNode page = client.get(CIRCUITS + "?downFirst=true&limit=1").json();
        assertThat(List.of(
                        page.at("/items/0/id").asText(),
                        page.get("next").asText(),
                        page.get("total").asText()))
                .containsExactly("big", "1", "2");
        assertThat(client.get(CIRCUITS + "?state=up").text("/total")).isEqualTo("1");
        assertThat(client.get(LIVE + "/loads").json().findValuesAsText("load")).containsOnlyOnce("7");
        assertThat(client.get(LIVE + "/history").json().findValuesAsText("id")).containsExactly("one", "one", "big");
        Client.Reply described = client.get(LIVE);
        assertThat(described.header("ETag")).isEqualTo("\"1\"");
        assertThat(described.text("/down/0/node")).isEqualTo("B");
        assertThat(client.get(ALL).json().get("items")).containsExactly(described.json());

        Client.Reply path = client.post("/api/v1/paths", "{'live': 'core', " + ENDS + "}");
        assertThat(List.of(path.text("/cost"), path.text("/live"), path.text("/revision")))
                .containsExactly("9", "core", "1");
        assertThat(client.metric("idpc_live_changes_total")).isEqualTo(2);
        assertThat(client.delete(CIRCUITS + "/big").status()).isEqualTo(204);
        await().until(() -> client.metric("idpc_live_circuits{state=\"down\"}") == 0);
        assertThat(client.metric("idpc_live_circuits{state=\"up\"}")).isEqualTo(1);
        assertThat(client.get("/live/core").header("Content-Type")).startsWith("text/html");

        assertThat(client.delete(LIVE).status()).isEqualTo(204);
        assertThat(client.metric("idpc_live_memory_bytes")).isZero();
        assertThat(put(LIVE, network).text("/circuits/total")).isEqualTo("0");
        restart(Map.of());
        assertThat(client.get(LIVE).text("/circuits/total")).isEqualTo("0");
    }

    @Test
    void anyIdCanBeNamedInAPath() {
        List<String> ids = List.of("a b/c", "50%+1?#", "%2F", "\u6771\u4eac\ud83d\ude00", "../x");
        for (String id : ids) {
            assertThat(putCircuit(URLEncoder.encode(id, UTF_8).replace("+", "%20"), "")
                            .text("/id"))
                    .isEqualTo(id);
        }
        assertThat(putCircuit("a+b", "").text("/id")).isEqualTo("a+b");
        restart(Map.of());
        assertThat(client.get(CIRCUITS).json().findValuesAsText("id")).containsAll(ids);
    }

    @Test
    void badRequestsNameTheirCauseAndChangeNothing() {
        JsonNode before = client.get(LIVE).json();
        assertRefused(put(ALL + "/a%20b", network), 400, "'a b'");
        assertRefused(put(ALL + "/" + "x".repeat(65), network), 400, "64");
        assertRefused(put(ALL + "/other", "none"), 404, "network 'none'");
        assertRefused(client.put(ALL + "/other", "{}"), 400, "network is required");
        assertRefused(client.put(ALL + "/other", "{'network': '" + network + "', 'capacity': 'room'}"), 400, "room");
        assertRefused(client.put(LIVE, "{'network': '" + network + "', 'capacity': 'room'}"), 400, "room");
        assertRefused(client.get(ALL + "/other"), 404, "live network 'other'");
        assertRefused(client.get(LIVE + "?wiat=true"), 400, "'wiat'");
        assertRefused(client.get(ALL + "?wait=true"), 400, "takes none");
        assertRefused(client.get(CIRCUITS + "?limit=1001"), 400, "limit");
        assertRefused(client.get(LIVE + "/events"), 426, "WebSocket");
        assertRefused(change("{'node': 'B', 'up': false}, {'node': 'Z', 'up': false}"), 400, "changes[1]", "'Z'");
        assertRefused(change("{'node': 'B', 'down': true}"), 400, "changes[0].down");
        assertRefused(putCircuit("one", ", 'bandwith': 1"), 400, "'bandwith'", "bandwidth");
        assertRefused(putCircuit("one", ", 'id': 'two'"), 400, "differs");
        assertRefused(putCircuit("x".repeat(201), ""), 400, "200");
        assertRefused(client.delete(CIRCUITS + "/one"), 404, "circuit 'one'");
        for (String bad : List.of("{" + ENDS + "}", "null", "{'id': '..'}", "{'id': '\\ud800'}")) {
            assertRefused(
                    client.post(CIRCUITS, "{'circuits': [{'id': 'a', " + ENDS + "}, " + bad + "]}"),
                    400,
                    "circuits[1]");
        }
        assertRefused(client.post("/api/v1/paths", "{'live': 'other'}"), 404, "'other'");
        assertRefused(client.post("/api/v1/paths", "{'live': 'core', 'network': 'n'}"), 400, "in place of");
        assertThat(client.get(ALL).json().get("items")).containsExactly(before);
        client.delete(LIVE);
        assertThat(client.delete(NETWORKS + network).status()).isEqualTo(204);
    }

    @Test
    void aQueriesFileBecomesCircuits() {
        Client.Reply added = client.post(
                CIRCUITS + "?wait=true",
                "id;source;target;Bandwidth (Mbps);sticky;max_delay;owner\na;A;D;2.500,5;yes;;x\nb;A;D;8 Gbps;;1;y\nc;A;B;;no;;z\n");
        assertThat(List.of(added.text("/added"), added.text("/total")))
                .as(added.response().body())
                .containsOnly("3");
        assertThat(added.json().get("warnings")).singleElement().asString().contains("owner");
        JsonNode items = client.get(CIRCUITS).json().get("items");
        assertThat(items.findValuesAsText("bandwidth")).containsExactly("2500.5 Mbit/s", "8 Gbit/s");
        assertThat(items.findValuesAsText("sticky")).containsExactly("true", "false", "false");
        assertThat(items.at("/1/result/cost").asInt()).isEqualTo(9);
        assertRefused(client.post(CIRCUITS, "id,source,target\nd,A,D\n,A,D\n"), 400, "line 3", "needs an id");
        assertRefused(client.post(CIRCUITS, "id,source,target\nd,A,D\nd,A,D\n"), 400, "line 3", "'d'");
        assertRefused(client.post(CIRCUITS, "id,source,target\nd,A,Z\n"), 400, "'d'", "'Z'");
        assertRefused(client.post(CIRCUITS, "id,source,target,bandwidth_gbps\nd,A,D,lots\n"), 400, "line 2", "'lots'");
        assertRefused(client.post(CIRCUITS, "id,source,target,bandwidth (GB/s)\nd,A,D,1\n"), 400, "unit");
        assertThat(client.get(LIVE).text("/circuits/total")).isEqualTo("3");
    }

    @Test
    void aStaleRevisionGets412() {
        Client first = client.with("If-Match", client.get(LIVE).header("ETag"));
        String failure = "{'changes': [{'node': 'B', 'up': false}]}";
        String topology = "{'network': '" + network + "'}";
        assertThat(first.post(LIVE + "/changes", failure).status()).isEqualTo(200);
        Stream.of(
                        first.post(LIVE + "/changes", failure),
                        first.put(CIRCUITS + "/one", "{" + ENDS + "}"),
                        first.delete(CIRCUITS + "/one"),
                        first.put(LIVE, topology),
                        first.delete(LIVE))
                .forEach(reply -> assertRefused(reply, 412, "is 1, not 0"));
        assertRefused(first.put(ALL + "/other", topology), 412, "'other'");
        assertRefused(client.with("If-Match", "latest").delete(LIVE), 400, "If-Match");
        assertThat(client.with("If-Match", "\"1\"").delete(LIVE).status()).isEqualTo(204);
    }

    @Test
    void aSocketSendsEachEventOnceAndInOrder() {
        putCircuit("one", ", 'via': ['B']");
        Client.Frames frames = client.open(LIVE + "/events");
        JsonNode snapshot = frames.next();
        assertThat(List.of("/type", "/name", "/revision", "/items/0/state"))
                .map(field -> snapshot.at(field).asText())
                .containsExactly("snapshot", "core", "0", "up");
        change("{'node': 'B', 'up': false}");
        client.delete(CIRCUITS + "/one?wait=true");
        assertThat(Stream.generate(frames::next)
                        .limit(5)
                        .map(frame -> frame.get("type").asText()))
                .containsExactly("change", "circuit", "settled", "removed", "settled");

        CompletableFuture<Void> flapping = CompletableFuture.runAsync(() ->
                IntStream.range(0, 100).forEach(i -> change("{'node': 'C', 'up': " + (i % 2 == 1) + "}")));
        await().until(() -> client.get(LIVE).json().get("revision").asInt() > 1);
        Client.Frames late = client.open(LIVE + "/events");
        for (int seen = late.next().get("revision").asInt(); seen < 101; seen++) {
            assertThat(late.next("change").get("revision").asInt()).isEqualTo(seen + 1);
        }
        flapping.join();
        client.delete(LIVE);
        assertThat(List.of(frames.closeCode(), late.closeCode())).containsOnly(1000);
    }

    @Test
    void neitherARestartNorABackupMovesACircuit() throws IOException {
        // The two end on different routes of equal cost, so fresh searches would move one of them.
        putCircuit("full", ", 'bandwidth': 10");
        putCircuit("one", ", 'bandwidth': 2");
        client.delete(CIRCUITS + "/full");
        putCircuit("two", ", 'bandwidth': 2");
        change("{'place': 5, 'up': false, 'set': {'weight': 8}}");
        assertThat(client.get(CIRCUITS + "/one").text("/result/path/1"))
                .isNotEqualTo(client.get(CIRCUITS + "/two").text("/result/path/1"));
        List<JsonNode> before = everything();
        Path archive = folder.resolve("backup.zip");
        assertThat(Cli.run("backup", "--data-dir", folder.resolve("data"), "-o", archive)
                        .status())
                .isZero();
        restart(Map.of());
        assertThat(everything()).isEqualTo(before);
        stop();
        try (FileSystem zip = FileSystems.newFileSystem(archive)) {
            PathUtils.copyDirectory(zip.getPath("/"), Files.createDirectory(folder.resolve("restored")));
        }
        start("restored", Map.of());
        assertThat(everything()).isEqualTo(before);
    }

    private List<JsonNode> everything() {
        return Stream.of("", "/circuits", "/loads", "/history")
                .map(part -> client.get(LIVE + part + "?wait=true").json())
                .toList();
    }

    @Test
    void onlyTheNetworkInUseIsKept() {
        putCircuit("one", ", 'minimize': 'delay'");
        change("{'place': 1, 'set': {'weight': 50}}, {'place': 3, 'set': {'weight': 50}}");
        assertRefused(client.delete(NETWORKS + network), 409, "live network 'core'");
        String second = upload("second");
        assertThat(put(LIVE, second).text("/circuits/up")).isEqualTo("1");
        assertThat(put(LIVE, second).status()).isEqualTo(200);
        assertThat(client.delete(NETWORKS + network).status()).isEqualTo(204);
        restart(Map.of());
        assertThat(client.post("/api/v1/paths", "{'live': 'core', " + ENDS + "}")
                        .text("/cost"))
                .isEqualTo("2");
        assertRefused(client.delete(NETWORKS + second), 409, "live network 'core'");
        client.delete(LIVE);
        assertThat(client.delete(NETWORKS + second).status()).isEqualTo(204);
    }

    @Test
    void requestsForOneNameTakeTurns() {
        List<String> both = List.of(network, upload("second"));
        ExecutorService clients = Executors.newFixedThreadPool(8);
        List<CompletableFuture<Integer>> statuses = IntStream.range(0, 120)
                .mapToObj(i -> CompletableFuture.supplyAsync(
                        () -> (i % 5 == 0
                                        ? client.delete(LIVE)
                                        : i % 5 == 1 ? putCircuit("one", "") : put(LIVE, both.get(i % 2)))
                                .status(),
                        clients))
                .toList();
        clients.shutdown();
        assertThat(statuses).map(CompletableFuture::join).contains(201, 204).isSubsetOf(200, 201, 204, 404);
        client.delete(LIVE);
        assertThat(client.metric("idpc_live_memory_bytes")).isZero();
        assertThat(both).allMatch(id -> client.delete(NETWORKS + id).status() == 204);
        restart(Map.of());
        assertThat(client.get(ALL).json().get("items")).isEmpty();
    }

    @Test
    void oneOnADamagedFileCanBeRemovedOrRepaired() throws IOException {
        putCircuit("one", "");
        put(ALL + "/other", network);
        stop();
        Files.writeString(folder.resolve("data/networks/" + network), "damaged");
        start("data", Map.of());
        assertRefused(client.get(CIRCUITS), 409, "upload the file again");
        assertThat(client.get(ALL).text("/items/0/error")).contains("damaged");
        assertThat(client.delete(ALL + "/other").status()).isEqualTo(204);
        assertRefused(client.delete(NETWORKS + network), 409, "live network 'core'");
        assertThat(upload("first")).isEqualTo(network);
        assertThat(client.get(CIRCUITS + "/one").text("/state")).isEqualTo("up");
    }

    @Test
    void limitsRefuseOnlyNewWork() {
        putCircuit("one", "");
        restart(Map.of("idpc.live.max-networks", 1, "idpc.live.max-circuits", 1, "idpc.server.max-sockets", 0));
        assertRefused(put(ALL + "/other", network), 409, "idpc.live.max-networks");
        assertRefused(putCircuit("two", ""), 409, "idpc.live.max-circuits");
        assertRefused(client.get(LIVE + "/events"), 429, "max-sockets");
        restart(Map.of("idpc.server.min-free-disk", "1000PiB"));
        assertRefused(put(ALL + "/other", network), 507, "min-free-disk");
        assertRefused(putCircuit("two", ""), 507, "min-free-disk");
        assertThat(change("{'node': 'B', 'up': false}").status()).isEqualTo(200);
        assertThat(client.delete(CIRCUITS + "/one").status()).isEqualTo(204);
    }

    @Test
    void aRequestThatWaitsAtShutdownGets503() throws SQLException {
        Client.Frames frames = client.open(LIVE + "/events");
        CompletableFuture<Void> stopped;
        // The lock keeps the change from reaching the disk.
        try (Connection connection = openDatabase();
                Statement sql = connection.createStatement()) {
            sql.execute("BEGIN IMMEDIATE");
            CompletableFuture<Client.Reply> waiting =
                    CompletableFuture.supplyAsync(() -> change("{'node': 'B', 'up': false}"));
            frames.next("change");
            stopped = CompletableFuture.runAsync(this::stop);
            assertRefused(waiting.join(), 503, "shutting down");
        }
        stopped.join();
        assertThat(frames.closeCode()).isEqualTo(1001);
    }

    @Test
    void aFailedWriteGets507AndLosesNothing() throws SQLException {
        putCircuit("one", "");
        String second = upload("second");
        inDatabase("CREATE TRIGGER broken BEFORE INSERT ON live_entries BEGIN SELECT RAISE(ABORT, 'no room'); END");
        assertRefused(put(ALL + "/other", network), 507, "no room");
        assertRefused(put(LIVE, second), 507, "no room");
        assertRefused(putCircuit("two", ""), 507, "no room");
        assertThat(client.get(CIRCUITS + "/one").text("/state")).isEqualTo("up");
        // A restart would need the first, and the next write will name the second.
        assertThat(List.of(network, second))
                .allMatch(id -> client.delete(NETWORKS + id).status() == 409);
        inDatabase("DROP TRIGGER broken");
        await().until(() -> putCircuit("two", "").status() < 300);
        assertThat(client.delete(NETWORKS + network).status()).isEqualTo(204);
        List<JsonNode> before = everything();
        restart(Map.of());
        assertThat(everything()).isEqualTo(before);
        assertThat(client.get(ALL).json().findValuesAsText("name")).containsExactly("core");
    }
}
