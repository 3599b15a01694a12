package idpc.internal.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import idpc.Fixtures;
import idpc.ServerProcess;
import idpc.internal.cli.Cli;
import idpc.internal.server.Server;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Backups, damage, and what a killed server leaves behind. */
@Timeout(120)
class DataFolderTest {
    private static final String NETWORKS = "/api/v1/networks";

    @TempDir
    Path folder;

    @Test
    void aBackupOfABusyServerRestoresWhole() throws Exception {
        String solve;
        JsonNode finished;
        String small;
        try (ServerProcess server = ServerProcess.start(folder)) {
            Client client = server.client();
            small = client.upload("small");
            solve = client.solve(small, "");
            client.outcome(solve);
            finished = client.get(solve).json();
            AtomicBoolean done = new AtomicBoolean();
            AtomicInteger removed = new AtomicInteger();
            CompletableFuture<Void> churn = CompletableFuture.runAsync(() -> {
                Deque<String> ids = new ArrayDeque<>();
                while (!done.get() && removed.get() < 10_000) {
                    ids.add(client.send("POST", NETWORKS + "?name=" + UUID.randomUUID(), Fixtures.example("small"))
                            .text("/id"));
                    if (ids.size() > 20) {
                        assertThat(client.delete(NETWORKS + "/" + ids.remove()).status())
                                .isEqualTo(204);
                        removed.incrementAndGet();
                    }
                }
            });
            await().atMost(Duration.ofSeconds(60)).until(() -> removed.get() > 0);
            for (int i = 0; i < 20; i++) {
                Cli backup = backup(folder.resolve("data"), folder.resolve("backup.zip"));
                assertThat(backup.err()).isEmpty();
                assertThat(backup.status()).isZero();
            }
            done.set(true);
            churn.join();
        }
        Path restored = Files.createDirectory(folder.resolve("restored"));
        try (FileSystem zip = FileSystems.newFileSystem(folder.resolve("backup.zip"))) {
            PathUtils.copyDirectory(zip.getPath("/"), restored);
        }
        try (Server server = ApiTest.server(restored, Map.of())) {
            Client client = new Client(server.url());
            assertThat(client.get(solve).json()).isEqualTo(finished);
            List<String> ids = client.get(NETWORKS).json().findValuesAsText("id");
            assertThat(ids)
                    .contains(small)
                    .hasSizeGreaterThan(20)
                    .allMatch(id -> ask(client, id).json().path("cost").asInt() == 12);
            assertThat(restored.resolve("networks").toFile().list()).containsExactlyInAnyOrderElementsOf(ids);
        }
        assertThat(folder).isDirectoryNotContaining("glob:**unfinished*");
    }

    @Test
    void aBackupThatFailsSaysWhyAndKeepsTheEarlierOne() throws Exception {
        Path data = folder.resolve("data");
        Path archive = Files.writeString(folder.resolve("backup.zip"), "earlier");
        assertThat(backup(data, archive).err()).contains("is not a data folder");
        Files.writeString(Files.createDirectory(data).resolve("idpc.db"), "not a database, though long enough for one");
        assertThat(backup(data, data.resolve("idpc.db")).err()).contains("inside the data folder");
        assertThat(backup(data, folder).err()).contains("is a folder");
        assertThat(backup(data, folder.resolve("none/backup.zip")).err()).contains("no such file or folder");
        Cli broken = backup(data, archive);
        assertThat(broken.err()).contains("could not be copied", "not a database");
        assertThat(broken.status()).isEqualTo(2);
        assertThat(archive).hasContent("earlier");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("data", "backup.zip");
    }

    @Test
    void aMissingNetworkFailsItsSolveAndIsReportedUntilItIsUploadedAgain() throws Exception {
        Path data = folder.resolve("data");
        String id;
        String solve;
        try (Server server = ApiTest.server(data, Map.of())) {
            id = new Client(server.url()).upload("small");
            solve = new Client(server.url()).solve(id, ApiTest.ENDLESS);
        }
        Files.delete(data.resolve("networks").resolve(id));
        assertThat(backup(data, folder.resolve("backup.zip")).err()).contains("warning", id);
        try (Server server = ApiTest.server(data, Map.of())) {
            Client client = new Client(server.url());
            Client.Reply refused = ask(client, id);
            assertThat(refused.status()).isEqualTo(409);
            assertThat(refused.text("/detail")).contains(id, "upload the file again");
            assertThat(client.outcome(solve).get("state").asText()).isEqualTo("failed");
            assertThat(client.get(solve).text("/error")).contains(refused.text("/detail"));
            assertThat(client.upload("small")).isEqualTo(id);
            assertThat(ask(client, id).text("/cost")).isEqualTo("12");
        }
    }

    @Test
    void aKilledServerLeavesNoLibraryBehind() throws Exception {
        Path abandoned = Files.createDirectory(folder.resolve("idpc-sqlite-1"));
        Files.createFile(abandoned.resolve("sqlite-3-libsqlitejdbc.so"));
        Files.setLastModifiedTime(abandoned, FileTime.from(Instant.EPOCH));
        ServerProcess.start(folder).kill();
        assertThat(folder.toFile().list()).noneMatch(name -> name.contains("sqlite"));
    }

    private static Client.Reply ask(Client client, String network) {
        return client.post("/api/v1/paths", "{'network': '" + network + "'}");
    }

    private static Cli backup(Path data, Path archive) {
        return Cli.run("backup", "--data-dir", data, "-o", archive);
    }
}
