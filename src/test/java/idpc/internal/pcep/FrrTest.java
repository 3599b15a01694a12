package idpc.internal.pcep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import idpc.Fixtures;
import idpc.ServerProcess;
import idpc.internal.result.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Debian's FRR as the router, in a network namespace with no way out. FRR changes its user, so a user namespace will
 * not do, and the test needs root. FRR does not show a path's labels, so tshark reads them from its reports.
 */
@Timeout(110)
class FrrTest {
    /** No process outlives this, even if the test's JVM is killed. */
    private static final String LIFETIME_SECONDS = "120";

    /** By cost: a way that re-enters the domain west, one that is too thin, the northern one and the southern one. */
    private static final String NETWORK = """
            id,source,target,weight,capacity (Mbps),adj_sid,source_domain,target_domain,directed
            out,127.0.0.5,10.5.0.2,1,100,5011,west,transit,true
            back,10.5.0.2,10.5.0.3,1,100,5012,transit,west,true
            on,10.5.0.3,10.5.0.8,1,100,5013,west,east,true
            thin,127.0.0.5,10.5.0.8,4,10,5021,west,east,true
            north1,127.0.0.5,10.5.0.4,3,100,5031,west,north,true
            north2,10.5.0.4,10.5.0.8,3,100,5032,north,east,true
            south1,127.0.0.5,10.5.0.6,5,100,5041,west,south,true
            south2,10.5.0.6,10.5.0.8,5,100,5042,south,east,true
            """;

    private static final String POLICY = """
            segment-routing
             traffic-eng
              policy color 7 endpoint 10.5.0.8
               name video
               candidate-path preference 10 name main dynamic
                bandwidth 5000000 required
               exit
              exit
              pcep
               pce idpc
                address ip 127.0.0.1
                source-address ip 127.0.0.5
               exit
               pcc
                peer idpc
               exit
              exit
             exit
            exit
            """;

    @TempDir
    Path folder;

    @TempDir
    Path frr;

    private final List<Process> processes = new ArrayList<>();
    private long namespace;

    @AfterEach
    void stop() {
        for (Process process : processes) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().onExit().join();
        }
    }

    @Test
    void frrGetsALegalPathDelegatesItAndFollowsAFailure() throws Exception {
        isolate();
        Process server = start(
                ServerProcess.command(folder, "server.port=8080", "pcep.address=127.0.0.1:4189", "pcep.network=core")
                        .redirectError(folder.resolve("server.log").toFile()));
        startLogged("tshark", "tshark -n -l -i lo -Y pcep.msg==10 -T fields -e pcep.subobj.sr.sid.label port 4189");
        startDaemon("zebra", "");
        startDaemon("pathd", " -M pathd_pcep");
        assertThat(server.inputReader().readLine()).startsWith("idpc is listening");
        String network = request("POST", "networks", NETWORK).get("id").asText();
        request("PUT", "live/core", "{'network': '" + network + "', 'capacity': 'capacity'}");
        eventually(() -> assertThat(folder.resolve("tshark.err")).content().contains("Capture started"));
        configure("ip router-id 127.0.0.5\nipv6 router-id 2001:db8::5\n" + POLICY);

        awaitReport("5031,5032");
        eventually(
                () -> assertThat(circuit().at("/router/delegated").asBoolean()).isTrue());
        assertThat(circuit().path("id").asText()).isEqualTo("video-main@127.0.0.5");
        assertThat(circuit().path("bandwidth").asText()).isEqualTo("40 Mbit/s");

        request("POST", "live/core/changes", "{'changes': [{'link': 'north2', 'up': false}]}");
        awaitReport("5041,5042");
        assertThat(circuit().at("/result/path/1").asText()).isEqualTo("10.5.0.6");
        assertThat(circuit().path("router").has("mismatch")).isFalse();
    }

    /** FRR writes to /var/tmp and /run whatever it is told, so those are private too. */
    private void isolate() throws IOException, InterruptedException {
        String probe = "test -x /usr/lib/frr/pathd && command -v vtysh tshark curl ip && unshare --net --mount true";
        Fixtures.require(
                new ProcessBuilder("sh", "-c", probe).start().waitFor() == 0,
                "the test runs as root, with frr, tshark, curl and ip installed");
        String script =
                "ip link set lo up; mount -t tmpfs tmp /var/tmp; mount -t tmpfs run /run; echo made; exec sleep "
                        + LIFETIME_SECONDS;
        Process holder = new ProcessBuilder("unshare", "--net", "--mount", "sh", "-ec", script)
                .redirectErrorStream(true)
                .start();
        processes.add(holder);
        assertThat(holder.inputReader().readLine()).isEqualTo("made");
        namespace = holder.pid();
        Files.createFile(frr.resolve("vtysh.conf"));
        run("chown", "frr:frr", frr.toString());
    }

    private void startDaemon(String name, String options) throws IOException {
        startLogged(
                name,
                "/usr/lib/frr/%1$s --vty_port 0 --config_file /dev/null --pid_file %2$s/%1$s.pid --socket %2$s/zebra.api --vty_socket %2$s%3$s"
                        .formatted(name, frr, options));
        eventually(() -> assertThat(frr.resolve(name + ".vty")).exists());
    }

    private void configure(String text) throws IOException, InterruptedException {
        Path file = Files.writeString(frr.resolve("frr.conf"), text);
        run("vtysh", "--vty_socket", frr.toString(), "--config_dir", frr.toString(), "--inputfile", file.toString());
    }

    private void awaitReport(String labels) {
        eventually(() -> assertThat(folder.resolve("tshark.out")).content().endsWith(labels + "\n"));
    }

    private JsonNode circuit() throws IOException, InterruptedException {
        return request("GET", "live/core/circuits?wait=true", "").at("/items/0");
    }

    private JsonNode request(String method, String route, String body) throws IOException, InterruptedException {
        String url = "http://127.0.0.1:8080/api/v1/" + route;
        return Json.read(
                run(
                        "curl",
                        "-sS",
                        "--fail-with-body",
                        "--noproxy",
                        "*",
                        "-X",
                        method,
                        "--data-binary",
                        body.replace('\'', '"'),
                        url),
                JsonNode.class);
    }

    private static void eventually(ThrowingRunnable check) {
        await().atMost(Duration.ofSeconds(40)).untilAsserted(check);
    }

    private String run(String... command) throws IOException, InterruptedException {
        Process process = start(new ProcessBuilder(command).redirectErrorStream(true));
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as("%s: %s", command[0], output).isZero();
        return output;
    }

    private void startLogged(String name, String command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command.split(" "))
                .redirectOutput(folder.resolve(name + ".out").toFile())
                .redirectError(folder.resolve(name + ".err").toFile());
        builder.environment().put("TMPDIR", "/var/tmp");
        start(builder);
    }

    private Process start(ProcessBuilder command) throws IOException {
        String inside = "nsenter --target %d --net --mount --wd=. timeout --signal=KILL %s";
        command.command()
                .addAll(0, List.of(inside.formatted(namespace, LIFETIME_SECONDS).split(" ")));
        Process process = command.start();
        processes.add(process);
        return process;
    }
}
