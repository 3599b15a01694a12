package idpc.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import idpc.Fixtures;
import idpc.Processes;
import idpc.ServerProcess;
import idpc.internal.cluster.Machines.Machine;
import idpc.internal.result.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Real processes, each in a network namespace of its own, with single links cut between them. */
@Timeout(280)
class PartitionTest {
    @TempDir
    Path folder;

    private String[] settings;
    private Machine server;

    @Test
    void onlyAWorkerThatIsCutFromTheServerIsDropped() throws Exception {
        try (Machines machines = new Machines()) {
            // Akka's leader, which admits and removes members, is the one with the lowest address: here worker A.
            Machine a = machines.add(1);
            Machine b = machines.add(2);
            Machine c = machines.add(3);
            server = machines.add(4);
            Path keys = Processes.keystore(folder, "cluster");
            settings = Stream.of(ClusterTest.HASTY, ClusterTest.tls(keys, keys))
                    .flatMap(Arrays::stream)
                    .toArray(String[]::new);
            startWorker(a);
            startWorker(b);
            startServer();
            awaitWorkers(a, b);
            List<String> first = workers().findValuesAsText("address");
            List<String> solves = startTwoEndlessSolves();
            eventually(() -> assertThat(workers().findValuesAsText("running")).containsExactly("1", "1"));

            a.cutFrom(b);
            c.cutFrom(a);
            c.cutFrom(b);
            Process third = startWorker(c);
            awaitWorkers(a, b, c);
            // A broken link is noticed within about 5 s.
            await().during(Duration.ofSeconds(6))
                    .atMost(Duration.ofSeconds(30))
                    .until(() -> workers().size() == 3);
            third.destroy();
            awaitWorkers(a, b);
            assertThat(workers().findValuesAsText("address")).isEqualTo(first);

            a.mend();
            b.mend();
            a.cutFrom(server);
            awaitWorkers(b);
            assertThat(workers().findValuesAsText("running")).containsExactly("2");
            eventually(() -> assertThat(log(a)).content().contains("Left the cluster"));

            a.mend();
            server.mend();
            awaitWorkers(a, b);
            for (String solve : solves) {
                assertThat(request("solves/" + solve + "/cancel", "-X POST")
                                .at("/result/tasks/0/cost")
                                .asInt())
                        .isEqualTo(12);
            }
            assertThat(workers().findValuesAsText("address")).contains(first.get(1));
            assertThat(log(b)).content().containsOnlyOnce("Joined the cluster").doesNotContain("Left the cluster");
        }
    }

    private void startServer() throws IOException {
        ProcessBuilder command = ServerProcess.command(folder, settings);
        command.command().addAll(List.of("--port", "8080", "--cluster", server.address + ":2551"));
        Process process = server.start(command.redirectError(log(server).toFile()));
        assertThat(process.inputReader().readLine())
                .as(Files.readString(log(server)))
                .startsWith("idpc is listening");
    }

    private Process startWorker(Machine machine) throws IOException {
        List<String> options = Stream.concat(
                        Arrays.stream(settings).map(setting -> "-Didpc." + setting),
                        Stream.of("-Djava.io.tmpdir=" + folder))
                .toList();
        return machine.start(Processes.idpc(options, "worker", "--join", server.address + ":2551", "--evaluators", "1")
                .redirectErrorStream(true)
                .redirectOutput(log(machine).toFile()));
    }

    private Path log(Machine machine) {
        return folder.resolve(machine.address + ".log");
    }

    private List<String> startTwoEndlessSolves() throws Exception {
        Path file = Files.write(folder.resolve("small"), Fixtures.example("small"));
        String network = request("networks?name=small", "-H 'Content-Type: text/plain' --data-binary '@" + file + "'")
                .get("id")
                .asText();
        String solve = """
                -H 'Content-Type: application/json' \
                -d '{"tasks": [{"network": "%s"}], "algorithm": "dmfea2", "evaluations": 1000000000000}'\
                """.formatted(network);
        return List.of(
                request("solves", solve).get("id").asText(),
                request("solves", solve).get("id").asText());
    }

    /** The test's own JVM is outside the namespaces, so curl asks for it. */
    private JsonNode request(String path, String options) throws Exception {
        return Json.MAPPER.readTree(server.run("curl -sS --fail-with-body --noproxy '*' --max-time 30 " + options
                + " 'http://127.0.0.1:8080/api/v1/" + path + "'"));
    }

    private JsonNode workers() throws Exception {
        return request("workers", "").get("workers");
    }

    private void awaitWorkers(Machine... expected) {
        eventually(() -> assertThat(workers().findValuesAsText("address"))
                .map(address -> address.substring(0, address.indexOf(':')))
                .isEqualTo(
                        Arrays.stream(expected).map(machine -> machine.address).toList()));
    }

    private static void eventually(ThrowingRunnable assertion) {
        await().atMost(Duration.ofSeconds(90))
                .pollInterval(Duration.ofMillis(300))
                .untilAsserted(assertion);
    }
}
