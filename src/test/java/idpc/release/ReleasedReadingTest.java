package idpc.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import idpc.Processes;
import idpc.ServerProcess;
import idpc.SmallFiles;
import idpc.internal.cli.Cli;
import idpc.internal.http.Client;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * What the release stored keeps its id and its reading. From node 0 to node 2 of its network is 1 hop, and a length of
 * 4.
 */
@Timeout(240)
class ReleasedReadingTest {
    private static final String NETWORKS = "/api/v1/networks";
    private static final String LENGTHS_ID = "986663f58bd60c8879643e92";
    private static final Path LENGTHS = Recorded.FOLDER.resolve("networks/lengths.gml");

    @TempDir
    Path folder;

    @BeforeEach
    void restoreTheDataFolder() throws IOException, SQLException {
        Path data = Files.createDirectory(folder.resolve("data"));
        PathUtils.copyDirectory(Recorded.FOLDER.resolve("data-folder"), data);
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + data.resolve("idpc.db"));
                Statement statement = connection.createStatement()) {
            statement.executeUpdate(Files.readString(data.resolve("idpc.sql")));
        }
    }

    @Test
    void aNetworkKeepsItsReadingUntilItIsDeletedAlsoOnAWorker() throws IOException {
        assertThat(Cli.run("backup", "--data-dir", folder.resolve("data"), "-o", folder.resolve("backup.zip"))
                        .err())
                .isEmpty();
        String address;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            address = "127.0.0.1:" + free.getLocalPort();
        }
        ProcessBuilder command = ServerProcess.command(folder);
        command.command().addAll(List.of("--cluster", address));
        Path log = folder.resolve("worker.log");
        Process worker = Processes.idpc(
                        List.of("-Djava.io.tmpdir=" + folder), "worker", "--join", address, "--evaluators", "1")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try (ServerProcess server = ServerProcess.start(command, folder)) {
            Client client = server.client();
            await().atMost(Duration.ofSeconds(90))
                    .until(() ->
                            client.get("/api/v1/workers").json().get("workers").size() == 1);

            assertThat(costs(client, LENGTHS_ID, "0", "2")).containsOnly(1);
            assertThat(upload(client).text("/readingRules")).isEqualTo("1");
            assertThat(costs(client, LENGTHS_ID, "0", "2")).containsOnly(1);
            assertThat(experiment("new", "--server", server.url()).err()).contains("delete its network " + LENGTHS_ID);

            await().until(() -> client.delete(NETWORKS + "/" + LENGTHS_ID).status() == 204);
            assertThat(upload(client).text("/readingRules")).isEqualTo("2");
            assertThat(costs(client, LENGTHS_ID, "0", "2")).containsOnly(4);

            String pair = client.uploadForm("", "file", SmallFiles.LINKS, "nodeTable", SmallFiles.NODES)
                    .text("/id");
            assertThat(costs(client, pair, "Start", "End")).containsOnly(10);
            assertThat(Files.readString(log)).contains("Received network " + LENGTHS_ID, "Received network " + pair);
        } finally {
            worker.destroyForcibly().onExit().join();
        }
        try (ServerProcess server = ServerProcess.start(folder)) {
            assertThat(costs(server.client(), LENGTHS_ID, "0", "2")).containsOnly(4);
            assertThat(server.client()
                            .send(
                                    "POST",
                                    NETWORKS
                                            + "?name=links&weight=hops&domain=domain&directed=true&decimal=point&byLabel=false",
                                    Files.readAllBytes(Recorded.FOLDER.resolve("networks/links.csv")))
                            .text("/id"))
                    .isEqualTo("57c98f6c6ed305612d0059f5");
        }
    }

    private static Client.Reply upload(Client client) throws IOException {
        Client.Reply reply = client.send("POST", NETWORKS + "?name=lengths", Files.readAllBytes(LENGTHS));
        assertThat(reply.text("/id")).isEqualTo(LENGTHS_ID);
        return reply;
    }

    /** The cost as the server finds it by itself, and as a solve finds it, which runs on the worker if there is one. */
    private static List<Integer> costs(Client client, String network, String source, String target) {
        String solve = client.post(
                        "/api/v1/solves",
                        "{'tasks': [{'network': '%s', 'source': '%s', 'target': '%s'}], 'algorithm': 'dmfea2', 'evaluations': 200}"
                                .formatted(network, source, target))
                .header("Location");
        return List.of(
                client.path(network, source, target).json().path("cost").asInt(),
                client.outcome(solve).at("/result/tasks/0/cost").asInt());
    }

    @Test
    void anExperimentResumesOnTheNetworkThatItBeganOn() throws IOException {
        PathUtils.copyDirectory(
                Recorded.FOLDER.resolve("experiment-by-hops"), Files.createDirectory(folder.resolve("old")));

        for (int runs = 2; runs <= 3; runs++) {
            assertThat(experiment("old", "--runs", runs).status()).isZero();
        }
        assertThat(experiment("new", "--runs", 1).status()).isZero();

        assertThat(Cli.runs(folder.resolve("old"))).map(row -> row.get(5)).containsExactly("cost", "1", "1", "1");
        assertThat(Cli.runs(folder.resolve("new"))).map(row -> row.get(5)).containsExactly("cost", "2");
    }

    private Cli experiment(String out, Object... more) {
        return Cli.run(Stream.concat(
                        Stream.of(
                                "experiment",
                                LENGTHS,
                                "--algorithms",
                                "dmfea2",
                                "--evaluations",
                                200,
                                "--out",
                                folder.resolve(out)),
                        Stream.of(more))
                .toArray());
    }
}
