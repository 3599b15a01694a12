package idpc.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import idpc.Processes;
import idpc.ServerProcess;
import idpc.SmallDisk;
import idpc.internal.http.Client;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A real disk that is full or read-only. It holds both the data folder and the folder that SQLite is unpacked into. */
@Timeout(300)
class FullDiskTest {
    private static final String SOLVES = "/api/v1/solves";
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    @TempDir
    Path folder;

    private SmallDisk disk;

    @BeforeEach
    void mount() throws IOException {
        disk = SmallDisk.mount(folder.resolve("disk"), 16);
    }

    @AfterEach
    void unmount() throws IOException {
        if (disk != null) {
            disk.close();
        }
    }

    private ServerProcess serve(String minFreeDisk) throws IOException {
        return ServerProcess.start(
                disk.inside(ServerProcess.command(disk.folder(), "server.min-free-disk=" + minFreeDisk)), folder);
    }

    private static String request(String network, int tasks) {
        return "{'tasks': [" + String.join(",", Collections.nCopies(tasks, "{'network': '" + network + "'}")) + "]}";
    }

    /** With no margin, the server itself takes the last byte, and some outcomes are left in memory. */
    @Test
    void deletingTheSolvesThatFilledTheDiskFreesIt() throws IOException {
        try (ServerProcess server = serve("0")) {
            Client client = server.client();
            String request = request(client.upload("small"), 500);
            List<String> solves = new ArrayList<>();
            Client.Reply reply = client.post(SOLVES, request);
            for (; reply.status() == 202 && solves.size() < 200; reply = client.post(SOLVES, request)) {
                solves.add(reply.header("Location"));
                assertThat(client.outcome(reply.header("Location")).at("/result/tasks"))
                        .hasSize(500);
            }
            assertThat(reply.status()).isEqualTo(507);
            assertThat(solves)
                    .hasSizeGreaterThan(3)
                    .allMatch(solve -> client.delete(solve).status() == 204);
            await().atMost(PATIENCE)
                    .until(() -> sizeOf("idpc.db") + sizeOf("idpc.db-wal") < 200_000
                            && sizeOf("reserve") == Disk.RESERVE_BYTES);
            assertThat(client.post(SOLVES, request).status()).isEqualTo(202);
        }
    }

    @Test
    void withNoByteFreeAServerStartsAndDeletes() throws Exception {
        String network;
        List<String> solves = new ArrayList<>();
        try (ServerProcess server = serve("1MiB")) {
            network = server.client().upload("small");
            for (int tasks : List.of(1, 1000, 1)) {
                solves.add(server.client().post(SOLVES, request(network, tasks)).header("Location"));
                server.client().outcome(solves.get(solves.size() - 1));
            }
        }
        disk.fill();
        try (ServerProcess server = serve("1MiB")) {
            assertThat(server.client().post(SOLVES, request(network, 1)).status())
                    .isEqualTo(507);
            fillBesideTheReserve();
            assertThat(server.client().delete(solves.remove(0)).status()).isEqualTo(204);
            stopInOrder(server);
        }
        disk.fill();
        try (ServerProcess server = serve("1MiB")) {
            Client client = server.client();
            assertThat(client.get(SOLVES + "?sort=cost").json().get("items")).hasSize(2);
            assertThat(client.get(solves.get(0)).json().at("/result/tasks")).hasSize(1000);
            for (String path : List.of(solves.get(0), solves.get(1), "/api/v1/networks/" + network)) {
                fillBesideTheReserve();
                assertThat(client.delete(path).status()).isEqualTo(204);
            }
            await().atMost(PATIENCE).until(() -> sizeOf("idpc.db") < 200_000);
            disk.removeFiller();
            await().atMost(PATIENCE).until(() -> !client.upload("small").isEmpty());
        }
    }

    @Test
    void withNoByteFreeALiveNetworkIsRemoved() throws Exception {
        String live = "/api/v1/live/core";
        try (ServerProcess server = serve("1MiB")) {
            Client client = server.client();
            client.put(live, "{'network': '" + client.upload("europe") + "'}");
            String rows = IntStream.range(0, 3000)
                    .mapToObj(id -> id + ",Rome,Dublin\n")
                    .collect(Collectors.joining());
            assertThat(client.post(live + "/circuits?wait=true", "id,source,target\n" + rows)
                            .text("/added"))
                    .isEqualTo("3000");
            stopInOrder(server);
        }
        disk.fill();
        try (ServerProcess server = serve("1MiB")) {
            assertThat(server.client().get(live).text("/circuits/up")).isEqualTo("3000");
            for (String path : List.of(live + "/circuits/7", live)) {
                fillBesideTheReserve();
                assertThat(server.client().delete(path).status()).isEqualTo(204);
            }
            await().atMost(PATIENCE).until(() -> sizeOf("idpc.db") < 200_000);
        }
    }

    @Test
    void aFullOrReadOnlyFolderIsBackedUpToAnotherDisk() throws Exception {
        JsonNode finished;
        try (ServerProcess server = serve("1MiB")) {
            finished = server.client()
                    .outcome(server.client().solve(server.client().upload("small"), ""));
            disk.fill();
            assertBackupHas(finished);
        }
        // The solve is in the log alone, which cannot be read in place without its index.
        Files.delete(disk.outside().resolve("data/idpc.db-shm"));
        disk.fill();
        assertBackupHas(finished);

        try (ServerProcess server = serve("1MiB")) {
            stopInOrder(server);
        }
        assertThat(disk.outside().resolve("data/idpc.db-wal")).doesNotExist();
        disk.removeFiller();
        disk.makeReadOnly();
        assertBackupHas(finished);
    }

    private long sizeOf(String file) {
        return disk.outside().resolve("data").resolve(file).toFile().length();
    }

    /** Tries again if the filler has taken the reserve's room in a moment when the server had given it up. */
    private void fillBesideTheReserve() throws IOException {
        for (disk.fill(); sizeOf("reserve") < Disk.RESERVE_BYTES / 2; disk.fill()) {
            disk.removeFiller();
            await().atMost(PATIENCE).until(() -> sizeOf("reserve") == Disk.RESERVE_BYTES);
        }
    }

    private static void stopInOrder(ServerProcess server) throws InterruptedException {
        server.process().destroy();
        assertThat(server.process().waitFor()).isZero();
    }

    private void assertBackupHas(JsonNode solve) throws Exception {
        Path archive = folder.resolve("backup.zip");
        Process backup = disk.inside(Processes.idpc(
                        List.of("-Djava.io.tmpdir=" + disk.folder()),
                        "backup",
                        "--data-dir",
                        disk.folder().resolve("data").toString(),
                        "-o",
                        archive.toString()))
                .redirectErrorStream(true)
                .start();
        assertThat(new String(backup.getInputStream().readAllBytes(), UTF_8))
                .startsWith("Wrote the database and 1 network");
        Path restored = Files.createTempDirectory(folder, "restored");
        try (FileSystem zip = FileSystems.newFileSystem(archive)) {
            PathUtils.copyDirectory(zip.getPath("/"), restored);
        }
        try (Store store = Store.open(restored, 0)) {
            assertThat(store.networks()
                            .file(solve.at("/request/tasks/0/network").asText()))
                    .isNotEmptyFile();
            assertThat(store.solves().byId(solve.get("id").asText()).join().map(SolveTable.Found::state))
                    .contains("completed");
        }
    }
}
