package idpc.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import idpc.ServerProcess;
import idpc.internal.budget.Share;
import idpc.internal.server.Server;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A server that is asked for more than its memory holds. */
@Timeout(240)
class MemoryTest {
    private static final int METRICS = 30;

    @TempDir
    Path folder;

    /** A square grid whose links carry the domains, with so many metrics. */
    private static byte[] grid(int side, int metrics) {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("source,target,domain,weight");
        IntStream.range(0, metrics).forEach(metric -> text.append(",m").append(metric));
        for (int node = 0; node < side * side; node++) {
            for (int next : new int[] {node + 1, node + side}) {
                if (next < side * side) {
                    text.append("\nn%d,n%d,c%d".formatted(node, next, random.nextInt(60)));
                    random.ints(metrics + 1, 1, 100)
                            .forEach(value -> text.append(',').append(value));
                }
            }
        }
        return text.toString().getBytes(UTF_8);
    }

    private static String upload(Client client, String name, byte[] file) {
        Client.Reply reply = client.send("POST", "/api/v1/networks?name=" + name, file);
        assertThat(reply.status()).as(reply.response().body()).isEqualTo(201);
        return reply.text("/id");
    }

    private static String task(String network, String fields) {
        return task(network, "n7", fields);
    }

    private static String task(String network, String target, String fields) {
        return "{'network': '%s', 'source': 'n0', 'target': '%s'%s}"
                .formatted(network, target, fields.isEmpty() ? "" : ", " + fields);
    }

    private static Client.Reply submit(Client client, String tasks, String options) {
        return client.post("/api/v1/solves", "{'tasks': [" + tasks + "], " + options + "}");
    }

    private ServerProcess smallServer() throws IOException {
        ProcessBuilder command = ServerProcess.command(folder, "solver.evaluators=2");
        command.command().replaceAll(option -> option.startsWith("-Xmx") ? "-Xmx96m" : option);
        return ServerProcess.start(command, folder);
    }

    private static void assertSomeAreRefused(List<Client.Reply> replies, int accepted) {
        assertThat(replies).extracting(Client.Reply::status).containsOnly(accepted, 429);
        assertThat(replies).filteredOn(reply -> reply.status() == 429).allSatisfy(reply -> {
            assertThat(reply.header("Retry-After")).isNotBlank();
            assertThat(reply.text("/detail")).contains("-memory");
        });
    }

    private static void assertServesOn(ServerProcess server) throws IOException {
        Client client = server.client();
        assertThat(client.post("/api/v1/paths", "{'network': '" + client.upload("small") + "'}")
                        .status())
                .isEqualTo(200);
        assertThat(Files.readString(server.log())).doesNotContain("OutOfMemoryError", "ERROR");
    }

    @Test
    void solvesWithManyMetricsAreRefusedUntilOthersEnd() throws IOException {
        try (ServerProcess server = smallServer()) {
            Client client = server.client();
            String network = upload(client, "grid", grid(80, METRICS));
            List<String> tasks = IntStream.range(0, METRICS)
                    .mapToObj(metric -> task(network, "n6399", "'alternatives': 100, 'minimize': 'm" + metric + "'"))
                    .toList();
            List<Client.Reply> replies = tasks.stream()
                    .map(task -> submit(client, task, "'timeLimitMs': 120000"))
                    .toList();
            assertSomeAreRefused(replies, 202);
            assertServesOn(server);

            replies.stream()
                    .filter(reply -> reply.status() == 202)
                    .forEach(reply -> client.delete(reply.header("Location")));
            assertThat(submit(client, String.join(",", tasks), "'seed': 1").status())
                    .as("never fits")
                    .isEqualTo(400);
            assertThat(submit(client, tasks.get(METRICS - 1), "'timeLimitMs': 1")
                            .status())
                    .isEqualTo(202);
        }
    }

    @Test
    void questionsOnManyNetworksAreRefusedUntilOthersEnd() throws IOException {
        try (ServerProcess server = smallServer()) {
            Client client = server.client();
            byte[] file = grid(100, 0);
            List<String> networks = IntStream.range(0, 14)
                    .mapToObj(copy -> upload(client, "n" + copy, file))
                    .toList();
            List<CompletableFuture<Client.Reply>> asked = networks.stream()
                    .map(network -> CompletableFuture.supplyAsync(
                            () -> client.post(
                                    "/api/v1/paths", task(network, ApiTest.ENDLESS + ", 'timeLimitMs': 3000")),
                            question -> new Thread(question).start()))
                    .toList();
            assertSomeAreRefused(asked.stream().map(CompletableFuture::join).toList(), 200);
            assertServesOn(server);
            assertThat(networks)
                    .allMatch(network -> client.path(network, "n0", "n1").status() == 200);
        }
    }

    @Test
    void aNetworkPastTheCeilingIsAcceptedBesideASmallSolveButNotBesideAnother() {
        try (Server server = ApiTest.server(folder, Map.of("idpc.server.network-memory", "100kB"))) {
            Client client = new Client(server.url());
            String small = client.upload("small");
            client.solve(small, ApiTest.ENDLESS);
            assertThat(submit(client, task(upload(client, "one", grid(20, 0)), ""), ApiTest.ENDLESS)
                            .status())
                    .isEqualTo(202);
            assertThat(client.metric("idpc_network_memory_bytes")).isGreaterThan(100_000);
            assertThat(submit(client, task(upload(client, "other", grid(20, 0)), ""), ApiTest.ENDLESS)
                            .status())
                    .isEqualTo(429);
        }
    }

    @Test
    void nothingStaysReservedHoweverASolveOrAQuestionEnds() throws IOException {
        Map<String, Object> settings =
                Map.of("idpc.solver.max-running", 1, "idpc.solver.result-memory", 2000, "idpc.server.max-queued", 2);
        try (Server server = ApiTest.server(folder, settings)) {
            Client client = new Client(server.url());
            String network = upload(client, "grid", grid(20, 2));
            String task = task(network, "'minimize': 'm0', 'max': {'m1': 9999}, 'linkFilters': ['hops>0']");
            String endless = task(network, "");

            assertThat(client.outcome(submit(client, task, "'seed': 1").header("Location"))
                            .get("state")
                            .asText())
                    .isEqualTo("completed");
            String tooManyRoutes = String.join(",", Collections.nCopies(100, task));
            assertThat(client.outcome(submit(client, tooManyRoutes, "'seed': 1").header("Location"))
                            .get("error")
                            .asText())
                    .contains("result-memory");
            assertThat(submit(client, task + "," + task(network, "'via': ['nowhere']"), "'seed': 1")
                            .status())
                    .isEqualTo(400);
            assertThat(client.post("/api/v1/paths", task).status()).isEqualTo(200);
            assertThat(client.post("/api/v1/paths", task(network, "'minimize': 'm0', 'via': ['nowhere']"))
                            .status())
                    .isEqualTo(400);
            String question = task(network, ApiTest.ENDLESS);
            assertThat(client.post("/api/v1/paths", task(network, ApiTest.ENDLESS + ", 'timeLimitMs': 20"))
                            .status())
                    .isEqualTo(200);
            try (Socket hangsUp = client.begin(
                    "POST /api/v1/paths", "Content-Length: " + question.length(), question.replace('\'', '"'))) {
                await().until(() -> hangsUp.isConnected() && client.metric("idpc_paths_running") == 1);
            }
            await().until(() -> client.metric("idpc_paths_running") == 0);

            List<String> solves = Stream.generate(
                            () -> submit(client, endless, ApiTest.ENDLESS).header("Location"))
                    .limit(3)
                    .toList();
            assertThat(submit(client, task, "'seed': 1").status()).isEqualTo(429);
            assertThat(client.post("/api/v1/paths", task).status()).isEqualTo(429);
            client.post(solves.get(2) + "/cancel", "");
            client.post(solves.get(0) + "/cancel", "");
            client.delete(solves.get(1));

            // A removed network stops counting only once its last lease is closed.
            await().until(() -> client.delete("/api/v1/networks/" + network).status() == 204);
            await().atMost(Duration.ofSeconds(30))
                    .untilAsserted(() -> assertThat(Share.values())
                            .filteredOn(share -> share != Share.TEMPLATES && share != Share.PREPARATIONS)
                            .allSatisfy(share -> assertThat(client.metric("idpc_" + share.metric() + "_memory_bytes"))
                                    .isZero()));
        }
    }
}
