package idpc.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import idpc.Fixtures;
import idpc.Processes;
import idpc.ServerProcess;
import idpc.internal.actors.Solver;
import idpc.internal.algorithm.Algorithm;
import idpc.internal.cli.Cli;
import idpc.internal.format.NetworkFiles;
import idpc.internal.format.input.ReadOptions;
import idpc.internal.format.text.TextWriter;
import idpc.internal.generate.Planted;
import idpc.internal.http.Client;
import idpc.internal.network.Network;
import idpc.internal.result.Json;
import idpc.internal.result.SolveResult;
import java.io.IOException;
import java.io.Writer;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Real processes on loopback. */
@Timeout(240)
class ClusterTest {
    /** Failures are found sooner than by default. */
    static final String[] HASTY = {
        "cluster.overrides.akka.cluster.split-brain-resolver.stable-after=1s",
        "cluster.overrides.akka.cluster.failure-detector.acceptable-heartbeat-pause=3s"
    };

    @TempDir
    Path folder;

    private final List<Process> processes = new ArrayList<>();
    private final Map<Process, Path> logs = new HashMap<>();
    private String address;

    @BeforeEach
    void findAPort() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            address = "127.0.0.1:" + free.getLocalPort();
        }
    }

    @AfterEach
    void endAll() {
        processes.forEach(process -> process.destroyForcibly().onExit().join());
    }

    private ServerProcess server(String... settings) throws IOException {
        ProcessBuilder command = ServerProcess.command(folder, settings);
        command.command().addAll(List.of("--cluster", address));
        ServerProcess server = ServerProcess.start(command, folder);
        processes.add(server.process());
        return server;
    }

    private Process worker(String... settings) throws IOException {
        List<String> options = Stream.concat(
                        Arrays.stream(settings).map(setting -> "-Didpc." + setting),
                        Stream.of("-Djava.io.tmpdir=" + folder))
                .toList();
        Path log = Files.createTempFile(folder, "worker", ".log");
        Process worker = Processes.idpc(options, "worker", "--join", address, "--evaluators", "1")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        processes.add(worker);
        logs.put(worker, log);
        return worker;
    }

    private static JsonNode workers(Client client) {
        return client.get("/api/v1/workers").json().get("workers");
    }

    private static void awaitWorkers(Client client, int count) {
        await().atMost(Duration.ofSeconds(90)).until(() -> workers(client).size() == count);
    }

    private void awaitLog(Process worker, String text) {
        await().atMost(Duration.ofSeconds(90))
                .untilAsserted(() -> assertThat(logs.get(worker)).content().contains(text));
    }

    static String[] tls(Path keystore, Path truststore) {
        return new String[] {
            "cluster.tls.keystore=" + keystore,
            "cluster.tls.truststore=" + truststore,
            "cluster.tls.password=" + Processes.PASSWORD
        };
    }

    private static void signal(Process process, String signal) throws Exception {
        assertThat(new ProcessBuilder("bash", "-c", "kill -" + signal + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    private static void assertAWorkerKeepsRoutesApart(Client client) {
        String network = "{'network': '" + client.upload("europe") + "', ";
        String pair = network + "'source': 'Marseille', 'disjoint': 'domains', 'max': {'delay': 25}}";
        String member = network
                + "'group': 'gold', 'disjoint': 'links', 'risks': 'duct', 'avoidNodes': ['Seville'], 'overlap': 'least'}";
        JsonNode result = client.outcome(
                        client.post("/api/v1/solves", "{'tasks': [" + String.join(", ", pair, member, member) + "]}")
                                .header("Location"))
                .get("result");
        assertThat(result.at("/tasks/0/routes/1/totals/delay").asDouble()).isEqualTo(20.2);
        assertThat(result.at("/groups/0/shared/0/risk").asText()).isEqualTo("Tagus");
    }

    /** Dublin's only link has room for one of the two demands. */
    private static void assertAWorkerPlacesDemands(Client client) {
        String task = "{'network': '" + client.upload("europe") + "', 'source': 'Dublin', 'target': 'London', ";
        String tasks = task + "'bandwidth': 3}, " + task + "'bandwidth': '4 Gbps'}";
        JsonNode solve = client.outcome(
                client.post("/api/v1/solves", "{'capacity': 'capacity', 'scale': 2, 'tasks': [" + tasks + "]}")
                        .header("Location"));
        assertThat(solve.at("/result/tasks/0/reason").asText()).isEqualTo("no-room");
        assertThat(solve.at("/result/placement/status").asText()).isEqualTo("optimal");
        assertThat(solve.at("/result/placement/loads/0/load").asInt()).isEqualTo(8);
        assertThat(solve.at("/progress/placement")).isEqualTo(solve.at("/result/placement"));
    }

    private void assertADamagedNetworkFailsItsSolves(Client client) throws IOException {
        for (boolean missing : new boolean[] {false, true}) {
            String damaged = client.send("POST", "/api/v1/networks?name=" + missing, Fixtures.example("small"))
                    .text("/id");
            Path stored = folder.resolve("data/networks/" + damaged);
            if (missing) {
                Files.delete(stored);
            } else {
                Files.write(stored, Arrays.copyOf(Files.readAllBytes(stored), (int) Files.size(stored) - 6));
            }
            assertThat(client.outcome(client.solve(damaged, "")).get("error").asText())
                    .contains("damaged", "again");
        }
    }

    /** Two solves that run until they are cancelled, one on each of two workers. */
    private static List<String> occupyBoth(Client client, String network) {
        List<String> solves = Stream.generate(
                        () -> client.solve(network, "'algorithm': 'dmfea2', 'evaluations': 1000000000000"))
                .limit(2)
                .toList();
        solves.forEach(solve -> client.open(solve + "/events").next("progress"));
        assertThat(workers(client).findValuesAsText("running")).containsExactly("1", "1");
        return solves;
    }

    private static void assertRunningThenCancel(Client client, List<String> solves) {
        for (String solve : solves) {
            Client.Frames frames = client.open(solve + "/events");
            Stream.generate(() -> frames.next("progress"))
                    .filter(frame -> frame.at("/tasks/0/best").isNumber())
                    .findFirst()
                    .orElseThrow();
            Client.Reply cancelled = client.post(solve + "/cancel", "");
            assertThat(cancelled.text("/state") + " " + cancelled.text("/result/tasks/0/cost"))
                    .isEqualTo("cancelled 12");
        }
    }

    @Test
    void twoWorkersShareABatchAndALargeNetworkWithTheResultsOfOneProcess() throws Exception {
        List<Process> both = List.of(worker(), worker());
        ServerProcess server = server();
        Client client = server.client();
        Network generated = Planted.generate(7500, 30, 1_550_000, 1);
        Path file = folder.resolve("large.txt");
        try (Writer out = Files.newBufferedWriter(file)) {
            TextWriter.write(generated, generated.ends(), out);
        }
        Network large = NetworkFiles.read(file, ReadOptions.NONE, Fixtures.LIMITS);
        assertThat(Files.size(file)).isGreaterThan(20_000_000);
        String network = client.send("POST", "/api/v1/networks?name=" + large.name(), Files.readAllBytes(file))
                .text("/id");
        awaitWorkers(client, 2);

        List<String> batch = IntStream.range(0, 8)
                .mapToObj(seed -> client.solve(network, "'algorithm': 'dmfea2', 'evaluations': 2000, 'seed': " + seed))
                .toList();
        try (Solver local = Fixtures.solver(1)) {
            for (int seed = 0; seed < batch.size(); seed++) {
                SolveResult expected = local.submit(Fixtures.request(Algorithm.DMFEA2, seed, 2000L, large), event -> {})
                        .finished()
                        .join()
                        .result();
                assertThat(client.outcome(batch.get(seed)).at("/result/tasks").toString())
                        .isEqualTo(Json.write(expected.tasks()));
            }
        }
        assertThat(workers(client).findValuesAsText("completed")).hasSize(2).doesNotContain("0");
        assertThat(both)
                .allSatisfy(
                        worker -> assertThat(Files.readString(logs.get(worker))).containsOnlyOnce("Received network"));
        await().until(() -> client.metric("idpc_workers") == 2 && client.metric("idpc_evaluations_total") == 16_000);

        // Both this request and its result are larger than a frame.
        String task = "{'network': '" + client.upload("europe") + "', 'source': 'Lisbon', 'target': 'Berlin'}";
        String wide = client.post(
                        "/api/v1/solves", "{'tasks': [" + String.join(",", Collections.nCopies(3500, task)) + "]}")
                .header("Location");
        assertThat(client.outcome(wide).at("/result/tasks/3499/status").asText())
                .isEqualTo("optimal");

        assertAWorkerKeepsRoutesApart(client);
        assertAWorkerPlacesDemands(client);
        assertADamagedNetworkFailsItsSolves(client);

        Path small = Files.write(folder.resolve("small.gml"), Fixtures.example("europe"));
        Cli.run(
                "experiment",
                small,
                "--runs",
                2,
                "--evaluations",
                500,
                "--weight",
                "hops",
                "--out",
                folder.resolve("here"));
        assertThat(Cli.run(
                                "experiment",
                                small,
                                "--runs",
                                2,
                                "--evaluations",
                                500,
                                "--weight",
                                "hops",
                                "--out",
                                folder.resolve("there"),
                                "--server",
                                server.url())
                        .status())
                .isZero();
        assertThat(Cli.runs(folder.resolve("there"))).hasSize(7).isEqualTo(Cli.runs(folder.resolve("here")));
    }

    @Test
    void solvesOutliveAPausedWorkerARestartedServerAndAKilledWorker() throws Exception {
        Process first = worker(HASTY);
        Process second = worker(HASTY);
        ServerProcess server = server(HASTY);
        Client client = server.client();
        String network = client.upload("small");
        awaitWorkers(client, 2);

        List<String> solves = occupyBoth(client, network);
        signal(first, "STOP");
        awaitWorkers(client, 1);
        signal(first, "CONT");
        assertRunningThenCancel(client, solves);
        awaitWorkers(client, 2);

        solves = occupyBoth(client, network);
        List<String> earlierLives = workers(client).findValuesAsText("address");
        server.kill();
        // Paused, the workers cannot notice, and so greet the new server as members of the old cluster.
        signal(first, "STOP");
        signal(second, "STOP");
        client = server(HASTY).client();
        signal(first, "CONT");
        signal(second, "CONT");
        assertRunningThenCancel(client, solves);
        awaitWorkers(client, 2);
        assertThat(workers(client).findValuesAsText("address")).doesNotContainAnyElementsOf(earlierLives);

        solves = occupyBoth(client, network);
        second.destroyForcibly();
        awaitWorkers(client, 1);
        assertThat(workers(client).findValuesAsText("running")).containsExactly("2");
        assertRunningThenCancel(client, solves);
        assertThat(client.get("/api/v1/solves").text("/total")).isEqualTo("6");

        first.destroy();
        assertThat(first.waitFor()).isZero();
        assertThat(Files.readString(logs.get(first)).strip())
                .as("it left in good order")
                .endsWith("Left the cluster");
        awaitWorkers(client, 0);
        assertThat(client.outcome(client.solve(network, ""))
                        .at("/result/tasks/0/cost")
                        .asInt())
                .isEqualTo(12);
    }

    @Test
    void withTlsOnlyAWorkerWithATrustedKeyJoinsAndTheOthersSayWhyNot() throws Exception {
        Path trusted = Processes.keystore(folder, "trusted");
        Path other = Processes.keystore(folder, "other");
        Process stranger = worker(tls(other, trusted));
        awaitLog(stranger, "Cannot join " + address + " yet: nothing answers there");
        Client client = server(tls(trusted, trusted)).client();
        Process distrustful = worker(tls(trusted, other));
        Process plain = worker();
        awaitLog(stranger, "the server does not trust this worker's key");
        awaitLog(distrustful, "this worker does not trust the server's key");
        awaitLog(plain, "both or neither must use TLS");
        worker(tls(trusted, trusted));
        awaitWorkers(client, 1);
        client.outcome(client.solve(client.upload("small"), ""));
        assertThat(workers(client).findValuesAsText("completed")).containsExactly("1");
        for (Process refused : List.of(stranger, distrustful, plain)) {
            assertThat(Files.readString(logs.get(refused))).doesNotContain("Joined");
        }
    }

    /** The refusal comes before any socket is opened. The address is one that is reserved for documentation. */
    @Test
    void offLoopbackItIsRefusedWithoutTls() {
        assertThat(Cli.run("serve", "--port", 0, "--data-dir", folder, "--cluster", "192.0.2.1:2551")
                        .err())
                .contains("needs mutual TLS");
        assertThat(Cli.run("worker", "--join", "nowhere").err()).contains("is not a HOST:PORT");
    }
}
