package idpc.internal.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import idpc.Fixtures;
import idpc.ServerProcess;
import java.io.File;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Scanner;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class OverloadTest {
    @TempDir
    static Path folder;

    private static ServerProcess server;
    private static Client client;
    private static String small;

    @BeforeAll
    static void start() throws IOException {
        server = ServerProcess.start(
                folder,
                "solver.max-running=1",
                "solver.progress-interval=1ms",
                "server.max-queued=1",
                "server.max-tasks=1000",
                "server.max-sockets=2",
                "server.max-uploads=1",
                "server.max-upload=1MB",
                "server.max-time-limit=2m",
                "server.max-path-time-limit=50ms",
                "limits.bytes=2MB");
        client = server.client();
        small = client.upload("small");
    }

    @AfterAll
    static void stop() throws IOException {
        server.kill();
        assertThat(Files.readString(server.log())).doesNotContain("ERROR");
    }

    @AfterEach
    void waitUntilIdle() {
        client.get("/api/v1/solves")
                .json()
                .get("items")
                .forEach(solve ->
                        client.delete("/api/v1/solves/" + solve.get("id").asText()));
        await().until(() -> client.metric("idpc_sockets") == 0 && client.metric("idpc_search_memory_bytes") == 0);
    }

    private static Client.Reply submit(String network, int tasks, String options) {
        return client.post(
                "/api/v1/solves",
                "{'tasks': [" + String.join(",", Collections.nCopies(tasks, "{'network': '" + network + "'}")) + "], "
                        + options + "}");
    }

    private static void assertBusy(Client.Reply reply, String detail) {
        assertThat(reply.status()).isEqualTo(429);
        assertThat(Integer.parseInt(reply.header("Retry-After"))).isPositive();
        assertThat(reply.text("/detail")).contains(detail);
    }

    @Test
    void aFullQueueRefusesUntilThereIsRoom() {
        String running = client.solve(small, ApiTest.ENDLESS);
        String queued = client.solve(small, "");
        assertBusy(submit(small, 1, "'seed': 1"), "the queue is full");
        assertBusy(client.post("/api/v1/paths", "{'network': '" + small + "'}"), "the queue is full");
        assertThat(client.get(queued).text("/state")).isEqualTo("queued");
        assertThat(client.delete("/api/v1/networks/" + small).status()).isEqualTo(409);
        client.post(running + "/cancel", "");
        assertThat(client.outcome(queued).get("state").asText()).isEqualTo("completed");
        assertThat(submit(small, 1, "'seed': 1").status()).isEqualTo(202);
    }

    @Test
    void tasksAreBounded() {
        assertThat(submit(small, 600, ApiTest.ENDLESS).status()).isEqualTo(202);
        assertBusy(submit(small, 600, "'seed': 1"), "600 tasks");
    }

    @Test
    void budgetsAreCapped() {
        assertThat(submit(small, 1, "'timeLimitMs': 120001").text("/detail"))
                .contains("timeLimitMs must be between 1 and 120000");
        assertThat(client.post("/api/v1/paths", "{'network': '" + small + "', " + ApiTest.ENDLESS + "}")
                        .json()
                        .get("evaluations")
                        .asLong())
                .isLessThan(1_000_000_000);
    }

    @Test
    void socketsAreBounded() {
        List<Client.Frames> open = List.of(client.open("/api/v1/events"), client.open("/api/v1/events"));
        await().until(() -> client.metric("idpc_sockets") == 2);
        assertBusy(client.get("/api/v1/events"), "max-sockets");
        open.forEach(frames -> frames.socket().abort());
    }

    @Test
    void bodiesAreBounded() throws IOException {
        assertThat(client.raw("POST /api/v1/networks", "Content-Length: 1000001", ""))
                .contains(" 413 ", "limit of 1000000 bytes");
        assertThat(client.raw(
                        "POST /api/v1/networks",
                        "Transfer-Encoding: chunked",
                        ("7a121\r\n" + "#".repeat(500_001) + "\r\n").repeat(2)))
                .contains(" 413 ");
        assertThat(client.raw("POST /api/v1/paths", "Content-Length: 3000000", ""))
                .contains(" 413 ");
        assertThat(client.raw("POST /api/v1/solves", "Content-Length: 34000000", ""))
                .contains(" 413 ");
        assertThat(client.send(
                                "POST",
                                "/api/v1/networks",
                                Fixtures.gzip("#\n".repeat(1_500_000).getBytes(UTF_8)))
                        .text("/detail"))
                .contains("idpc.limits.bytes");
        assertThat(client.raw("GET /healthz", "Content-Length: soon", ""))
                .contains(" 400 ", "application/problem+json");
    }

    @Test
    void aBrokenUploadLeavesNothingBehind() throws IOException {
        File uploads = folder.resolve("data/uploads").toFile();
        int before = client.get("/api/v1/networks").json().get("items").size();
        try (Socket socket = client.begin("POST /api/v1/networks", "Content-Length: 9999", "2 1\n1 2\n1 2\n1 2 1\n")) {
            await().until(() -> uploads.list().length == 1);
            assertBusy(client.post("/api/v1/networks", "x"), "max-uploads");
            socket.shutdownOutput();
        }
        await().until(() -> uploads.list().length == 0 && client.upload("small").equals(small));
        assertThat(client.get("/api/v1/networks").json().get("items")).hasSize(before);
    }

    /** The frames are large and frequent, so the stalled socket's buffers fill long before the solve ends. */
    @Test
    void aStalledSocketSkipsProgressAndStillGetsFinished() throws IOException {
        String solve = submit(small, 200, ApiTest.ENDLESS).header("Location");
        int sent = 16_000_000;
        try (Socket stalled = client.beginSocket(solve + "/events");
                Socket lively = client.beginSocket(solve + "/events")) {
            lively.getInputStream().skipNBytes(sent);
            client.post(solve + "/cancel", "");
            Scanner frames = new Scanner(stalled.getInputStream(), ISO_8859_1);
            assertThat(frames.findWithinHorizon("\"type\":\"finished\"", sent))
                    .as("finished, after less than the other was sent")
                    .isNotNull();
        }
    }
}
